package dev.sluice.streams;

import dev.sluice.books.BookingPoint;
import dev.sluice.database.Enums;
import dev.sluice.events.Event;
import dev.sluice.money.Amount;
import io.vertx.core.json.JsonObject;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Rebuilds a stream as it was at a past time, by applying its rules to the events that changed its
 * terms. That is exact to a part of a stroop, which the amounts in the events are not.
 */
final class StreamReplay {
  static final List<String> TYPES =
      List.of(
          "stream.created",
          "stream.topped_up",
          "stream.paused",
          "stream.resumed",
          "stream.rate_changed",
          "stream.closed");

  private final String id;
  private final Terms terms;
  private final BookingPoint until;
  private @Nullable Stream stream;
  private Amount forgiven = Amount.ZERO;
  private long point;
  private boolean passed;

  StreamReplay(String id, Terms terms, BookingPoint until) {
    this.id = id;
    this.terms = terms;
    this.until = until;
    this.point = terms.pointOf(until.ledger());
  }

  /** Takes the stream's events in order, and ignores those after the time. */
  void apply(Event event) {
    if (passed) {
      return;
    }
    JsonObject data = new JsonObject(event.data());
    long at =
        terms.timetable() == null
            ? data.getLong("ledger")
            : Instant.parse(data.getString("as_of")).getEpochSecond();
    passed = !until.follows(event.position(), event.ledger(), event.timestamp());
    // An interpolated ledger must lie between the changes on either side of the time.
    point = passed ? Math.min(point, at) : Math.max(point, at);
    if (passed) {
      return;
    }
    Stream before = stream;
    stream = before == null ? opened(data, at) : changed(before, event.type(), data, at);
    if (before != null && stream.phase() == Stream.Phase.CLOSED) {
      forgiven = before.accruedAt(at).minus(before.streamedAt(at));
    }
  }

  boolean exists() {
    return stream != null;
  }

  boolean isClosed() {
    return stream != null && stream.phase() == Stream.Phase.CLOSED;
  }

  /**
   * All that was earned by then, including arrears, what a cliff held back, and what was forgiven.
   */
  Amount earned() {
    return stream == null ? Amount.ZERO : stream.accruedAt(point).plus(forgiven);
  }

  /** What had passed to the recipient, claimed or not. */
  Amount streamed() {
    return stream == null ? Amount.ZERO : stream.streamedAt(point);
  }

  /** What the close cancelled: arrears, or the earnings before a cliff. */
  Amount forgiven() {
    return forgiven;
  }

  private Stream opened(JsonObject data, long at) {
    Timetable dates = terms.timetable();
    Accrual accrual = rate(data, dates == null ? terms.startLedger() : dates.start());
    return Stream.open(id, terms, accrual, deposited(data), null, at);
  }

  private Stream changed(Stream before, String type, JsonObject data, long at) {
    return switch (type) {
      case "stream.topped_up" ->
          before.toppedUp(deposited(data).minus(before.funds().deposited()), at);
      case "stream.paused" -> before.phase() == Stream.Phase.PAUSED ? before : before.paused(at);
      case "stream.resumed" -> before.resumed(at);
      case "stream.rate_changed" -> before.atRateOf(rate(data, at), at);
      case "stream.closed" -> before.closed(at);
      default -> throw new IllegalStateException(id + " cannot replay " + type);
    };
  }

  private Accrual rate(JsonObject data, long start) {
    Timetable dates = terms.timetable();
    if (dates == null) {
      return Accrual.byLedger(start, Amount.parse(data.getString("rate_per_ledger")), null);
    }
    if (dates.total() != null) {
      return Accrual.ofTotal(start, terms.end(), dates.total());
    }
    JsonObject rate = data.getJsonObject("rate");
    return Accrual.byTime(
        start,
        new QuotedRate(
            Amount.parse(rate.getString("amount")),
            Enums.parse(QuotedRate.Period.class, rate.getString("per"))));
  }

  private static Amount deposited(JsonObject data) {
    return Amount.parse(data.getString("deposited"));
  }
}
