package dev.sluice.sandbox;

import java.util.List;
import java.util.Optional;

/**
 * Validates a transaction in the same order as the real network. The first failure sets the result
 * code.
 */
record Validator(LedgerView entries, CloseTimeRange closeTimes) {

  /** The XDR result that rejects {@code envelope}, or empty if it may be included in a ledger. */
  Optional<Bytes> rejection(Envelope envelope) {
    Envelope.FeeBump feeBump = envelope.feeBump();
    if (feeBump != null) {
      Optional<Bytes> rejection = feeBumpRejection(envelope, feeBump);
      if (rejection.isPresent()) {
        return rejection;
      }
    }
    Transaction transaction = envelope.transaction();
    ResultCode code = checkPreconditions(transaction, feeBump == null ? envelope.minimumBid() : 0);
    TransactionOutcome outcome =
        code == ResultCode.SUCCESS
            ? checkAuthority(transaction, feeBump == null ? transaction.bid() : 0)
            : TransactionOutcome.of(code);
    return outcome.succeeded() ? Optional.empty() : Optional.of(outcome.result(envelope));
  }

  /**
   * Checks the form, bounds, fee and sequence number. A transaction that passes these checks in a
   * ledger consumes its sequence number.
   */
  ResultCode checkPreconditions(Transaction transaction, long minimumBid) {
    Preconditions preconditions = transaction.preconditions();
    if (transaction.steps().isEmpty()) {
      return ResultCode.MISSING_OPERATION;
    }
    if (!transaction.isWellFormed()) {
      return ResultCode.MALFORMED;
    }
    if (transaction.isContractTransfer() && transaction.resourceFee() < Protocol.RESOURCE_FEE) {
      return ResultCode.SOROBAN_INVALID;
    }
    if (preconditions.isTooEarly(closeTimes)) {
      return ResultCode.TOO_EARLY;
    }
    if (preconditions.isTooLate(closeTimes)) {
      return ResultCode.TOO_LATE;
    }
    if (transaction.bid() < minimumBid) {
      return ResultCode.INSUFFICIENT_FEE;
    }
    Account source = entries.account(transaction.source());
    if (source == null) {
      return ResultCode.NO_ACCOUNT;
    }
    boolean validSequence =
        preconditions.allowsSequence(source.sequence().number(), transaction.sequence())
            && transaction.sequence() != Account.Sequence.firstIn(closeTimes.ledger());
    return validSequence ? ResultCode.SUCCESS : ResultCode.BAD_SEQUENCE;
  }

  /**
   * The checks that follow {@link #checkPreconditions}: signatures, balance and operations. The
   * source must be able to spend {@code owed}.
   */
  TransactionOutcome checkAuthority(Transaction transaction, long owed) {
    Account source = entries.existingAccount(transaction.source());
    if (transaction.preconditions().isTooSoonAfter(source.sequence(), closeTimes)) {
      return TransactionOutcome.of(ResultCode.BAD_MIN_SEQUENCE_AGE_OR_GAP);
    }
    SignatureTally tally = new SignatureTally(transaction.signatures());
    if (!tally.authorizes(source, Threshold.LOW)
        || !tally.includesAll(transaction.preconditions().extraSigners())) {
      return TransactionOutcome.of(ResultCode.BAD_AUTH);
    }
    if (source.spendable() < owed) {
      return TransactionOutcome.of(ResultCode.INSUFFICIENT_BALANCE);
    }
    TransactionOutcome outcome =
        TransactionOutcome.of(
            transaction.steps().stream().map(step -> check(step, tally)).toList());
    return outcome.succeeded() && tally.hasUnused()
        ? TransactionOutcome.of(ResultCode.BAD_AUTH_EXTRA)
        : outcome;
  }

  private Outcome check(Transaction.Step step, SignatureTally tally) {
    Operation operation = step.operation();
    if (operation instanceof Unsupported) {
      return Outcome.NOT_SUPPORTED;
    }
    // An earlier operation may create a missing source account, so check against its master key.
    Account source = entries.account(step.source());
    boolean authorized =
        source == null
            ? tally.includesAll(List.of(SignerKey.of(step.source())))
            : tally.authorizes(source, operation.threshold());
    return authorized ? operation.check(step.source()) : Outcome.BAD_AUTH;
  }

  private Optional<Bytes> feeBumpRejection(Envelope envelope, Envelope.FeeBump feeBump) {
    if (feeBump.bid() < 0) {
      return Optional.of(ResultCode.MALFORMED.rejection(0));
    }
    if (feeBump.bid() < envelope.minimumBid()) {
      return Optional.of(ResultCode.INSUFFICIENT_FEE.rejection(envelope.minimumBid()));
    }
    int innerOperations = Math.max(1, envelope.transaction().steps().size());
    long resourceFee = envelope.transaction().resourceFee();
    long innerBid = envelope.transaction().bid() - resourceFee;
    long atInnerRate =
        resourceFee
            + (innerBid * envelope.paidOperations() + innerOperations - 1) / innerOperations;
    if (feeBump.bid() < atInnerRate) {
      return Optional.of(ResultCode.INSUFFICIENT_FEE.rejection(atInnerRate));
    }
    ResultCode code = checkFeeSource(feeBump);
    return code == ResultCode.SUCCESS
        ? Optional.empty()
        : Optional.of(code.rejection(envelope.fee()));
  }

  private ResultCode checkFeeSource(Envelope.FeeBump feeBump) {
    Account source = entries.account(feeBump.source());
    if (source == null) {
      return ResultCode.NO_ACCOUNT;
    }
    SignatureTally tally = new SignatureTally(feeBump.signatures());
    if (!tally.authorizes(source, Threshold.LOW)) {
      return ResultCode.BAD_AUTH;
    }
    if (source.spendable() < feeBump.bid()) {
      return ResultCode.INSUFFICIENT_BALANCE;
    }
    return tally.hasUnused() ? ResultCode.BAD_AUTH_EXTRA : ResultCode.SUCCESS;
  }
}
