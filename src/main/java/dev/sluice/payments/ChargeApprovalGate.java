package dev.sluice.payments;

import dev.sluice.accounts.PublicUrl;
import dev.sluice.approvals.Action;
import dev.sluice.approvals.Approvals;
import dev.sluice.approvals.Effect;
import dev.sluice.approvals.Gate;
import dev.sluice.approvals.Outlay;
import dev.sluice.approvals.Request;
import dev.sluice.books.Command;
import dev.sluice.http.Call;
import dev.sluice.http.Fields;
import dev.sluice.http.Reply;
import dev.sluice.money.Amount;
import dev.sluice.money.Asset;
import dev.sluice.money.BasisPoints;
import dev.sluice.policy.PolicyStore;
import dev.sluice.transfers.Split;
import io.vertx.core.json.JsonObject;
import java.util.ArrayList;
import java.util.List;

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
        request -> {
          Command<JsonObject> create =
              reader.read(request.account(), request.fields(), request.pinned());
          List<Split> splits = Split.readAsNamed(request.fields());
          return Command.of(
              create::declare,
              work ->
                  effect(create.apply(work), splits, work.get(PolicyStore.CURRENT).paymentFee()));
        };
    return new ChargeApprovalGate(approvals.gate(name, action), reader, url);
  }

  Command<Reply> command(Call call) {
    String siteUrl = url.of(call).toString();
    return gate.orAsk(
        Request.of(call).pinning(siteUrl),
        reader.read(call.caller().account(), call.body(), siteUrl).map(Reply::created));
  }

  /** Divides the amount that is asked for. The merchant keeps the rest, which is no outlay. */
  private static Effect effect(JsonObject created, List<Split> splits, BasisPoints feeRate) {
    String id = created.getString("id");
    Asset asset = Asset.of(created.getString("asset"));
    // A link can be paid many times, so its shares have no limit.
    Amount asked =
        id.startsWith(PaymentLink.PREFIX + "_")
            ? null
            : Amount.parse(created.getString("total", created.getString("amount")));
    Amount afterFee = asked == null ? null : asked.minus(feeRate.of(asked));
    List<Outlay> payees = new ArrayList<>();
    splits.forEach(split -> payees.add(split.outlay(asset, afterFee)));
    if (feeRate.value() > 0) {
      payees.add(
          new Outlay(
              asset, asked == null ? null : feeRate.of(asked), null, Outlay.Kind.FEE, feeRate));
    }
    return Effect.of(id, asset, null, null).paidTo(payees);
  }
}
