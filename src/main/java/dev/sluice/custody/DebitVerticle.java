package dev.sluice.custody;

import dev.sluice.Internal;
import dev.sluice.books.Books;
import dev.sluice.books.Command;
import dev.sluice.books.Signals;
import dev.sluice.bus.Rounds;
import dev.sluice.database.Database;
import dev.sluice.ledger.Ticks;
import dev.sluice.stellar.Address;
import dev.sluice.stellar.Rpc;
import io.vertx.core.Future;
import io.vertx.core.VerticleBase;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.LongFunction;

/**
 * After each ledger, judges the debits that {@link DebitIntake} stored. Asking the node is a job of
 * its own, so that a slow node cannot delay the hold for a debit that is certainly unknown.
 */
@Internal
public final class DebitVerticle extends VerticleBase {
  private static final int DEBITS_PER_COMMIT = 256;
  private static final int LOOKUPS_PER_PAGE = 20;

  /** Enough to outpace a fee bump on each of 100 channels in every ledger. */
  private static final int PAGES_PER_LEDGER = 10;

  private final Ticks ticks;
  private final DebitStore store;
  private final Books books;
  private final Rpc rpc;
  private final SignerTransactions signerTransactions;
  private final List<Rounds> jobs = new ArrayList<>();

  public DebitVerticle(Ticks ticks, Database database, Books books, Rpc rpc, Address custody) {
    this.ticks = ticks;
    this.store = new DebitStore(database);
    this.books = books;
    this.rpc = rpc;
    this.signerTransactions = new SignerTransactions(database, rpc, custody);
  }

  @Override
  public Future<?> start() {
    jobs.add(ticks.follow("debits", ledger -> judge()));
    jobs.add(ticks.follow("fee bumps", ledger -> askNode(PAGES_PER_LEDGER)));
    return Future.succeededFuture();
  }

  @Override
  public Future<?> stop() {
    jobs.forEach(Rounds::stop);
    return Future.succeededFuture();
  }

  private Future<?> judge() {
    return drain(store::unknown, DebitVerticle::flag)
        .compose(
            flagged ->
                drain(store::booked, ids -> new ExplainDebits(ids, "Booked as a withdrawal.")));
  }

  /** Runs the command on pages of debits. It must take each of them out of the query's result. */
  private Future<Void> drain(
      LongFunction<Future<List<String>>> query, Function<List<String>, Command<?>> command) {
    return query
        .apply(DEBITS_PER_COMMIT)
        .compose(
            ids ->
                ids.isEmpty()
                    ? Future.succeededFuture()
                    : books.submit(command.apply(ids)).compose(done -> drain(query, command)));
  }

  /** Stops at a page that the node knows nothing of, since the next page would be the same. */
  private Future<Void> askNode(int pagesLeft) {
    return store
        .unasked(LOOKUPS_PER_PAGE)
        .compose(
            hashes ->
                hashes.isEmpty()
                    ? Future.succeededFuture(false)
                    : Future.join(hashes.stream().map(this::ask).toList())
                        .map(answers -> answers.list().contains(true))
                        .eventually(this::judge))
        .compose(
            answered ->
                answered && pagesLeft > 1 ? askNode(pagesLeft - 1) : Future.succeededFuture());
  }

  /**
   * Returns whether the node knows the hash. One that does not may only be lagging, so it is asked
   * again later.
   */
  private Future<Boolean> ask(String hash) {
    return rpc.innerHash(hash)
        .compose(
            inner ->
                inner.isEmpty()
                    ? Future.succeededFuture(false)
                    : explainSignerChange(hash, inner.get())
                        .compose(
                            answered ->
                                answered
                                    ? store.recordInnerHash(hash, inner.get()).map(true)
                                    : Future.succeededFuture(false)));
  }

  /**
   * Explains the fee of a transaction that only changed custody's signers, which {@link
   * SignerWatch} reports. Returns false if the node has to be asked again.
   */
  private Future<Boolean> explainSignerChange(String hash, String innerHash) {
    if (!innerHash.equals(hash)) {
      return Future.succeededFuture(true);
    }
    return signerTransactions
        .smallFee(hash)
        .compose(
            fee ->
                fee.isEmpty()
                    ? Future.succeededFuture(true)
                    : rpc.envelope(hash)
                        .compose(
                            found ->
                                found.base64().isEmpty()
                                    ? Future.succeededFuture(false)
                                    : explainIfSignerChange(fee.get(), found.base64().get())
                                        .map(true)));
  }

  private Future<Integer> explainIfSignerChange(String debit, String envelope) {
    return signerTransactions
        .record(debit, envelope)
        .compose(
            recognized ->
                recognized
                    ? books.submit(
                        new ExplainDebits(
                            List.of(debit), "The network fee of a change of signers."))
                    : Future.succeededFuture(0));
  }

  private static Command<Boolean> flag(List<String> ids) {
    return Command.of(
        needs -> ids.forEach(id -> needs.row(DebitStore.ROWS, id)),
        work -> {
          ids.stream()
              .flatMap(id -> work.find(DebitStore.ROWS, id).stream())
              .filter(debit -> debit.status() == Debit.Status.CHECKING)
              .map(debit -> debit.become(Debit.Status.UNEXPLAINED, null))
              .forEach(
                  debit -> {
                    work.put(DebitStore.ROWS, debit);
                    work.emit("debit.unexplained", debit.toJson());
                  });
          work.raise(Signals.CONTROLS_CHANGED);
          return true;
        });
  }
}
