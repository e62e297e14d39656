package dev.sluice.custody;

import static dev.sluice.custody.IssuerRig.withdraw;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.money.Amount;
import dev.sluice.testing.Answer;
import dev.sluice.testing.FaultyNode;
import dev.sluice.testing.Member;
import dev.sluice.testing.Wait;
import dev.sluice.testing.Wallet;
import io.vertx.core.json.JsonObject;
import java.io.IOException;
import java.net.URLEncoder;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.stellar.sdk.SetOptionsOperation;
import org.stellar.sdk.Transaction;

class ColdStorageTest {
  private static final String USDC = "/v1/assets/USDC/custody";

  @Test
  void sweepsDownToTheTargetAndALargeWithdrawalWaitsForItsRefill() throws IOException {
    try (IssuerRig site = new IssuerRig(2, null)) {
      site.replica();
      ColdAccount cold = ColdAccount.on(site);
      Member member = site.memberWith("500", "USDC");
      member.wallet().activate();
      cold.serve("USDC", "500", "200").ok();
      site.letRun("cold storage");
      assertThat(site.sql("select 1 from payout")).as("at hot_max").isEmpty();

      // The sweep lands, but the gateway cannot learn that it has.
      site.node().on("getTransaction", (parameters, truth) -> FaultyNode.error(-32603, "down"));
      site.deposit(member, "500", "USDC");
      awaitBalance(site, cold.wallet(), "USDC", "800");
      site.letRun("solvency");
      site.assertBalanced();
      assertThat(site.first("/v1/withdrawals").getString("status")).isEqualTo("submitted");
      site.node().heal();
      site.closeLedgersUntil(
          "/v1/withdrawals/" + site.first("/v1/withdrawals").getString("id"), "confirmed");
      assertThat(audited(site, "USDC").getMap())
          .containsEntry("owed", "1000.0000000")
          .containsEntry("custody", "200.0000000")
          .containsEntry("cold", "800.0000000")
          .containsEntry("difference", "0.0000000");
      Wait.until(() -> site.admin().get(USDC + "/refill").refused(409, "no_refill_needed"));

      String large = withdraw(member, "600", "USDC");
      site.closeLedgersUntil(large, "waiting_reason", "custody_underfunded");
      site.closeLedgersUntil(withdraw(member, "50", "USDC"), "confirmed");
      site.until(() -> assertThat(site.events("cold_storage.refill_needed")).hasSize(1));
      site.awaitMetric("sluice_cold_refill_needed{asset=\"" + site.asset("USDC") + "\"}", 1);
      site.awaitMetric("sluice_custody_cold{asset=\"" + site.asset("USDC") + "\"}", 800);

      member.api().get(USDC + "/refill").refused(403, "forbidden");
      JsonObject refill = refill(site, USDC + "/refill");
      String envelope = refill.getString("transaction");
      assertThat(refill.getString("amount")).isEqualTo("650.0000000");
      assertThat(Transaction.fromEnvelopeXdr(envelope, cold.wallet().network()).getSignatures())
          .isEmpty();
      assertThat(refill.getString("uri"))
          .isEqualTo(
              "web+stellar:tx?xdr="
                  + URLEncoder.encode(envelope, UTF_8)
                  + "&network_passphrase=Standalone%20Network%20%3B%20February%202017");
      cold.signAndSend(envelope);
      site.closeLedgersUntil(large, "confirmed");
      site.until(
          () -> assertThat(site.admin().get(USDC).ok().getBoolean("refill_needed")).isFalse());

      assertThat(site.admin().list("/v1/deposits")).hasSize(2);
      assertThat(site.first("/v1/custody/refills").getString("tx_hash"))
          .isEqualTo(refill.getString("tx_hash"));
      assertThat(site.events("refill.received")).hasSize(1);
      assertThat(site.sql("select stroops from payout where purpose = 'sweep'"))
          .containsExactly("8000000000");
      assertThat(site.custody().balance("USDC")).isEqualTo(Amount.parse("200"));
      assertThat(site.events("asset.stopped")).isEmpty();
      assertThat(site.sql("select 1 from debit")).isEmpty();
      site.assertBalanced();
    }
  }

