package dev.sluice.cli;

import static dev.sluice.custody.IssuerRig.withdraw;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sluice.config.Environment;
import dev.sluice.custody.IssuerRig;
import dev.sluice.money.Amount;
import dev.sluice.testing.Installation;
import dev.sluice.testing.Member;
import dev.sluice.testing.Wait;
import dev.sluice.testing.Wallet;
import io.vertx.core.json.JsonObject;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.stellar.sdk.KeyPair;
import picocli.CommandLine;

/**
 * Plays the custody key's rotation, and its theft, with the commands that an operator would use.
 */
class CustodyKeyTest {
  private final StringWriter printed = new StringWriter();
  private final KeyPair next = KeyPair.random();

  @Test
  void afterARotationTheSameDatabasePaysOutAndTheOldKeyCannot() {
    // With no channels, custody is the source too, so the new key has to sign in both roles.
    try (IssuerRig site = new IssuerRig(0, null)) {
      Member member = site.holder("100");
      Map<String, String> before = withFunder(site);
      Map<String, String> after = Installation.with(before, "SLUICE_CUSTODY_SECRET", secret(next));
      String master = site.custody().address();
      site.closeLedgersUntil(withdraw(member, "1", "GOLD"), "confirmed");
      assertThatThrownBy(() -> site.replica("SLUICE_CUSTODY_SECRET", secret(next)))
          .hasMessageContaining("too little weight");
      assertThatThrownBy(() -> rotate(site, before, "--retire", master, "--apply"))
          .hasMessageContaining("needs the new key");
      assertThatThrownBy(() -> rotate(site, before, "--add", secret(next)))
          .hasMessageContaining("takes public keys")
          .hasMessageNotContaining(secret(next));
      assertThat(rotate(site, before, "--add", next.getAccountId())).isEqualTo(1);

      assertThat(rotate(site, before, "--add", next.getAccountId(), "--apply")).isZero();
      assertThat(printed.toString()).contains("Step 2: restart", "--retire " + master);
      site.until(() -> assertThat(site.admin().list("/v1/events?type=signers.changed")).hasSize(1));
      assertThat(rotate(site, after, "--retire", master, "--apply")).isZero();

      // A replica that still has the retired key signs nothing, so the payout cannot fail.
      String path = withdraw(member, "5", "GOLD");
      site.until(
          () ->
              assertThat(site.ops().get("/metrics").body())
                  .contains("sluice_custody_signers_changed{account=\"" + master + "\"} 1"));
      site.until(() -> assertThat(site.admin().list("/v1/events?type=signers.changed")).hasSize(2));
      site.ledgers(3);
      assertThat(member.eventTypes(path.substring(path.lastIndexOf('/') + 1)))
          .containsExactly("withdrawal.created");
      site.stop();
      assertThatThrownBy(site::start).hasMessageContaining("too little weight");
      site.start("SLUICE_CUSTODY_SECRET", secret(next));
      site.closeLedgersUntil(path, "confirmed");

      assertThat(member.wallet().balance("GOLD")).isEqualTo(Amount.parse("6"));
      assertThat(site.sql("select 1 from debit")).isEmpty();
      assertThat(prepare(site, after, "--apply")).isZero();
      site.assertBalanced();
    }
  }

