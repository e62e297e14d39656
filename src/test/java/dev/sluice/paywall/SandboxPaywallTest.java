package dev.sluice.paywall;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.money.Amount;
import dev.sluice.testing.Answer;
import dev.sluice.testing.Member;
import dev.sluice.testing.Sandbox;
import dev.sluice.testing.Wallet;
import dev.sluice.x402.Purchase;
import io.vertx.core.json.JsonObject;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class SandboxPaywallTest {
  private final Origin origin = new Origin();

  @AfterEach
  void close() {
    origin.close();
  }

  @Test
  void theDefaultSandboxTakesAPaymentSignedForTheTestnet() {
    try (Sandbox site = new Sandbox("SLUICE_SANDBOX_LEDGER_MS", "200")) {
      Member merchant = site.member();
      Wallet payer = site.wallet();
      site.fund(payer.address(), "USDC", "5");
      site.ledgers(1);
      JsonObject paywall = create(merchant);
      String path = "/paywall/" + paywall.getString("id") + "/report";
      JsonObject price = site.anonymous().get(path).json().getJsonArray("accepts").getJsonObject(0);

      Answer paid =
          site.anonymous()
              .withHeader("PAYMENT-SIGNATURE", new Purchase(payer, price).header())
              .get(path);

      assertThat(paid.body()).isEqualTo("the goods");
      assertThat(price.getString("network")).isEqualTo("stellar:testnet");
      assertThat(paywall.getString("unavailable_reason")).isNull();
      site.ledgers(1);
      assertThat(merchant.balance("USDC")).isEqualTo(Amount.parse("1"));
    }
  }

  @Test
  void aPaywallOnANetworkThatX402LacksSaysSo() {
    try (Sandbox site = new Sandbox("SLUICE_NETWORK", "Private network")) {
      JsonObject paywall = create(site.member());

      assertThat(paywall.getString("unavailable_reason")).isEqualTo("x402_unavailable");
      site.anonymous()
          .get("/paywall/" + paywall.getString("id") + "/report")
          .refused(422, "x402_unavailable");
    }
  }

  private JsonObject create(Member merchant) {
    List<JsonObject> prices = List.of(PaywallFixture.price("GET", "/report", "1"));
    return merchant
        .api()
        .post("/v1/paywalls", "upstream_url", origin.url(), "prices", prices)
        .created();
  }
}
