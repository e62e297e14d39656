package dev.sluice.payouts;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.money.Amount;
import dev.sluice.payments.Shop;
import dev.sluice.testing.Member;
import dev.sluice.testing.Rig;
import dev.sluice.testing.Wait;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What changes between planning a transaction and storing it costs no other account its turn. */
class PlanningRaceTest {
  private final Rig site = new Rig(1, "SLUICE_CUSTODY_SECRET", "", "SLUICE_CHANNEL_SECRETS", "");
  private final Member first = funded();
  private final Member second = funded();

  @AfterEach
  void stop() {
    site.close();
  }

  @ParameterizedTest(name = "with the memo \"{0}\"")
  @ValueSource(strings = {"", "own transaction"})
  void anAccountThatKeepsCancellingHoldsUpNobody(String memo) {
    Queue<String> toCancel = new ConcurrentLinkedQueue<>();
    for (int index = 0; index < 6; index++) {
      toCancel.add(Withdrawals.request(first, "USDC", "1", "memo", memo));
    }
    String path = Withdrawals.request(second, "USDC", "10");

    startSigningAndWhilePlanning(
        () -> {
          String next = toCancel.poll();
          if (next != null) {
            first.api().post(next + "/cancel").ok();
          }
        });

    assertThat(firstSigned()).containsExactly(Shop.id(path));
    assertThat(toCancel).hasSizeGreaterThanOrEqualTo(4);
    site.node().heal();
    site.closeLedgersUntil(path, "confirmed");
    toCancel.forEach(kept -> site.closeLedgersUntil(kept, "confirmed"));
    assertThat(second.wallet().balance("USDC")).isEqualTo(Amount.parse("10"));
    site.assertBalanced();
  }

  @Test
  void anAccountKeepsItsTurnIfAnotherReplicaTookTheChannel() {
    String path = Withdrawals.request(first, "USDC", "1", "memo", "a");
    Withdrawals.request(second, "USDC", "1", "memo", "b");
    AtomicBoolean taken = new AtomicBoolean();

    startSigningAndWhilePlanning(
        () -> {
          if (!taken.getAndSet(true)) {
            site.sql("update channel set used_sequence = used_sequence + 1");
          }
        });

    assertThat(firstSigned()).containsExactly(Shop.id(path));
  }

  private void startSigningAndWhilePlanning(Runnable change) {
    site.stop();
    CountDownLatch started = new CountDownLatch(1);
    site.node()
        .on(
            "getFeeStats",
            (parameters, truth) -> {
              started.await();
              change.run();
              return truth.get();
            });
    site.startSigning();
    started.countDown();
  }

  private List<String> firstSigned() {
    String signed = "select id from payout where status = 'submitted'";
    Wait.until(() -> assertThat(site.sql(signed)).isNotEmpty());
    return site.sql(signed);
  }

  private Member funded() {
    Member member = site.memberWith("100", "USDC");
    member.wallet().activate();
    return member;
  }
}
