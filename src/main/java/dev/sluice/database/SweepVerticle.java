package dev.sluice.database;

import dev.sluice.bus.Rounds;
import io.vertx.core.Future;
import io.vertx.core.VerticleBase;
import io.vertx.sqlclient.Row;
import io.vertx.sqlclient.RowSet;
import io.vertx.sqlclient.Tuple;
import java.time.Duration;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.util.List;

/** Deletes rows that are past their retention period, a bounded number at a time. */
public final class SweepVerticle extends VerticleBase {
  private static final long EVERY_MILLIS = 60_000;
  private static final long ROWS_PER_STATEMENT = 5000;

  private final Database database;
  private final List<Sweep> sweeps;
  private final Rounds rounds = new Rounds("Pruning", this::sweepAll);

  /** {@code sql} deletes up to {@code $2} rows that are older than the time {@code $1}. */
  public record Sweep(String sql, Duration keep) {}

  public SweepVerticle(Database database, List<Sweep> sweeps) {
    this.database = database;
    this.sweeps = List.copyOf(sweeps);
  }

  @Override
  public Future<?> start() {
    rounds.startEvery(vertx, EVERY_MILLIS);
    return Future.succeededFuture();
  }

  @Override
  public Future<?> stop() {
    rounds.stop();
    return Future.succeededFuture();
  }

  private Future<?> sweepAll() {
    Future<?> swept = Future.succeededFuture();
    for (Sweep sweep : sweeps) {
      swept = swept.compose(previous -> run(sweep));
    }
    return swept;
  }

  private Future<RowSet<Row>> run(Sweep sweep) {
    OffsetDateTime before = OffsetDateTime.now(ZoneOffset.UTC).minus(sweep.keep());
    return database
        .execute(sweep.sql(), Tuple.of(before, ROWS_PER_STATEMENT))
        .onSuccess(
            deleted -> {
              if (deleted.rowCount() >= ROWS_PER_STATEMENT) {
                rounds.wake();
              }
            });
  }
}
