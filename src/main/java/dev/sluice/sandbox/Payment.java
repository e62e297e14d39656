package dev.sluice.sandbox;

/**
 * Pays one asset. An issuer has no trustline for its own asset: paying mints it, and receiving
 * burns it.
 */
record Payment(MuxedAccount destination, ChainAsset asset, long amount)
    implements Operation, XdrValue {
  static final int TYPE = 1;

  private static final Outcome MALFORMED = Outcome.failure(-1);
  static final Outcome UNDERFUNDED = Outcome.failure(-2);
  static final Outcome SOURCE_NO_TRUST = Outcome.failure(-3);
  private static final Outcome SOURCE_NOT_AUTHORIZED = Outcome.failure(-4);
  static final Outcome NO_DESTINATION = Outcome.failure(-5);
  static final Outcome NO_TRUST = Outcome.failure(-6);
  private static final Outcome NOT_AUTHORIZED = Outcome.failure(-7);
  static final Outcome LINE_FULL = Outcome.failure(-8);

  static Payment read(XdrReader in) {
    return new Payment(MuxedAccount.read(in), ChainAsset.read(in), in.int64());
  }

  @Override
  public int type() {
    return TYPE;
  }

  @Override
  public Outcome check(AccountId source) {
    return amount > 0 && asset.isValid() ? Outcome.SUCCESS : MALFORMED;
  }

  @Override
  public Outcome apply(OperationContext context) {
    context.events().moved(asset, context.source(), destination, amount);
    if (asset.isNative() && destination.account().equals(context.source())) {
      // The real network does not check an XLM payment to oneself against the balance.
      return Outcome.SUCCESS;
    }
    // Credit first: if both sides would fail, the network reports the destination's error.
    Outcome credited = credit(context.entries(), destination.account());
    return credited.succeeded() ? debit(context.entries(), context.source()) : credited;
  }

  /** Credits {@code receiver}, or changes nothing and returns the failure. */
  Outcome credit(LedgerChanges entries, AccountId receiver) {
    if (asset.isIssuedBy(receiver)) {
      return Outcome.SUCCESS;
    }
    Account account = entries.account(receiver);
    if (account == null) {
      return NO_DESTINATION;
    }
    if (asset.isNative()) {
      return amount > account.room() ? LINE_FULL : store(entries, account.plus(amount));
    }
    Trustline line = entries.trustline(receiver, asset);
    if (line == null) {
      return NO_TRUST;
    }
    if (!line.has(Trustline.AUTHORIZED)) {
      return NOT_AUTHORIZED;
    }
    return amount > line.room() ? LINE_FULL : store(entries, line.plus(amount));
  }

  /** Debits an existing account, or changes nothing and returns the failure. */
  Outcome debit(LedgerChanges entries, AccountId sender) {
    if (asset.isIssuedBy(sender)) {
      return Outcome.SUCCESS;
    }
    if (asset.isNative()) {
      Account account = entries.existingAccount(sender);
      return amount > account.spendable() ? UNDERFUNDED : store(entries, account.plus(-amount));
    }
    Trustline line = entries.trustline(sender, asset);
    if (line == null) {
      return SOURCE_NO_TRUST;
    }
    if (!line.has(Trustline.AUTHORIZED)) {
      return SOURCE_NOT_AUTHORIZED;
    }
    return amount > line.balance() ? UNDERFUNDED : store(entries, line.plus(-amount));
  }

  private static Outcome store(LedgerChanges entries, LedgerEntry entry) {
    entries.put(entry);
    return Outcome.SUCCESS;
  }

  @Override
  public void write(XdrWriter out) {
    out.put(destination).put(asset).int64(amount);
  }
}
