package dev.sluice.sandbox;

/** An operation that the real network supports and the simulated one does not. */
record Unsupported(int type) implements Operation {
  static Unsupported read(XdrReader in, int type) {
    UnsupportedXdr.skipOperation(in, type);
    return new Unsupported(type);
  }

  @Override
  public Outcome check(AccountId source) {
    return Outcome.NOT_SUPPORTED;
  }

  @Override
  public Outcome apply(OperationContext context) {
    return Outcome.NOT_SUPPORTED;
  }
}
