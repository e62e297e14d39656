package dev.sluice.accounts;

import static dev.sluice.testing.Client.object;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.money.Amount;
import dev.sluice.payments.Shop;
import dev.sluice.testing.Answer;
import dev.sluice.testing.Installation;
import dev.sluice.testing.Member;
import java.util.List;
import org.junit.jupiter.api.Test;

/** A block on a G address reaches every spelling of its holder. */
class SpellingTest {
  private final Installation site = Shop.sandbox();
  private final KeyHolder holder = new KeyHolder(site);
  private final Member seven = holder.withMemo(7);
  private final Member other = site.memberWith("100", "USDC");

  @Test
  void aBlockedHolderIsPaidUnderNoSpelling() {
    String wallet = holder.base().wallet().address();
    transfer(other, seven.id()).created();
    holder.set("blocked", true);

    for (String to :
        List.of(
            holder.base().id(),
            seven.id(),
            wallet,
            holder.muxed(7),
            holder.muxed(8),
            holder.base().depositAddress(),
            seven.depositAddress())) {
      transfer(other, to).refused(422, "account_blocked");
      other
          .api()
          .post(
              "/v1/transfers",
              "to",
              site.member().id(),
              "asset",
              "USDC",
              "amount",
              "1",
              "splits",
              List.of(object("to", to, "bps", 1)))
          .refused(422, "account_blocked");
      other
          .api()
          .post(
              "/v1/streams",
              "recipient",
              to,
              "asset",
              "USDC",
              "deposit",
              "1",
              "rate_per_ledger",
              "1")
          .refused(422, "account_blocked");
    }
    withdraw(other, "destination", wallet).refused(422, "destination_blocked");
    withdraw(other, "destination", holder.muxed(7)).refused(422, "destination_blocked");
    withdraw(other, "destination", wallet, "memo", "7", "memo_type", "id")
        .refused(422, "destination_blocked");
    withdraw(other, "destination", seven.depositAddress()).refused(422, "account_blocked");
    assertThat(other.balance("USDC")).isEqualTo(Amount.parse("99"));
  }

  @Test
  void aBlockedHoldersMemoAccountPaysNobody() {
    transfer(other, seven.id()).created();
    String payment = new Shop(site).charge("1");
    holder.set("blocked", true);

    transfer(seven, other.id()).refused(422, "account_blocked");
    withdraw(seven, "destination", other.wallet().address()).refused(422, "account_blocked");
    withdraw(seven, "destination", other.depositAddress()).refused(422, "account_blocked");
    seven.api().post(payment + "/pay").refused(422, "account_blocked");

    holder.set("blocked", false);
    transfer(seven, other.id()).created();
  }

  @Test
  void aBlockOnOneMemoStopsOnlyThatMemo() {
    site.admin().patch("/v1/accounts/" + seven.id(), "blocked", true).ok();

    withdraw(other, "destination", holder.base().wallet().address(), "memo", "7", "memo_type", "id")
        .refused(422, "destination_blocked");
    transfer(other, holder.muxed(8)).created();
    transfer(other, holder.base().id()).created();
  }

  private static Answer transfer(Member from, String to) {
    return from.api().post("/v1/transfers", "to", to, "asset", "USDC", "amount", "1");
  }

  private static Answer withdraw(Member from, Object... fields) {
    return from.api()
        .send(
            "POST",
            "/v1/withdrawals",
            object(fields).put("asset", "USDC").put("amount", "1").encode());
  }
}
