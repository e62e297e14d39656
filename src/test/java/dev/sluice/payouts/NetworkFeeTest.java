package dev.sluice.payouts;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.money.Amount;
import dev.sluice.testing.FaultyNode;
import dev.sluice.testing.Member;
import dev.sluice.testing.Rig;
import io.vertx.core.json.JsonObject;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** With no channel accounts, custody pays the network fees, and only from the operator's XLM. */
class NetworkFeeTest {
  /** Two base reserves for the account, and one for its trustline. */
  private static final Amount MINIMUM_BALANCE = Amount.parse("1.5");

  private Rig site;
  private Member saver;
  private Member spender;

  /** Leaves the operator 1,000 stroops above the minimum balance. */
  @BeforeEach
  void start() {
    site = new Rig(0);
    saver = site.memberWith("50", "XLM");
    spender = site.memberWith("1", "USDC");
    spender.wallet().activate();
    site.admin()
        .patch(
            "/v1/assets/XLM", "opening_balance", MINIMUM_BALANCE.plus(new Amount(1000)).toString())
        .ok();
  }

  @AfterEach
  void stop() {
    try (Rig started = site) {
      started.assertBalanced();
    }
  }

  @Test
  void payoutsWaitWhenTheOperatorsXlmIsSpentAndGoOnAfterATopUp() {
    Amount before = site.custody().balance("XLM");
    List<String> dust =
        IntStream.range(0, 30)
            .mapToObj(index -> Withdrawals.request(spender, "USDC", "0.0000001"))
            .toList();

    JsonObject waiting =
        site.closeLedgersUntil(dust.get(29), "waiting_reason", "operator_underfunded");

    assertThat(waiting.getString("detail")).contains("network fee");
    // The last 100 stroops are kept back for a fee bump's extra operation.
    assertThat(before.minus(site.custody().balance("XLM"))).isEqualTo(new Amount(900));
    assertThat(spender.wallet().balance("USDC")).isEqualTo(new Amount(9));
    assertThat(saver.balance("XLM")).isEqualTo(Amount.parse("50"));

    site.fund(site.custody().address(), "XLM", "1");
    site.ledgers(1);
    String topUp = site.admin().list("/v1/deposits?status=unmatched").get(0).getString("id");
    site.admin().post("/v1/deposits/" + topUp + "/assign", "account", "house").ok();
    dust.forEach(path -> site.closeLedgersUntil(path, "confirmed"));
    assertThat(spender.wallet().balance("USDC")).isEqualTo(new Amount(30));
  }

  @Test
  void aFeeBumpIsNotPaidFromUsersXlmEither() {
    site.node()
        .on(
            "sendTransaction",
            (parameters, truth) -> FaultyNode.result(JsonObject.of("status", "PENDING")));
    String path = Withdrawals.request(spender, "USDC", "1");

    JsonObject waiting = site.closeLedgersUntil(path, "waiting_reason", "operator_underfunded");

    assertThat(waiting.getString("status")).isEqualTo("submitted");
    assertThat(site.sql("select max(bid_stroops) from payout_attempt")).containsExactly("100");
  }
}
