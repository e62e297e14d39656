package dev.sluice.sandbox;

import java.util.Map;
import java.util.TreeMap;

/** Writes the contract values that token events are made of, as XDR. */
final class ScVal {
  static final int BOOL = 0;
  static final int VOID = 1;
  static final int ERROR = 2;
  static final int U32 = 3;
  static final int I32 = 4;
  static final int U64 = 5;
  static final int I64 = 6;
  static final int TIMEPOINT = 7;
  static final int DURATION = 8;
  static final int U128 = 9;
  static final int I128 = 10;
  static final int U256 = 11;
  static final int I256 = 12;
  static final int BYTES = 13;
  static final int STRING = 14;
  static final int SYMBOL = 15;
  static final int VEC = 16;
  static final int MAP = 17;
  static final int ADDRESS = 18;
  static final int CONTRACT_INSTANCE = 19;
  static final int INSTANCE_KEY = 20;
  static final int NONCE_KEY = 21;

  static final Bytes NOTHING = typed(VOID).toBytes();

  private ScVal() {}

  static Bytes bool(boolean value) {
    return typed(BOOL).bool(value).toBytes();
  }

  static Bytes u64(long value) {
    return typed(U64).int64(value).toBytes();
  }

  static Bytes i128(long value) {
    return typed(I128).int64(value < 0 ? -1 : 0).int64(value).toBytes();
  }

  static Bytes bytes(Bytes value) {
    return typed(BYTES).variable(value).toBytes();
  }

  static Bytes string(Bytes value) {
    return typed(STRING).variable(value).toBytes();
  }

  static Bytes symbol(String name) {
    return typed(SYMBOL).variable(Bytes.utf8(name)).toBytes();
  }

  static Bytes address(AccountId account) {
    return typed(ADDRESS).int32(0).put(account).toBytes();
  }

  /** A map with symbol keys, sorted as the protocol requires. */
  static Bytes map(Map<String, Bytes> fields) {
    XdrWriter out = typed(MAP).bool(true).int32(fields.size());
    new TreeMap<>(fields).forEach((name, value) -> out.fixed(symbol(name)).fixed(value));
    return out.toBytes();
  }

  private static XdrWriter typed(int type) {
    return new XdrWriter().int32(type);
  }
}
