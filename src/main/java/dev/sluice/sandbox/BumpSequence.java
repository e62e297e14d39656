package dev.sluice.sandbox;

/** Raises the source's sequence number. A lower target succeeds without changing the number. */
record BumpSequence(long target) implements Operation {
  static final int TYPE = 11;

  private static final Outcome BAD_SEQUENCE = Outcome.failure(-1);

  static BumpSequence read(XdrReader in) {
    return new BumpSequence(in.int64());
  }

  @Override
  public int type() {
    return TYPE;
  }

  @Override
  public Threshold threshold() {
    return Threshold.LOW;
  }

  @Override
  public Outcome check(AccountId source) {
    return target < 0 ? BAD_SEQUENCE : Outcome.SUCCESS;
  }

  @Override
  public Outcome apply(OperationContext context) {
    Account account = context.sourceAccount();
    long number = Math.max(target, account.sequence().number());
    context
        .entries()
        .put(account.with(new Account.Sequence(number, context.ledger(), context.closeTime())));
    return Outcome.SUCCESS;
  }
}
