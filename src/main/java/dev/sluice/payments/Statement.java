package dev.sluice.payments;

import dev.sluice.Internal;
import dev.sluice.http.Json;
import dev.sluice.money.Amount;
import dev.sluice.money.Asset;
import io.vertx.core.json.JsonArray;
import io.vertx.core.json.JsonObject;
import java.math.BigInteger;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What came for a payment, what went back and what is kept, as of one moment.
 *
 * @param lines one for each asset that has arrived
 */
@Internal
public record Statement(Payment payment, List<Line> lines) {

  /**
   * The figures of one asset, in stroops. All but {@code received} and {@code fee} are disjoint
   * parts of {@code received}.
   *
   * @param returning held money that is on its way back
   * @param refunding what the customer will get from pending and processing refunds
   * @param refunded what the customer got from completed refunds
   * @param refundFees the fees taken out of both
   * @param fee the platform's fee on what was credited
   * @param net the merchant's share of what was credited, less its part of the refunds
   * @param returnFailure the failure code of the latest return, if that failed
   */
  @Internal
  public record Line(
      Asset asset,
      BigInteger received,
      BigInteger held,
      BigInteger returning,
      BigInteger returned,
      BigInteger refunding,
      BigInteger refunded,
      BigInteger refundFees,
      BigInteger fee,
      BigInteger net,
      @Nullable String returnFailure) {

    /** What the customer has paid in the end. */
    public BigInteger kept() {
      return Stream.of(held, returning, returned, refunding, refunded, refundFees)
          .reduce(received, BigInteger::subtract);
    }

    /** Whether a return failed, and its money is still held. */
    public boolean hasFailedReturn() {
      return returnFailure != null && held.signum() > 0;
    }

    private Json forCustomer() {
      return new Json()
          .put("asset", asset)
          .put("received", Amount.format(received))
          .put("held", Amount.format(held))
          .put("returning", Amount.format(returning))
          .put("returned", Amount.format(returned))
          .put("refunding", Amount.format(refunding))
          .put("refunded", Amount.format(refunded))
          .put("refund_fees", Amount.format(refundFees))
          .put("kept", Amount.format(kept()));
    }

    private Json forMerchant() {
      return forCustomer()
          .put("fee", Amount.format(fee))
          .put("splits", Amount.format(kept().subtract(fee).subtract(net)))
          .put("net", Amount.format(net))
          .put("return_failure_code", hasFailedReturn() ? returnFailure : null);
    }
  }

  /** Leaves out how the merchant's money was divided. */
  public JsonObject forCustomer() {
    return with(PaymentJson.forCustomer(payment), Line::forCustomer);
  }

  JsonObject forMerchant() {
    return with(PaymentJson.forMerchant(payment), Line::forMerchant);
  }

  private JsonObject with(JsonObject json, Function<Line, Json> view) {
    return json.put("statement", new JsonArray(lines.stream().map(view).map(Json::done).toList()));
  }
}
