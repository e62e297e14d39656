package dev.sluice.sandbox;

/**
 * One operation of a transaction. To add a kind, implement this in a record and add a case to
 * {@link #read}.
 */
interface Operation {
  /** The protocol's number for this kind of operation. */
  int type();

  default Threshold threshold() {
    return Threshold.MEDIUM;
  }

  /** The checks that need no ledger state. A failure here rejects the transaction without a fee. */
  Outcome check(AccountId source);

  /** Applies the operation. On failure the caller discards its changes and events. */
  Outcome apply(OperationContext context);

  static Operation read(XdrReader in) {
    int type = in.int32();
    return switch (type) {
      case CreateAccount.TYPE -> CreateAccount.read(in);
      case Payment.TYPE -> Payment.read(in);
      case SetOptions.TYPE -> SetOptions.read(in);
      case ChangeTrust.TYPE -> ChangeTrust.read(in);
      case AccountMerge.TYPE -> AccountMerge.read(in);
      case ManageData.TYPE -> ManageData.read(in);
      case BumpSequence.TYPE -> BumpSequence.read(in);
      case Clawback.TYPE -> Clawback.read(in);
      case SetTrustLineFlags.TYPE -> SetTrustLineFlags.read(in);
      case ContractTransfer.TYPE -> ContractTransfer.read(in);
      default -> Unsupported.read(in, type);
    };
  }
}
