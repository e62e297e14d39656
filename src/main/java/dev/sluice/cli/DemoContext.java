package dev.sluice.cli;

import dev.sluice.config.Sha256;
import dev.sluice.config.StartupException;
import dev.sluice.database.Ids;
import dev.sluice.stellar.SigningKey;
import io.vertx.core.json.JsonObject;
import java.io.PrintWriter;
import java.math.BigDecimal;
import java.net.URI;
import java.util.ArrayList;
import java.util.List;

/** State shared by the demo's scenes: the API client, the sandbox controls and the output. */
final class DemoContext {
  private static final int MAX_LEDGERS_TO_WAIT = 100;

  private final ApiClient admin;
  private final PrintWriter out;
  private final List<Actor> actors = new ArrayList<>();
  private int step;

  /** An account created for the demo, with a wallet on the simulated network. */
  record Actor(String name, String id, String wallet, String depositAddress, ApiClient api) {
    String balance() {
      return api.get("/v1/accounts/me").getJsonArray("balances").stream()
          .map(JsonObject.class::cast)
          .filter(balance -> balance.getString("asset").startsWith("USDC:"))
          .map(balance -> usdc(balance, "available"))
          .findAny()
          .orElse("0 USDC");
    }
  }

  DemoContext(ApiClient admin, PrintWriter out) {
    this.admin = admin;
    this.out = out;
  }

  ApiClient admin() {
    return admin;
  }

  List<Actor> actors() {
    return actors;
  }

  /** Finds an actor that an earlier scene created. */
  Actor find(String name) {
    return actors.stream().filter(actor -> actor.name().equals(name)).findFirst().orElseThrow();
  }

  /** The gateway's public base URL, taken from the sandbox's RPC URL. */
  String url() {
    URI node = URI.create(admin.get("/sandbox").getString("rpc_url"));
    return node.getScheme() + "://" + node.getAuthority();
  }

  /** Creates an account with a random wallet, so that the demo can run again on the same data. */
  Actor actor(String name) {
    byte[] seed = Sha256.of(Ids.random(64));
    String wallet = SigningKey.fromSeed(seed).address().text();
    fund(wallet, "1");
    JsonObject account = admin.post("/v1/accounts", "name", name, "address", wallet);
    Actor actor =
        new Actor(
            name,
            account.getString("id"),
            wallet,
            account.getJsonObject("deposit").getString("address"),
            admin.as(account.getString("api_key")));
    actors.add(actor);
    return actor;
  }

  void fund(String address, String usdc) {
    admin.post("/sandbox/fund", "address", address, "asset", "USDC", "amount", usdc);
  }

  void closeLedgers(int count) {
    admin.post("/sandbox/ledgers", "count", count);
  }

  void closeLedgers(int count, int secondsEach) {
    admin.post("/sandbox/ledgers", "count", count, "seconds", secondsEach);
  }

  /** Closes ledgers until the object at {@code path} has the status. */
  JsonObject await(ApiClient api, String path, String status) {
    for (int ledger = 0; ledger < MAX_LEDGERS_TO_WAIT; ledger++) {
      JsonObject object = api.get(path);
      if (object.getString("status").equals(status)) {
        return object;
      }
      closeLedgers(1);
    }
    throw new StartupException(
        "the demo's " + path + " did not become " + status + ": " + api.get(path));
  }

  void scene(String title) {
    out.printf("%n%d. %s%n", ++step, title);
  }

  void say(String line) {
    out.println("   " + line);
  }

  static String usdc(JsonObject object, String field) {
    return new BigDecimal(object.getString(field)).stripTrailingZeros().toPlainString() + " USDC";
  }
}