  @Test
  void anUnfitAccountIsRejectedAndOneThatBecomesUnfitIsNotSweptTo() {
    try (IssuerRig site = new IssuerRig(1, null)) {
      ColdAccount cold = ColdAccount.on(site);
      Wallet signedByChannel = site.wallet().activate();
      site.fund(signedByChannel.address(), "XLM", "5");
      signedByChannel.apply(ColdAccount.signer(site.channel(0).address(), 1));
      Wallet locked = site.wallet().activate();
      locked.apply(new SetOptionsOperation.Builder().setMasterKeyWeight(0).build());

      assertUnfit(site, "USDC", site.wallet().address(), "does not exist");
      assertUnfit(site, "GOLD", cold.address(), "no trustline for GOLD");
      assertUnfit(site, "USDC", site.custody().address(), "is the custody account");
      assertUnfit(site, "XLM", site.channel(0).address(), "a key that Sluice holds");
      assertUnfit(site, "USDC", signedByChannel.address(), "a key that Sluice holds");
      assertUnfit(site, "USDC", locked.address(), "could never pay");
      cold.serve("USDC", "10", "11").invalid("hot_target");
      site.member("role", "operator")
          .api()
          .put(USDC, "cold_account", cold.address(), "hot_max", "1", "hot_target", "1")
          .refused(403, "forbidden");

      cold.serve("USDC", "10", "0").ok();
      site.admin().withHeader("If-Match", "\"1\"").delete(USDC).refused(412, "version_changed");
      site.letRun("cold storage");
      cold.apply(ColdAccount.signer(site.custody().address(), 1));
      site.until(
          () ->
              assertThat(site.admin().get(USDC).ok().getString("problem"))
                  .contains(site.custody().address()));
      site.memberWith("100", "USDC");
      site.letRun("cold storage");
      assertThat(site.sql("select 1 from payout")).isEmpty();
      assertThat(site.events("signers.changed").encode()).contains(cold.address());
      site.awaitMetric("sluice_cold_unfit{asset=\"" + site.asset("USDC") + "\"}", 1);

      // With the list, an admin's key cannot name an account of its own.
      cold.apply(ColdAccount.signer(site.custody().address(), 0));
      awaitBalance(site, cold.wallet(), "USDC", "100");
      assertThat(unprotected(site))
          .contains("cold_account_list", "cold_storage")
          .doesNotContain("cold_multisig");
      site.stop();
      site.start("SLUICE_COLD_ACCOUNTS", cold.address());
      assertUnfit(site, "USDC", site.wallet().activate().address(), "not in SLUICE_COLD_ACCOUNTS");
      assertThat(unprotected(site)).doesNotContain("cold_account_list");
    }
  }

  @Test
  void oneAccountServesTwoAssetsAndCountsAfterItIsReplacedUntilItIsEmpty() {
    try (IssuerRig site = new IssuerRig(0, null)) {
      ColdAccount first = ColdAccount.on(site);
      Amount own = first.wallet().balance("XLM");
      ColdAccount second = ColdAccount.on(site);
      Member member = site.memberWith("300", "USDC");
      member.wallet().activate();
      site.deposit(member, "1000", "XLM");

      // A queued payout keeps its money hot, even while a control holds it.
      site.admin().patch("/v1/settings", "paused", true).ok();
      first.serve("USDC", "100", "50").ok();
      site.letRun("cold storage");
      assertThat(site.sql("select 1 from payout")).as("during a pause").isEmpty();
      site.admin().delete(USDC).ok();
      site.admin().patch("/v1/settings", "paused", false).ok();
      site.stop();
      site.start("SLUICE_CUSTODY_SECRET", "");
      String queued = withdraw(member, "120", "USDC");
      first.serve("USDC", "100", "50").ok();
      first.serve("XLM", "0", "0").ok();
      site.stop();
      site.start();
      site.closeLedgersUntil(queued, "confirmed");
      awaitBalance(site, first.wallet(), "USDC", "130");
      awaitBalance(site, first.wallet(), "XLM", own.plus(Amount.parse("1000")).toString());
      assertThat(site.custody().balance("XLM"))
          .as("the operator's XLM stays")
          .isGreaterThan(Amount.parse("99"));

      second.serve("USDC", "100", "50").ok();
      site.admin().delete("/v1/assets/XLM/custody").ok();
      site.letRun("solvency");
      site.assertBalanced();
      first.apply(first.wallet().payment(second.address(), "USDC", "130"));
      Wait.until(
          () ->
              site.admin()
                  .get("/v1/assets/XLM/custody/refill?amount=1005")
                  .refused(422, "insufficient_funds"));
      JsonObject back = refill(site, "/v1/assets/XLM/custody/refill");
      assertThat(back.getString("amount")).isEqualTo("1000.0000000");
      first.signAndSend(back.getString("transaction"));
      site.assertBalanced();

      site.until(
          () ->
              assertThat(site.sql("select account from cold_holding"))
                  .containsExactly(second.address()));
      site.letRun("solvency");
      assertThat(site.events("asset.stopped")).isEmpty();
      assertThat(site.events("debit.unexplained")).isEmpty();
      assertThat(audited(site, "native").getString("difference")).isEqualTo("0.0000000");
      site.assertBalanced();
    }
  }

