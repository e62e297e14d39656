package dev.sluice.database;

import dev.sluice.Internal;

/** Stored data exists but does not decode. It must never be treated as absent. */
@Internal
public final class UnreadableRow extends IllegalStateException {
  public UnreadableRow(String problem) {
    super(problem);
  }

  UnreadableRow(String name, RuntimeException cause) {
    super("the stored row " + name + " does not decode", cause);
  }
}
