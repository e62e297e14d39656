package dev.sluice.payouts;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.custody.IssuerRig;
import dev.sluice.money.Amount;
import dev.sluice.stellar.Address;
import dev.sluice.stellar.EntryKey;
import dev.sluice.testing.Member;
import dev.sluice.testing.Rig;
import dev.sluice.testing.Wait;
import io.vertx.core.json.JsonArray;
import io.vertx.core.json.JsonObject;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** No account's payouts, and no asset's, hold up another's. */
class TurnsTest {
  @ParameterizedTest(name = "{0} replicas")
  @ValueSource(ints = {1, 3})
  void aBacklogWithAMemoEachDelaysAnotherAccountByAtMostOneTurn(int replicas) {
    try (Rig site = new Rig(1)) {
      IntStream.range(1, replicas).forEach(index -> site.replica());
      // Accounts take turns in the order of their ids, so one is on each side of the backlog.
      Member older = funded(site);
      Member greedy = funded(site);
      Member newer = funded(site);
      IntStream.range(0, 300)
          .forEach(index -> Withdrawals.request(greedy, "USDC", "0.0000001", "memo", "m" + index));

      for (Member other : List.of(older, newer, older)) {
        Withdrawals.awaitTransactionInFlight(site);
        Amount before = other.wallet().balance("USDC");
        Withdrawals.request(other, "USDC", "10");
        for (int ledger = 0; ledger < 3; ledger++) {
          Withdrawals.awaitTransactionInFlight(site);
          site.ledgers(1);
        }
        assertThat(other.wallet().balance("USDC")).isEqualTo(before.plus(Amount.parse("10")));
      }
      assertThat(site.sql("select id from payout where status = 'queued'")).hasSizeGreaterThan(280);
    }
  }

  @Test
  void moreAccountsThanFitInATransactionAreAllServedBeforeAnyIsServedTwice() {
    try (Rig site = new Rig(1, "SLUICE_CUSTODY_SECRET", "", "SLUICE_CHANNEL_SECRETS", "")) {
      Member bank = funded(site);
      for (int index = 0; index < 110; index++) {
        Member member = site.member();
        bank.api()
            .post("/v1/transfers", "to", member.id(), "asset", "USDC", "amount", "0.2")
            .created();
        Withdrawals.request(member, "USDC", "0.1", "destination", bank.wallet().address());
        Withdrawals.request(member, "USDC", "0.1", "destination", bank.wallet().address());
      }
      site.stop();
      site.startSigning();

      for (int ledger = 0; ledger < 2; ledger++) {
        Withdrawals.awaitTransactionInFlight(site);
        site.ledgers(1);
      }

      Wait.until(
          () ->
              assertThat(
                      site.sql(
                          "select count(*) || ' payouts of ' || count(distinct account) from payout where status = 'confirmed'"))
                  .containsExactly("200 payouts of 110"));
    }
  }

  @Test
  void payoutsThatCustodyCannotPayTakeNoChannelFromTheSameAccountsOthers() {
    try (Rig site = new Rig(1, "SLUICE_CUSTODY_SECRET", "", "SLUICE_CHANNEL_SECRETS", "")) {
      Member member = funded(site);
      site.deposit(member, "10", "XLM");
      IntStream.range(0, 400)
          .forEach(index -> Withdrawals.request(member, "USDC", "0.1", "memo", "m" + index));
      String lumens = Withdrawals.request(member, "XLM", "5");
      hideCustodysUsdcFromThePlanner(site);
      site.stop();
      site.startSigning();

      Withdrawals.awaitTransactionInFlight(site);
      site.ledgers(1);

      Wait.until(
          () ->
              assertThat(site.admin().get(lumens).ok().getString("status")).isEqualTo("confirmed"));
      assertThat(site.sql("select id from payout where status = 'queued' and reason is not null"))
          .hasSize(400);
    }
  }

  @Test
  void aFrozenAssetWaitsByItself() {
    try (IssuerRig site = new IssuerRig(1, null)) {
      Member member = site.holder("100");
      site.deposit(member, "10", "XLM");
      site.freeze(true);
      List<String> frozen =
          IntStream.range(0, 400)
              .mapToObj(index -> Withdrawals.request(member, "GOLD", "0.1", "memo", "m" + index))
              .toList();

      Amount before = member.wallet().balance("XLM");
      Withdrawals.request(member, "XLM", "5");
      Withdrawals.awaitTransactionInFlight(site);
      site.ledgers(1);

      assertThat(member.wallet().balance("XLM")).isEqualTo(before.plus(Amount.parse("5")));
      Wait.until(
          () ->
              assertThat(site.sql("select id from payout where reason = 'custody_frozen'"))
                  .hasSize(400));
      site.freeze(false);
      site.closeLedgersUntil(frozen.get(1), "confirmed");
    }
  }

  /** The planner's request is the one that also asks for a channel. */
  private static void hideCustodysUsdcFromThePlanner(Rig site) {
    String channel = EntryKey.account(new Address(site.channel(0).address())).base64();
    String trustline =
        EntryKey.holding(new Address(site.custody().address()), site.asset("USDC")).base64();
    site.node()
        .on(
            "getLedgerEntries",
            (parameters, truth) -> {
              JsonObject response = truth.get();
              if (parameters.getJsonArray("keys").contains(channel)) {
                JsonObject result = response.getJsonObject("result");
                result.put(
                    "entries",
                    new JsonArray(
                        result.getJsonArray("entries").stream()
                            .filter(
                                entry -> !((JsonObject) entry).getString("key").equals(trustline))
                            .toList()));
              }
              return response;
            });
  }

  private static Member funded(Rig site) {
    Member member = site.memberWith("100", "USDC");
    member.wallet().activate();
    return member;
  }
}
