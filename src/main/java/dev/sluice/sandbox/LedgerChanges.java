package dev.sluice.sandbox;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Uncommitted changes on top of another view. To roll them back, discard this object. */
final class LedgerChanges implements LedgerView {
  private final LedgerView base;

  /** An empty value marks a removal. */
  private final Map<LedgerKey, Optional<LedgerEntry>> changes = new LinkedHashMap<>();

  LedgerChanges(LedgerView base) {
    this.base = base;
  }

  @Override
  public @Nullable LedgerEntry find(LedgerKey key) {
    Optional<LedgerEntry> changed = changes.get(key);
    return changed == null ? base.find(key) : changed.orElse(null);
  }

  @Override
  public @Nullable ChainAsset assetOf(Bytes contractId) {
    return base.assetOf(contractId);
  }

  List<LedgerKey> changedKeys() {
    return List.copyOf(changes.keySet());
  }

  void put(LedgerEntry entry) {
    changes.put(entry.key(), Optional.of(entry));
  }

  void remove(LedgerKey key) {
    changes.put(key, Optional.empty());
  }

  void apply(LedgerChanges other) {
    changes.putAll(other.changes);
  }

  boolean isEmpty() {
    return changes.isEmpty();
  }

  /** The changes as journal records of {@code ledger}. */
  Stream<JournalRecord> records(long ledger) {
    return changes.entrySet().stream()
        .map(
            change ->
                change
                    .getValue()
                    .<JournalRecord>map(entry -> new JournalRecord.Stored(entry, ledger))
                    .orElseGet(() -> new JournalRecord.Removed(change.getKey())));
  }
}
