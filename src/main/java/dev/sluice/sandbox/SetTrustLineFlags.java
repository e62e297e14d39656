package dev.sluice.sandbox;

/** An issuer authorizes or freezes a holder's trustline, or disables clawback on it. */
record SetTrustLineFlags(AccountId holder, ChainAsset asset, long clearFlags, long setFlags)
    implements Operation {
  static final int TYPE = 21;

  private static final Outcome MALFORMED = Outcome.failure(-1);
  private static final Outcome NO_TRUSTLINE = Outcome.failure(-2);
  private static final Outcome CANNOT_REVOKE = Outcome.failure(-3);
  private static final Outcome INVALID_STATE = Outcome.failure(-4);

  /** At most one of these may be set on a line. */
  private static final long AUTH_FLAGS = Trustline.AUTHORIZED | Trustline.LIABILITIES_ONLY;

  static SetTrustLineFlags read(XdrReader in) {
    return new SetTrustLineFlags(AccountId.read(in), ChainAsset.read(in), in.uint32(), in.uint32());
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
    boolean validParties = asset.isValid() && asset.isIssuedBy(source) && !holder.equals(source);
    boolean validFlags =
        (setFlags & clearFlags) == 0
            && (setFlags & ~AUTH_FLAGS) == 0
            && setFlags != AUTH_FLAGS
            && (clearFlags & ~(AUTH_FLAGS | Trustline.CLAWBACK_ENABLED)) == 0;
    return validParties && validFlags ? Outcome.SUCCESS : MALFORMED;
  }

  @Override
  public Outcome apply(OperationContext context) {
    boolean revokes = (clearFlags & AUTH_FLAGS) != 0 && (setFlags & Trustline.AUTHORIZED) == 0;
    if (revokes && !context.sourceAccount().options().has(AccountOptions.AUTH_REVOCABLE)) {
      return CANNOT_REVOKE;
    }
    Trustline line = context.entries().trustline(holder, asset);
    if (line == null) {
      return NO_TRUSTLINE;
    }
    Trustline changed = line.withFlags((line.flags() & ~clearFlags) | setFlags);
    if ((changed.flags() & AUTH_FLAGS) == AUTH_FLAGS) {
      return INVALID_STATE;
    }
    context.entries().put(changed);
    context.events().authorized(asset, holder, changed.has(Trustline.AUTHORIZED));
    return Outcome.SUCCESS;
  }
}
