package dev.sluice.x402;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.cli.Gateway;
import dev.sluice.config.Environment;
import dev.sluice.money.Amount;
import dev.sluice.testing.Client;
import dev.sluice.testing.Installation;
import dev.sluice.testing.Member;
import dev.sluice.testing.NodeScript;
import dev.sluice.testing.Sandbox;
import dev.sluice.testing.Wait;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;

@org.junit.jupiter.api.Tag("interop")
class StockPackagesTest {
  @Test
  void theStockClientPaysAPaywallAndTheStockMiddlewareUsesTheFacilitator() {
    try (Sandbox site = new Sandbox("SLUICE_SANDBOX_LEDGER_MS", "1000")) {
      Member merchant = site.member();

      String printed = NodeScript.run("x402.mjs", site.gateway().url().toString(), merchant.key());

      assertThat(printed).contains("Paid the paywall", "Paid the middleware");
      site.ledgers(1);
      assertThat(merchant.balance("USDC")).isEqualTo(Amount.parse("0.75"));
      site.assertBalanced();
    }
  }

  @Test
  void theStockMiddlewareAsksAgainAfterPendingAndGetsTheOutcome() {
    try (Sandbox site = new Sandbox("SLUICE_NETWORK", "testnet");
        Gateway impatient =
            Gateway.serve(
                new Environment(
                    null,
                    Installation.with(
                        site.replicaSettings(),
                        "SLUICE_X402_CHANNEL_WAIT_MS",
                        "4000",
                        "SLUICE_X402_OUTCOME_WAIT_MS",
                        "100")))) {
      Member merchant = site.member();
      CompletableFuture<String> printed =
          CompletableFuture.supplyAsync(
              () ->
                  NodeScript.run(
                      "x402.mjs",
                      site.gateway().url().toString(),
                      merchant.key(),
                      impatient.url().toString()),
              job -> new Thread(job).start());
      Wait.until(() -> assertThat(merchant.api().list("/v1/x402-payments")).isNotEmpty());
      Wait.until(
          () -> {
            site.ledgers(1);
            assertThat(merchant.api().list("/v1/x402-payments?status=settled")).isNotEmpty();
          });

      // The paywall is paid. No ledger closes until the middleware's first settle has been
      // answered.
      Client ops = new Client(impatient.opsUrl());
      Wait.until(
          () ->
              assertThat(printed.isDone() || ops.get("/metrics").body().contains("x402Settle"))
                  .isTrue());
      site.ledgers(1);

      assertThat(printed.join())
          .containsSubsequence(
              "Settle: settlement_pending", "Settle: success", "Paid the middleware");
      site.ledgers(1);
      assertThat(merchant.balance("USDC")).isEqualTo(Amount.parse("0.75"));
    }
  }
}
