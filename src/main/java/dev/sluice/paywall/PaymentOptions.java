package dev.sluice.paywall;

import dev.sluice.http.Json;
import dev.sluice.http.Refusal;
import dev.sluice.http.Reply;
import dev.sluice.http.StrictJson;
import dev.sluice.money.Asset;
import dev.sluice.stellar.Custody;
import dev.sluice.x402.Requirements;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.json.JsonObject;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What one call costs, in each asset that it can be paid in.
 *
 * @param url of the resource, without its query: clients send it back in a header
 */
record PaymentOptions(String url, @Nullable String description, List<Option> options) {
  static final String SIGNATURE = "PAYMENT-SIGNATURE";

  /** Allows for the upstream call, the wait for a channel account and a few ledgers. */
  private static final long TIMEOUT_SECONDS = 120;

  /** One way to pay. */
  record Option(Asset asset, Requirements requirements) {}

  static PaymentOptions of(
      String url, List<Price> prices, Paywall paywall, Custody custody, String network) {
    String payTo = paywall.payTo(custody).text();
    List<Option> options = new ArrayList<>();
    for (Price price : prices) {
      String contract = custody.network().contractId(price.asset());
      BigInteger stroops = BigInteger.valueOf(price.amount().stroops());
      options.add(
          new Option(
              price.asset(), new Requirements(network, contract, stroops, payTo, TIMEOUT_SECONDS)));
    }
    String description = prices.get(0).description();
    return new PaymentOptions(
        url, description == null ? paywall.setup().name() : description, options);
  }

  static JsonObject decode(String signature) {
    try {
      return StrictJson.parse(Buffer.buffer(Base64.getDecoder().decode(signature)));
    } catch (IllegalArgumentException | Refusal unreadable) {
      throw Refusal.invalid(SIGNATURE, "must be a payment payload: a JSON object in base64");
    }
  }

  /**
   * The caller's payload only selects the asset. The terms that are verified always come from the
   * paywall's prices.
   */
  Option chosenBy(JsonObject payload) {
    Object asset =
        payload.getValue("accepted") instanceof JsonObject accepted
            ? accepted.getValue("asset")
            : null;
    return options.stream()
        .filter(option -> option.requirements().asset().equals(asset))
        .findAny()
        .orElse(options.get(0));
  }

  /** The 402 response. Its body repeats the header in readable form. */
  PaywallResponse paymentRequired(String error) {
    JsonObject resource = JsonObject.of("url", url);
    JsonObject required =
        new Json()
            .put("x402Version", Requirements.VERSION)
            .put("error", error)
            .put(
                "resource",
                description == null ? resource : resource.put("description", description))
            .put("accepts", options.stream().map(option -> option.requirements().toJson()).toList())
            .done();
    return PaywallResponse.of(new Reply(402, "application/json", required.toBuffer(), Map.of()))
        .with("PAYMENT-REQUIRED", required);
  }
}
