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
 * Group commit. Whatever arrives while a batch is in the database forms the next, so no timer holds
 * a lone command back and a crowd shares one flush to disk.
 */
public final class BooksVerticle extends VerticleBase {
  private static final int LANES = 2;
  private static final int MAX_BATCH_COMMANDS = 512;

  /** Fewer than this gain more by waiting for company than by starting beside another batch. */
  private static final int COMMANDS_WORTH_ANOTHER_LANE = 64;

  private final CommandQueue inbox;
  private final DistributionSummary batchSizes;
  private final List<CommitConnection> lanes;
  private final Deque<CommitConnection> idle;

  private boolean stopped;

  public BooksVerticle(
      Books books, Database database, Bus bus, SignalVerticle replicas, MeterRegistry meters) {
    this.inbox = books.inbox();
    this.lanes =
        IntStream.range(0, LANES)
            .mapToObj(index -> new CommitConnection(database, bus, replicas))
            .toList();
    this.idle = new ArrayDeque<>(lanes);
    this.batchSizes =
        DistributionSummary.builder("sluice.books.batch.size")
            .description("Commands in each commit")
            .register(meters);
  }

  @Override
  public Future<?> start() {
    inbox.onReady(this::dispatch);
    dispatch();
    return Future.succeededFuture();
  }

  @Override
  public Future<?> stop() {
    stopped = true;
    lanes.forEach(CommitConnection::hangUp);
    return Future.succeededFuture();
  }

  /** With a second lane, one batch decides and writes its own rows while the other commits. */
  private void dispatch() {
    while (!stopped && !idle.isEmpty()) {
      List<PendingCommand<?>> batch =
          inbox.take(idle.size() == LANES ? 1 : COMMANDS_WORTH_ANOTHER_LANE, MAX_BATCH_COMMANDS);
      if (batch.isEmpty()) {
        return;
      }
      batchSizes.record(batch.size());
      CommitConnection lane = idle.pop();
      lane.commit(batch)
          .onComplete(
              answered -> {
                idle.push(lane);
                dispatch();
              });
    }
  }
}
