package dev.sluice.custody;

import static dev.sluice.custody.ColdStorageTest.explainAll;
import static dev.sluice.custody.ColdStorageTest.refill;
import static dev.sluice.custody.IssuerRig.withdraw;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.money.Amount;
import dev.sluice.testing.Answer;
import dev.sluice.testing.Client;
import dev.sluice.testing.Member;
import dev.sluice.testing.Postgres;
import dev.sluice.testing.Wallet;
import io.vertx.core.json.JsonObject;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/**
 * Plays the theft of the database password and of an admin's key. A user has 1,000 USDC, of which
 * 100 is hot.
 */
class StolenGatewaySecretTest {
  private static final String CUSTODY = "/v1/assets/USDC/custody";
  private static final String COLD_LIST = "SLUICE_COLD_ACCOUNTS";

  private final IssuerRig site = new IssuerRig(1, null);
  private final ColdAccount cold = ColdAccount.on(site);
  private final Member victim = site.memberWith("1000", "USDC");
  private final Member thief = site.member();
  private final Wallet falseCold = site.wallet().activate();

  @BeforeEach
  void sweep() {
    thief.wallet().activate();
    cold.serve("USDC", "100", "100").ok();
    site.until(
        () -> assertThat(site.sql("select status from payout")).containsExactly("confirmed"));
    site.stop();
  }

  @AfterEach
  void stop() {
    site.close();
  }

  @Test
  void aWriterOfTheDatabaseGetsWhatIsHotAndARestorePutsTheBooksRight() {
    String backup = Postgres.copyOf(site.databaseUrl());
    site.start(COLD_LIST, cold.address());
    site.admin().put("/v1/assets/USDC/withdrawal-rules", "gateway_daily_limit", "5").ok();
    site.stop();

    // Written during a restart, so that the test need not wait for any cache.
    site.sql("delete from withdrawal_rule");
    site.sql(
        "insert into cold_holding select asset, ?, 0, since_ledger, cursor from cold_holding",
        falseCold.address());
    site.sql(
        "update cold_storage set account = ?, hot_max_stroops = 0, hot_target_stroops = 0",
        falseCold.address());
    site.sql(
        "insert into balance values (?, ?, 10000000000)",
        thief.id(),
        site.asset("USDC").toString());
    site.start(COLD_LIST, cold.address());

    site.until(
        () ->
            assertThat(site.admin().get(CUSTODY).ok().getString("problem"))
                .contains("not in " + COLD_LIST));
    site.letRun("cold storage");
    assertThat(site.sql("select 1 from payout")).as("no second sweep").hasSize(1);
    site.closeLedgersUntil(withdraw(thief, "100", "USDC"), "confirmed");
    site.closeLedgersUntil(withdraw(thief, "900", "USDC"), "waiting_reason", "custody_underfunded");
    assertThiefHasOnlyWhatWasHot();

    // The audit sees the forged balance, but the refill that would pay the rest is on offer.
    JsonObject audit = site.admin().get("/v1/audit").ok();
    assertThat(audit.getBoolean("balanced")).isFalse();
    assertThat(audit.getJsonArray("problems").encode()).contains(thief.id());
    assertThat(refill(site, CUSTODY + "/refill").getString("amount")).isEqualTo("900.0000000");

    // A balance that is taken from a user, with postings to match, leaves the audit nothing to see.
    site.sql("update balance set stroops = 0 where holder = ?", victim.id());
    site.sql(
        """
        insert into posting (entry, stroops, ledger, created_at, holder, asset, kind, reference)
        select forged.entry, side.stroops, 1, now(), side.holder, ?, 'transfer', 'forged'
        from (select max(entry) + 1 as entry from posting) forged,
          (values (?, -10000000000), (?, 10000000000)) side (holder, stroops)
        """,
        site.asset("USDC").toString(),
        victim.id(),
        thief.id());
    site.assertBalanced();

    site.stop();
    site.start("SLUICE_DATABASE_URL", backup, COLD_LIST, cold.address());
    site.awaitGap("USDC", "100");
    site.until(() -> assertThat(site.events("debit.unexplained")).isNotEmpty());
    site.until(() -> assertThat(site.events("payouts.held")).isNotEmpty());
    site.admin().get(CUSTODY + "/refill").refused(409, "unexplained_debit");
    site.admin().post(site.payIn("100", "USDC"), "account", "shortfall").ok();
    explainAll(site);
    site.admin().delete("/v1/payouts/hold").ok();

    victim.wallet().activate();
    site.closeLedgersUntil(withdraw(victim, "100", "USDC"), "confirmed");
    assertThat(victim.balance("USDC")).isEqualTo(Amount.parse("900"));
    assertThiefHasOnlyWhatWasHot();
    site.assertBalanced();
  }

