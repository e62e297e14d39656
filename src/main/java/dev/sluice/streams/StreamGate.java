package dev.sluice.streams;

import dev.sluice.accounts.AccountStore;
import dev.sluice.approvals.Approvals;
import dev.sluice.approvals.Effect;
import dev.sluice.approvals.Gate;
import dev.sluice.approvals.Request;
import dev.sluice.books.Command;
import dev.sluice.http.Call;
import dev.sluice.http.Fields;
import dev.sluice.http.Reply;
import io.vertx.core.json.JsonObject;
import java.util.Objects;
import java.util.function.Function;

/** Wraps a stream action that needs approval when the account has an approval policy. */
record StreamGate(Gate gate, Function<Fields, StreamAction> read) {

  static StreamGate open(Approvals approvals, String name, Function<Fields, StreamAction> read) {
    return new StreamGate(
        approvals.gate(name, request -> effect(request, read.apply(request.fields()))), read);
  }

  Command<Reply> command(Call call) {
    return gate.orAsk(
        Request.of(call).about(call.id()),
        read.apply(call.body()).by(call.caller(), call.id()).map(Reply::ok));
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
          act.apply(work);
          Terms terms = work.find(StreamStore.ROWS, id).orElseThrow().terms();
          String to =
              request.account().equals(terms.payer())
                  ? terms.recipient()
                  : Objects.toString(AccountStore.get(work, terms.recipient()).address(), null);
          return Effect.of(
              id,
              terms.asset(),
              action instanceof StreamAction.TopUp topUp ? topUp.amount() : null,
              to);
        });
  }
}
