package dev.sluice.sandbox;

/** A value that can be written as XDR. */
interface XdrValue {
  void write(XdrWriter out);

  default Bytes toXdr() {
    return new XdrWriter().put(this).toBytes();
  }
}
