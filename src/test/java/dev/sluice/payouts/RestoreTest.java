package dev.sluice.payouts;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.money.Amount;
import dev.sluice.testing.Member;
import dev.sluice.testing.Postgres;
import dev.sluice.testing.Rig;
import dev.sluice.testing.Wait;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class RestoreTest {
  private final Rig site = new Rig(2, "SLUICE_CUSTODY_SECRET", "", "SLUICE_CHANNEL_SECRETS", "");
  private final Member member = site.memberWith("100", "USDC");

  @BeforeEach
  void signOnce() {
    member.wallet().activate();
    restart();
    site.closeLedgersUntil(withdraw("1"), "confirmed");
  }

  @AfterEach
  void stop() {
    site.close();
  }

  @Test
  void aRestoredBackupPaysNothingAgainAndCanBePutRight() {
    site.stop();
    site.start();
    String queuedInBackup = withdraw("2");
    String backup = backUp();
    site.startSigning();
    String hash = site.closeLedgersUntil(queuedInBackup, "confirmed").getString("tx_hash");
    String laterHash = site.closeLedgersUntil(withdraw("4"), "confirmed").getString("tx_hash");

    restore(backup);

    assertThat(site.closeLedgersUntil(queuedInBackup, "needs_review").getString("waiting_reason"))
        .isEqualTo("restored_backup");
    Wait.until(
        () -> assertThat(site.ops().get("/metrics").body()).contains("sluice_payouts_held 1.0"));
    String fresh = withdraw("8");
    letTheWorkerRun();
    assertThat(member.wallet().balance("USDC")).isEqualTo(Amount.parse("7"));
    assertThat(site.admin().get("/v1/audit").ok().getBoolean("balanced")).isFalse();

    site.admin().post(queuedInBackup + "/resolve", "outcome", "paid").invalid("tx_hash");
    site.admin().post(queuedInBackup + "/resolve", "outcome", "paid", "tx_hash", hash).ok();
    Object[] forgotten = {
      "account",
      member.id(),
      "asset",
      "USDC",
      "amount",
      "4",
      "destination",
      member.wallet().address(),
      "tx_hash",
      laterHash
    };
    site.admin().post("/v1/payouts/hold/withdrawals", forgotten).created();
    site.assertBalanced();
    site.admin().delete("/v1/payouts/hold").ok();
    site.closeLedgersUntil(fresh, "confirmed");

    site.admin().post("/v1/payouts/hold/withdrawals", forgotten).refused(409, "invalid_status");
    assertThat(member.wallet().balance("USDC")).isEqualTo(Amount.parse("15"));
    assertThat(member.balance("USDC")).isEqualTo(Amount.parse("85"));
  }

  @Test
  void aTransactionThatWasRebuiltAfterTheBackupIsNotRebuiltAgain() {
    site.node().on("sendTransaction", (parameters, truth) -> null);
    String path = withdraw("2");
    site.closeLedgersUntil(path, "submitted");
    String backup = backUp();
    site.network().closeLedgers(1, 3600);
    site.node().heal();
    site.startSigning();
    site.closeLedgersUntil(path, "confirmed");

    restore(backup);

    site.closeLedgersUntil(path, "waiting_reason", "restored_backup");
    letTheWorkerRun();
    assertThat(site.admin().get(path).ok().getString("status")).isEqualTo("needs_review");
    assertThat(member.wallet().balance("USDC")).isEqualTo(Amount.parse("3"));
  }

  @Test
  void anOrdinaryRestartHoldsNothing() {
    restart();

    site.closeLedgersUntil(withdraw("2"), "confirmed");

    assertThat(site.admin().get("/v1/payouts/hold").ok().getBoolean("held")).isFalse();
  }

  /** Closes enough ledgers for any proof, and waits for a whole worker round after each. */
  private void letTheWorkerRun() {
    for (int turn = 0; turn < 5; turn++) {
      site.ledgers(10);
      double before = rounds();
      site.until(() -> assertThat(rounds()).isGreaterThan(before + 1));
    }
  }

  private double rounds() {
    String prefix = "sluice_tick_seconds_count{job=\"payouts\",task=\"payouts\"} ";
    return site.ops()
        .get("/metrics")
        .body()
        .lines()
        .filter(line -> line.startsWith(prefix))
        .mapToDouble(line -> Double.parseDouble(line.substring(prefix.length())))
        .sum();
  }

  private void restart() {
    site.stop();
    site.startSigning();
  }

  /** Leaves the gateway stopped. */
  private String backUp() {
    site.stop();
    return Postgres.copyOf(site.databaseUrl());
  }

  private void restore(String backup) {
    site.stop();
    site.startSigning("SLUICE_DATABASE_URL", backup);
  }

  private String withdraw(String amount) {
    return "/v1/withdrawals/"
        + member
            .api()
            .post("/v1/withdrawals", "asset", "USDC", "amount", amount)
            .created()
            .getString("id");
  }
}
