package dev.sluice.sandbox;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.List;

/**
 * Accepts transactions and closes ledgers. Every change is written to the journal before it is
 * applied in memory. Not thread-safe.
 */
final class Chain implements Closeable {
  static final int MAX_FUNDINGS = 100_000;
  static final int MAX_LEDGERS_A_CALL = 1_000_000;

  /**
   * Like the real network, accept only transactions that will still be valid two ledgers from now.
   */
  private static final long ADMISSION_MARGIN_SECONDS = 10;

  /**
   * A later close time would not fit in RFC 3339, and a later ledger would not fit in an event id.
   */
  private static final long LAST_CLOSE_TIME =
      Instant.parse("9999-12-31T23:59:59Z").getEpochSecond();

  private static final long LAST_LEDGER = Integer.MAX_VALUE;

  private final ChainState state;
  private final Journal journal;
  private final InstantSource clock;
  private final TransactionQueue queue = new TransactionQueue();

  private Chain(ChainState state, Journal journal, InstantSource clock) {
    this.state = state;
    this.journal = journal;
    this.clock = clock;
  }

  static Chain open(Path folder, Genesis genesis, InstantSource clock) throws IOException {
    ChainState state = new ChainState(genesis.passphrase());
    Chain chain;
    try {
      chain = new Chain(state, Journal.open(folder, state::apply), clock);
    } catch (ChainState.OtherNetwork other) {
      throw new IOException(
          "%s holds a chain with the passphrase \"%s\", not \"%s\": use that passphrase or another folder"
              .formatted(folder, other.getMessage(), genesis.passphrase()),
          other);
    }
    try {
      chain.addMissing(genesis);
      return chain;
    } catch (IOException | RuntimeException failed) {
      chain.close();
      throw failed;
    }
  }

  ChainState state() {
    return state;
  }

  SubmissionResult submit(Envelope envelope) {
    long lastClose = state.history().latestCloseTime();
    long latestTime = Math.max(lastClose, now()) + ADMISSION_MARGIN_SECONDS;
    return queue.offer(
        envelope, new Validator(state, new CloseTimeRange(nextLedger(), lastClose, latestTime)));
  }

  void fund(Payment payment) throws IOException {
    if (state.fundings().size() >= MAX_FUNDINGS) {
      throw new IllegalStateException(
          "the faucet has " + MAX_FUNDINGS + " payments waiting: close a ledger and try again");
    }
    Runnable accept = state.prepareFunding(payment);
    // No fsync here: the payment is invisible until the next ledger closes, and that close syncs.
    journal.append(List.of(new JournalRecord.Funding(payment)));
    accept.run();
  }

  void closeLedgers(int count, long seconds) throws IOException {
    commit(nextRun(count, seconds), new LedgerChanges(state.afterFundings()));
  }

  @Override
  public void close() throws IOException {
    journal.close();
  }

  // Missing genesis entries are added in a new ledger, because a closed ledger must never change.
  private void addMissing(Genesis genesis) throws IOException {
    LedgerChanges missing =
        GenesisEntries.missingFrom(state.afterFundings(), genesis, state.faucet(), nextLedger());
    if (!missing.isEmpty()) {
      commit(nextRun(1, 1), missing);
    }
  }

  private LedgerRun nextRun(int count, long seconds) {
    long first = nextLedger();
    long mostLedgers = Math.min(MAX_LEDGERS_A_CALL, LAST_LEDGER - first + 1);
    if (count < 1 || count > mostLedgers) {
      throw new IllegalArgumentException("count must be from 1 to " + mostLedgers);
    }
    long now = now();
    long lastClose = state.history().latestCloseTime();
    long mostSeconds = (LAST_CLOSE_TIME - Math.max(lastClose, now)) / count;
    if (seconds < 1 || seconds > mostSeconds) {
      throw new IllegalArgumentException("seconds must be from 1 to " + mostSeconds);
    }
    return new LedgerRun(first, first + count - 1, Math.max(lastClose + seconds, now), seconds);
  }

  /**
   * Closes the run of ledgers. The first applies the faucet's payments, then {@code changes}, then
   * the queued transactions.
   */
  private void commit(LedgerRun run, LedgerChanges changes) throws IOException {
    List<AppliedTransaction> applied =
        new LedgerBuilder(state.networkId(), changes, run.first(), run.firstCloseTime())
            .apply(queue.waiting(), state.fundings().size() + 1);
    List<JournalRecord> records = new ArrayList<>();
    if (run.first() == 1) {
      records.add(new JournalRecord.Network(state.passphrase()));
    }
    state.afterFundings().records(run.first()).forEach(records::add);
    changes.records(run.first()).forEach(records::add);
    records.addAll(state.fundings());
    records.addAll(applied);
    records.add(run);

    journal.append(records);
    journal.sync();
    records.forEach(state::apply);
    queue.closed(run);
    journal.compactIfWasteful(state.sizeBytes(), state::records);
  }

  private long nextLedger() {
    return state.history().latest() + 1;
  }

  private long now() {
    return clock.instant().getEpochSecond();
  }
}
