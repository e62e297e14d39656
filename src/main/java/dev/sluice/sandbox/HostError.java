package dev.sluice.sandbox;

/**
 * The reason that a contract call traps. The message has the same prefix as the real Soroban
 * host's.
 */
final class HostError extends RuntimeException {
  private HostError(String code, String reason) {
    super("HostError: Error(" + code + ")\n\n" + reason, null, false, false);
  }

  static HostError of(String type, String code, String reason) {
    return new HostError(type + ", " + code, reason);
  }

  static HostError unauthorized(String reason) {
    return of("Auth", "InvalidAction", reason);
  }

  /** One of the asset contract's own numbered errors. */
  static HostError ofContract(int number, String reason) {
    return of("Contract", "#" + number, reason);
  }
}
