package dev.sluice.payments;

import dev.sluice.http.Json;
import dev.sluice.money.Amount;
import dev.sluice.transfers.Split;
import io.vertx.core.json.JsonObject;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Renders a payment: in full for its merchant, and in part for anyone who knows its id. */
public final class PaymentJson {
  private PaymentJson() {}

  /** Leaves out everything that is private to the merchant or to the payer. */
  public static JsonObject forCustomer(Payment payment) {
    return shared(payment).done();
  }

  public static JsonObject forMerchant(Payment payment) {
    Terms terms = payment.terms();
    Funds funds = payment.funds();
    Optional<Credit> credit = Optional.ofNullable(payment.credit());
    long keptStroops = funds.received().minus(funds.returned()).stroops();
    return shared(payment)
        .put("merchant", terms.merchant())
        .put("reference", terms.details().reference())
        .put("customer", terms.details().customer().toJson())
        .put("metadata", terms.details().metadata())
        .put("payment_link", terms.link())
        .put("invoice", terms.invoice())
        .put("payer", payment.payer().orElse(null))
        .put("returned", funds.returned())
        .put("difference", signed(keptStroops - terms.amount().stroops()))
        .put("held", funds.held().stream().map(holding -> held(payment, holding)).toList())
        .put("tolerance_bps", terms.tolerance())
        .put("fee_bps", terms.fee())
        .put("paid_asset", credit.map(Credit::asset).orElse(null))
        .put("paid", credit.map(Credit::paid).orElse(Amount.ZERO))
        .put("fee", allocation(payment).fee())
        .put("splits", splits(payment))
        .put("refunding", credit.map(Credit::refunding).orElse(Amount.ZERO))
        .put("refunded", credit.map(Credit::refunded).orElse(Amount.ZERO))
        .put("refundable", credit.map(Credit::refundable).orElse(Amount.ZERO))
        .put("net", signed(credit.map(Credit::netStroops).orElse(0L)))
        .put("settled", signed(credit.map(paid -> paid.settled().stroops()).orElse(0L)))
        .put("settlement", credit.map(paid -> paid.settled().latest()).orElse(null))
        .put("tx_hash", credit.map(Credit::transactionHash).orElse(null))
        .put("confirmed_at", credit.map(Credit::confirmedAt).orElse(null))
        .done();
  }

  public static String checkoutUrl(Payment payment) {
    return payment.terms().siteUrl() + "/checkout/" + payment.id();
  }

  /** Requests the amount still due, so that a second scan completes an underpaid payment. */
  public static String sep7Uri(Payment payment) {
    Terms terms = payment.terms();
    return terms.sep7Uri(payment.isOpen() ? payment.amountDue() : terms.amount());
  }

  private static Json shared(Payment payment) {
    Terms terms = payment.terms();
    return new Json()
        .put("id", payment.id())
        .put("status", payment.status())
        .put("failure_reason", payment.failure())
        .put("exception", payment.exception().orElse(null))
        .put("asset", terms.asset())
        .put("amount", terms.amount())
        .put("received", payment.funds().received())
        .put("amount_due", payment.amountDue())
        .put("description", terms.details().description())
        .put("deposit", terms.custody().depositJson(terms.tag()))
        .put("sep7_uri", sep7Uri(payment))
        .put("checkout_url", checkoutUrl(payment))
        .put("return_url", terms.details().returnUrl())
        .put("expires_at", terms.expiresAt())
        .put("created_at", terms.createdAt())
        .put("version", payment.version());
  }

  private static Json held(Payment payment, Holding holding) {
    return new Json()
        .put("asset", holding.asset())
        .put("amount", holding.amount())
        .put("exception", payment.mismatch(holding))
        .put("sender", holding.sender().orElse(null));
  }

  private static List<Json> splits(Payment payment) {
    List<Split> splits = payment.terms().splits();
    List<Amount> amounts = allocation(payment).splits();
    List<Json> shown = new ArrayList<>();
    for (int index = 0; index < splits.size(); index++) {
      Optional<HeldSplit> hold = payment.splitProgress().holdOf(index);
      shown.add(
          splits
              .get(index)
              .termsJson()
              .put("amount", amounts.get(index))
              .put("held_split", hold.map(HeldSplit::id).orElse(null))
              .put("held", hold.map(HeldSplit::held).orElse(Amount.ZERO))
              .put("refunded", hold.map(HeldSplit::refunded).orElse(Amount.ZERO))
              .put("release_at", hold.map(HeldSplit::releaseAt).orElse(null))
              .put("waiting_reason", hold.map(HeldSplit::waitingReason).orElse(null)));
    }
    return shown;
  }

  private static Division allocation(Payment payment) {
    Credit credit = payment.credit();
    return credit == null ? Division.of(Amount.ZERO, payment.terms()) : credit.division();
  }

  private static String signed(long stroops) {
    return Amount.format(BigInteger.valueOf(stroops));
  }
}
