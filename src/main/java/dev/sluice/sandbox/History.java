package dev.sluice.sandbox;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The close times and transactions of the ledgers that are still inside the retention window. */
final class History {
  /**
   * A real node stores its history on disk. This one is in memory, so under load the retention
   * window shrinks to fit.
   */
  private static final long MAX_SIZE_BYTES = 256L << 20;

  private static final int RUN_BYTES = 48;

  private final NavigableMap<Long, LedgerRun> runs = new TreeMap<>();

  /** Only the ledgers that have transactions. */
  private final NavigableMap<Long, List<AppliedTransaction>> ledgers = new TreeMap<>();

  private final Map<Bytes, AppliedTransaction> byHash = new HashMap<>();
  private long transactionBytes;

  /** Zero before the first ledger. */
  long latest() {
    return runs.isEmpty() ? 0 : runs.lastEntry().getValue().last();
  }

  long oldest() {
    return runs.firstKey();
  }

  long closeTimeOf(long ledger) {
    return runs.floorEntry(ledger).getValue().closeTimeOf(ledger);
  }

  long latestCloseTime() {
    return runs.isEmpty() ? 0 : closeTimeOf(latest());
  }

  /** Finds a transaction by its outer or inner hash. */
  @Nullable AppliedTransaction find(Bytes hash) {
    return byHash.get(hash);
  }

  /** The transactions of each ledger that has any, from {@code first} to {@code last} inclusive. */
  Collection<List<AppliedTransaction>> between(long first, long last) {
    return first > last ? List.of() : ledgers.subMap(first, true, last, true).values();
  }

  long sizeBytes() {
    return transactionBytes + (long) RUN_BYTES * runs.size();
  }

  void add(AppliedTransaction transaction) {
    ledgers.computeIfAbsent(transaction.ledger(), ledger -> new ArrayList<>()).add(transaction);
    byHash.put(transaction.hash(), transaction);
    byHash.put(transaction.innerHash(), transaction);
    transactionBytes += transaction.sizeBytes();
  }

  void add(LedgerRun run) {
    LedgerRun joined =
        runs.isEmpty() ? run : runs.lastEntry().getValue().joinedWith(run).orElse(run);
    runs.put(joined.first(), joined);
    forgetBefore(run.last() - Protocol.RETENTION_LEDGERS + 1);
    while (transactionBytes > MAX_SIZE_BYTES && ledgers.firstKey() < run.last()) {
      forgetBefore(ledgers.firstKey() + 1);
    }
  }

  /** The records that would rebuild this history. */
  Stream<JournalRecord> records() {
    return Stream.concat(ledgers.values().stream().flatMap(List::stream), runs.values().stream());
  }

  private void forgetBefore(long ledger) {
    if (ledger <= oldest()) {
      return;
    }
    LedgerRun kept = runs.floorEntry(ledger).getValue().from(ledger);
    runs.headMap(ledger).clear();
    runs.put(ledger, kept);
    Map<Long, List<AppliedTransaction>> expired = ledgers.headMap(ledger);
    expired.values().forEach(transactions -> transactions.forEach(this::forget));
    expired.clear();
  }

  private void forget(AppliedTransaction transaction) {
    byHash.remove(transaction.hash(), transaction);
    byHash.remove(transaction.innerHash(), transaction);
    transactionBytes -= transaction.sizeBytes();
  }
}
