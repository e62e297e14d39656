package dev.sluice.sandbox;

/**
 * The entry that marks an authorization as used. It is stored as contract data under the signer's
 * address.
 */
record Nonce(AccountId owner, long value) implements LedgerEntry {
  private static final int TEMPORARY = 0;

  static Nonce read(XdrReader in) {
    in.arm("extension", 0);
    in.arm("address type", 0);
    AccountId owner = AccountId.read(in);
    in.int32();
    Nonce nonce = new Nonce(owner, in.int64());
    in.fixed(2 * Integer.BYTES); // durability and value
    return nonce;
  }

  @Override
  public LedgerKey key() {
    return new LedgerKey(name(new XdrWriter().int32(LedgerKey.CONTRACT_DATA)).toBytes());
  }

  @Override
  public void write(XdrWriter out) {
    name(out.int32(LedgerKey.CONTRACT_DATA).none()).int32(ScVal.VOID);
  }

  private XdrWriter name(XdrWriter out) {
    return out.int32(0).put(owner).int32(ScVal.NONCE_KEY).int64(value).int32(TEMPORARY);
  }
}
