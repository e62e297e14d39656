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
import dev.sluice.testing.Wallet;
import io.vertx.core.json.JsonObject;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.stellar.sdk.BumpSequenceOperation;

/** What an operator can and cannot decide about a payout. */
class ReviewTest {
  @Test
  void aPayoutCannotBeResolvedWhileItsTransactionCanLand() {
    try (Rig site = new Rig(2)) {
      Member member = site.memberWith("100", "USDC");
      String path = inReviewWithALiveTransaction(site, member, member.wallet().activate());
      Client operator = site.member("role", "operator").api();
      String until =
          site.sql(
                  "select to_char(max_time at time zone 'UTC', 'YYYY-MM-DD\"T\"HH24:MI:SS\"Z\"') from payout_attempt")
              .get(0);

      assertThat(
              operator
                  .post(path + "/resolve", "outcome", "not_paid")
                  .refused(409, "transaction_still_live")
                  .getString("detail"))
          .contains(until);
      operator.post(path + "/resolve", "outcome", "paid").refused(409, "transaction_still_live");

      site.node().heal();
      site.closeLedgersUntil(path, "confirmed");
      assertThat(member.wallet().balance("USDC")).isEqualTo(Amount.parse("100"));
      assertThat(member.balance("USDC")).isEqualTo(Amount.ZERO);
      site.assertBalanced();
    }
  }

  @Test
  void onceItHasExpiredAnyoneButAnOperatorWhoIsPartyToItCanResolveIt() {
    try (Rig site = new Rig(2)) {
      Member owner = site.member("role", "operator");
      site.deposit(owner, "100", "USDC");
      Wallet wallet = site.wallet().activate();
      String path = inReviewWithALiveTransaction(site, owner, wallet);
      site.ledgers(1, 3600);
      Wait.until(
          () -> assertThat(site.sql("select state from payout_attempt")).containsExactly("void"));
      Member recipient = site.member("role", "operator", "address", wallet.address());
      Member ownerUnderAMemo =
          site.member(
              "role",
              "operator",
              "address",
              new Address(owner.wallet().address()).withTag(new Tag(7)).text());

      for (Member party : List.of(owner, recipient, ownerUnderAMemo)) {
        party.api().post(path + "/resolve", "outcome", "not_paid").refused(403, "forbidden");
      }

      site.admin().patch("/v1/accounts/" + owner.id(), "role", "admin").ok();
      owner.api().post(path + "/resolve", "outcome", "not_paid").ok();
      site.node().heal();
      site.ledgers(3);
      assertThat(owner.balance("USDC")).isEqualTo(Amount.parse("100"));
      assertThat(wallet.balance("USDC")).isEqualTo(Amount.ZERO);
      site.assertBalanced();
    }
  }

  @Test
  void anOperatorCancelsItsOwnWithdrawalButNotItsOwnSettlement() {
    try (Rig site = new Rig(1, "SLUICE_CUSTODY_SECRET", "", "SLUICE_CHANNEL_SECRETS", "")) {
      Shop shop = new Shop(site, site.member("role", "operator"));
      shop.paidBy(shop.customer("10"), "10");
      String withdrawal = Withdrawals.request(shop.merchant(), "USDC", "1");
      shop.api().post(withdrawal + "/cancel").ok();
      String settlement =
          "/v1/withdrawals/"
              + shop.api()
                  .post("/v1/settlements", "asset", "USDC")
                  .created()
                  .getString("withdrawal");

      shop.api().post(settlement + "/cancel").refused(403, "forbidden");

      site.member("role", "operator").api().post(settlement + "/cancel").ok();
      shop.expectBalance("10");
    }
  }

  /** The node keeps putting the transaction off, and one sent by hand sets off the restore hold. */
  private static String inReviewWithALiveTransaction(Rig site, Member owner, Wallet to) {
    site.node()
        .on(
            "sendTransaction",
            (parameters, truth) -> FaultyNode.result(JsonObject.of("status", "TRY_AGAIN_LATER")));
    String path = Withdrawals.request(owner, "USDC", "100", "destination", to.address());
    Wait.until(() -> assertThat(site.node().answered("sendTransaction")).isPositive());
    site.channel(1).apply(new BumpSequenceOperation.Builder(0).build());
    site.stop();
    site.start();
    Wait.until(
        () -> assertThat(site.admin().get("/v1/payouts/hold").ok().getBoolean("held")).isTrue());
    assertThat(site.admin().get(path).ok().getString("status")).isEqualTo("needs_review");
    return path;
  }
}
