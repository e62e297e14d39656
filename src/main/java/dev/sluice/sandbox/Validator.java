package dev.sluice.sandbox;

import java.util.List;
import java.util.Optional;

/**
 * The checks before a transaction runs, in the network's order: the first to fail names the code.
 */
record Validator(LedgerView entries, CloseTimeRange moment) {

  /** The XDR result that refuses {@code envelope}, or nothing if it may go into a ledger. */
  Optional<Bytes> refusal(Envelope envelope) {
    Envelope.FeeBump feeBump = envelope.feeBump();
    if (feeBump != null) {
      Optional<Bytes> refusal = feeBumpRefusal(envelope, feeBump);
      if (refusal.isPresent()) {
        return refusal;
      }
    }
    Transaction transaction = envelope.transaction();
    ResultCode code = checkPlace(transaction, feeBump == null ? envelope.minimumBid() : 0);
    TransactionOutcome verdict =
        code == ResultCode.SUCCESS
            ? checkAuthority(transaction, feeBump == null ? transaction.bid() : 0)
            : TransactionOutcome.of(code);
    return verdict.succeeded() ? Optional.empty() : Optional.of(verdict.result(envelope));
  }

  /**
   * Whether it is this transaction's turn. One that passes in a ledger uses its sequence number.
   */
  ResultCode checkPlace(Transaction transaction, long minimumBid) {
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
    if (preconditions.isTooEarly(moment)) {
      return ResultCode.TOO_EARLY;
    }
    if (preconditions.isTooLate(moment)) {
      return ResultCode.TOO_LATE;
    }
    if (transaction.bid() < minimumBid) {
      return ResultCode.INSUFFICIENT_FEE;
    }
    Account source = entries.account(transaction.source());
    if (source == null) {
      return ResultCode.NO_ACCOUNT;
    }
    boolean inTurn =
        preconditions.allowsSequence(source.sequence().number(), transaction.sequence())
            && transaction.sequence() != Account.Sequence.firstIn(moment.ledger());
    return inTurn ? ResultCode.SUCCESS : ResultCode.BAD_SEQUENCE;
  }

  /** The checks that follow {@link #checkPlace}. The source must be able to spend {@code owed}. */
  TransactionOutcome checkAuthority(Transaction transaction, long owed) {
    Account source = entries.existingAccount(transaction.source());
    if (transaction.preconditions().isTooSoonAfter(source.sequence(), moment)) {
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
    TransactionOutcome verdict =
        TransactionOutcome.of(
            transaction.steps().stream().map(step -> check(step, tally)).toList());
    return verdict.succeeded() && tally.hasUnused()
        ? TransactionOutcome.of(ResultCode.BAD_AUTH_EXTRA)
        : verdict;
  }

  private Outcome check(Transaction.Step step, SignatureTally tally) {
    Operation operation = step.operation();
    if (operation instanceof Unsupported) {
      return Outcome.NOT_SUPPORTED;
    }
    // A missing source may be created by an earlier operation, so its own key stands in for it.
    Account source = entries.account(step.source());
    boolean authorized =
        source == null
            ? tally.includesAll(List.of(SignerKey.of(step.source())))
            : tally.authorizes(source, operation.threshold());
    return authorized ? operation.check(step.source()) : Outcome.BAD_AUTH;
  }

  private Optional<Bytes> feeBumpRefusal(Envelope envelope, Envelope.FeeBump feeBump) {
    if (feeBump.bid() < 0) {
      return Optional.of(ResultCode.MALFORMED.refusal(0));
    }
    if (feeBump.bid() < envelope.minimumBid()) {
      return Optional.of(ResultCode.INSUFFICIENT_FEE.refusal(envelope.minimumBid()));
    }
    int innerOperations = Math.max(1, envelope.transaction().steps().size());
    long resourceFee = envelope.transaction().resourceFee();
    long innerBid = envelope.transaction().bid() - resourceFee;
    long atInnerRate =
        resourceFee
            + (innerBid * envelope.paidOperations() + innerOperations - 1) / innerOperations;
    if (feeBump.bid() < atInnerRate) {
      return Optional.of(ResultCode.INSUFFICIENT_FEE.refusal(atInnerRate));
    }
    ResultCode code = checkFeeSource(feeBump);
    return code == ResultCode.SUCCESS
        ? Optional.empty()
        : Optional.of(code.refusal(envelope.fee()));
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
