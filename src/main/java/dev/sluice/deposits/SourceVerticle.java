package dev.sluice.deposits;

import dev.sluice.Internal;
import dev.sluice.bus.Bus;
import dev.sluice.bus.Rounds;
import dev.sluice.database.Database;
import dev.sluice.ledger.Ticks;
import dev.sluice.stellar.Rpc;
import io.vertx.core.Future;
import io.vertx.core.VerticleBase;
import java.util.List;

/**
 * Reads each new deposit's source soon after it arrives. A refund may be asked for months later,
 * and a node keeps transactions for only about a week.
 */
@Internal
public final class SourceVerticle extends VerticleBase {
  private static final int LOOKUPS_PER_LEDGER = 200;

  /** Leaves most connections to the node free for payouts. */
  private static final int LOOKUPS_AT_ONCE = 4;

  private static final int SKIPPED_PER_LEDGER = 5000;

  private final Bus bus;
  private final Rpc rpc;
  private final DepositSources sources;
  private final Rounds rounds = new Rounds("Reading deposits' sources", this::round);

  public SourceVerticle(Bus bus, Database database, Rpc rpc) {
    this.bus = bus;
    this.rpc = rpc;
    this.sources = new DepositSources(database, rpc);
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

  private Future<?> round() {
    return sources
        .unread(LOOKUPS_PER_LEDGER)
        .compose(
            unread ->
                unread.size() < LOOKUPS_PER_LEDGER
                    ? readAll(unread)
                    : skipForgotten().compose(skipped -> readAll(unread)));
  }

  private Future<?> skipForgotten() {
    return rpc.health()
        .compose(node -> sources.skipBefore(node.oldestLedger(), SKIPPED_PER_LEDGER));
  }

  private Future<Void> readAll(List<DepositSources.Arrival> deposits) {
    Future<Void> done = Future.succeededFuture();
    for (int from = 0; from < deposits.size(); from += LOOKUPS_AT_ONCE) {
      List<DepositSources.Arrival> part =
          deposits.subList(from, Math.min(deposits.size(), from + LOOKUPS_AT_ONCE));
      done =
          done.compose(
              previous -> Future.join(part.stream().map(sources::read).toList()).mapEmpty());
    }
    return done;
  }
}
