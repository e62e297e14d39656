package dev.sluice.sandbox;

/** The key of a ledger entry. XDR encoding is canonical, so equal bytes mean the same entry. */
record LedgerKey(Bytes xdr) implements Comparable<LedgerKey> {
  static final int ACCOUNT = 0;
  static final int TRUSTLINE = 1;
  static final int DATA = 3;
  static final int CONTRACT_DATA = 6;

  static LedgerKey account(AccountId account) {
    return new LedgerKey(new XdrWriter().int32(ACCOUNT).put(account).toBytes());
  }

  static LedgerKey trustline(AccountId account, ChainAsset asset) {
    return new LedgerKey(new XdrWriter().int32(TRUSTLINE).put(account).put(asset).toBytes());
  }

  static LedgerKey data(AccountId account, Bytes name) {
    return new LedgerKey(new XdrWriter().int32(DATA).put(account).variable(name).toBytes());
  }

  /** Reads a key of any type, including types that this network never stores. */
  static LedgerKey read(XdrReader in) {
    return new LedgerKey(in.span(LedgerKey::skip));
  }

  private static void skip(XdrReader in) {
    int type = in.int32();
    switch (type) {
      case ACCOUNT -> AccountId.read(in);
      case TRUSTLINE -> {
        AccountId.read(in);
        int assetType = in.int32();
        if (assetType == ChainAsset.POOL_SHARE) {
          in.hash();
        } else {
          ChainAsset.read(in, assetType);
        }
      }
      case 2 -> { // offer
        AccountId.read(in);
        in.int64();
      }
      case DATA -> {
        AccountId.read(in);
        in.variable(DataEntry.MAX_LENGTH);
      }
      case 4 -> UnsupportedXdr.skipBalanceId(in);
      case 5, 7, 9 -> in.hash(); // pool, contract code, time to live
      case CONTRACT_DATA -> {
        ScValJson.address(in);
        ScValJson.read(in);
        in.arm("durability", 1);
      }
      case 8 -> in.int32(); // network setting
      default -> throw XdrException.unknown("ledger entry type", type);
    }
  }

  @Override
  public int compareTo(LedgerKey other) {
    return xdr.compareTo(other.xdr);
  }
}
