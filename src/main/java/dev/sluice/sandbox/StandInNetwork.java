package dev.sluice.sandbox;

import dev.sluice.money.Amount;
import dev.sluice.money.Asset;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.InstantSource;
import java.util.List;
import java.util.stream.Stream;

/**
 * A simulated Stellar network that implements Stellar RPC and stores its chain in a folder. Ledgers
 * close only on request. Every method blocks and is thread-safe.
 */
public final class StandInNetwork implements AutoCloseable {
  private final Chain chain;
  private final List<Asset> assets;
  private final JsonRpc rpc;
  private boolean closed;

  private StandInNetwork(Chain chain, List<Asset> assets) {
    this.chain = chain;
    this.assets = Stream.concat(Stream.of(Asset.NATIVE), assets.stream()).distinct().toList();
    this.rpc = new JsonRpc(chain);
  }

  /**
   * Opens the chain stored in {@code folder}, or starts one. If a stored chain lacks any account or
   * trustline of {@code genesis}, one ledger is closed to add them.
   *
   * @throws IOException if the folder is in use, damaged, or holds a chain with another passphrase
   * @throws IllegalArgumentException if {@code genesis} has an address or asset that is not valid
   */
  public static StandInNetwork open(Path folder, Genesis genesis) throws IOException {
    return open(folder, genesis, InstantSource.system());
  }

  static StandInNetwork open(Path folder, Genesis genesis, InstantSource clock) throws IOException {
    return new StandInNetwork(Chain.open(folder, genesis, clock), genesis.assets());
  }

  /** Handles one JSON-RPC 2.0 request. Invalid input gets an error response, never an exception. */
  public synchronized String rpc(String requestBody) {
    return rpc.handle(requestBody);
  }

  /**
   * Pays a G or M address from the faucet in the next ledger, first creating its account and
   * trustline if need be. On return the payment will be made even if the process is killed.
   *
   * @throws IllegalArgumentException with a message that starts with the field at fault
   * @throws IllegalStateException if 100,000 payments are already waiting for the next ledger
   * @throws UncheckedIOException if the journal cannot be written
   */
  public synchronized void fund(String address, Asset asset, Amount amount) {
    requireOpen();
    MuxedAccount destination =
        MuxedAccount.parse(address)
            .orElseThrow(
                () ->
                    new IllegalArgumentException(
                        "address must be a G or M address with a correct checksum"));
    if (!assets.contains(asset)) {
      throw new IllegalArgumentException("asset must be one that the faucet has: " + assets);
    }
    if (amount.isZero()) {
      throw new IllegalArgumentException("amount must be more than zero");
    }
    try {
      chain.fund(new Payment(destination, ChainAsset.of(asset).orElseThrow(), amount.stroops()));
    } catch (IOException failed) {
      throw new UncheckedIOException(failed);
    }
  }

  /**
   * Closes {@code count} ledgers, each {@code seconds} after the previous one and never earlier
   * than the wall clock. The first includes every pending transaction. On return they are on disk.
   *
   * @return the latest ledger's sequence number
   * @throws IllegalArgumentException if either is below 1 or too large; the message gives the range
   * @throws UncheckedIOException if the journal cannot be written
   */
  public synchronized long closeLedgers(int count, long seconds) {
    requireOpen();
    try {
      chain.closeLedgers(count, seconds);
    } catch (IOException failed) {
      throw new UncheckedIOException(failed);
    }
    return latestLedger();
  }

  public synchronized long latestLedger() {
    return chain.state().history().latest();
  }

  /** Unlocks the folder. Queued transactions are lost, as when a real node stops. */
  @Override
  public synchronized void close() {
    if (closed) {
      return;
    }
    closed = true;
    try {
      chain.close();
    } catch (IOException failed) {
      throw new UncheckedIOException(failed);
    }
  }

  private void requireOpen() {
    if (closed) {
      throw new IllegalStateException("the stand-in network is closed");
    }
  }
}
