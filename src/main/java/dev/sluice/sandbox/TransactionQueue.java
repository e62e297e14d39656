package dev.sluice.sandbox;

import java.math.BigInteger;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The transactions that wait for the next ledger, one for each source account. Memory only. */
final class TransactionQueue {
  static final int MAX_OPERATIONS = 20_000;

  private static final int BAN_LEDGERS = 10;
  private static final int REPLACEMENT_FACTOR = 10;

  private final Map<AccountId, Envelope> bySource = new LinkedHashMap<>();
  private final Map<AccountId, Long> bidsByFeeSource = new HashMap<>();

  /** From the digest of a whole envelope, signatures included, to the ledger that frees it. */
  private final Map<Bytes, Long> bans = new HashMap<>();

  private int operations;

  SubmissionResult offer(Envelope envelope, Validator validator) {
    if (bans.containsKey(envelope.xdr().sha256())) {
      return SubmissionResult.of(SubmissionResult.Status.TRY_AGAIN_LATER);
    }
    Envelope rival = bySource.get(envelope.transaction().source());
    SubmissionResult beaten = rival == null ? null : contest(rival, envelope);
    if (beaten != null) {
      return beaten;
    }
    int freedOperations = rival == null ? 0 : rival.paidOperations();
    if (operations - freedOperations + envelope.paidOperations() > MAX_OPERATIONS) {
      return SubmissionResult.of(SubmissionResult.Status.TRY_AGAIN_LATER);
    }
    Optional<Bytes> refusal = validator.refusal(envelope);
    if (refusal.isPresent()) {
      return SubmissionResult.error(refusal.get());
    }
    // One account can pay for many queued fee bumps, and must be good for all of them at once.
    AccountId payer = envelope.feeSource();
    long freedBid = rival != null && rival.feeSource().equals(payer) ? rival.bid() : 0;
    long promised = bidsByFeeSource.getOrDefault(payer, 0L) - freedBid;
    if (validator.entries().existingAccount(payer).spendable() - promised < envelope.bid()) {
      return SubmissionResult.error(ResultCode.INSUFFICIENT_BALANCE.refusal(envelope.fee()));
    }
    if (rival != null) {
      bidsByFeeSource.merge(rival.feeSource(), -rival.bid(), Long::sum);
    }
    bidsByFeeSource.merge(payer, envelope.bid(), Long::sum);
    operations += envelope.paidOperations() - freedOperations;
    bySource.put(envelope.transaction().source(), envelope);
    return SubmissionResult.of(SubmissionResult.Status.PENDING);
  }

  List<Envelope> waiting() {
    return List.copyOf(bySource.values());
  }

  /** Everything waiting was applied or dropped by the run's first ledger. Both earn a ban. */
  void closed(LedgerRun run) {
    bySource
        .values()
        .forEach(envelope -> bans.put(envelope.xdr().sha256(), run.first() + BAN_LEDGERS));
    bans.values().removeIf(freedBy -> freedBy <= run.last());
    bySource.clear();
    bidsByFeeSource.clear();
    operations = 0;
  }

  /** The answer to a newcomer whose source has one queued, or null if it may take that place. */
  private static @Nullable SubmissionResult contest(Envelope queued, Envelope newcomer) {
    if (queued.carries(newcomer)) {
      return SubmissionResult.of(SubmissionResult.Status.DUPLICATE);
    }
    long sequence = newcomer.transaction().sequence();
    if (sequence < queued.transaction().sequence()) {
      return SubmissionResult.error(ResultCode.BAD_SEQUENCE.refusal(newcomer.fee()));
    }
    if (newcomer.feeBump() == null || sequence > queued.transaction().sequence()) {
      return SubmissionResult.of(SubmissionResult.Status.TRY_AGAIN_LATER);
    }
    BigInteger needed =
        BigInteger.valueOf(queued.bid())
            .multiply(BigInteger.valueOf((long) REPLACEMENT_FACTOR * newcomer.paidOperations()))
            .add(BigInteger.valueOf(queued.paidOperations() - 1L))
            .divide(BigInteger.valueOf(queued.paidOperations()));
    if (BigInteger.valueOf(newcomer.bid()).compareTo(needed) >= 0) {
      return null;
    }
    long shown = needed.min(BigInteger.valueOf(Long.MAX_VALUE)).longValue();
    return SubmissionResult.error(ResultCode.INSUFFICIENT_FEE.refusal(shown));
  }
}
