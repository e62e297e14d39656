package dev.sluice.books;

import dev.sluice.Internal;
import java.math.BigInteger;
import java.time.Duration;
import java.time.Instant;
import java.util.List;

/**
 * Where the gateway stood at a past time. It never changes, because it depends only on the closings
 * on either side of that time.
 *
 * @param ledger exact at a closing, and interpolated between two
 * @param surePosition the events up to here came before the time
 * @param lastPosition the events after this one did not. For those between, their ledger decides
 */
@Internal
public record BookingPoint(Instant time, LedgerTime ledger, long surePosition, long lastPosition) {

  /**
   * {@code around} has the last closing that began by {@code time}, and the next, if they exist.
   */
  static BookingPoint at(Instant time, List<Closing> around) {
    Closing before = around.get(0);
    Closing after = around.get(around.size() - 1);
    if (time.isBefore(before.first())) {
      Instant close = earlier(time, after.ledger().closedAt());
      return new BookingPoint(
          time, new LedgerTime(after.ledger().sequence(), close, false), 0, after.position());
    }
    return time.isAfter(before.last())
        ? new BookingPoint(
            time,
            between(before.ledger(), after.ledger(), time),
            before.position(),
            after.position())
        : new BookingPoint(time, before.ledger(), before.position(), before.position());
  }

  /** Whether an event came before this time. */
  public boolean follows(long position, long eventLedger, Instant createdAt) {
    long lastLedger = ledger.closedAt().isBefore(time) ? ledger.sequence() : ledger.sequence() - 1;
    return position <= surePosition
        || (position <= lastPosition && eventLedger <= lastLedger && createdAt.isBefore(time));
  }

  private static LedgerTime between(LedgerTime first, LedgerTime last, Instant time) {
    if (!time.isBefore(last.closedAt())) {
      return last;
    }
    if (!time.isAfter(first.closedAt())) {
      return first;
    }
    BigInteger ledgers =
        BigInteger.valueOf(last.sequence() - first.sequence())
            .multiply(BigInteger.valueOf(Duration.between(first.closedAt(), time).toMillis()))
            .divide(
                BigInteger.valueOf(
                    Math.max(1, Duration.between(first.closedAt(), last.closedAt()).toMillis())));
    return new LedgerTime(first.sequence() + ledgers.longValueExact(), time, false);
  }

  private static Instant earlier(Instant one, Instant other) {
    return one.isBefore(other) ? one : other;
  }
}
