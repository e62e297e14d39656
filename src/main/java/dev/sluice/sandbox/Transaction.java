package dev.sluice.sandbox;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A signed transaction, on its own or inside a fee bump.
 *
 * @param memo the memo as a contract value, which tags the transaction's payment events
 */
record Transaction(
    AccountId source,
    long bid,
    long sequence,
    Preconditions preconditions,
    @Nullable Bytes memo,
    List<Step> steps,
    @Nullable SorobanData sorobanData,
    Signatures signatures) {
  static final int ENVELOPE_TYPE = 2;

  private static final int FIRST_SOROBAN_OPERATION = 24;

  /** An operation with its source: its own if it names one, or else the transaction's. */
  record Step(AccountId source, Operation operation) {}

  static Transaction read(XdrReader in, Bytes networkId) {
    int start = in.position();
    AccountId source = MuxedAccount.read(in).account();
    long bid = in.uint32();
    long sequence = in.int64();
    Preconditions preconditions = Preconditions.read(in);
    Bytes memo = readMemo(in);
    List<Step> steps = in.list(Protocol.MAX_OPERATIONS, step -> readStep(step, source));
    SorobanData sorobanData = in.arm("transaction extension", 1) == 1 ? SorobanData.read(in) : null;
    Signatures signatures = Signatures.read(in, hashOf(networkId, ENVELOPE_TYPE, in.since(start)));
    return new Transaction(
        source, bid, sequence, preconditions, memo, steps, sorobanData, signatures);
  }

  static Bytes hashOf(Bytes networkId, int envelopeType, Bytes body) {
    return new XdrWriter().fixed(networkId).int32(envelopeType).fixed(body).toBytes().sha256();
  }

  Bytes hash() {
    return signatures.hash();
  }

  /**
   * A Soroban operation must be the only operation, with no memo and with resource data. Other
   * transactions must have no resource data.
   */
  boolean isWellFormed() {
    boolean soroban =
        steps.stream().anyMatch(step -> step.operation().type() >= FIRST_SOROBAN_OPERATION);
    return preconditions.isWellFormed()
        && soroban == (sorobanData != null)
        && (sorobanData == null
            || (steps.size() == 1 && memo == null && sorobanData.isWellFormed()));
  }

  boolean isContractTransfer() {
    return steps.size() == 1 && steps.get(0).operation() instanceof ContractTransfer;
  }

  /** The part of the bid that pays for resources rather than for inclusion. */
  long resourceFee() {
    return sorobanData != null && sorobanData.isWellFormed() ? sorobanData.resourceFee() : 0;
  }

  boolean mayWrite(List<LedgerKey> keys) {
    return sorobanData == null || sorobanData.writable().containsAll(keys);
  }

  private static Step readStep(XdrReader in, AccountId transactionSource) {
    AccountId source = in.bool() ? MuxedAccount.read(in).account() : transactionSource;
    return new Step(source, Operation.read(in));
  }

  private static @Nullable Bytes readMemo(XdrReader in) {
    return switch (in.arm("memo type", 4)) {
      case 0 -> null;
      case 1 -> ScVal.string(in.variable(28));
      case 2 -> ScVal.u64(in.int64());
      default -> ScVal.bytes(in.hash());
    };
  }
}
