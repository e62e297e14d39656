package dev.sluice.books;

import dev.sluice.bus.Bus;
import dev.sluice.database.Database;
import dev.sluice.database.SignalVerticle;
import dev.sluice.database.UnreadableRows;
import io.micrometer.core.instrument.DistributionSummary;
import io.micrometer.core.instrument.MeterRegistry;
import io.vertx.core.Future;
import io.vertx.core.VerticleBase;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * Commits commands in batches (group commit). The commands that arrive while one batch is being
 * committed form the next, so a single command waits for no timer and many share one flush to disk.
 * Each batch belongs to a {@link Lane}, which bounds its work.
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

  private final HeavyQueue heavy = new HeavyQueue();
  private final List<Lane> running = new ArrayList<>(CONNECTIONS);

  private boolean stopped;
  private boolean urgentRanLast;

  public BooksVerticle(
      Books books, Database database, Bus bus, SignalVerticle replicas, MeterRegistry meters) {
    this.queue = books.queue();
    this.connections =
        IntStream.range(0, CONNECTIONS)
            .mapToObj(index -> new CommitConnection(database, bus, replicas, books.debits()))
            .toList();
    this.idle = new ArrayDeque<>(connections);
    this.batchSizes =
        DistributionSummary.builder("sluice.books.batch.size")
            .description("Commands in each commit")
            .register(meters);
    UnreadableRows.register(meters);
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
   * Heavy batches use at most one of them, and so never keep light commands from starting. After an
   * urgent batch the other lanes go first, so that none starves.
   */
  private void dispatch() {
    if (!urgentRanLast) {
      startBatch(Lane.URGENT, queue::takeUrgent);
    }
    urgentRanLast = false;
    if (!running.contains(Lane.LIGHT)) {
      startBatch(Lane.LIGHT, () -> queue.take(1, MAX_BATCH_COMMANDS));
    }
    if (!running.contains(Lane.HEAVY)) {
      startBatch(Lane.HEAVY, () -> heavy.take(MAX_BATCH_COMMANDS));
    }
    if (running.contains(Lane.LIGHT)) {
      startBatch(Lane.LIGHT, () -> queue.take(MIN_CONCURRENT_BATCH_COMMANDS, MAX_BATCH_COMMANDS));
    }
    startBatch(Lane.URGENT, queue::takeUrgent);
  }

  /** Nothing starts beside an urgent batch, which would compete with it for locks. */
  private void startBatch(Lane lane, Supplier<List<PendingCommand<?>>> take) {
    if (stopped || idle.isEmpty() || running.contains(Lane.URGENT)) {
      return;
    }
    List<PendingCommand<?>> batch = take.get();
    if (batch.isEmpty()) {
      return;
    }
    CommitConnection connection = idle.pop();
    running.add(lane);
    connection
        .commit(lane, batch)
        .onComplete(
            finished -> {
              List<PendingCommand<?>> deferred =
                  batch.stream().filter(PendingCommand::isDeferred).toList();
              batchSizes.record(batch.size() - deferred.size());
              requeue(lane, deferred);
              idle.push(connection);
              running.remove(lane);
              urgentRanLast = lane == Lane.URGENT;
              dispatch();
            });
  }

  /**
   * A command that only found its batch full has not shown its weight. If its source has heavy
   * commands waiting, it joins them, and so does not stand before other sources' light ones.
   */
  private void requeue(Lane lane, List<PendingCommand<?>> deferred) {
    if (lane == Lane.HEAVY) {
      heavy.putBack(deferred);
      return;
    }
    List<PendingCommand<?>> light = new ArrayList<>();
    for (PendingCommand<?> pending : deferred) {
      if (!Lane.LIGHT.admits(pending.weight()) || heavy.hasSourceOf(pending)) {
        heavy.add(pending);
      } else {
        light.add(pending);
      }
    }
    queue.putBack(light);
  }
}
