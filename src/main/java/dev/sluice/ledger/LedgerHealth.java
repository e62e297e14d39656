package dev.sluice.ledger;

import dev.sluice.books.LedgerTime;
import dev.sluice.http.Json;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.vertx.core.json.JsonObject;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/** What this replica last learnt about the ledger and its node, for health checks and metrics. */
public final class LedgerHealth {
  private final long startedNanos = System.nanoTime();
  private volatile LedgerStore.@Nullable Reading reading;
  private volatile long nodeSequence;
  private volatile @Nullable String problem;

  public LedgerHealth(MeterRegistry meters) {
    gauge(meters, "sequence", "The ledger up to which deposits are applied", this::sequence);
    gauge(
        meters,
        "lag.ledgers",
        "Ledgers that the node is known to be ahead",
        () -> lagLedgers(sequence()));
    gauge(meters, "lag.seconds", "Seconds since a replica last caught up", this::lagSeconds);
    gauge(meters, "stale", "1 while the ledger is stale", () -> isStale() ? 1 : 0);
  }

  /** As of the last poll; null before the first. */
  public @Nullable JsonObject toJson() {
    LedgerStore.Reading last = reading;
    return last == null ? null : toJson(last);
  }

  JsonObject toJson(LedgerStore.Reading current) {
    LedgerTime time = current.position().time();
    return new Json()
        .put("sequence", time.sequence())
        .put("closed_at", time.closedAt())
        .put("stale", time.stale())
        .put("lag_ledgers", lagLedgers(time.sequence()))
        .put("lag_seconds", current.lagSeconds())
        .put("problem", problem)
        .done();
  }

  void recordReading(LedgerStore.Reading current) {
    reading = current;
  }

  void recordNodeLedger(long sequence) {
    nodeSequence = sequence;
  }

  /** Sets the current problem, or clears it with null. Returns whether it changed. */
  boolean report(@Nullable String current) {
    boolean changed = !Objects.equals(problem, current);
    problem = current;
    return changed;
  }

  private long sequence() {
    LedgerStore.Reading last = reading;
    return last == null ? 0 : last.position().time().sequence();
  }

  private long lagLedgers(long sequence) {
    return Math.max(0, nodeSequence - sequence);
  }

  private long lagSeconds() {
    LedgerStore.Reading last = reading;
    Long lag = last == null ? null : last.lagSeconds();
    return lag == null ? TimeUnit.NANOSECONDS.toSeconds(System.nanoTime() - startedNanos) : lag;
  }

  private boolean isStale() {
    LedgerStore.Reading last = reading;
    return last == null || last.position().time().stale();
  }

  private static void gauge(
      MeterRegistry meters, String name, String description, LongSupplier value) {
    Gauge.builder("sluice.ledger." + name, value::getAsLong)
        .description(description)
        .register(meters);
  }
}
