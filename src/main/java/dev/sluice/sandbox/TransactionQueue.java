package dev.sluice.sandbox;

import java.math.BigInteger;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The in-memory queue of transactions for the next ledger, at most one for each source account. */
final class TransactionQueue {
  static final int MAX_OPERATIONS = 20_000;

  private static final int BAN_LEDGERS = 10;
  private static final int REPLACEMENT_FACTOR = 10;

  private final Map<AccountId, Envelope> bySource = new LinkedHashMap<>();
  private final Map<AccountId, Long> bidsByFeeSource = new HashMap<>();

  /**
   * Maps the hash of a whole envelope, signatures included, to the ledger at which its ban ends.
   */
  private final Map<Bytes, Long> bans = new HashMap<>();

  private int operations;

  SubmissionResult offer(Envelope envelope, Validator validator) {
    if (bans.containsKey(envelope.xdr().sha256())) {
      return SubmissionResult.of(SubmissionResult.Status.TRY_AGAIN_LATER);
    }
    Envelope queued = bySource.get(envelope.transaction().source());
    SubmissionResult conflict = queued == null ? null : checkReplacement(queued, envelope);
    if (conflict != null) {
      return conflict;
    }
    int freedOperations = queued == null ? 0 : queued.paidOperations();
    if (operations - freedOperations + envelope.paidOperations() > MAX_OPERATIONS) {
      return SubmissionResult.of(SubmissionResult.Status.TRY_AGAIN_LATER);
    }
    Optional<Bytes> rejection = validator.rejection(envelope);
    if (rejection.isPresent()) {
      return SubmissionResult.error(rejection.get());
    }
    // One account can pay for many queued fee bumps, so its balance must cover all of their bids.
    AccountId payer = envelope.feeSource();
    long freedBid = queued != null && queued.feeSource().equals(payer) ? queued.bid() : 0;
    long promised = bidsByFeeSource.getOrDefault(payer, 0L) - freedBid;
    if (validator.entries().existingAccount(payer).spendable() - promised < envelope.bid()) {
      return SubmissionResult.error(ResultCode.INSUFFICIENT_BALANCE.rejection(envelope.fee()));
    }
    if (queued != null) {
      bidsByFeeSource.merge(queued.feeSource(), -queued.bid(), Long::sum);
    }
    bidsByFeeSource.merge(payer, envelope.bid(), Long::sum);
    operations += envelope.paidOperations() - freedOperations;
    bySource.put(envelope.transaction().source(), envelope);
    return SubmissionResult.of(SubmissionResult.Status.PENDING);
  }

  List<Envelope> waiting() {
    return List.copyOf(bySource.values());
  }

  /**
   * Empties the queue. The run's first ledger applied or dropped each transaction, and either way
   * it is banned from resubmission for a while.
   */
  void closed(LedgerRun run) {
    bySource
        .values()
        .forEach(envelope -> bans.put(envelope.xdr().sha256(), run.first() + BAN_LEDGERS));
    bans.values().removeIf(freedBy -> freedBy <= run.last());
    bySource.clear();
    bidsByFeeSource.clear();
    operations = 0;
  }

  /**
   * The result for a transaction whose source already has one queued, or null if it may replace
   * that one.
   */
  private static @Nullable SubmissionResult checkReplacement(Envelope queued, Envelope incoming) {
    if (queued.carries(incoming)) {
      return SubmissionResult.of(SubmissionResult.Status.DUPLICATE);
    }
    long sequence = incoming.transaction().sequence();
    if (sequence < queued.transaction().sequence()) {
      return SubmissionResult.error(ResultCode.BAD_SEQUENCE.rejection(incoming.fee()));
    }
    if (incoming.feeBump() == null || sequence > queued.transaction().sequence()) {
      return SubmissionResult.of(SubmissionResult.Status.TRY_AGAIN_LATER);
    }
    BigInteger needed =
        BigInteger.valueOf(queued.bid())
            .multiply(BigInteger.valueOf((long) REPLACEMENT_FACTOR * incoming.paidOperations()))
            .add(BigInteger.valueOf(queued.paidOperations() - 1L))
            .divide(BigInteger.valueOf(queued.paidOperations()));
    if (BigInteger.valueOf(incoming.bid()).compareTo(needed) >= 0) {
      return null;
    }
    long shown = needed.min(BigInteger.valueOf(Long.MAX_VALUE)).longValue();
    return SubmissionResult.error(ResultCode.INSUFFICIENT_FEE.rejection(shown));
  }
}
