package dev.sluice.verification;

import dev.sluice.books.Books;
import dev.sluice.books.Command;
import dev.sluice.bus.Bus;
import dev.sluice.bus.Rounds;
import dev.sluice.database.Database;
import dev.sluice.ledger.Ticks;
import dev.sluice.money.Asset;
import io.vertx.core.Future;
import io.vertx.core.VerticleBase;
import java.time.Instant;

/**
 * Periodically rechecks each asset that an admin has checked once. It wakes at each ledger but runs
 * outside the per-ledger jobs, so that an issuer's slow site cannot delay them.
 */
public final class VerificationVerticle extends VerticleBase {
  private final Bus bus;
  private final Books books;
  private final VerificationStore store;
  private final Verifier verifier;
  private final Rounds rounds = new Rounds("Rechecking assets", this::recheckDue);

  public VerificationVerticle(Bus bus, Books books, Database database, Verifier verifier) {
    this.bus = bus;
    this.books = books;
    this.store = new VerificationStore(database);
    this.verifier = verifier;
  }

  @Override
  public Future<?> start() {
    bus.subscribe(Ticks.LEDGER_CLOSED, ledger -> rounds.wake());
    return Future.succeededFuture();
  }

  @Override
  public Future<?> stop() {
    rounds.stop();
    return Future.succeededFuture();
  }

  private Future<?> recheckDue() {
    return store.due().compose(due -> Future.join(due.stream().map(this::recheck).toList()));
  }

  private Future<Void> recheck(Asset asset) {
    return books
        .submit(claim(asset))
        .compose(
            claimed ->
                claimed
                    ? verifier.check(asset, true).compose(books::submit).mapEmpty()
                    : Future.succeededFuture());
  }

  /**
   * Postponing the due time acts as a lease: one replica runs the check, and another takes over if
   * that one crashes.
   */
  private static Command<Boolean> claim(Asset asset) {
    return Command.of(
        needs -> needs.row(VerificationStore.ROWS, asset.toString()),
        work -> {
          Instant now = work.ledger().closedAt();
          Verification last = work.find(VerificationStore.ROWS, asset.toString()).orElseThrow();
          if (last.nextCheckAt().isAfter(now)) {
            return false;
          }
          work.put(VerificationStore.ROWS, last.dueAt(now.plus(Verification.SOON)));
          return true;
        });
  }
}
