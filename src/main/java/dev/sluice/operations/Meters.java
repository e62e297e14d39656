package dev.sluice.operations;

import dev.sluice.database.Database;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.Meter;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.binder.jvm.JvmGcMetrics;
import io.micrometer.core.instrument.binder.jvm.JvmMemoryMetrics;
import io.micrometer.core.instrument.binder.jvm.JvmThreadMetrics;
import io.micrometer.core.instrument.binder.system.FileDescriptorMetrics;
import io.micrometer.core.instrument.binder.system.ProcessorMetrics;
import io.micrometer.core.instrument.binder.system.UptimeMetrics;
import io.micrometer.core.instrument.config.MeterFilter;
import io.micrometer.core.instrument.distribution.DistributionStatisticConfig;
import io.micrometer.prometheusmetrics.PrometheusConfig;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import java.util.stream.LongStream;

/** The metrics registry, and the meters that describe the process. */
public final class Meters {
  /**
   * Histogram buckets. They are few and fixed, since every operation and status has a series for
   * each.
   */
  private static final Map<String, List<Long>> BUCKETS =
      Map.of(
          "sluice.http.requests",
          LongStream.of(2, 5, 10, 25, 50, 100, 250, 500, 1000, 2500, 10_000)
              .map(TimeUnit.MILLISECONDS::toNanos)
              .boxed()
              .toList(),
          "sluice.books.batch.size",
          List.of(1L, 4L, 16L, 64L, 256L, 512L));

  /** Meters whose names break Prometheus's conventions. */
  private static final Set<String> EXCLUDED = Set.of("system.cpu.count", "process.cpu.time");

  private Meters() {}

  public static PrometheusMeterRegistry newRegistry() {
    PrometheusMeterRegistry meters = new PrometheusMeterRegistry(PrometheusConfig.DEFAULT);
    meters
        .config()
        .meterFilter(new Buckets())
        .meterFilter(MeterFilter.deny(id -> EXCLUDED.contains(id.getName())));
    return meters;
  }

  /** Closing the result stops listening to the garbage collector. */
  public static AutoCloseable watchProcess(
      MeterRegistry meters, Database database, boolean signing) {
    JvmGcMetrics collections = new JvmGcMetrics();
    List.of(
            collections,
            new JvmMemoryMetrics(),
            new JvmThreadMetrics(),
            new ProcessorMetrics(),
            new FileDescriptorMetrics(),
            new UptimeMetrics())
        .forEach(binder -> binder.bindTo(meters));
    gauge(meters, "sluice.signing", "1 if this replica has the custody key", () -> signing ? 1 : 0);
    gauge(
        meters,
        "sluice.database.pool.active",
        "Pooled connections in use",
        () -> database.poolUse().active());
    gauge(
        meters,
        "sluice.database.pool.waiting",
        "Reads that wait for a connection",
        () -> database.poolUse().waiting());
    gauge(
        meters,
        "sluice.database.pool.limit",
        "The most connections that the pool opens",
        () -> database.poolUse().limit());
    return collections;
  }

  private static void gauge(
      MeterRegistry meters, String name, String description, Supplier<Number> value) {
    Gauge.builder(name, value).description(description).register(meters);
  }

  private static final class Buckets implements MeterFilter {
    @Override
    public DistributionStatisticConfig configure(Meter.Id id, DistributionStatisticConfig config) {
      List<Long> bounds = BUCKETS.get(id.getName());
      return bounds == null
          ? config
          : DistributionStatisticConfig.builder()
              .serviceLevelObjectives(bounds.stream().mapToDouble(Long::doubleValue).toArray())
              .build()
              .merge(config);
    }
  }
}
