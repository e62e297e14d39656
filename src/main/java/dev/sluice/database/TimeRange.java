package dev.sluice.database;

import dev.sluice.Internal;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.util.Optional;

/** The times from {@code from} up to, but not including, {@code to}. Either end can be open. */
@Internal
public record TimeRange(Optional<Instant> from, Optional<Instant> to) {
  public static final TimeRange ALL = new TimeRange(Optional.empty(), Optional.empty());

  public boolean contains(Instant time) {
    return from.filter(time::isBefore).isEmpty() && to.map(time::isBefore).orElse(true);
  }

  public boolean isReversed() {
    return from.isPresent() && to.filter(from.get()::isAfter).isPresent();
  }

  /** The start as a query's parameter. */
  public Optional<OffsetDateTime> start() {
    return from.map(time -> time.atOffset(ZoneOffset.UTC));
  }

  /** The end as a query's parameter. */
  public Optional<OffsetDateTime> end() {
    return to.map(time -> time.atOffset(ZoneOffset.UTC));
  }
}
