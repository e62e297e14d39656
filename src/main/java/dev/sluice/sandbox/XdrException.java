package dev.sluice.sandbox;

/** Malformed XDR. The message is a clause that callers append to their own error text. */
final class XdrException extends RuntimeException {
  XdrException(String reason) {
    super(reason);
  }

  static XdrException unknown(String union, int arm) {
    return new XdrException(arm + " is not a known " + union);
  }
}
