package dev.sluice.compatibility;

import static org.assertj.core.api.Assertions.assertThat;

import com.standardwebhooks.Webhook;
import dev.sluice.money.Amount;
import dev.sluice.testing.Client;
import dev.sluice.testing.Installation;
import dev.sluice.testing.Member;
import dev.sluice.testing.Wait;
import dev.sluice.testing.Wallet;
import io.vertx.core.json.JsonObject;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.stellar.sdk.KeyPair;

/** Finishes what {@link Story} left open, and checks where the money goes. */
final class OpenWork {
  private final Installation site;
  private final JsonObject notes;
  private final MerchantServer server;
  private final Wallet payeeWallet;

  OpenWork(Installation site, JsonObject notes, MerchantServer server) {
    this.site = site;
    this.notes = notes;
    this.server = server;
    this.payeeWallet = new Wallet(KeyPair.fromSecretSeed(notes.getString("payee_wallet")), site);
  }

  Client as(String caller) {
    return site.anonymous().withKey(notes.getJsonObject("keys").getString(caller));
  }

  void finish() throws Exception {
    resumeBatchAndPayouts();
    approvals();
    streams();
    remittances();
    payments();
    deadlinesAndSchedule();
    webhooks();
    paywall();
    assertCredits(
        "payee",
        "USDC",
        "3",
        () -> as("admin").post(open("deposit") + "/assign", "account", id("payee")).ok());
  }

  private void resumeBatchAndPayouts() {
    assertThat(status("batch")).isEqualTo("running");
    assertThat(status("in_flight")).isEqualTo("submitted");
    assertThat(status("queued")).isEqualTo("queued");
    Amount before = payeeWallet.balance("USDC");
    assertCredits(
        "shop",
        "XLM",
        "7",
        () -> {
          as("admin").patch("/v1/settings", "paused", false).ok();
          Wait.until(() -> assertThat(status("batch")).isEqualTo("completed"));
        });
    site.closeLedgersUntil(open("in_flight"), "confirmed");
    site.closeLedgersUntil(open("queued"), "confirmed");
    assertThat(payeeWallet.balance("USDC"))
        .as("11 and 13, each paid once")
        .isEqualTo(before.plus(Amount.parse("24")));
  }

  private void approvals() {
    List<JsonObject> pending = as("treasury").list("/v1/approvals?status=pending");
    assertThat(pending).hasSize(2);
    Amount before = payeeWallet.balance("USDC");
    assertCredits(
        "agent",
        "USDC",
        "7",
        () ->
            pending.forEach(
                approval ->
                    assertThat(
                            as("payee")
                                .post("/v1/approvals/" + approval.getString("id") + "/approve")
                                .ok()
                                .getString("status"))
                        .isEqualTo("executed")));
    String withdrawal = as("treasury").list("/v1/withdrawals").get(0).getString("id");
    site.closeLedgersUntil("/v1/withdrawals/" + withdrawal, "confirmed");
    assertThat(payeeWallet.balance("USDC")).isEqualTo(before.plus(Amount.parse("7")));
  }

  private void streams() {
    as("payer").post(open("paused_stream") + "/resume").ok();
    site.ledgers(1000);
    Wait.until(
        () ->
            assertThat(Amount.parse(read("auto_claim").getString("claimed")))
                .isGreaterThanOrEqualTo(Amount.parse("10")));
    JsonObject stream = read("stream");
    assertThat(Amount.parse(stream.getString("claimable"))).isGreaterThan(Amount.parse("10"));
    assertCredits(
        "payee",
        "USDC",
        stream.getString("claimable"),
        () -> as("payer").post(open("stream") + "/close").ok());
    as("payer").post(open("paused_stream") + "/close").ok();
    as("payer").post(open("auto_claim") + "/close").ok();
  }

  private void remittances() {
    assertThat(as("agent").get(open("remittance")).ok().getJsonObject("beneficiary"))
        .isEqualTo(Story.BENEFICIARY);
    // 30, less 2% for the gateway and 0.5% for the integrator.
    assertCredits(
        "agent",
        "USDC",
        "29.25",
        () -> as("agent").post(open("remittance") + "/confirm", "proof", Story.PICKUP_CODE).ok());
    assertCredits(
        "payer",
        "USDC",
        "30",
        () -> as("admin").post(open("disputed_remittance") + "/resolve", "winner", "sender").ok());
    confirmAtAgent(read("settlement"));
  }

