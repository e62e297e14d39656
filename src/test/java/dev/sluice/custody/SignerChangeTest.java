package dev.sluice.custody;

import static dev.sluice.custody.ColdStorageTest.awaitBalance;
import static dev.sluice.custody.IssuerRig.withdraw;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.stellar.Address;
import dev.sluice.stellar.EntryKey;
import dev.sluice.testing.Member;
import dev.sluice.testing.Wait;
import dev.sluice.testing.Wallet;
import io.vertx.core.json.JsonArray;
import io.vertx.core.json.JsonObject;
import org.junit.jupiter.api.Test;
import org.stellar.sdk.BumpSequenceOperation;
import org.stellar.sdk.KeyPair;
import org.stellar.sdk.Memo;
import org.stellar.sdk.SetOptionsOperation;

/** Signers that are changed by hand, and a payout that the network finds underfunded. */
class SignerChangeTest {
  private static final String REFILL = "/v1/assets/USDC/custody/refill?amount=1";

  @Test
  void aRotationByHandNeedsNoAdminButAnyOtherTransactionStillHoldsPayouts() {
    try (IssuerRig site = new IssuerRig(0, null)) {
      Member member = site.holder("100");
      site.closeLedgersUntil(withdraw(member, "1", "GOLD"), "confirmed");
      KeyPair next = KeyPair.random();
      String secret = new String(next.getSecretSeed());

      // The gateway has not read the first change when it starts, and has read the second.
      site.stop();
      site.custody().send(Memo.none(), ColdAccount.signer(next.getAccountId(), 1));
      site.network().closeLedgers(1, 5);
      site.start("SLUICE_CUSTODY_SECRET", secret);
      site.closeLedgersUntil(withdraw(member, "2", "GOLD"), "confirmed");
      site.custody().apply(ColdAccount.signer(KeyPair.random().getAccountId(), 1));
      site.until(() -> assertThat(site.events("debits.explained")).hasSize(2));
      site.stop();
      site.start("SLUICE_CUSTODY_SECRET", secret);
      site.closeLedgersUntil(withdraw(member, "3", "GOLD"), "confirmed");
      assertThat(site.events("payouts.held")).isEmpty();
      Wait.until(site::assertBalanced);

      // A change of signers hides neither another operation nor an earlier transaction.
      site.custody()
          .apply(
              ColdAccount.signer(next.getAccountId(), 2),
              new BumpSequenceOperation.Builder(0).build());
      site.custody().apply(new SetOptionsOperation.Builder().setMasterKeyWeight(0).build());
      site.until(() -> assertThat(site.events("debits.explained")).hasSize(3));
      site.until(
          () -> assertThat(site.sql("select 1 from debit where inner_hash is null")).isEmpty());
      site.closeLedgersUntil(withdraw(member, "4", "GOLD"), "waiting_reason", "unexplained_debit");
      site.stop();
      site.start("SLUICE_CUSTODY_SECRET", secret);
      site.until(() -> assertThat(site.events("payouts.held")).hasSize(1));
    }
  }

  @Test
  void nothingGoesToAnAccountWithChangedSignersUntilAnAdminConfirmsThem() {
    try (IssuerRig site = new IssuerRig(1, null)) {
      ColdAccount cold = ColdAccount.on(site);
      Member member = site.memberWith("1000", "USDC");
      member.wallet().activate();
      cold.serve("USDC", "100", "100").ok();
      awaitBalance(site, cold.wallet(), "USDC", "900");

      site.custody().apply(ColdAccount.signer(KeyPair.random().getAccountId(), 1));
      site.until(() -> site.admin().get(REFILL).refused(409, "signers_unconfirmed"));
      site.confirmSigners(site.custody().address(), 1);
      Wait.until(() -> site.admin().get(REFILL).ok());

      cold.apply(ColdAccount.signer(KeyPair.random().getAccountId(), 2));
      site.deposit(member, "50", "USDC");
      site.until(
          () ->
              assertThat(site.admin().get("/v1/assets/USDC/custody").ok().getString("problem"))
                  .contains("no admin has confirmed"));
      site.letRun("cold storage");
      assertThat(site.sql("select 1 from payout")).hasSize(1);
      site.confirmSigners(cold.address(), 2);
      awaitBalance(site, cold.wallet(), "USDC", "950");
    }
  }

  @Test
  void aPayoutThatTheNetworkFindsUnderfundedWaitsForItsRefill() {
    try (IssuerRig site = new IssuerRig(1, null)) {
      ColdAccount cold = ColdAccount.on(site);
      Member member = site.memberWith("1000", "USDC");
      Wallet wallet = member.wallet().activate();
      String key =
          EntryKey.holding(new Address(site.custody().address()), site.asset("USDC")).base64();
      String full =
          site.rpc("getLedgerEntries", JsonObject.of("keys", JsonArray.of(key)))
              .getJsonArray("entries")
              .getJsonObject(0)
              .getString("xdr");
      cold.serve("USDC", "100", "100").ok();
      awaitBalance(site, cold.wallet(), "USDC", "900");

      // The node goes on showing the balance from before the sweep, so the payout is signed.
      site.node()
          .on(
              "getLedgerEntries",
              (parameters, truth) -> {
                JsonObject answer = truth.get();
                answer.getJsonObject("result").getJsonArray("entries").stream()
                    .map(JsonObject.class::cast)
                    .filter(entry -> entry.getString("key").equals(key))
                    .forEach(entry -> entry.put("xdr", full));
                return answer;
              });
      String path = withdraw(member, "500", "USDC");
      site.until(
          () ->
              assertThat(site.sql("select 1 from payout_attempt where state = 'failed'"))
                  .hasSizeGreaterThan(3));
      site.node().heal();
      site.closeLedgersUntil(path, "waiting_reason", "custody_underfunded");
      cold.apply(cold.wallet().payment(site.custody().address(), "USDC", "500"));
      site.closeLedgersUntil(path, "confirmed");

      awaitBalance(site, wallet, "USDC", "500");
      site.assertBalanced();
    }
  }
}
