package dev.sluice.x402;

import dev.sluice.http.Fields;
import dev.sluice.http.Json;
import dev.sluice.http.Refusal;
import dev.sluice.stellar.Address;
import dev.sluice.stellar.ContractValue;
import io.vertx.core.json.JsonObject;
import java.math.BigInteger;
import java.time.Duration;

/**
 * The payment that a resource requires, in the x402 scheme {@code exact}.
 *
 * @param asset the token's contract
 * @param amount in the token's smallest unit
 */
public record Requirements(
    String network, String asset, BigInteger amount, String payTo, long maxTimeoutSeconds) {
  public static final int VERSION = 2;

  static final String SCHEME = "exact";

  private static final long LONGEST_TIMEOUT_SECONDS = Duration.ofDays(7).toSeconds();
  private static final int I128_BITS = 127;

  /** Reads the protocol's JSON. Unknown fields are extensions, and are ignored. */
  static Requirements read(JsonObject json) {
    if (!SCHEME.equals(json.getValue("scheme"))) {
      throw new Invalid("unsupported_scheme", "paymentRequirements.scheme must be \"exact\"");
    }
    Fields fields = new Fields(json, "paymentRequirements.");
    try {
      return new Requirements(
          fields.required("network", text -> text),
          fields.required("asset", Requirements::contract),
          fields.required("amount", Requirements::units),
          fields.required("payTo", Requirements::recipient),
          fields
              .number("maxTimeoutSeconds", 1, LONGEST_TIMEOUT_SECONDS)
              .orElseThrow(() -> fields.missing("maxTimeoutSeconds")));
    } catch (Refusal wrong) {
      throw new Invalid("invalid_payment_requirements", wrong.detail());
    }
  }

  static JsonObject extra() {
    return JsonObject.of("areFeesSponsored", true);
  }

  public JsonObject toJson() {
    return new Json()
        .put("scheme", SCHEME)
        .put("network", network)
        .put("amount", amount.toString())
        .put("asset", asset)
        .put("payTo", payTo)
        .put("maxTimeoutSeconds", maxTimeoutSeconds)
        .put("extra", extra())
        .done();
  }

  private static String contract(String text) {
    if (!ContractValue.isContract(text)) {
      throw new IllegalArgumentException("must be the C address of a token's contract");
    }
    return text;
  }

  private static String recipient(String text) {
    if (!Address.isValid(text) && !ContractValue.isContract(text)) {
      throw new IllegalArgumentException("must be a G, M or C address");
    }
    return text;
  }

  private static BigInteger units(String text) {
    if (!text.matches("[1-9][0-9]{0,38}") || new BigInteger(text).bitLength() > I128_BITS) {
      throw new IllegalArgumentException(
          "must be a positive whole number of the token's smallest unit");
    }
    return new BigInteger(text);
  }
}
