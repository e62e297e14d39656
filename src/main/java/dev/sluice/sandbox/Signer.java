package dev.sluice.sandbox;

/** A signer's key and weight. */
record Signer(SignerKey key, long weight) implements XdrValue {
  static Signer read(XdrReader in) {
    return new Signer(SignerKey.read(in), in.uint32());
  }

  @Override
  public void write(XdrWriter out) {
    out.put(key).uint32(weight);
  }
}