  @Test
  void moneyThatLeavesTheColdAccountIsAShortfallAndStopsRefills() {
    try (IssuerRig site = new IssuerRig(1, null)) {
      ColdAccount cold = ColdAccount.on(site);
      Member member = site.memberWith("1000", "USDC");
      member.wallet().activate();
      cold.serve("XLM", "100", "100").ok();
      cold.serve("USDC", "100", "100").ok();
      awaitBalance(site, cold.wallet(), "USDC", "900");

      cold.apply(cold.wallet().payment(member.wallet().address(), "USDC", "40"));
      site.awaitGap("USDC", "40");
      site.until(
          () -> assertThat(site.warnings()).contains("from the cold account " + cold.address()));
      site.admin().get(USDC + "/refill?amount=1").refused(409, "unexplained_debit");
      JsonObject debit = site.first("/v1/custody/debits");
      assertThat(debit.getString("cold_account")).isEqualTo(cold.address());
      explainAll(site);
      site.admin().get(USDC + "/refill?amount=1").refused(503, "asset_stopped");
      assertThat(site.admin().get("/v1/audit").ok().getJsonArray("problems").encode())
          .contains("40.0000000 less");
      site.admin()
          .post(
              "/v1/custody/write-downs",
              "account",
              member.id(),
              "asset",
              "USDC",
              "amount",
              "40",
              "reason",
              "Lost")
          .created();
      site.assertBalanced();

      // The operator's own XLM covers this one, so it stops nothing, but the audit reports it.
      cold.apply(cold.wallet().payment(member.wallet().address(), "XLM", "2"));
      site.letRun("cold storage");
      Wait.until(
          () ->
              assertThat(site.admin().get("/v1/audit").ok().getJsonArray("problems").encode())
                  .contains("2.0000000 less"));
      site.admin()
          .put(
              "/v1/assets/XLM/custody",
              "cold_account",
              cold.address(),
              "hot_max",
              "100",
              "hot_target",
              "100",
              "cold_opening_balance",
              cold.wallet().balance("XLM").toString())
          .ok();
      site.assertBalanced();
    }
  }

  @Test
  void sweepsIgnoreWithdrawalRulesAndTheListOfProtectionsFollowsTheSettings() {
    try (IssuerRig site = new IssuerRig(1, null)) {
      ColdAccount cold = ColdAccount.on(site);
      site.memberWith("1000", "USDC");
      assertThat(unprotected(site))
          .containsExactlyInAnyOrder(
              "cold_storage",
              "cold_multisig",
              "cold_account_list",
              "withdrawal_rules",
              "gateway_daily_limit",
              "two_admins",
              "scoped_keys");
      for (String code : List.of("XLM", "USDC", "GOLD")) {
        site.admin()
            .put(
                "/v1/assets/" + code + "/withdrawal-rules",
                "review_above",
                "5",
                "gateway_daily_limit",
                "5",
                "fee",
                "1")
            .ok();
      }

      cold.serve("USDC", "0", "0").ok();
      awaitBalance(site, cold.wallet(), "USDC", "1000");
      site.assertBalanced();
      site.member("role", "admin");
      site.admin().patch("/v1/settings", "two_admins", true).ok();

      assertThat(unprotected(site))
          .containsExactlyInAnyOrder("cold_storage", "cold_account_list", "scoped_keys");
      assertThat(cold.serve("USDC", "5", "5").status()).as("one admin alone").isEqualTo(202);
      assertThat(site.admin().get(USDC).ok().getString("hot_max")).isEqualTo("0.0000000");
    }
  }

  static void awaitBalance(IssuerRig site, Wallet wallet, String code, String amount) {
    site.until(() -> assertThat(wallet.balance(code)).isEqualTo(Amount.parse(amount)));
  }

  /** Waits until the gateway has read the cold accounts' latest debits. */
  static JsonObject refill(IssuerRig site, String path) {
    Wait.until(() -> site.admin().get(path).ok());
    return site.admin().get(path).ok();
  }

  static void explainAll(IssuerRig site) {
    site.admin()
        .post(
            "/v1/custody/debits/explain",
            "through",
            site.first("/v1/custody/debits").getString("id"),
            "note",
            "Theft")
        .ok();
  }

  private static void assertUnfit(IssuerRig site, String code, String account, String why) {
    Answer answer =
        site.admin()
            .put(
                "/v1/assets/" + code + "/custody",
                "cold_account",
                account,
                "hot_max",
                "1",
                "hot_target",
                "0");
    assertThat(answer.refused(422, "cold_account_unfit").getString("detail")).contains(why);
  }

  private static List<String> unprotected(IssuerRig site) {
    return site.admin().get("/v1/custody/protections").ok().getJsonArray("data").stream()
        .map(JsonObject.class::cast)
        .filter(protection -> !protection.getBoolean("enabled"))
        .map(protection -> protection.getString("name"))
        .toList();
  }

  private static JsonObject audited(IssuerRig site, String prefix) {
    return site.admin().get("/v1/audit").ok().getJsonArray("assets").stream()
        .map(JsonObject.class::cast)
        .filter(asset -> asset.getString("asset").startsWith(prefix))
        .findAny()
        .orElseThrow();
  }
}
