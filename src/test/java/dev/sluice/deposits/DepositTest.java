package dev.sluice.deposits;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.money.Amount;
import dev.sluice.testing.Answer;
import dev.sluice.testing.Member;
import dev.sluice.testing.Rig;
import dev.sluice.testing.Sandbox;
import dev.sluice.testing.Wait;
import dev.sluice.testing.Wallet;
import io.vertx.core.json.JsonObject;
import java.math.BigInteger;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.stellar.sdk.Memo;

class DepositTest {
  private final Sandbox site = Sandbox.shared();
  private final Member member = site.member();
  private final Wallet sender = site.wallet().activate();
  private final String custody = site.custody().address();

  @AfterEach
  void booksBalance() {
    site.assertBalanced();
  }

  @Test
  void creditsByMuxedAddressIdMemoOrNumericTextMemo() {
    sender.apply(Memo.id(1L), sender.payment(member.depositAddress(), "XLM", "1"));
    pay(Memo.id(new BigInteger(member.tag())), "2");
    pay(Memo.text(member.tag()), "4");

    assertThat(member.balance("XLM")).isEqualTo(Amount.parse("7"));
    assertThat(member.api().list("/v1/deposits"))
        .hasSize(3)
        .allSatisfy(
            deposit -> {
              assertThat(deposit.getString("from")).isEqualTo(sender.address());
              assertThat(deposit.getString("tag")).isEqualTo(member.tag());
              assertThat(member.eventTypes(deposit.getString("id")))
                  .containsExactly("deposit.credited");
            });
  }

  @Test
  void theLargestTagIsKeptExactlyAndDoesNotStopTheNextDeposit() {
    Wallet next = site.wallet().activate();
    sender.send(
        Memo.id(new BigInteger("18446744073709551615")), sender.payment(custody, "XLM", "1"));
    next.apply(next.payment(member.depositAddress(), "XLM", "2"));

    assertThat(lastUnmatched().getString("tag")).isEqualTo("18446744073709551615");
    assertThat(lastUnmatched().getString("reason")).isEqualTo("unknown_tag");
    assertThat(member.balance("XLM")).isEqualTo(Amount.parse("2"));
  }

  @Test
  void anyOtherMemoIsKeptForAnAdminToRead() {
    pay(Memo.text("caf\u00e9 \\ " + member.tag()), "1");
    assertThat(lastUnmatched().getString("memo")).isEqualTo("caf\u00e9 \\ " + member.tag());
    pay(Memo.text(new byte[] {'a', 0, (byte) 0xFF}), "1");
    assertThat(lastUnmatched().getString("memo")).isEqualTo("a\\0\\xff");
    pay(Memo.returnHash(new byte[32]), "1");
    assertThat(lastUnmatched().getString("memo_type")).isEqualTo("hash");
    pay(Memo.text(""), "1");

    assertThat(lastUnmatched().getString("reason")).isEqualTo("no_tag");
    assertThat(member.api().list("/v1/deposits")).isEmpty();
    member.api().get("/v1/deposits/" + lastUnmatched().getString("id")).refused(404, "not_found");
  }

  @Test
  void aPaymentToItselfIsNoDeposit() {
    try (Sandbox own = new Sandbox()) {
      Member target = own.member();
      own.custody().apply(own.custody().payment(target.depositAddress(), "XLM", "1000000"));

      assertThat(own.admin().list("/v1/deposits")).isEmpty();
    }
  }

  @Test
  void anUnmatchedDepositIsAssignedOrReturnedButNotBoth() {
    pay(Memo.none(), "3");
    String path = "/v1/deposits/" + lastUnmatched().getString("id");

    List<Answer> answers =
        Wait.all(
            6,
            index ->
                index % 2 == 0
                    ? site.admin().post(path + "/assign", "account", member.id())
                    : site.admin().post(path + "/return"));

    assertThat(answers)
        .extracting(Answer::status)
        .containsExactlyInAnyOrder(200, 409, 409, 409, 409, 409);
    boolean credited = site.admin().get(path).ok().getString("status").equals("credited");
    assertThat(member.balance("XLM")).isEqualTo(Amount.parse(credited ? "3" : "0"));
  }

  @Test
  void aReturnThatFailsLeavesTheDepositUnmatchedAndTheNextReachesTheSender() {
    pay(Memo.none(), "0.5");
    String path = "/v1/deposits/" + lastUnmatched().getString("id");
    Amount before = sender.balance("XLM");

    assertThat(
            site.admin()
                .post(path + "/return", "destination", site.wallet().address())
                .ok()
                .getString("status"))
        .isEqualTo("returned");
    assertThat(site.closeLedgersUntil(path, "unmatched").getString("reason"))
        .isEqualTo("return_failed");
    site.admin()
        .post(path + "/return", "destination", member.depositAddress())
        .refused(422, "own_address");
    site.closeLedgersUntil(
        "/v1/withdrawals/" + site.admin().post(path + "/return").ok().getString("withdrawal"),
        "confirmed");

    assertThat(sender.balance("XLM")).isEqualTo(before.plus(Amount.parse("0.5")));
  }

  @Test
  void anAssetIsWatchedFromWhenItIsEnabledAndStillWhenItIsDisabled() {
    try (Rig own = new Rig(0, "SLUICE_ASSETS", "native")) {
      Member holder = own.memberWith("1", "USDC");
      own.admin().post("/v1/assets", "asset", own.asset("USDC").toString()).created();
      own.deposit(holder, "2", "USDC");
      own.admin().patch("/v1/assets/USDC", "enabled", false).ok();
      own.deposit(holder, "4", "USDC");

      assertThat(holder.balance("USDC")).isEqualTo(Amount.parse("2"));
      assertThat(own.admin().list("/v1/deposits?status=unmatched"))
          .extracting(deposit -> deposit.getString("reason"))
          .containsExactly("asset_disabled");
      holder
          .api()
          .post("/v1/transfers", "to", own.member().id(), "asset", "USDC", "amount", "1")
          .refused(422, "asset_disabled");
      own.until(
          () ->
              assertThat(own.admin().list("/v1/assets").get(0).getString("opening_balance"))
                  .isEqualTo("1.0000000"));
    }
  }

  private void pay(Memo memo, String amount) {
    sender.apply(memo, sender.payment(custody, "XLM", amount));
  }

  private JsonObject lastUnmatched() {
    return site.admin()
        .get("/v1/deposits?status=unmatched&limit=1")
        .ok()
        .getJsonArray("data")
        .getJsonObject(0);
  }
}
