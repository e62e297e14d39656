package dev.sluice.sandbox;

import org.jspecify.annotations.Nullable;

/** What a client submits: a transaction, perhaps wrapped in a fee bump. */
record Envelope(Bytes xdr, Transaction transaction, @Nullable FeeBump feeBump) {
  private static final int LEGACY_TYPE = 0;
  private static final int FEE_BUMP_TYPE = 5;

  record FeeBump(AccountId source, long bid, Signatures signatures) {}

  static Envelope decode(Bytes submitted, Bytes networkId) {
    Bytes xdr = upgraded(submitted);
    return XdrReader.decode(xdr, in -> read(in, xdr, networkId));
  }

  /** The outer hash: the one that events carry. */
  Bytes hash() {
    return feeBump == null ? transaction.hash() : feeBump.signatures().hash();
  }

  AccountId feeSource() {
    return feeBump == null ? transaction.source() : feeBump.source();
  }

  long bid() {
    return feeBump == null ? transaction.bid() : feeBump.bid();
  }

  /** A fee bump pays for itself as one more operation. */
  int paidOperations() {
    return Math.max(1, transaction.steps().size() + (feeBump == null ? 0 : 1));
  }

  long minimumBid() {
    return Protocol.BASE_FEE * paidOperations() + transaction.resourceFee();
  }

  /** The fee charged. There is no surge pricing here, and unused resources cost nothing. */
  long fee() {
    return Protocol.BASE_FEE * paidOperations()
        + Math.min(transaction.resourceFee(), Protocol.RESOURCE_FEE);
  }

  /** Whether this is {@code other}, including its signatures, or a fee bump that wraps it. */
  boolean carries(Envelope other) {
    if (other.feeBump != null) {
      return xdr.equals(other.xdr);
    }
    return transaction.signatures().sameAs(other.transaction.signatures());
  }

  private static Envelope read(XdrReader in, Bytes xdr, Bytes networkId) {
    int type = in.int32();
    if (type != FEE_BUMP_TYPE) {
      return new Envelope(xdr, readTransaction(in, type, networkId), null);
    }
    int start = in.position();
    AccountId source = MuxedAccount.read(in).account();
    long bid = in.int64();
    Transaction inner = readTransaction(in, in.int32(), networkId);
    in.arm("fee bump extension", 0);
    Bytes hash = Transaction.hashOf(networkId, FEE_BUMP_TYPE, in.since(start));
    return new Envelope(xdr, inner, new FeeBump(source, bid, Signatures.read(in, hash)));
  }

  private static Transaction readTransaction(XdrReader in, int type, Bytes networkId) {
    if (type != Transaction.ENVELOPE_TYPE) {
      throw XdrException.unknown("envelope type", type);
    }
    return Transaction.read(in, networkId);
  }

  // Converts a legacy (v0) envelope. Its bytes, including the type, are also the valid body of a v1
  // envelope, so prefixing the v1 type is enough.
  private static Bytes upgraded(Bytes xdr) {
    Bytes legacy = new XdrWriter().int32(LEGACY_TYPE).toBytes();
    return xdr.length() % 4 == 0 && xdr.resized(Integer.BYTES).equals(legacy)
        ? new XdrWriter().int32(Transaction.ENVELOPE_TYPE).fixed(xdr).toBytes()
        : xdr;
  }
}
