package dev.sluice.sandbox;

/** Removes the source account and gives all of its XLM to another. */
record AccountMerge(MuxedAccount destination) implements Operation {
  static final int TYPE = 8;

  private static final Outcome MALFORMED = Outcome.failure(-1);
  private static final Outcome NO_ACCOUNT = Outcome.failure(-2);
  private static final Outcome IMMUTABLE_SET = Outcome.failure(-3);
  private static final Outcome HAS_SUBENTRIES = Outcome.failure(-4);
  private static final Outcome SEQUENCE_TOO_FAR = Outcome.failure(-5);
  private static final Outcome DESTINATION_FULL = Outcome.failure(-6);

  static AccountMerge read(XdrReader in) {
    return new AccountMerge(MuxedAccount.read(in));
  }

  @Override
  public int type() {
    return TYPE;
  }

  @Override
  public Threshold threshold() {
    return Threshold.HIGH;
  }

  @Override
  public Outcome check(AccountId source) {
    return destination.account().equals(source) ? MALFORMED : merged(0);
  }

  @Override
  public Outcome apply(OperationContext context) {
    Account source = context.sourceAccount();
    Account receiver = context.entries().account(destination.account());
    if (receiver == null) {
      return NO_ACCOUNT;
    }
    if (source.options().has(AccountOptions.AUTH_IMMUTABLE)) {
      return IMMUTABLE_SET;
    }
    if (source.ownedEntries() > 0) {
      return HAS_SUBENTRIES;
    }
    // Otherwise the account could be created again and its old transactions replayed.
    if (source.sequence().number() >= Account.Sequence.firstIn(context.ledger())) {
      return SEQUENCE_TOO_FAR;
    }
    if (source.balance() > receiver.room()) {
      return DESTINATION_FULL;
    }
    context.entries().put(receiver.plus(source.balance()));
    context.entries().remove(source.key());
    context.events().moved(ChainAsset.NATIVE, source.id(), destination, source.balance());
    return merged(source.balance());
  }

  private static Outcome merged(long balance) {
    return Outcome.returning(new XdrWriter().int64(balance).toBytes());
  }
}
