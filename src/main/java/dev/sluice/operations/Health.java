package dev.sluice.operations;

import dev.sluice.Internal;
import dev.sluice.bus.WorkerWatch;
import dev.sluice.database.PrimaryVerticle;
import dev.sluice.http.Refusal;
import dev.sluice.http.Reply;
import dev.sluice.ledger.LedgerHealth;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.vertx.core.json.JsonArray;
import io.vertx.core.json.JsonObject;
import java.time.Duration;
import java.util.Optional;

/**
 * The responses to the liveness and readiness probes. It reads only memory, so neither load nor an
 * outage can delay it.
 */
public final class Health {
  private final LoopWatch loops;
  private final Duration stuckAfter;
  private final PrimaryVerticle primary;
  private final LedgerHealth ledger;
  private final WorkerWatch workers;
  private volatile boolean serving;

  public Health(
      LoopWatch loops,
      Duration stuckAfter,
      PrimaryVerticle primary,
      LedgerHealth ledger,
      MeterRegistry meters) {
    this(loops, stuckAfter, primary, ledger, new WorkerWatch(meters), meters);
  }

  @Internal
  public Health(
      LoopWatch loops,
      Duration stuckAfter,
      PrimaryVerticle primary,
      LedgerHealth ledger,
      WorkerWatch workers,
      MeterRegistry meters) {
    this.workers = workers;
    this.loops = loops;
    this.stuckAfter = stuckAfter;
    this.primary = primary;
    this.ledger = ledger;
    Gauge.builder("sluice.event.loop.lag.seconds", () -> loops.lag().toMillis() / 1000.0)
        .description("How long the slowest event loop has kept its work waiting")
        .register(meters);
    Gauge.builder("sluice.database.writable", () -> primary.isWritable() ? 1 : 0)
        .description("1 while the database answers and takes writes")
        .register(meters);
  }

  /** False while the gateway starts and while it drains. */
  public void setServing(boolean serving) {
    this.serving = serving;
  }

  /** Fails only for problems that a restart would fix. */
  public Reply liveness() {
    Duration lag = loops.lag();
    return lag.compareTo(stuckAfter) < 0
        ? Reply.ok(JsonObject.of("status", "alive"))
        : Refusal.unavailable(
                "stuck", "an event loop has not run for " + lag.toSeconds() + " seconds")
            .reply();
  }

  /**
   * Depends on the database but not on the node, without which a replica can still do most of its
   * work. A stalled worker is only named: its cause is often shared, and would take every replica
   * out of service.
   */
  public Reply readiness() {
    if (!serving) {
      return Refusal.unavailable("not_serving", "the gateway is starting or stopping").reply();
    }
    Optional<String> schemaProblem = primary.schemaProblem();
    if (schemaProblem.isPresent()) {
      return Refusal.unavailable("replica_outdated", schemaProblem.get()).reply();
    }
    return primary.isWritable()
        ? Reply.ok(
            JsonObject.of(
                "status",
                "ready",
                "ledger",
                ledger.toJson(),
                "stalled_workers",
                new JsonArray(workers.stalledFor(stuckAfter))))
        : Refusal.unavailable(
                "database_unavailable", "the database does not answer, or is read-only")
            .reply();
  }
}