  @Test
  void aThiefOfTheCustodyKeyGetsWhatIsHotAndNoRefill() {
    try (IssuerRig site = new IssuerRig(1, null)) {
      Map<String, String> settings = withFunder(site);
      List<KeyPair> signers = List.of(KeyPair.random(), KeyPair.random(), KeyPair.random());
      String keys = signers.stream().map(KeyPair::getAccountId).collect(Collectors.joining(","));
      assertThatThrownBy(
              () -> prepare(site, settings, "--cold-signers", keys, "--cold-threshold", "4"))
          .hasMessageContaining("from 1 to 3");
      assertThatThrownBy(
              () ->
                  prepare(
                      site,
                      settings,
                      "--cold-signers",
                      site.channel(0).address(),
                      "--cold-threshold",
                      "1"))
          .hasMessageContaining("a key that Sluice holds");
      assertThat(
              prepare(site, settings, "--cold-signers", keys, "--cold-threshold", "2", "--apply"))
          .isZero();
      assertThat(printed.toString()).containsPattern("Unprotected: Cold storage.*USDC");
      String cold = printed.toString().replaceAll("(?s).*Cold account: (\\w+).*", "$1");
      site.admin()
          .put(
              "/v1/assets/USDC/custody", "cold_account", cold, "hot_max", "100", "hot_target", "60")
          .ok();
      Member member = site.memberWith("10000", "USDC");
      member.wallet().activate();
      site.until(() -> assertThat(site.custody().balance("USDC")).isEqualTo(Amount.parse("60")));
      site.deposit(member, "40", "USDC");

      Wallet thief = site.wallet().activate();
      site.custody().apply(site.custody().payment(thief.address(), "USDC", "100"));
      assertThat(site.custody().balance("USDC")).isEqualTo(Amount.ZERO);
      site.until(
          () ->
              assertThat(site.admin().get("/v1/custody").ok().encode())
                  .contains("\"gap\":\"100.0000000\"", "\"unexplained_debits\":2"));
      site.admin().get("/v1/assets/USDC/custody/refill").refused(409, "unexplained_debit");

      // Recovery: replace the key, settle the loss, explain the debits, and only then refill.
      assertThat(rotate(site, settings, "--add", next.getAccountId(), "--apply")).isZero();
      site.until(() -> assertThat(site.admin().list("/v1/events?type=signers.changed")).hasSize(1));
      Map<String, String> after =
          Installation.with(settings, "SLUICE_CUSTODY_SECRET", secret(next));
      assertThat(rotate(site, after, "--retire", site.custody().address(), "--apply")).isZero();
      site.stop();
      site.start("SLUICE_CUSTODY_SECRET", secret(next));
      site.admin().post(site.payIn("100", "USDC"), "account", "shortfall").ok();
      String newest = site.admin().list("/v1/custody/debits").get(0).getString("id");
      site.admin().post("/v1/custody/debits/explain", "through", newest, "note", "Stolen key").ok();
      site.confirmSigners(site.custody().address(), 2);
      String path = withdraw(member, "5000", "USDC");
      site.closeLedgersUntil(path, "waiting_reason", "custody_underfunded");
      Wait.until(() -> site.admin().get("/v1/assets/USDC/custody/refill").ok());
      String refill =
          site.admin().get("/v1/assets/USDC/custody/refill").ok().getString("transaction");
      assertThat(send(site, Wallet.sign(refill, signers.get(1))))
          .as("one cold signer")
          .isEqualTo("ERROR");
      assertThat(send(site, Wallet.sign(refill, signers.get(1), signers.get(2))))
          .isEqualTo("PENDING");
      site.closeLedgersUntil(path, "confirmed");

      assertThatThrownBy(
              () -> site.custody().apply(site.custody().payment(thief.address(), "USDC", "1")))
          .isInstanceOf(AssertionError.class);
      assertThat(thief.balance("USDC")).isEqualTo(Amount.parse("100"));
      assertThat(member.balance("USDC")).isEqualTo(Amount.parse("5040"));
    }
  }

  private static String send(IssuerRig site, String envelope) {
    return site.rpc("sendTransaction", JsonObject.of("transaction", envelope)).getString("status");
  }

  private static Map<String, String> withFunder(IssuerRig site) {
    Wallet funder = site.wallet();
    site.fund(funder.address(), "XLM", "100");
    site.ledgers(1);
    return Installation.with(site.replicaSettings(), "SLUICE_FUNDER_SECRET", secret(funder.key()));
  }

  private int rotate(IssuerRig site, Map<String, String> settings, String... arguments) {
    return run(
        site, settings, CommandLine.populateCommand(new RotateCustodyCommand(), arguments)::run);
  }

  private int prepare(IssuerRig site, Map<String, String> settings, String... arguments) {
    return run(site, settings, CommandLine.populateCommand(new PrepareCommand(), arguments)::run);
  }

  /** Closes ledgers for as long as the command runs. */
  private int run(
      IssuerRig site,
      Map<String, String> settings,
      BiFunction<Environment, PrintWriter, Integer> command) {
    CompletableFuture<Integer> exit =
        CompletableFuture.supplyAsync(
            () -> command.apply(new Environment(null, settings), new PrintWriter(printed, true)));
    site.until(() -> assertThat(exit).isDone());
    return exit.join();
  }

  private static String secret(KeyPair key) {
    return new String(key.getSecretSeed());
  }
}
