package dev.sluice.sandbox;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The in-memory state built from the journal's records. Live and replayed changes both go through
 * {@link #apply}, so a restart reproduces the same state. As a view, it shows the latest ledger.
 */
final class ChainState implements LedgerView {
  private static final int ENTRY_BYTES = 160;

  private final String passphrase;
  private final Bytes networkId;
  private final Faucet faucet;
  private final Map<LedgerKey, JournalRecord.Stored> entries = new HashMap<>();
  private final Set<ChainAsset> assets = new HashSet<>();
  private final Map<Bytes, ChainAsset> assetsByContract = new HashMap<>();
  private final History history = new History();

  // The faucet payments accepted for the next ledger. They come first in that ledger, so no other
  // transaction can invalidate them and their results can be computed on acceptance.
  private final List<AppliedTransaction> fundings = new ArrayList<>();
  private LedgerChanges afterFundings = new LedgerChanges(this);

  ChainState(String passphrase) {
    this.passphrase = passphrase;
    this.networkId = Bytes.utf8(passphrase).sha256();
    this.faucet = new Faucet(networkId);
    deploy(ChainAsset.NATIVE);
  }

  String passphrase() {
    return passphrase;
  }

  Bytes networkId() {
    return networkId;
  }

  Faucet faucet() {
    return faucet;
  }

  History history() {
    return history;
  }

  List<AppliedTransaction> fundings() {
    return fundings;
  }

  LedgerChanges afterFundings() {
    return afterFundings;
  }

  JournalRecord.@Nullable Stored stored(LedgerKey key) {
    return entries.get(key);
  }

  @Override
  public @Nullable LedgerEntry find(LedgerKey key) {
    JournalRecord.Stored stored = entries.get(key);
    return stored == null ? null : stored.entry();
  }

  @Override
  public @Nullable ChainAsset assetOf(Bytes contractId) {
    return assetsByContract.get(contractId);
  }

  /**
   * Computes a faucet payment, and returns an action that applies it. Nothing changes until that
   * runs.
   */
  Runnable prepareFunding(Payment payment) {
    LedgerChanges changes = new LedgerChanges(afterFundings);
    AppliedTransaction paid =
        faucet.pay(payment, changes, history.latest() + 1, fundings.size() + 1);
    return () -> {
      afterFundings.apply(changes);
      fundings.add(paid);
    };
  }

  void apply(JournalRecord record) {
    if (record instanceof JournalRecord.Funding funding) {
      prepareFunding(funding.payment()).run();
    } else if (record instanceof JournalRecord.Stored stored) {
      entries.put(stored.entry().key(), stored);
      if (stored.entry() instanceof Trustline line) {
        deploy(line.asset());
      }
    } else if (record instanceof JournalRecord.Removed removed) {
      entries.remove(removed.key());
    } else if (record instanceof AppliedTransaction transaction) {
      history.add(transaction);
    } else if (record instanceof LedgerRun run) {
      history.add(run);
      fundings.clear();
      afterFundings = new LedgerChanges(this);
    } else if (record instanceof JournalRecord.Network network
        && !network.passphrase().equals(passphrase)) {
      throw new OtherNetwork(network.passphrase());
    }
  }

  /**
   * The records that would rebuild this state. Call it only just after a close, when no faucet
   * payment is pending.
   */
  Stream<JournalRecord> records() {
    Stream<JournalRecord> current =
        Stream.concat(Stream.of(new JournalRecord.Network(passphrase)), entries.values().stream());
    return Stream.concat(current, history.records());
  }

  /** An estimate of the size of {@link #records}. */
  long sizeBytes() {
    return history.sizeBytes() + (long) ENTRY_BYTES * entries.size();
  }

  private void deploy(ChainAsset asset) {
    if (assets.add(asset)) {
      assetsByContract.put(asset.contractId(networkId), asset);
    }
  }

  /** Thrown if the journal belongs to another network. The message is that network's passphrase. */
  static final class OtherNetwork extends RuntimeException {
    OtherNetwork(String passphrase) {
      super(passphrase);
    }
  }
}
