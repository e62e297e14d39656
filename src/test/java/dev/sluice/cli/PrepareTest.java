package dev.sluice.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sluice.config.Environment;
import dev.sluice.money.Amount;
import dev.sluice.stellar.Address;
import dev.sluice.stellar.EntryKey;
import dev.sluice.testing.Client;
import dev.sluice.testing.FaultyNode;
import dev.sluice.testing.Installation;
import dev.sluice.testing.Postgres;
import dev.sluice.testing.Sandbox;
import dev.sluice.testing.Wait;
import dev.sluice.testing.Wallet;
import io.vertx.core.json.JsonArray;
import io.vertx.core.json.JsonObject;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import picocli.CommandLine;

class PrepareTest {
  private final Sandbox network = Sandbox.shared();
  private final Wallet funder = network.wallet();
  private final Wallet custody = network.wallet();
  private final List<Wallet> channels = List.of(network.wallet(), network.wallet());
  private final StringWriter printed = new StringWriter();
  private final Map<String, String> settings =
      Installation.with(
          network.replicaSettings(),
          "SLUICE_DATABASE_URL",
          Postgres.newDatabase(),
          "SLUICE_POLL_MS",
          "20",
          "SLUICE_ASSETS",
          "native," + network.asset("USDC"),
          "SLUICE_CUSTODY_ACCOUNT",
          custody.address(),
          "SLUICE_CUSTODY_SECRET",
          secret(custody),
          "SLUICE_CHANNEL_SECRETS",
          secret(channels.get(0)) + "\n" + secret(channels.get(1)),
          "SLUICE_FUNDER_SECRET",
          secret(funder));

  @Test
  void itChecksThenCreatesWhatAGatewayNeedsToPayOut() {
    network.fund(funder.address(), "XLM", "100");
    network.ledgers(1);
    assertThat(prepare(settings)).isEqualTo(1);
    assertThat(printed.toString())
        .contains(
            "create " + custody.address(),
            "trustline for USDC",
            "config.memo_required",
            "pays 24.0000000 XLM");
    assertThat(custody.balance("XLM")).isEqualTo(Amount.ZERO);

    assertThat(prepare(settings, "--apply")).isZero();
    Amount left = funder.balance("XLM");
    assertThat(prepare(settings, "--apply")).isZero();

    assertThat(funder.balance("XLM")).isEqualTo(left);
    assertThat(printed.toString()).doesNotContain(secret(custody), secret(funder));
    try (Gateway gateway = Gateway.serve(new Environment(null, settings))) {
      Client admin = network.admin().at(gateway.url());
      JsonObject account = admin.post("/v1/accounts", "name", "First").created();
      Client member = admin.withKey(account.getString("api_key"));
      Wallet wallet = network.wallet().activate();
      network.fund(account.getJsonObject("deposit").getString("address"), "USDC", "5");
      network.ledgers(1);
      Wait.until(
          () ->
              member
                  .post(
                      "/v1/withdrawals",
                      "asset",
                      "USDC",
                      "amount",
                      "5",
                      "destination",
                      wallet.address())
                  .created());
      network.until(() -> assertThat(wallet.balance("USDC")).isEqualTo(Amount.parse("5")));
    }
    assertThat(prepare(settings)).as("after paying a fee").isZero();
    assertThat(prepare(settings, "--apply", "--fee-xlm", "25")).isZero();
    assertThat(channels).allMatch(channel -> channel.balance("XLM").equals(Amount.parse("26")));
  }