  private void payments() {
    // 1, less 0.5% for the gateway.
    assertCredits(
        "payer",
        "USDC",
        "0.995",
        () -> {
          as("admin").post(open("refund") + "/process").ok();
          site.closeLedgersUntil(open("refund"), "completed");
        });
    site.fund(read("partly_paid").getJsonObject("deposit").getString("address"), "USDC", "15");
    site.closeLedgersUntil(open("partly_paid"), "confirmed");
    as("payer").post("/v1/payments/" + read("invoice").getString("payment") + "/pay").ok();
    assertThat(status("invoice")).isEqualTo("paid");
    assertThat(site.anonymous().post("/pay/" + read("link").getString("id")).status())
        .isIn(201, 303);
  }

  private void deadlinesAndSchedule() {
    assertCredits(
        "payer",
        "USDC",
        "30",
        () -> {
          site.ledgers(1, 86_400);
          Wait.until(() -> assertThat(status("expiring_remittance")).isEqualTo("cancelled"));
        });
    Wait.until(() -> assertThat(status("expiring_payment")).isEqualTo("failed"));
    String scheduled = "/v1/settlements?status=processing";
    Wait.until(() -> assertThat(as("shop").list(scheduled)).hasSize(1));
    confirmAtAgent(as("shop").list(scheduled).get(0));
  }

  private void confirmAtAgent(JsonObject settlement) {
    String remittance = "/v1/remittances/" + settlement.getString("remittance");
    assertThat(as("agent").get(remittance).ok().getJsonObject("beneficiary"))
        .isEqualTo(Story.BENEFICIARY);
    as("agent").post(remittance + "/confirm", "bank_reference", "SPEI-2").ok();
    site.closeLedgersUntil("/v1/settlements/" + settlement.getString("id"), "completed");
  }

  private void webhooks() throws Exception {
    as("shop").patch(open("endpoint"), "url", server.url("/hook")).ok();
    as("shop").post(open("endpoint") + "/resume").ok();
    Wait.until(
        () ->
            assertThat(server.requests("/hook"))
                .extracting(request -> new JsonObject(request.body()).getString("type"))
                .contains("invoice.created", "invoice.paid"));
    for (MerchantServer.Request request : server.requests("/hook")) {
      Map<String, List<String>> headers = new HashMap<>();
      request
          .headers()
          .forEach((name, values) -> headers.put(name.toLowerCase(Locale.ROOT), values));
      new Webhook(secret("endpoint")).verify(request.body(), headers);
    }
  }

  private void paywall() {
    as("shop").patch(open("paywall"), "upstream_url", server.url("/api")).ok();
    Amount before = balance("shop", "USDC");
    Story.buy(site, payeeWallet, read("paywall").getString("id"));
    assertThat(server.requests("/api/premium"))
        .extracting(request -> request.headers().getFirst("sluice-secret"))
        .containsExactly(secret("paywall"));
    assertThat(balance("shop", "USDC")).isGreaterThan(before);
  }

  private void assertCredits(String caller, String code, String amount, Runnable step) {
    Amount before = balance(caller, code);
    step.run();
    assertThat(balance(caller, code))
        .as("%s's %s", caller, code)
        .isEqualTo(before.plus(Amount.parse(amount)));
  }

  private Amount balance(String caller, String code) {
    return new Member(JsonObject.of(), as(caller), payeeWallet).balance(code);
  }

  private String id(String caller) {
    return as(caller).get("/v1/accounts/me").ok().getString("id");
  }

  private String secret(String name) {
    return notes.getJsonObject("secrets").getString(name);
  }

  private String open(String name) {
    return notes.getJsonObject("open").getString(name);
  }

  private JsonObject read(String name) {
    return as("admin").get(open(name)).ok();
  }

  private String status(String name) {
    return read(name).getString("status");
  }
}
