package dev.sluice.stellar;

import java.util.Locale;
import java.util.regex.Pattern;

/** A position in the network's event stream. Every event up to and including it has been read. */
public record EventCursor(String text) implements Comparable<EventCursor> {
  private static final Pattern FORM = Pattern.compile("[0-9]{19}-[0-9]{10}");
  private static final long LOW_BITS = 0xFFFF_FFFFL;
  private static final long OPERATION_BITS = 0xFFF;

  public EventCursor {
    if (!FORM.matcher(text).matches()) {
      throw new IllegalArgumentException("an event id or cursor has an unknown form");
    }
  }

  public static EventCursor endOf(long ledger) {
    return new EventCursor(
        String.format(Locale.ROOT, "%019d-%010d", (ledger << Integer.SIZE) | LOW_BITS, LOW_BITS));
  }

  /** The last ledger whose events have all been read. */
  public long completeLedger() {
    long ledger = operation() >>> Integer.SIZE;
    return isEndOfLedger() ? ledger : ledger - 1;
  }

  public boolean isEndOfLedger() {
    return (operation() & LOW_BITS) == LOW_BITS;
  }

  /** The position in its transaction of the operation that emitted this event. */
  int operationIndex() {
    return (int) (operation() & OPERATION_BITS);
  }

  private long operation() {
    return Long.parseLong(text.substring(0, text.indexOf('-')));
  }

  /** Cursors have a fixed width, so their text sorts in ledger order. */
  @Override
  public int compareTo(EventCursor other) {
    return text.compareTo(other.text);
  }

  @Override
  public String toString() {
    return text;
  }
}
