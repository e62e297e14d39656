package dev.sluice.sandbox;

import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * An event's position on the chain, also used as a cursor.
 *
 * @param transaction counted from 1; fee events use 0, and {@code event} numbers them across the
 *     ledger
 */
record EventId(long ledger, int transaction, int operation, long event)
    implements Comparable<EventId> {
  private static final int OPERATION_BITS = 12;
  private static final int MAX_OPERATION = (1 << OPERATION_BITS) - 1;
  private static final int MAX_TRANSACTION = (1 << 20) - 1;
  private static final long MAX_EVENT = 0xffff_ffffL;
  private static final Pattern TEXT = Pattern.compile("([0-9]{1,19})-([0-9]{1,10})");

  static EventId endOf(long ledger) {
    return new EventId(ledger, MAX_TRANSACTION, MAX_OPERATION, MAX_EVENT);
  }

  static Optional<EventId> parse(String text) {
    Matcher parts = TEXT.matcher(text);
    if (!parts.matches()) {
      return Optional.empty();
    }
    long packed = Long.parseUnsignedLong(parts.group(1));
    long event = Long.parseLong(parts.group(2));
    if (packed < 0 || event > MAX_EVENT) {
      return Optional.empty();
    }
    int transaction = (int) (packed >>> OPERATION_BITS) & MAX_TRANSACTION;
    return Optional.of(
        new EventId(packed >>> Integer.SIZE, transaction, (int) packed & MAX_OPERATION, event));
  }

  @Override
  public int compareTo(EventId other) {
    int order = Long.compare(packed(), other.packed());
    return order != 0 ? order : Long.compare(event, other.event);
  }

  @Override
  public String toString() {
    return padded(packed(), 19) + "-" + padded(event, 10);
  }

  private long packed() {
    return (ledger << Integer.SIZE) | ((long) transaction << OPERATION_BITS) | operation;
  }

  private static String padded(long number, int width) {
    String digits = Long.toString(number);
    return "0".repeat(width - digits.length()) + digits;
  }
}
