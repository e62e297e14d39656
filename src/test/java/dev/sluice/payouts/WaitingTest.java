package dev.sluice.payouts;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.money.Amount;
import dev.sluice.payments.Shop;
import dev.sluice.stellar.Address;
import dev.sluice.stellar.Tag;
import dev.sluice.testing.Client;
import dev.sluice.testing.FaultyNode;
import dev.sluice.testing.Member;
import dev.sluice.testing.Rig;
import dev.sluice.testing.Wait;
import io.vertx.core.json.JsonObject;
import java.util.concurrent.CountDownLatch;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What a queued payout does when the decision that allowed it stops being true. */
class WaitingTest {
  private static final Rig site = new Rig(1, "SLUICE_STALE_SECONDS", "2");

  private final Client admin = site.admin();
  private final Member member = site.memberWith("100", "USDC");

  @BeforeEach
  void activate() {
    member.wallet().activate();
  }

  @AfterEach
  void audit() {
    site.node().heal();
    admin.patch("/v1/settings", "paused", false).ok();
    site.assertBalanced();
  }

  @AfterAll
  static void stop() {
    site.close();
  }

  @Test
  void theCommitThatStoresTheSignatureChecksAgain() {
    CountDownLatch planning = new CountDownLatch(1);
    CountDownLatch blocked = new CountDownLatch(1);
    site.node()
        .on(
            "getFeeStats",
            (parameters, truth) -> {
              planning.countDown();
              blocked.await();
              return truth.get();
            });
    String path = withdraw();
    Wait.until(() -> assertThat(planning.getCount()).isZero());

    // Made behind the gateway's back, so that no signal tells it to check the queue.
    site.sql("update account set blocked = true where id = ?", member.id());
    blocked.countDown();

    Wait.until(
        () -> assertThat(read(path).getString("waiting_reason")).isEqualTo("account_blocked"));
    assertThat(site.sql("select hash from payout_attempt where payouts = ?", Shop.id(path)))
        .isEmpty();
    member.api().post(path + "/cancel").ok();
  }

  @Test
  void aPauseIsExplainedEvenWithNoNodeAndTheOwnerCanCancel() {
    site.node().on("getLedgerEntries", (parameters, truth) -> null);
    String cancelled = withdraw();
    String kept = withdraw();

    admin.patch("/v1/settings", "paused", true).ok();

    Wait.until(
        () ->
            assertThat(member.api().list("/v1/withdrawals?waiting=true"))
                .extracting(payout -> payout.getString("waiting_reason"))
                .containsExactly("paused", "paused"));
    assertThat(read(kept).getString("detail")).contains("paused");
    assertThat(admin.post(kept + "/retry").ok().getString("waiting_reason")).isEqualTo("paused");
    member.api().post(cancelled + "/cancel").ok();
    assertThat(member.balance("USDC")).isEqualTo(Amount.parse("99"));
    site.node().heal();
    admin.patch("/v1/settings", "paused", false).ok();
    site.closeLedgersUntil(kept, "confirmed");
    assertThat(member.eventTypes(Shop.id(kept)))
        .containsSubsequence(
            "withdrawal.created",
            "withdrawal.waiting",
            "withdrawal.resumed",
            "withdrawal.submitted",
            "withdrawal.confirmed");
    member.api().get("/v1/withdrawals?waiting=yes").invalid("waiting");
  }

  @Test
  void nothingIsSignedWhileTheGatewayCannotReadTheLedger() {
    site.node().on("getEvents", (parameters, truth) -> null);
    site.network().closeLedgers(1, 1);
    Wait.until(
        () -> assertThat(site.anonymous().get("/v1/ledger").ok().getBoolean("stale")).isTrue());

    String path = withdraw();

    assertThat(read(path).getString("waiting_reason")).isEqualTo("ledger_stale");
    site.node().heal();
    site.closeLedgersUntil(path, "confirmed");
  }

  @Test
  void aSignedPayoutGetsNoFeeBumpOnceItsOwnerIsBlockedAndThenWaits() {
    site.node()
        .on(
            "sendTransaction",
            (parameters, truth) -> FaultyNode.result(JsonObject.of("status", "TRY_AGAIN_LATER")));
    String path = withdraw();
    Wait.until(() -> assertThat(read(path).getString("status")).isEqualTo("submitted"));
    admin.patch("/v1/accounts/" + member.id(), "blocked", true).ok();

    for (int ledger = 0; ledger < 5; ledger++) {
      int sent = site.node().answered("sendTransaction");
      site.ledgers(1);
      Wait.until(() -> assertThat(site.node().answered("sendTransaction")).isGreaterThan(sent));
    }
    site.ledgers(1, 3600);

    Wait.until(
        () -> assertThat(read(path).getString("waiting_reason")).isEqualTo("account_blocked"));
    assertThat(site.sql("select bid_stroops from payout_attempt where payouts = ?", Shop.id(path)))
        .containsExactly("100");
    member.api().post(path + "/cancel").ok();
  }

  @ParameterizedTest
  @ValueSource(strings = {"", " ", "\t", "\u00a0", "\u200b "})
  void aBlankMemoIsNoMemo(String blank) {
    member.wallet().requireMemo();

    String path = withdraw("memo", blank);

    JsonObject failed = site.closeLedgersUntil(path, "failed");
    assertThat(failed.getString("failure_code")).isEqualTo("memo_required");
    assertThat(failed.getString("memo")).isNull();
  }

  @Test
  void aBlankMemoThatWasStoredEarlierIsNoMemoEither() {
    member.wallet().requireMemo();
    site.node().on("getLedgerEntries", (parameters, truth) -> null);
    String path = withdraw();
    site.sql("update payout set memo_type = 'text', memo = ' ' where id = ?", Shop.id(path));
    site.node().heal();

    assertThat(site.closeLedgersUntil(path, "failed").getString("failure_code"))
        .isEqualTo("memo_required");
  }

  @Test
  void onlyAnAccountWithAGAddressCanBePooled() {
    Member muxed =
        site.member("address", new Address(site.wallet().address()).withTag(new Tag(1)).text());

    admin.patch("/v1/accounts/" + muxed.id(), "pooled", true).invalid("pooled");
    member.api().patch("/v1/accounts/" + member.id(), "pooled", true).refused(403, "forbidden");
    assertThat(admin.patch("/v1/accounts/" + member.id(), "pooled", true).ok().getBoolean("pooled"))
        .isTrue();
  }

  private String withdraw(Object... more) {
    return Withdrawals.request(member, "USDC", "1", more);
  }

  private JsonObject read(String path) {
    return admin.get(path).ok();
  }
}
