package dev.sluice.books;

import dev.sluice.bus.Bus;
import dev.sluice.database.Database;
import dev.sluice.database.SignalVerticle;
import io.micrometer.core.instrument.DistributionSummary;
import io.micrometer.core.instrument.MeterRegistry;
import io.vertx.core.Future;
import io.vertx.core.VerticleBase;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Commits commands in batches (group commit). The commands that arrive while one batch is being
 * committed form the next, so a single command waits for no timer and many share one flush to disk.
 */
public final class BooksVerticle extends VerticleBase {
  private static final int CONNECTIONS = 2;
  private static final int MAX_BATCH_COMMANDS = 512;

  /** A smaller batch gains more by waiting to grow than by running beside another batch. */
  private static final int MIN_CONCURRENT_BATCH_COMMANDS = 64;

  private final CommandQueue queue;
  private final DistributionSummary batchSizes;
  private final List<CommitConnection> connections;
  private final Deque<CommitConnection> idle;

  private boolean stopped;

  public BooksVerticle(
      Books books, Database database, Bus bus, SignalVerticle replicas, MeterRegistry meters) {
    this.queue = books.queue();
    this.connections =
        IntStream.range(0, CONNECTIONS)
            .mapToObj(index -> new CommitConnection(database, bus, replicas))
            .toList();
    this.idle = new ArrayDeque<>(connections);
    this.batchSizes =
        DistributionSummary.builder("sluice.books.batch.size")
            .description("Commands in each commit")
            .register(meters);
  }

  @Override
  public Future<?> start() {
    queue.onReady(this::dispatch);
    dispatch();
    return Future.succeededFuture();
  }

  @Override
  public Future<?> stop() {
    stopped = true;
    connections.forEach(CommitConnection::close);
    return Future.succeededFuture();
  }

  /**
   * With two connections, one batch runs its commands and writes its rows while the other commits.
   */
  private void dispatch() {
    while (!stopped && !idle.isEmpty()) {
      List<PendingCommand<?>> batch =
          queue.take(
              idle.size() == CONNECTIONS ? 1 : MIN_CONCURRENT_BATCH_COMMANDS, MAX_BATCH_COMMANDS);
      if (batch.isEmpty()) {
        return;
      }
      batchSizes.record(batch.size());
      CommitConnection connection = idle.pop();
      connection
          .commit(batch)
          .onComplete(
              finished -> {
                idle.push(connection);
                dispatch();
              });
    }
  }
}
