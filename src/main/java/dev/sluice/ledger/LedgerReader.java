package dev.sluice.ledger;

import dev.sluice.assets.AssetStore;
import dev.sluice.assets.Assets;
import dev.sluice.books.Books;
import dev.sluice.books.LedgerTime;
import dev.sluice.money.Asset;
import dev.sluice.stellar.Custody;
import dev.sluice.stellar.EventCursor;
import dev.sluice.stellar.EventPage;
import dev.sluice.stellar.Rpc;
import dev.sluice.stellar.RpcException;
import io.vertx.core.AsyncResult;
import io.vertx.core.Future;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** One poll of the node: reads the next page of payments and debits and commits it. */
public final class LedgerReader {
  private final Rpc rpc;
  private final Custody custody;
  private final Books books;
  private final AssetStore assets;
  private final Intake intake;
  private final LedgerHealth health;
  private final Duration staleAfter;
  private final ScanRange range = new ScanRange();
  private int pageSize;
  private boolean networkChecked;
  private @Nullable PrefetchedPage prefetched;

  /** The next page, requested while the previous one was being committed. */
  private record PrefetchedPage(EventCursor from, List<Asset> watched, Future<EventPage> page) {}

  /**
   * Ingestion is blocked until an operator acts or the node recovers. The API shows the message.
   */
  static final class IngestionBlocked extends RuntimeException {
    IngestionBlocked(String reason) {
      super(reason, null, false, false);
    }
  }

  /** The ledger after a poll, and whether the node has more. */
  record Progress(LedgerTime time, boolean more) {}

  public LedgerReader(
      Rpc rpc,
      Custody custody,
      Books books,
      AssetStore assets,
      Intake intake,
      LedgerHealth health,
      Duration staleAfter,
      int pageSize) {
    this.rpc = rpc;
    this.custody = custody;
    this.books = books;
    this.assets = assets;
    this.intake = intake;
    this.health = health;
    this.staleAfter = staleAfter;
    this.pageSize = pageSize;
  }

  Future<Progress> poll(LedgerStore.Reading reading) {
    long startedNanos = System.nanoTime();
    // A prefetched page is used only directly after a successful poll, so it is never stale or from
    // an unchecked node.
    PrefetchedPage usablePrefetch = networkChecked ? prefetched : null;
    prefetched = null;
    Future<Assets> listed = assets.all();
    Future<Rpc.Health> node = checkNetwork().compose(checked -> rpc.health());
    return Future.all(listed, node)
        .compose(
            both ->
                advance(
                    reading,
                    listed.result().watched(),
                    node.result(),
                    usablePrefetch,
                    startedNanos))
        // After a failure the URL may lead to another node, so the network is checked again.
        .andThen(outcome -> networkChecked = outcome.succeeded());
  }

  private Future<Void> checkNetwork() {
    if (networkChecked) {
      return Future.succeededFuture();
    }
    return rpc.network()
        .compose(
            actual ->
                actual.equals(custody.network())
                    ? Future.succeededFuture()
                    : Future.failedFuture(
                        new IngestionBlocked(
                            "the node is on another network: " + actual.passphrase())));
  }

  private Future<Progress> advance(
      LedgerStore.Reading reading,
      List<Asset> watched,
      Rpc.Health node,
      @Nullable PrefetchedPage usablePrefetch,
      long startedNanos) {
    EventCursor from = reading.position().cursor();
    long complete = from.completeLedger();
    health.recordNodeLedger(node.latestLedger());
    if (node.oldestLedger() > complete + 1) {
      throw new IngestionBlocked(
          "ledgers "
              + (complete + 1)
              + " to "
              + (node.oldestLedger() - 1)
              + " are missing: the gateway has read up to "
              + complete
              + " and the node's oldest is "
              + node.oldestLedger()
              + "; use a node with that history");
    }
    if (node.latestLedger() < complete
        || (node.latestLedger() == complete && !from.isEndOfLedger())) {
      throw new IngestionBlocked(
          "the node is at ledger " + node.latestLedger() + ", behind the gateway");
    }
    if (node.latestLedger() == complete) {
      return renew(reading, watched, startedNanos);
    }
    Future<EventPage> next =
        usablePrefetch != null
                && usablePrefetch.from().equals(from)
                && usablePrefetch.watched().equals(watched)
            ? usablePrefetch.page()
            : page(from, watched, node.latestLedger());
    return next.andThen(outcome -> adjustRequests(outcome, node.latestLedger() - complete))
        .compose(page -> commit(from, watched, page, node, startedNanos));
  }

  private Future<EventPage> page(EventCursor from, List<Asset> watched, long latestLedger) {
    long endLedger = from.completeLedger() + 1 + range.ledgers();
    // When the latest ledger bounds the scan, a cursor saves reading part of a ledger twice.
    return !from.isEndOfLedger() && latestLedger < endLedger
        ? rpc.payments(custody.account(), watched, from, pageSize)
        : rpc.paymentsBefore(endLedger, custody.account(), watched, from, pageSize);
  }

  /**
   * Extends the ledger's freshness, at most once a second: an idle network would otherwise cost a
   * commit at every poll.
   */
  private Future<Progress> renew(
      LedgerStore.Reading reading, List<Asset> watched, long startedNanos) {
    IngestionCursor position = reading.position();
    Long lagSeconds = reading.lagSeconds();
    if (lagSeconds != null && lagSeconds < 1 && !position.time().stale()) {
      return Future.succeededFuture(new Progress(position.time(), false));
    }
    return books
        .submit(
            new ApplyPage(
                position.cursor(), watched, Optional.empty(), freshness(startedNanos), intake))
        .map(time -> new Progress(time, false));
  }

  private Future<Progress> commit(
      EventCursor from, List<Asset> watched, EventPage page, Rpc.Health node, long startedNanos) {
    if (!page.follows(from)) {
      throw new IngestionBlocked(
          "the node answered with events or a cursor that do not follow " + from);
    }
    // Behind a load balancer, the page may come from a node that lags the one that reported its
    // health.
    boolean caughtUp = page.reachesTip() && page.latestLedger() >= node.latestLedger();
    Optional<Duration> freshFor = caughtUp ? freshness(startedNanos) : Optional.empty();
    if (!page.reachesTip()) {
      prefetched =
          new PrefetchedPage(
              page.cursor(), watched, page(page.cursor(), watched, page.latestLedger()));
    }
    return books
        .submit(new ApplyPage(from, watched, Optional.of(page), freshFor, intake))
        .map(time -> new Progress(time, !caughtUp));
  }

  /**
   * How long the ledger stays fresh. It counts from the start of the poll, so a process that was
   * frozen does not mark old data as fresh.
   */
  private Optional<Duration> freshness(long startedNanos) {
    Duration left =
        staleAfter.minusSeconds(TimeUnit.NANOSECONDS.toSeconds(System.nanoTime() - startedNanos));
    return left.isNegative() || left.isZero() ? Optional.empty() : Optional.of(left);
  }

  private void adjustRequests(AsyncResult<EventPage> outcome, long ledgersBehind) {
    if (outcome.succeeded()) {
      range.succeeded();
    } else if (outcome.cause() instanceof RpcException failure) {
      if (failure.timedOut()) {
        range.timedOut(ledgersBehind);
      } else if (failure.refusedParameters()
          && String.valueOf(failure.getMessage()).contains("limit")) {
        // A node's operator can lower the largest page.
        pageSize = Math.max(1, pageSize / 2);
      }
    }
  }
}
