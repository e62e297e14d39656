package dev.sluice.bus;

import dev.sluice.Internal;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentSkipListMap;

/** Tells which background workers have stopped making progress. Thread-safe. */
@Internal
public final class WorkerWatch {
  private final MeterRegistry meters;
  private final Map<String, Progress> workers = new ConcurrentSkipListMap<>();

  /** One worker's record. */
  public static final class Progress {
    private volatile long reportedNanos = System.nanoTime();

    /** Call it every few seconds: whenever the worker has done work, or has found none to do. */
    public void report() {
      reportedNanos = System.nanoTime();
    }

    private Duration silence() {
      return Duration.ofNanos(System.nanoTime() - reportedNanos);
    }
  }

  public WorkerWatch(MeterRegistry meters) {
    this.meters = meters;
  }

  /** Starts to watch a worker. The name appears in {@code /readyz} and as a metric's label. */
  public Progress watch(String name) {
    Progress progress = new Progress();
    workers.put(name, progress);
    Gauge.builder("sluice.worker.stalled.seconds", () -> progress.silence().toMillis() / 1000.0)
        .description("How long ago the worker last did work, or found none to do")
        .tag("worker", name)
        .register(meters);
    return progress;
  }

  /** The names of the workers that have reported nothing for this long. */
  public List<String> stalledFor(Duration limit) {
    return workers.entrySet().stream()
        .filter(worker -> worker.getValue().silence().compareTo(limit) >= 0)
        .map(Map.Entry::getKey)
        .toList();
  }
}
