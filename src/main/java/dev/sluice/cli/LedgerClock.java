package dev.sluice.cli;

import dev.sluice.config.StartupException;
import dev.sluice.money.Asset;
import dev.sluice.stellar.Address;
import dev.sluice.stellar.EventCursor;
import dev.sluice.stellar.Rpc;
import io.vertx.core.Vertx;
import java.time.Duration;
import java.time.Instant;
import java.util.List;

/**
 * Tells a command the network's time. The network checks time bounds against ledger close times,
 * which can be far from the local clock.
 *
 * @param account any account: the close time comes with a getEvents response, and that query needs
 *     an account to filter by
 */
record LedgerClock(Vertx vertx, Rpc rpc, Address account) {
  private static final Duration STALL_TIMEOUT = Duration.ofSeconds(90);
  private static final long POLL_MILLIS = 500;

  /** Blocks until another ledger closes, and returns the latest close time. */
  Instant awaitNextClose() {
    long current = rpc.health().await().latestLedger();
    long startNanos = System.nanoTime();
    while (System.nanoTime() - startNanos < STALL_TIMEOUT.toNanos()) {
      vertx.timer(POLL_MILLIS).await();
      long latest = rpc.health().await().latestLedger();
      if (latest > current) {
        return rpc.payments(account, List.of(Asset.NATIVE), EventCursor.endOf(latest - 1), 1)
            .await()
            .latestClosedAt();
      }
    }
    throw new StartupException(
        "SLUICE_RPC_URL: the node reported no new ledger for "
            + STALL_TIMEOUT.toSeconds()
            + " seconds; run the command again to see what is left");
  }
}
