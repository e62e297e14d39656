package dev.sluice.sandbox;

import java.util.Comparator;

/**
 * A signer's key: an Ed25519 key, a pre-authorized transaction, a hash or a signed payload.
 *
 * @param payload empty except for a signed payload
 */
record SignerKey(int type, Bytes key, Bytes payload) implements XdrValue {
  static final int ED25519 = 0;
  static final int PRE_AUTHORIZED = 1;
  static final int HASH_X = 2;
  static final int SIGNED_PAYLOAD = 3;

  /** The order of an account's signers. */
  static final Comparator<SignerKey> ORDER =
      Comparator.comparingInt(SignerKey::type)
          .thenComparing(SignerKey::key)
          .thenComparing(SignerKey::payload);

  static SignerKey of(AccountId account) {
    return new SignerKey(ED25519, account.key(), Bytes.EMPTY);
  }

  static SignerKey preAuthorizing(Bytes transactionHash) {
    return new SignerKey(PRE_AUTHORIZED, transactionHash, Bytes.EMPTY);
  }

  static SignerKey read(XdrReader in) {
    int type = in.arm("signer type", SIGNED_PAYLOAD);
    return new SignerKey(type, in.hash(), type == SIGNED_PAYLOAD ? in.variable(64) : Bytes.EMPTY);
  }

  boolean isValid() {
    return type != SIGNED_PAYLOAD || !payload.isEmpty();
  }

  @Override
  public void write(XdrWriter out) {
    out.int32(type).fixed(key);
    if (type == SIGNED_PAYLOAD) {
      out.variable(payload);
    }
  }

  @Override
  public String toString() {
    return switch (type) {
      case ED25519 -> StrKey.ACCOUNT.encode(key);
      case PRE_AUTHORIZED -> StrKey.PRE_AUTHORIZED_TRANSACTION.encode(key);
      case HASH_X -> StrKey.HASH_X.encode(key);
      default ->
          StrKey.SIGNED_PAYLOAD.encode(new XdrWriter().fixed(key).variable(payload).toBytes());
    };
  }
}
