package dev.sluice.streams;

import static java.util.Objects.requireNonNull;

import dev.sluice.approvals.PolicyChanges;
import dev.sluice.books.Books;
import dev.sluice.bus.Rounds;
import dev.sluice.database.Database;
import dev.sluice.ledger.DueWork;
import dev.sluice.ledger.Ticks;
import dev.sluice.payouts.Payouts;
import io.vertx.core.Future;
import io.vertx.core.VerticleBase;
import org.jspecify.annotations.Nullable;

/**
 * Runs warnings and automatic claims after each ledger closes, loading only streams that are due:
 * one query for each clock.
 */
public final class StreamVerticle extends VerticleBase {
  private final Ticks ticks;
  private final DueWork due;
  private final DueWork dueByTime;
  private final Claims claims;
  private @Nullable Rounds rounds;

  public StreamVerticle(Ticks ticks, Database database, Books books, Payouts payouts) {
    this.ticks = ticks;
    this.due =
        new DueWork(
            database, books, PolicyChanges.dueOrOutdated(StreamStore.DUE, StreamStore.OUTDATED));
    this.dueByTime = new DueWork(database, books, StreamStore.DUE_BY_TIME);
    this.claims = new Claims(payouts);
  }

  @Override
  public Future<?> start() {
    rounds =
        ticks.follow(
            "streams",
            ledger ->
                due.run(ledger.sequence(), this::tick)
                    .compose(
                        done -> dueByTime.run(ledger.closedAt().getEpochSecond(), this::tick)));
    return Future.succeededFuture();
  }

  @Override
  public Future<?> stop() {
    requireNonNull(rounds).stop();
    return Future.succeededFuture();
  }

  private TickStream tick(String id) {
    return new TickStream(claims, id);
  }
}
