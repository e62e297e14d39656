package dev.sluice.approvals;

import static java.util.Objects.requireNonNull;

import dev.sluice.accounts.AccountStore;
import dev.sluice.books.Books;
import dev.sluice.books.Command;
import dev.sluice.books.Needs;
import dev.sluice.books.Work;
import dev.sluice.config.MasterKey;
import dev.sluice.database.Database;
import dev.sluice.database.Enums;
import dev.sluice.http.Caller;
import dev.sluice.http.Refusal;
import dev.sluice.http.StrictJson;
import dev.sluice.ledger.DeadlineVerticle;
import dev.sluice.ledger.DueWork;
import dev.sluice.ledger.Ticks;
import io.vertx.core.Deployable;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.json.JsonObject;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;

/** Registers the operations that can need approval, and ends approvals. */
public final class Approvals {
  /** Each can hold a request of 1 MiB. */
  private static final int ENDED_AT_ONCE = 16;

  private final MasterKey sealing;
  private final Map<String, Action> actions = new ConcurrentHashMap<>();

  public Approvals(MasterKey sealing) {
    this.sealing = sealing;
    actions.put(AdminRequests.ACTION, AdminRequests.STORED);
  }

  /** Registers an action at start-up. Stored approvals contain the name, so it must not change. */
  public Gate gate(String name, Action action) {
    if (actions.putIfAbsent(name, action) != null) {
      throw new IllegalStateException("two actions are named " + name);
    }
    return new Gate(this, name, action);
  }

  /** Cancels a pending approval, for its account, an operator or an admin. */
  public Command<Approval> cancel(Caller caller, String id) {
    return Command.of(
        needs -> declareEnd(needs, id),
        work -> {
          Approval approval = visible(caller, work.find(ApprovalStore.ROWS, id));
          if (!caller.sees(approval.account())) {
            throw Refusal.forbidden(
                "only the account can cancel its request; an approver can reject it");
          }
          approval.requirePending();
          return end(work, approval.ended(Approval.Status.CANCELLED));
        });
  }

  /** A verticle that ends approvals at their deadline, or when their policy has changed. */
  public Deployable verticle(Ticks ticks, Database database, Books books) {
    return new DeadlineVerticle(
        ticks,
        "approvals",
        new DueWork(
            database,
            books,
            PolicyChanges.dueOrOutdated(ApprovalStore.DUE, ApprovalStore.OUTDATED),
            ENDED_AT_ONCE),
        this::endIfDue);
  }

  private Command<Approval> endIfDue(String id) {
    return Command.of(
        needs -> {
          declareEnd(needs, id);
          needs
              .row(ApprovalStore.ROWS, id)
              .ifPresent(approval -> needs.row(AccountStore.BY_ID, approval.account()));
        },
        work -> {
          Approval approval = work.find(ApprovalStore.ROWS, id).orElseThrow();
          if (approval.isDueAt(work.ledger())) {
            return end(work, approval.ended(Approval.Status.EXPIRED));
          }
          return approval.isOutdatedFor(AccountStore.get(work, approval.account()))
              ? end(work, approval.outdated())
              : approval;
        });
  }

  /** Declares the approval, and the rows that {@link #end} needs. */
  void declareEnd(Needs needs, String id) {
    needs
        .row(ApprovalStore.ROWS, id)
        .flatMap(approval -> action(approval).release(approval))
        .ifPresent(release -> release.declare(needs));
  }

  /** Stores an ended approval, emits its event, and releases held funds unless it was executed. */
  Approval end(Work work, Approval ended) {
    ApprovalStore.record(work, ended, "approval." + Enums.name(ended.status()));
    if (ended.status() != Approval.Status.EXECUTED) {
      action(ended).release(ended).ifPresent(release -> release.apply(work));
    }
    return ended;
  }

  Command<Effect> command(Approval approval) {
    return action(approval).command(unseal(approval));
  }

  /** The approval with the request's body, for its parties, operators and admins. */
  JsonObject view(Approval approval) {
    String before = approval.proposal().before();
    return approval
        .toJson()
        .put("before", before == null ? null : new JsonObject(before))
        .put("request", action(approval).shown(StrictJson.parse(unseal(approval).body())));
  }

  boolean hasAction(String name) {
    return actions.containsKey(name);
  }

  Request seal(Request request, String id) {
    return withBody(request, sealing.seal(request.body().getBytes(), id));
  }

  Buffer sealResponse(Buffer response, String id) {
    return Buffer.buffer(sealing.seal(response.getBytes(), id + " response"));
  }

  JsonObject openResponse(Buffer sealed, String id) {
    return Buffer.buffer(sealing.open(sealed.getBytes(), id + " response")).toJsonObject();
  }

  static Approval visible(Caller caller, Optional<Approval> found) {
    return found
        .filter(approval -> caller.sees(approval.parties()))
        .orElseThrow(() -> Refusal.notFound("approval"));
  }

  Request unseal(Approval approval) {
    Request sealed = approval.proposal().sealed();
    return withBody(sealed, sealing.open(sealed.body().getBytes(), approval.id()));
  }

  Action action(Approval approval) {
    return requireNonNull(actions.get(approval.proposal().action()), approval.proposal().action());
  }

  private static Request withBody(Request request, byte[] body) {
    return new Request(
        request.account(),
        request.requester(),
        request.target(),
        Buffer.buffer(body),
        request.pinned());
  }
}