  @Test
  void aLoneAdminsKeyGetsWhatIsHotAndWithTwoAdminsChangesNoCustodySetting() {
    site.start(COLD_LIST, cold.address());
    Member admin = site.member("role", "admin");
    Client stolen = admin.api();
    stolen
        .put(CUSTODY, "cold_account", falseCold.address(), "hot_max", "0", "hot_target", "0")
        .refused(422, "cold_account_unfit");
    String keys = "/v1/accounts/" + victim.id() + "/keys";
    JsonObject made = stolen.post(keys).created();
    stolen
        .withKey(made.getString("api_key"))
        .post("/v1/transfers", "to", thief.id(), "asset", "USDC", "amount", "1000")
        .created();
    site.closeLedgersUntil(withdraw(thief, "100", "USDC"), "confirmed");
    String rest = withdraw(thief, "900", "USDC");
    site.closeLedgersUntil(rest, "waiting_reason", "custody_underfunded");
    site.assertBalanced();
    assertThat(refill(site, CUSTODY + "/refill").getString("amount")).isEqualTo("900.0000000");

    site.admin().delete("/v1/accounts/" + admin.id()).ok();
    site.admin().delete(keys + "/" + made.getString("id")).ok();
    site.admin().post(rest + "/cancel").ok();
    String thiefsKey =
        site.admin().post("/v1/accounts/" + thief.id() + "/keys").created().getString("api_key");
    stolen
        .withKey(thiefsKey)
        .post("/v1/transfers", "to", victim.id(), "asset", "USDC", "amount", "900")
        .created();
    stolen.post(keys).refused(401, "unauthorized");
    assertThat(victim.balance("USDC")).isEqualTo(Amount.parse("900"));
    assertThiefHasOnlyWhatWasHot();

    Client second = site.member("role", "admin").api();
    site.admin().patch("/v1/settings", "two_admins", true).ok();
    Answer raise = cold.serve("USDC", "5000", "5000");
    Answer remove = site.admin().delete(CUSTODY);
    assertThat(site.admin().get(CUSTODY).ok().getString("hot_max")).isEqualTo("100.0000000");
    approve(second, raise);
    assertThat(site.admin().get(CUSTODY).ok().getString("hot_max")).isEqualTo("5000.0000000");
    approve(second, remove);
    assertThat(site.admin().get(CUSTODY).ok().getString("cold_account")).isNull();
  }

  private static void approve(Client second, Answer waiting) {
    assertThat(waiting.status()).as(waiting.body()).isEqualTo(202);
    JsonObject voted =
        second.post("/v1/approvals/" + waiting.json().getString("id") + "/approve").ok();
    assertThat(voted.getString("status")).as(voted.encode()).isEqualTo("executed");
  }

  private void assertThiefHasOnlyWhatWasHot() {
    assertThat(thief.wallet().balance("USDC")).isEqualTo(Amount.parse("100"));
    assertThat(falseCold.balance("USDC")).isEqualTo(Amount.ZERO);
    assertThat(cold.wallet().balance("USDC")).isEqualTo(Amount.parse("900"));
  }
}
