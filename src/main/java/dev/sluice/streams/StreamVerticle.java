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
 * Runs warnings and automatic claims after each ledger closes, loading only streams that are due.
 */
public final class StreamVerticle extends VerticleBase {
  private final Ticks ticks;
  private final DueWork due;
  private final Claims claims;
  private @Nullable Rounds rounds;

  public StreamVerticle(Ticks ticks, Database database, Books books, Payouts payouts) {
    this.ticks = ticks;
    this.due =
        new DueWork(
            database, books, PolicyChanges.dueOrOutdated(StreamStore.DUE, StreamStore.OUTDATED));
    this.claims = new Claims(payouts);
  }

  @Override
  public Future<?> start() {
    rounds =
        ticks.follow(
            "streams", ledger -> due.run(ledger.sequence(), id -> new TickStream(claims, id)));
    return Future.succeededFuture();
  }

  @Override
  public Future<?> stop() {
    requireNonNull(rounds).stop();
    return Future.succeededFuture();
  }
}
