package dev.sluice.console;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.money.Amount;
import dev.sluice.testing.Installation;
import dev.sluice.testing.Member;
import dev.sluice.testing.NodeScript;
import dev.sluice.testing.Postgres;
import dev.sluice.testing.Rig;
import dev.sluice.testing.Sandbox;
import io.vertx.core.json.JsonObject;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Chromium uses the console as each role would. Screenshots go to {@code target/screenshots}. */
@Tag("interop")
class ConsoleTest {
  /**
   * A separate sandbox, because the operator pauses it. It uses testnet because paywalls need a
   * network that x402 has a name for.
   */
  private static final Sandbox SITE = new Sandbox("SLUICE_NETWORK", "testnet");

  @AfterAll
  static void stop() {
    SITE.close();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "sign-in",
        "member",
        "merchant",
        "agent",
        "operator",
        "bulk",
        "settlements",
        "paywalls"
      })
  void taskIsDoneWithNoConsoleErrors(String script) {
    drive(SITE, script);

    SITE.assertBalanced();
  }

  @Test
  void restoredBackupIsPutRightFromTheConsole() {
    try (Rig site = new Rig(2, "SLUICE_CUSTODY_SECRET", "", "SLUICE_CHANNEL_SECRETS", "")) {
      Member member = site.memberWith("100", "USDC");
      member.wallet().activate();
      site.stop();
      site.startSigning();
      paidHash(site, withdraw(member, "1"));
      site.stop();
      site.start();
      String queuedInBackup = withdraw(member, "2");
      site.stop();
      String backup = Postgres.copyOf(site.databaseUrl());
      site.startSigning();
      String reviewed = paidHash(site, queuedInBackup);
      String forgotten = paidHash(site, withdraw(member, "4"));
      site.stop();
      site.startSigning("SLUICE_DATABASE_URL", backup);
      site.closeLedgersUntil(queuedInBackup, "needs_review");

      drive(site, "hold", member.id(), member.wallet().address(), reviewed, forgotten);

      site.assertBalanced();
      assertThat(site.admin().get("/v1/payouts/hold").ok().getBoolean("held")).isFalse();
    }
  }

  @Test
  void aWaitingPayoutIsExplainedAndCancelledFromTheConsole() {
    try (Rig site = new Rig(1, "SLUICE_CUSTODY_SECRET", "", "SLUICE_CHANNEL_SECRETS", "")) {
      Member member = site.memberWith("100", "USDC");
      String path = withdraw(member, "7");
      site.admin().patch("/v1/accounts/" + member.id(), "blocked", true).ok();
      site.closeLedgersUntil(path, "waiting_reason", "account_blocked");

      drive(site, "waiting", member.id());

      assertThat(member.balance("USDC")).isEqualTo(Amount.parse("100"));
    }
  }

  @Test
  void amountsAreExactToTheStroop() {
    NodeScript.run("console/money.mjs");
  }

  @Test
  void scriptsPassTheFormatterTheLinterAndTheTypeChecker() {
    NodeScript.run("lint.mjs");
  }

  private static void drive(Installation site, String script, String... more) {
    Stream<String> shared =
        Stream.of(
            site.gateway().url().toString(), Installation.ADMIN_KEY, "../../../target/screenshots");
    NodeScript.run(
        "console/" + script + ".mjs",
        Stream.concat(shared, Stream.of(more)).toArray(String[]::new));
  }

  private static String withdraw(Member member, String amount) {
    JsonObject made =
        member.api().post("/v1/withdrawals", "asset", "USDC", "amount", amount).created();
    return "/v1/withdrawals/" + made.getString("id");
  }

  private static String paidHash(Rig site, String withdrawal) {
    return site.closeLedgersUntil(withdrawal, "confirmed").getString("tx_hash");
  }
}
