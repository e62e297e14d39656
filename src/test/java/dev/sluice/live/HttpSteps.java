package dev.sluice.live;

import dev.sluice.cli.Gateway;
import dev.sluice.money.Amount;
import dev.sluice.testing.Client;
import dev.sluice.testing.Installation;
import dev.sluice.testing.Member;
import io.vertx.core.json.JsonArray;
import io.vertx.core.json.JsonObject;
import java.util.function.Predicate;

/** What the live tests do over HTTP. */
final class HttpSteps {
  private HttpSteps() {}

  /** Opens a stream of USDC, and gives its id. */
  static String stream(Member payer, Member to, String rate, String deposit, Object... more) {
    JsonObject body =
        JsonObject.of(
                "recipient", to.id(), "asset", "USDC", "rate_per_ledger", rate, "deposit", deposit)
            .mergeIn(Client.object(more));
    return payer.api().send("POST", "/v1/streams", body.encode()).created().getString("id");
  }

  static void pay(Client from, Member to, String amount, Object... more) {
    JsonObject body =
        JsonObject.of("to", to.id(), "asset", "USDC", "amount", amount)
            .mergeIn(Client.object(more));
    from.send("POST", "/v1/transfers", body.encode()).created();
  }

  /** Metadata near its limit, which makes a message of more than 4 KB. */
  static JsonObject largeMetadata() {
    return JsonObject.of("note", "x".repeat(4000));
  }

  /** The cursor of the newest event. */
  static String head(Installation site) {
    JsonObject page = site.admin().get("/v1/events?order=desc&limit=1").ok();
    return page.getJsonArray("data").getJsonObject(0).getString("cursor");
  }

  /** A field of the only asset in a {@code balances} message. */
  static Amount held(JsonObject message, String field) {
    JsonArray assets = message.getJsonArray("data");
    return assets.isEmpty() ? Amount.ZERO : Amount.parse(assets.getJsonObject(0).getString(field));
  }

  static Predicate<JsonObject> at(long ledger) {
    return message -> message.getLong("ledger") == ledger;
  }

  /** The value of the metric whose line starts with {@code name}, or zero. */
  static double metric(Gateway gateway, String name) {
    return metric(new Client(gateway.opsUrl()), name);
  }

  static double metric(Client ops, String name) {
    return ops.get("/metrics")
        .body()
        .lines()
        .filter(line -> line.startsWith(name))
        .mapToDouble(line -> Double.parseDouble(line.substring(line.lastIndexOf(' '))))
        .sum();
  }
}