  @Test
  void custodyRequiresAMemoAndItsMuxedAddressesAndTopUpsStillArrive() {
    network.fund(funder.address(), "XLM", "100");
    network.ledgers(1);
    Map<String, String> watching =
        Installation.with(
            settings,
            "SLUICE_CUSTODY_SECRET",
            "",
            "SLUICE_CHANNEL_SECRETS",
            "",
            "SLUICE_ASSETS",
            "native");
    assertThat(prepare(watching, "--apply")).isZero();
    assertThat(printed.toString()).contains("wallets can pay custody without a memo");

    try (Gateway gateway = Gateway.serve(new Environment(null, watching))) {
      Client admin = network.admin().at(gateway.url());
      assertThat(
              prepare(
                  Installation.with(watching, "SLUICE_CUSTODY_SECRET", secret(custody)), "--apply"))
          .isZero();

      assertThat(printed.toString()).contains("use the text memo \"house\"");
      JsonObject entry =
          network.rpc(
              "getLedgerEntries",
              JsonObject.of(
                  "xdrFormat",
                  "json",
                  "keys",
                  JsonArray.of(EntryKey.memoRequired(new Address(custody.address())).base64())));
      assertThat(entry.encode()).contains("\"data_value\":\"31\"");
      JsonObject account = admin.post("/v1/accounts", "name", "First").created();
      funder.apply(
          funder.payment(account.getJsonObject("deposit").getString("address"), "XLM", "3"));
      Wait.until(() -> assertThat(admin.list("/v1/deposits?status=credited")).hasSize(1));
      JsonObject reserve =
          admin.list("/v1/deposits?status=unmatched").stream()
              .filter(deposit -> deposit.getString("amount").equals("0.5000000"))
              .findAny()
              .orElseThrow();
      assertThat(reserve.getString("memo")).isEqualTo("house");
      admin.post("/v1/deposits/" + reserve.getString("id") + "/assign", "account", "house").ok();
    }
  }

  @Test
  void theTimeBoundFollowsALedgerClockThatIsADayAhead() {
    network.fund(funder.address(), "XLM", "100");
    network.ledgers(1, Duration.ofDays(1).toSeconds());

    assertThat(prepare(settings, "--apply")).isZero();

    assertThat(channels).allMatch(channel -> channel.balance("XLM").equals(Amount.parse("11")));
  }

  @Test
  void aDroppedTransactionExpiresWhenALedgerClosesAfterItsTimeBound() {
    network.fund(funder.address(), "XLM", "100");
    network.ledgers(1);
    try (FaultyNode node =
        new FaultyNode(
            request -> network.anonymous().send("POST", "/sandbox/rpc", request).body())) {
      node.on(
          "sendTransaction",
          (parameters, truth) -> {
            network.ledgers(1, 61);
            return FaultyNode.result(JsonObject.of("status", "PENDING"));
          });

      assertThatThrownBy(
              () -> prepare(Installation.with(settings, "SLUICE_RPC_URL", node.url()), "--apply"))
          .hasMessageContaining("was not included in time");

      assertThat(node.calls("getTransaction")).isOne();
    }
  }

  @Test
  void itReportsProblemsThatNeedAnOperator() {
    assertThat(
            prepare(
                Installation.with(settings, "SLUICE_ASSETS", "EURC:" + network.wallet().address())))
        .isEqualTo(1);
    assertThat(printed.toString()).contains("is not on this network");
    assertThatThrownBy(() -> prepare(settings, "--apply"))
        .hasMessageContaining("can spend 0.0000000 XLM");
    assertThatThrownBy(
            () ->
                prepare(
                    Installation.with(settings, "SLUICE_FUNDER_SECRET", secret(custody)),
                    "--apply"))
        .hasMessageContaining("must not be the key of custody");
    assertThatThrownBy(() -> prepare(Installation.with(settings, "SLUICE_NETWORK", "testnet")))
        .hasMessageContaining("has the passphrase");
    assertThatThrownBy(() -> prepare(settings, "--fee-xlm", "0"))
        .hasMessageContaining("--fee-xlm must");
  }

  /** Closes ledgers for as long as the command runs. */
  private int prepare(Map<String, String> variables, String... arguments) {
    PrepareCommand command = CommandLine.populateCommand(new PrepareCommand(), arguments);
    CompletableFuture<Integer> exit =
        CompletableFuture.supplyAsync(
            () -> command.run(new Environment(null, variables), new PrintWriter(printed, true)));
    network.until(() -> assertThat(exit).isDone());
    return exit.join();
  }

  private static String secret(Wallet wallet) {
    return new String(wallet.key().getSecretSeed());
  }
}
