package dev.sluice.sandbox;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.bouncycastle.math.ec.rfc8032.Ed25519;

/**
 * The signatures over one hash. Each is verified once, however often the transaction is checked.
 */
final class Signatures {
  private static final int HINT_LENGTH = 4;

  private record Signature(Bytes hint, Bytes value) {}

  private record Pairing(int index, SignerKey key) {}

  private final Bytes hash;
  private final List<Signature> signatures;
  private final Map<Pairing, Boolean> verified = new HashMap<>();

  private Signatures(Bytes hash, List<Signature> signatures) {
    this.hash = hash;
    this.signatures = signatures;
  }

  static Signatures read(XdrReader in, Bytes hash) {
    return new Signatures(
        hash,
        in.list(
            Protocol.MAX_SIGNATURES,
            each -> new Signature(each.fixed(HINT_LENGTH), each.variable(Ed25519.SIGNATURE_SIZE))));
  }

  Bytes hash() {
    return hash;
  }

  int count() {
    return signatures.size();
  }

  boolean sameAs(Signatures other) {
    return hash.equals(other.hash) && signatures.equals(other.signatures);
  }

  boolean isBy(int index, SignerKey key) {
    Signature signature = signatures.get(index);
    return signature.hint().equals(hintOf(key))
        && verified.computeIfAbsent(
            new Pairing(index, key), pairing -> verifies(signature.value(), key));
  }

  private boolean verifies(Bytes signature, SignerKey key) {
    return switch (key.type()) {
      case SignerKey.ED25519 -> verifies(signature, key.key(), hash);
      case SignerKey.SIGNED_PAYLOAD -> verifies(signature, key.key(), key.payload());
      case SignerKey.HASH_X -> signature.sha256().equals(key.key());
      default -> false;
    };
  }

  // Uses Bouncy Castle, which rejects a non-canonical signature as the network does. The Stellar
  // SDK accepts one.
  static boolean verifies(Bytes signature, Bytes publicKey, Bytes message) {
    return signature.length() == Ed25519.SIGNATURE_SIZE
        && Ed25519.verify(
            signature.toArray(), 0, publicKey.toArray(), 0, message.toArray(), 0, message.length());
  }

  /** The signature hint: the key's last four bytes, XORed with the payload's if there is one. */
  private static Bytes hintOf(SignerKey key) {
    byte[] hint = lastFour(key.key());
    byte[] payload = lastFour(key.payload());
    for (int index = 0; index < HINT_LENGTH; index++) {
      hint[index] = (byte) (hint[index] ^ payload[index]);
    }
    return Bytes.wrap(hint);
  }

  private static byte[] lastFour(Bytes bytes) {
    return bytes
        .slice(Math.max(0, bytes.length() - HINT_LENGTH), bytes.length())
        .resized(HINT_LENGTH)
        .toArray();
  }
}
