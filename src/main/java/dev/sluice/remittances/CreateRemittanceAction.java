package dev.sluice.remittances;

import dev.sluice.approvals.Action;
import dev.sluice.approvals.Effect;
import dev.sluice.approvals.Outlay;
import dev.sluice.approvals.Request;
import dev.sluice.books.Command;
import io.vertx.core.json.JsonArray;
import io.vertx.core.json.JsonObject;
import java.util.List;
import java.util.function.Function;

/** A request for one remittance or a batch of them, as an action that may wait for approval. */
record CreateRemittanceAction(Function<Request, Command<List<Remittance>>> read) implements Action {
  private static final String COMMITMENT = "proof_commitment";

  @Override
  public Command<Effect> command(Request request) {
    return read.apply(request)
        .map(
            opened ->
                new Effect(
                        opened.stream().map(Remittance::id).toList(),
                        opened.stream()
                            .map(one -> new Outlay(one.asset(), one.amount(), one.terms().agent()))
                            .toList())
                    .paidTo(opened.stream().flatMap(one -> payees(one).stream()).toList()));
  }

  private static List<Outlay> payees(Remittance remittance) {
    Quote quote = remittance.terms().quote();
    return List.of(
        new Outlay(quote.asset(), quote.agentAmount(), remittance.terms().agent()),
        new Outlay(
            quote.asset(),
            quote.integratorFee(),
            quote.integrator(),
            Outlay.Kind.INTEGRATOR,
            quote.integratorRate()),
        new Outlay(quote.asset(), quote.fee(), null, Outlay.Kind.FEE, quote.feeRate()));
  }

  /** Hides pickup code hashes: an approver may be the agent, and could brute-force a short code. */
  @Override
  public JsonObject shown(JsonObject body) {
    body.remove(COMMITMENT);
    body.getJsonArray(OpenBatch.FIELD, new JsonArray())
        .forEach(item -> ((JsonObject) item).remove(COMMITMENT));
    return body;
  }
}
