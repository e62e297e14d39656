package dev.sluice.books;

import dev.sluice.Internal;
import dev.sluice.database.Signal;

/** Signals that commands in several packages send. */
@Internal
public final class Signals {
  /**
   * Something changed that can stop or release a payout: a setting, an account's restrictions, an
   * asset's status or a hold. Queued payouts are then checked again.
   */
  public static final Signal CONTROLS_CHANGED = new Signal("controls");

  private Signals() {}
}
