package dev.sluice.streams;

import dev.sluice.Internal;
import dev.sluice.books.LedgerTime;
import dev.sluice.http.Fields;
import dev.sluice.http.Refusal;
import dev.sluice.money.Amount;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** How a request wants a new stream to accrue. */
@Internal
public sealed interface Pacing {
  /** The clocks that a stream can run on. */
  @Internal
  enum Clock {
    LEDGER,
    TIME
  }

  /** The rate for each ledger, which for a stream by time is an estimate. */
  Amount ratePerLedger();

  /** Null for a stream by ledger. */
  @Nullable Timetable timetable(LedgerTime now);

  /** The first checkpoint, at the point {@code start} of the stream's clock. */
  Accrual accrual(long start);

  /** A date or a total implies the clock {@code time}. */
  static Pacing read(Fields body, Rate rate) {
    Optional<String> timed =
        List.of("total", "starts_at", "cliff_at", "ends_at").stream().filter(body::has).findFirst();
    Clock clock =
        body.choice("clock", Clock.class).orElse(timed.isPresent() ? Clock.TIME : Clock.LEDGER);
    if (clock == Clock.TIME) {
      return ByTime.read(body, rate);
    }
    if (timed.isPresent()) {
      throw body.invalid(timed.get(), "needs the clock time");
    }
    return new ByLedger(rate.read(body), QuotedRate.read(body).orElse(null));
  }

  /** An amount for each ledger. */
  @Internal
  record ByLedger(Amount ratePerLedger, @Nullable QuotedRate quoted) implements Pacing {
    @Override
    public @Nullable Timetable timetable(LedgerTime now) {
      return null;
    }

    @Override
    public Accrual accrual(long start) {
      return Accrual.byLedger(start, ratePerLedger, quoted);
    }
  }

  /**
   * An amount for each period, or in all.
   *
   * @param per null if {@code amount} is the total up to {@code end}
   * @param start null to start when the stream opens
   */
  @Internal
  record ByTime(
      Amount amount,
      QuotedRate.@Nullable Period per,
      @Nullable Long start,
      @Nullable Long cliff,
      @Nullable Long end,
      Rate conversion)
      implements Pacing {

    static ByTime read(Fields body, Rate conversion) {
      if (body.has("rate_per_ledger")) {
        throw body.invalid(
            "rate_per_ledger", "cannot be given for a stream by time; give rate or total");
      }
      Optional<QuotedRate> rate = QuotedRate.read(body);
      if (rate.isPresent() == body.has("total")) {
        throw rate.isPresent()
            ? body.invalid("total", "cannot be given together with rate")
            : body.invalid("rate", "is required, or else total");
      }
      if (body.has("total") && !body.has("ends_at")) {
        throw body.invalid("ends_at", "is required with total");
      }
      ByTime asked =
          new ByTime(
              rate.map(QuotedRate::amount).orElseGet(() -> body.amount("total")),
              rate.map(QuotedRate::per).orElse(null),
              second(body, "starts_at"),
              second(body, "cliff_at"),
              second(body, "ends_at"),
              conversion);
      asked.requireOrderFrom(Objects.requireNonNullElse(asked.start, Long.MIN_VALUE));
      return asked;
    }

    /** A total that starts when the stream opens has no rate yet, and counts as one period. */
    @Override
    public Amount ratePerLedger() {
      return conversion.estimatePerLedger(
          amount, per != null ? per.seconds : start != null ? accrual(start).period() : 1);
    }

    @Override
    public Timetable timetable(LedgerTime now) {
      long second = now.closedAt().getEpochSecond();
      if (end != null && end <= second) {
        throw Refusal.invalid(
            "ends_at", "must be after the current ledger, which closed at " + now.closedAt());
      }
      long from = Objects.requireNonNullElse(start, second);
      requireOrderFrom(from);
      return new Timetable(
          from, cliff, end, per == null ? amount : null, conversion.ledgerInterval().toMillis());
    }

    @Override
    public Accrual accrual(long from) {
      return per == null
          ? Accrual.ofTotal(from, Objects.requireNonNull(end), amount)
          : Accrual.byTime(from, new QuotedRate(amount, per));
    }

    private void requireOrderFrom(long from) {
      if (end != null && end <= from) {
        throw Refusal.invalid("ends_at", "must be after starts_at");
      }
      if (cliff != null && cliff < from) {
        throw Refusal.invalid("cliff_at", "must not be before the stream starts");
      }
      if (cliff != null && end != null && cliff > end) {
        throw Refusal.invalid("cliff_at", "must not be after ends_at");
      }
    }

    private static @Nullable Long second(Fields body, String name) {
      return body.time(name).map(Instant::getEpochSecond).orElse(null);
    }
  }
}
