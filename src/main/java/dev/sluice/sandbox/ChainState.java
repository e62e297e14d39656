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
 * All that the journal's facts add up to. A live change and a replayed one both come in through
 * {@link #absorb}, so a restart cannot arrive anywhere else. As a view it shows the latest ledger.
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

  // The faucet's payments open the next ledger, so nothing can come between a promise and its
  // keeping. That lets them be worked out as they are accepted.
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
   * Works out a faucet payment, and gives the step that makes it count. Until then nothing changes.
   */
  Runnable prepareFunding(Payment payment) {
    LedgerChanges draft = new LedgerChanges(afterFundings);
    AppliedTransaction paid = faucet.pay(payment, draft, history.latest() + 1, fundings.size() + 1);
    return () -> {
      afterFundings.absorb(draft);
      fundings.add(paid);
    };
  }

  void absorb(JournalRecord fact) {
    if (fact instanceof JournalRecord.Funding funding) {
      prepareFunding(funding.payment()).run();
    } else if (fact instanceof JournalRecord.Stored stored) {
      entries.put(stored.entry().key(), stored);
      if (stored.entry() instanceof Trustline line) {
        deploy(line.asset());
      }
    } else if (fact instanceof JournalRecord.Removed removed) {
      entries.remove(removed.key());
    } else if (fact instanceof AppliedTransaction transaction) {
      history.add(transaction);
    } else if (fact instanceof LedgerRun run) {
      history.add(run);
      fundings.clear();
      afterFundings = new LedgerChanges(this);
    } else if (fact instanceof JournalRecord.Network network
        && !network.passphrase().equals(passphrase)) {
      throw new OtherNetwork(network.passphrase());
    }
  }

  /** What would rebuild this state. Only for just after a close, when no funding is waiting. */
  Stream<JournalRecord> facts() {
    Stream<JournalRecord> current =
        Stream.concat(Stream.of(new JournalRecord.Network(passphrase)), entries.values().stream());
    return Stream.concat(current, history.facts());
  }

  /** Roughly the size of {@link #facts}. */
  long weightBytes() {
    return history.weightBytes() + (long) ENTRY_BYTES * entries.size();
  }

  private void deploy(ChainAsset asset) {
    if (assets.add(asset)) {
      assetsByContract.put(asset.contractId(networkId), asset);
    }
  }

  /** The journal is of another network, whose passphrase is the message. */
  static final class OtherNetwork extends RuntimeException {
    OtherNetwork(String passphrase) {
      super(passphrase);
    }
  }
}
