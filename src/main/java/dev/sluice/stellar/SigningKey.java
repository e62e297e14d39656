package dev.sluice.stellar;

import org.stellar.sdk.KeyPair;

/** An Ed25519 secret key. It prints as its address, so it cannot leak through a log. */
public final class SigningKey {
  private final KeyPair pair;
  private final Address address;

  private SigningKey(KeyPair pair) {
    this.pair = pair;
    this.address = new Address(pair.getAccountId());
  }

  public static SigningKey parse(String secret) {
    try {
      return new SigningKey(KeyPair.fromSecretSeed(secret));
    } catch (RuntimeException e) {
      throw new IllegalArgumentException("must be a Stellar secret key, which starts with S", e);
    }
  }

  public static SigningKey fromSeed(byte[] seed) {
    return new SigningKey(KeyPair.fromSecretSeed(seed));
  }

  public Address address() {
    return address;
  }

  KeyPair pair() {
    return pair;
  }

  @Override
  public String toString() {
    return address.text();
  }
}
