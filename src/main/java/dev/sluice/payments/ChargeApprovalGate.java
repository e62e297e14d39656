package dev.sluice.payments;

import dev.sluice.accounts.PublicUrl;
import dev.sluice.approvals.Action;
import dev.sluice.approvals.Approvals;
import dev.sluice.approvals.Effect;
import dev.sluice.approvals.Gate;
import dev.sluice.approvals.Request;
import dev.sluice.books.Command;
import dev.sluice.http.Call;
import dev.sluice.http.Fields;
import dev.sluice.http.Reply;
import dev.sluice.money.Asset;
import io.vertx.core.json.JsonObject;

/**
 * Runs a request that creates a payment, a link or an invoice. Splits give away part of the
 * merchant's revenue, so they need approval if the account has an approval policy.
 */
record ChargeApprovalGate(Gate gate, Reader reader, PublicUrl url) {

  /**
   * Parses the request into a command that returns the new object's JSON, with its id and asset.
   */
  interface Reader {
    Command<JsonObject> read(String merchant, Fields body, String siteUrl);
  }

  static ChargeApprovalGate open(Approvals approvals, String name, PublicUrl url, Reader reader) {
    Action action =
        request ->
            reader
                .read(request.account(), request.fields(), request.pinned())
                .map(ChargeApprovalGate::effect);
    return new ChargeApprovalGate(approvals.gate(name, action), reader, url);
  }

  Command<Reply> command(Call call) {
    String siteUrl = url.of(call).toString();
    return gate.orAsk(
        Request.of(call).pinning(siteUrl),
        reader.read(call.caller().account(), call.body(), siteUrl).map(Reply::created));
  }

  /** The effect has no amount: splits take a share of whatever is paid, which has no limit. */
  private static Effect effect(JsonObject created) {
    return Effect.of(created.getString("id"), Asset.of(created.getString("asset")), null, null);
  }
}
