package dev.sluice.sandbox;

/** The protocol's transaction result codes that the simulated network can return. */
enum ResultCode implements XdrValue {
  FEE_BUMP_INNER_SUCCESS(1),
  SUCCESS(0),
  FAILED(-1),
  TOO_EARLY(-2),
  TOO_LATE(-3),
  MISSING_OPERATION(-4),
  BAD_SEQUENCE(-5),
  BAD_AUTH(-6),
  INSUFFICIENT_BALANCE(-7),
  NO_ACCOUNT(-8),
  INSUFFICIENT_FEE(-9),
  BAD_AUTH_EXTRA(-10),
  FEE_BUMP_INNER_FAILED(-13),
  BAD_MIN_SEQUENCE_AGE_OR_GAP(-15),
  MALFORMED(-16),
  SOROBAN_INVALID(-17);

  private final int number;

  ResultCode(int number) {
    this.number = number;
  }

  /** The XDR result of an envelope that is rejected as a whole, whether or not it is a fee bump. */
  Bytes rejection(long feeCharged) {
    return new XdrWriter().int64(feeCharged).put(this).none().toBytes();
  }

  @Override
  public void write(XdrWriter out) {
    out.int32(number);
  }
}
