package dev.sluice.paywall;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.money.Amount;
import dev.sluice.testing.Answer;
import dev.sluice.testing.Client;
import dev.sluice.testing.Member;
import dev.sluice.testing.Wallet;
import dev.sluice.x402.Purchase;
import dev.sluice.x402.Testnet;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.json.JsonArray;
import io.vertx.core.json.JsonObject;
import java.util.Base64;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;

/**
 * For each test a merchant, its server, its paywall and a payer, on a gateway that a class shares.
 */
abstract class PaywallFixture {
  static Testnet site;

  Origin origin;
  Member merchant;
  Wallet payer;
  JsonObject paywall;
  String base;

  @BeforeAll
  static void start() {
    site = new Testnet(2);
  }

  @BeforeEach
  void open() {
    origin = new Origin();
    merchant = site.member();
    payer = site.payer();
    paywall =
        create(
                price("GET", "/premium", "1"),
                price("GET", "/premium", "5").put("asset", "XLM"),
                price("POST", "/jobs/{id}/run", "2"),
                price("*", "/*", "0"))
            .created();
    base = "/paywall/" + paywall.getString("id");
  }

  @AfterEach
  void audit() {
    origin.close();
    site.heal();
    site.ledgers(1);
    site.assertBalanced();
  }

  @AfterAll
  static void stop() {
    site.close();
  }

  Answer create(JsonObject... prices) {
    return merchant
        .api()
        .post("/v1/paywalls", "upstream_url", origin.url(), "prices", List.of(prices));
  }

  static JsonObject price(String method, String path, String amount) {
    return JsonObject.of("method", method, "path", path, "asset", "USDC", "amount", amount);
  }

  /** The payment options in the 402 response to a call. */
  JsonArray accepts(String method, String path) {
    Answer demand = site.anonymous().send(method, base + path, "");
    assertThat(demand.status()).as(demand.body()).isEqualTo(402);
    return decoded(demand, "PAYMENT-REQUIRED").getJsonArray("accepts");
  }

  Client paying(JsonObject requirements) {
    return site.anonymous()
        .withHeader("PAYMENT-SIGNATURE", new Purchase(payer, requirements).header());
  }

  Client payingForPremium() {
    return paying(accepts("GET", "/premium").getJsonObject(0));
  }

  static JsonObject decoded(Answer answer, String header) {
    return Buffer.buffer(Base64.getDecoder().decode(answer.header(header).orElseThrow()))
        .toJsonObject();
  }

  List<JsonObject> paidEvents() {
    return merchant.api().list("/v1/events").stream()
        .filter(event -> event.getString("type").equals("paywall.paid"))
        .map(event -> event.getJsonObject("data"))
        .toList();
  }

  void assertCreditedOnce(String amount) {
    site.ledgers(2);
    assertThat(merchant.balance("USDC")).isEqualTo(Amount.parse(amount));
    assertThat(paidEvents()).hasSize(1);
  }

  void assertNotCharged() {
    site.ledgers(1);
    assertThat(payer.balance("USDC")).isEqualTo(Amount.parse("100"));
    assertThat(merchant.balance("USDC")).isEqualTo(Amount.ZERO);
  }
}
