package dev.sluice.batches;

import dev.sluice.accounts.Account;
import dev.sluice.accounts.AccountStore;
import dev.sluice.approvals.Action;
import dev.sluice.approvals.Approval;
import dev.sluice.approvals.Approvals;
import dev.sluice.approvals.Effect;
import dev.sluice.approvals.Gate;
import dev.sluice.approvals.Outlay;
import dev.sluice.approvals.Request;
import dev.sluice.books.Command;
import dev.sluice.books.Work;
import dev.sluice.database.Database;
import dev.sluice.http.Caller;
import dev.sluice.http.Json;
import dev.sluice.http.Refusal;
import dev.sluice.http.Reply;
import dev.sluice.money.Amount;
import dev.sluice.money.Asset;
import dev.sluice.policy.Guard;
import io.vertx.core.Future;
import io.vertx.core.json.JsonObject;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;

/**
 * The approval of a shared account's batch as a whole. The batch is stored at once and waits, so
 * the approvers can read its rows, and the request holds only a summary.
 */
final class BatchApproval {
  private final Approvals approvals;
  private final Gate gate;

  BatchApproval(Approvals approvals, Database database) {
    this.approvals = approvals;
    this.gate =
        approvals.gate("batch", new Start(new BatchStore(database), new DeliveryStore(database)));
  }

  /** Opens the approval that the batch names, and responds with it. */
  Reply ask(Work work, String approval, Batch batch, JsonObject summary) {
    String account = batch.source().account();
    Request request = new Request(account, account, batch.id(), summary.toBuffer(), "");
    return gate.accepted(gate.open(work, approval, request, outlays(batch)));
  }

  /** Cancels a batch. One that awaits its approval ends by the cancellation of that. */
  Command<Batch> cancel(Caller caller, Batch read) {
    Optional<Command<Approval>> withdraw =
        Optional.ofNullable(read.source().approval()).map(id -> approvals.cancel(caller, id));
    return Command.of(
        needs -> {
          withdraw.ifPresent(command -> command.declare(needs));
          needs.row(BatchStore.ROWS, read.id());
        },
        work -> {
          if (!find(work, read.id()).awaitsApproval()) {
            return stop(work, read.id());
          }
          withdraw.orElseThrow().apply(work);
          return find(work, read.id());
        });
  }

  private static Batch stop(Work work, String id) {
    return find(work, id).cancelled(work.now()).announce(work, "batch.cancelled");
  }

  private static Batch find(Work work, String id) {
    return work.find(BatchStore.ROWS, id).orElseThrow();
  }

  private static List<Outlay> outlays(Batch batch) {
    return new JsonObject(batch.source().summary())
        .getJsonArray("totals").stream()
            .map(JsonObject.class::cast)
            .map(
                total ->
                    new Outlay(
                        Asset.of(total.getString("asset")),
                        Amount.parse(total.getString("amount")),
                        null,
                        Outlay.Kind.ROWS,
                        null))
            .toList();
  }

  private record Start(BatchStore store, DeliveryStore deliveries) implements Action {
    /** Counts one batch at a time, and leaves out those past the rows that a page may count. */
    @Override
    public Future<List<JsonObject>> outcomes(List<String> results) {
      List<JsonObject> found = new ArrayList<>();
      Iterator<String> ids = results.iterator();
      AtomicLong rows = new AtomicLong();
      return Steps.repeat(
              () ->
                  !ids.hasNext()
                      ? Future.succeededFuture(false)
                      : store
                          .find(ids.next())
                          .map(Optional::orElseThrow)
                          .compose(
                              batch ->
                                  rows.addAndGet(DeliveryStore.rowsToCount(batch))
                                          > DeliveryStore.MAX_COUNTED_ROWS
                                      ? Future.succeededFuture(false)
                                      : deliveries.view(batch).map(Start::outcome).map(found::add)))
          .map(found);
    }

    private static JsonObject outcome(JsonObject batch) {
      long unpaid =
          batch.getLong("failed") + batch.getLong("cancelled") + batch.getLong("undelivered");
      return new Json()
          .put("id", batch.getString("id"))
          .put("status", batch.getString("status"))
          .put("failure_code", unpaid == 0 ? null : "rows_unpaid")
          .put("batch", batch)
          .done();
    }

    @Override
    public Command<Effect> command(Request request) {
      String id = request.requireTarget();
      return Command.of(
          needs -> {
            Guard.declare(needs);
            needs.row(AccountStore.LOCKED, request.account());
            needs.row(BatchStore.ROWS, id).stream()
                .flatMap(batch -> outlays(batch).stream())
                .forEach(total -> needs.balance(request.account(), total.asset()));
          },
          work -> start(work, find(work, id)));
    }

    @Override
    public Optional<Command<?>> release(Approval ended) {
      String id = Objects.requireNonNull(ended.target());
      return Optional.of(
          Command.of(needs -> needs.row(BatchStore.ROWS, id), work -> stop(work, id)));
    }

    /** The approvers agreed to the whole file, so none of it starts unless all can be paid. */
    private static Effect start(Work work, Batch batch) {
      Account payer = work.find(AccountStore.LOCKED, batch.source().account()).orElseThrow();
      List<Outlay> totals = outlays(batch);
      for (Outlay total : totals) {
        Guard.admitRelease(work, total.asset(), payer);
        Amount available = work.balance(payer.id(), total.asset());
        if (Objects.requireNonNull(total.amount()).exceeds(available)) {
          throw Refusal.rule(
              "insufficient_funds",
              "the file needs %s %s, and %s is available"
                  .formatted(total.amount(), total.asset().code(), available));
        }
      }
      batch.approved(payer.quorumRevision()).announce(work, "batch.approved");
      work.raise(BatchVerticle.STARTED);
      return new Effect(List.of(batch.id()), totals);
    }
  }
}
