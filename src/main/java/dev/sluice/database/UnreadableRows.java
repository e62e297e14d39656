package dev.sluice.database;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import dev.sluice.Internal;
import io.micrometer.core.instrument.FunctionCounter;
import io.micrometer.core.instrument.MeterRegistry;
import io.vertx.sqlclient.Row;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.Function;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Logs and counts the stored rows that this process fails to read. */
@Internal
public final class UnreadableRows {
  private static final Logger LOG = LoggerFactory.getLogger(UnreadableRows.class);
  private static final LongAdder FAILED_READS = new LongAdder();

  /** Background work meets the same row many times a second. */
  private static final Cache<String, Boolean> RECENTLY_LOGGED =
      Caffeine.newBuilder().maximumSize(10_000).expireAfterWrite(Duration.ofMinutes(1)).build();

  private UnreadableRows() {}

  public static void register(MeterRegistry meters) {
    FunctionCounter.builder("sluice.unreadable.rows", FAILED_READS, LongAdder::sum)
        .description("Reads of a stored row that does not decode or does not decrypt")
        .register(meters);
  }

  public static void report(String name, Throwable failure) {
    FAILED_READS.increment();
    if (RECENTLY_LOGGED.asMap().putIfAbsent(name, true) == null) {
      LOG.error("The stored row {} is unreadable", name, failure);
    }
  }

  /** A reader that reports a row that does not decode and gives nothing for it. */
  public static <T> Function<Row, Optional<T>> skipping(Function<Row, T> reader) {
    return row -> {
      try {
        return Optional.of(read(row, reader));
      } catch (UnreadableRow reported) {
        return Optional.empty();
      }
    };
  }

  /** Decodes a row, or reports it and throws {@link UnreadableRow}. */
  static <T> T read(Row row, Function<Row, T> reader) {
    try {
      return reader.apply(row);
    } catch (RuntimeException failure) {
      String name = String.valueOf(row.getValue(Math.max(0, row.getColumnIndex("id"))));
      report(name, failure);
      throw new UnreadableRow(name, failure);
    }
  }
}
