package dev.sluice.cli;

import dev.sluice.config.StartupException;
import dev.sluice.money.Amount;
import dev.sluice.money.Asset;
import dev.sluice.stellar.Address;
import dev.sluice.stellar.ChainState;
import dev.sluice.stellar.EntryKey;
import dev.sluice.stellar.PayoutSigner;
import dev.sluice.stellar.Rpc;
import dev.sluice.stellar.SignerSetup;
import dev.sluice.stellar.SigningKey;
import dev.sluice.stellar.TransactionResult;
import io.vertx.core.Vertx;
import java.io.PrintWriter;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.function.Function;

/**
 * The account that pays for setup transactions, and sends them. Every method blocks.
 *
 * @param bidStroops the fee cap. Bidding it costs nothing extra: the network charges its going rate
 */
record Funder(SigningKey key, long bidStroops, LedgerClock clock, Rpc rpc, PrintWriter out) {
  private static final Duration VALID_FOR = Duration.ofSeconds(60);

  /**
   * It must not be custody or a channel account, because their transactions would look like payouts
   * that are missing from the internal ledger.
   */
  static Funder of(Settings settings, Vertx vertx, Rpc rpc, PrintWriter out) {
    SigningKey key =
        settings
            .secrets()
            .funderKey()
            .orElseThrow(
                () ->
                    Settings.missing(
                        "SLUICE_FUNDER_SECRET", "the key of an account of yours that pays"));
    Address custody = ConfiguredDeployment.custodyAccount(settings);
    if (key.address().equals(custody)
        || ConfiguredDeployment.heldKeys(settings).contains(key.address())) {
      throw new StartupException(
          "SLUICE_FUNDER_SECRET must not be the key of custody or of a channel account");
    }
    return new Funder(
        key, settings.chain().fees().capStroops(), new LedgerClock(vertx, rpc, custody), rpc, out);
  }

  /**
   * Waits for a new ledger first, because the last close time of an idle sandbox can be long past.
   */
  void send(long lastSequence, Function<SignerSetup.Terms, PayoutSigner.Signed> signing) {
    Instant maxTime = clock.awaitNextClose().plus(VALID_FOR);
    send(signing.apply(new SignerSetup.Terms(lastSequence, bidStroops, maxTime)), maxTime);
  }

  /** Its last sequence number, if it can pay this much XLM and the fees of so many operations. */
  long sequence(Amount xlm, int operations) {
    Amount needed = xlm.plus(new Amount(bidStroops * operations));
    Address address = key.address();
    ChainState chain = rpc.entries(List.of(EntryKey.account(address))).await();
    Amount spendable =
        chain.holding(address, Asset.NATIVE).map(ChainState.Holding::spendable).orElse(Amount.ZERO);
    if (needed.exceeds(spendable)) {
      throw new StartupException(
          "SLUICE_FUNDER_SECRET: "
              + address
              + " can spend "
              + spendable
              + " XLM, and needs "
              + needed);
    }
    return chain.account(address).orElseThrow().sequence();
  }

  /**
   * Waits until the transaction is applied or expires. Every retry sends the same signed envelope,
   * so it can apply only once.
   */
  private void send(PayoutSigner.Signed signed, Instant maxTime) {
    out.println("Sending transaction " + signed.hash());
    boolean expired = false;
    boolean admitted = false;
    while (!expired) {
      if (!admitted) {
        Rpc.Admission admission = rpc.send(signed.envelope()).await();
        if (admission.error() != null) {
          throw new StartupException("the network refused the transaction: " + admission.error());
        }
        admitted = !admission.status().equals("TRY_AGAIN_LATER");
      }
      // The time is read before the lookup, so that the lookup covers every ledger up to maxTime.
      expired = clock.awaitNextClose().isAfter(maxTime);
      TransactionResult result = rpc.transaction(signed.hash()).await().result();
      if (result != null && result.succeeded()) {
        return;
      }
      if (result != null) {
        throw new StartupException(
            "the transaction failed: " + result.code() + " " + result.operations());
      }
    }
    throw new StartupException("the transaction was not included in time; run the command again");
  }
}
