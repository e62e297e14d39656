package dev.sluice.audit;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.testing.FaultyNode;
import dev.sluice.testing.Member;
import dev.sluice.testing.Rig;
import dev.sluice.testing.Sandbox;
import dev.sluice.testing.Wait;
import dev.sluice.testing.Wallet;
import io.vertx.core.json.JsonObject;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AuditTest {
  private static Rig site;
  private static Member member;

  @BeforeAll
  static void start() {
    site = new Rig(0);
    member = site.memberWith("50", "XLM");
    member
        .api()
        .post(
            "/v1/streams",
            "recipient",
            site.member().id(),
            "asset",
            "XLM",
            "rate_per_ledger",
            "0.001",
            "deposit",
            "5")
        .created();
    site.fund(site.custody().address(), "XLM", "3");
    site.closeLedgersUntil(withdraw("2"), "confirmed");
  }

  @AfterAll
  static void stop() {
    site.close();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          balance | stroops           | holder like 'acct%'               | but its postings sum to
          posting | stroops           | holder = 'custody'                | not to zero
          stream  | deposited_stroops | true                              | should hold
          deposit | stroops           | status = 'unmatched'              | should hold
          deposit | stroops           | status = 'credited'               | deposits less payouts
          payout  | stroops           | true                              | deposits less payouts
          """)
  void aDamagedRowFailsTheAudit(String table, String column, String rows, String problem) {
    String change =
        "do $$ begin set local session_replication_role = replica; update "
            + table
            + " set "
            + column
            + " = "
            + column
            + " + (STEP) where "
            + rows
            + "; end $$";
    site.sql(change.replace("STEP", "1"));
    JsonObject damaged = audit();
    site.sql(change.replace("STEP", "-1"));

    assertThat(damaged.getBoolean("balanced")).isFalse();
    assertThat(damaged.getJsonArray("problems").encode()).contains(problem);
    site.assertBalanced();
  }

  @Test
  void allowsForTheOpeningBalanceAndFeesAndAPayoutInFlight() {
    site.node().on("getTransaction", (parameters, truth) -> FaultyNode.error(-32603, "down"));
    int sent = site.node().calls("sendTransaction");
    String path = withdraw("4");
    Wait.until(() -> assertThat(site.node().calls("sendTransaction")).isGreaterThan(sent));
    site.until(() -> assertThat(lumens().getString("difference")).isEqualTo("-4.0000100"));
    site.assertBalanced();

    site.node().heal();
    site.closeLedgersUntil(path, "confirmed");

    assertThat(lumens().getString("difference")).isEqualTo("0.0000000");
    assertThat(lumens().getString("network_fees")).isEqualTo("0.0000200");
    assertThat(lumens().getString("opening_balance")).isEqualTo("100.0000000");
  }

  @Test
  void moneyThatLeavesCustodyBehindItsBackFailsTheAuditUntilTheOpeningIsRestated() {
    try (Sandbox own = new Sandbox()) {
      Wallet thief = own.wallet().activate();
      own.custody().apply(own.custody().payment(thief.address(), "XLM", "1"));
      assertThat(own.admin().get("/v1/audit").ok().getJsonArray("problems").encode())
          .contains("1.0000100 less than");

      own.admin().patch("/v1/assets/native", "opening_balance", "98.99999").ok();

      own.assertBalanced();
    }
  }

  @Test
  void saysSoWhenTheNodeCannotBeAsked() {
    site.node().on("getLedgerEntries", (parameters, truth) -> FaultyNode.error(-32603, "down"));
    JsonObject audit = audit();
    site.node().heal();

    assertThat(audit.getBoolean("custody_checked")).isFalse();
    assertThat(audit.getJsonArray("warnings")).hasSize(1);
  }

  private static String withdraw(String amount) {
    return "/v1/withdrawals/"
        + member
            .api()
            .post("/v1/withdrawals", "asset", "XLM", "amount", amount)
            .created()
            .getString("id");
  }

  private static JsonObject audit() {
    return site.admin().get("/v1/audit").ok();
  }

  private static JsonObject lumens() {
    return audit().getJsonArray("assets").getJsonObject(1);
  }
}
