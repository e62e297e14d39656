package dev.sluice.sandbox;

import java.util.List;

/**
 * The result of a transaction, excluding any fee bump around it.
 *
 * @param outcomes one for each operation, or empty if it failed before its operations were checked
 */
record TransactionOutcome(ResultCode code, List<Outcome> outcomes) {
  static TransactionOutcome of(ResultCode code) {
    return new TransactionOutcome(code, List.of());
  }

  static TransactionOutcome of(List<Outcome> outcomes) {
    boolean succeeded = outcomes.stream().allMatch(Outcome::succeeded);
    return new TransactionOutcome(succeeded ? ResultCode.SUCCESS : ResultCode.FAILED, outcomes);
  }

  boolean succeeded() {
    return code == ResultCode.SUCCESS;
  }

  /** The XDR result of {@code envelope}. */
  Bytes result(Envelope envelope) {
    XdrWriter out = new XdrWriter().int64(envelope.fee());
    if (envelope.feeBump() == null) {
      writeCodes(out, envelope.transaction());
    } else {
      out.put(succeeded() ? ResultCode.FEE_BUMP_INNER_SUCCESS : ResultCode.FEE_BUMP_INNER_FAILED);
      out.fixed(envelope.transaction().hash()).int64(0);
      writeCodes(out, envelope.transaction());
      out.none();
    }
    return out.none().toBytes();
  }

  private void writeCodes(XdrWriter out, Transaction transaction) {
    out.put(code);
    if (code == ResultCode.SUCCESS || code == ResultCode.FAILED) {
      out.int32(outcomes.size());
      for (int index = 0; index < outcomes.size(); index++) {
        outcomes.get(index).write(out, transaction.steps().get(index).operation().type());
      }
    }
  }
}
