package dev.sluice.sandbox;

/** The network's constants, at their mainnet values. */
final class Protocol {
  static final int VERSION = 27;
  static final long BASE_FEE = 100;
  static final long BASE_RESERVE = 5_000_000;
  static final int MAX_OPERATIONS = 100;
  static final int MAX_SIGNATURES = 20;
  static final int MAX_SIGNERS = 20;
  static final int MAX_SUBENTRIES = 1_000;
  static final int RETENTION_LEDGERS = 120_960;

  static final int MAX_ENTRY_LEDGERS = 3_110_400;
  static final long MAX_RESOURCE_FEE = 1L << 50;

  /**
   * The flat resource fee of a contract transfer. The real network meters each one, at about this
   * much.
   */
  static final long RESOURCE_FEE = 30_000;

  private Protocol() {}
}
