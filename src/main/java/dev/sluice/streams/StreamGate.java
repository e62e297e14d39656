package dev.sluice.streams;

import dev.sluice.accounts.AccountStore;
import dev.sluice.approvals.Approvals;
import dev.sluice.approvals.Effect;
import dev.sluice.approvals.Gate;
import dev.sluice.approvals.Outlay;
import dev.sluice.approvals.Request;
import dev.sluice.books.Command;
import dev.sluice.books.Work;
import dev.sluice.http.Call;
import dev.sluice.http.Fields;
import dev.sluice.http.Reply;
import dev.sluice.money.Amount;
import dev.sluice.payouts.Destination;
import io.vertx.core.json.JsonObject;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Wraps a stream action that needs approval when the account has an approval policy. */
record StreamGate(Gate gate, Function<Fields, StreamAction> read) {
  private static final List<String> TERMS =
      List.of(
          "asset",
          "status",
          "rate",
          "rate_per_ledger",
          "deposited",
          "claimable",
          "refundable",
          "arrears",
          "total",
          "ends_at",
          "auto_claim");

  static StreamGate open(Approvals approvals, String name, Function<Fields, StreamAction> read) {
    return new StreamGate(
        approvals.gate(name, request -> effect(request, read.apply(request.fields()))), read);
  }

  Command<Reply> command(Call call) {
    return gate.orAsk(
        Request.of(call).about(call.id()),
        read.apply(call.body()).by(call.caller(), call.id()).map(Reply::ok),
        work ->
            work.find(StreamStore.ROWS, call.id())
                .map(stream -> terms(stream.toJson(work.ledger()))));
  }

  /** What an approver, who cannot read the stream, needs to know of it. */
  private static JsonObject terms(JsonObject stream) {
    stream.fieldNames().retainAll(TERMS);
    return stream;
  }

  /**
   * Runs the action and reports its destination: the recipient if the payer acts, or else the
   * recipient's wallet.
   */
  private static Command<Effect> effect(Request request, StreamAction action) {
    String id = request.requireTarget();
    Command<JsonObject> act = action.by(request.caller(), id);
    return Command.of(
        act::declare,
        work -> {
          String withdrawal = act.apply(work).getString("withdrawal");
          Terms terms = work.find(StreamStore.ROWS, id).orElseThrow().terms();
          String to =
              request.account().equals(terms.payer())
                  ? terms.recipient()
                  : wallet(work, terms, action);
          Amount amount = action instanceof StreamAction.TopUp topUp ? topUp.amount() : null;
          return new Effect(
              withdrawal == null ? List.of(id) : List.of(id, withdrawal),
              List.of(new Outlay(terms.asset(), amount, to)));
        });
  }

  private static @Nullable String wallet(Work work, Terms terms, StreamAction action) {
    Destination.Asked asked =
        action instanceof StreamAction.SetAutoClaim set
            ? set.schedule().map(AutoClaim::to).orElse(Destination.Asked.DEFAULT)
            : Destination.Asked.DEFAULT;
    return asked
        .or(AccountStore.get(work, terms.recipient()).address())
        .map(to -> to.address().toString())
        .orElse(null);
  }
}
