package dev.sluice.custody;

import dev.sluice.books.Books;
import dev.sluice.books.Command;
import dev.sluice.books.Needs;
import dev.sluice.books.Signals;
import dev.sluice.books.Work;
import dev.sluice.money.Amount;
import dev.sluice.money.Asset;
import dev.sluice.stellar.Address;
import dev.sluice.stellar.CustodyDebit;
import dev.sluice.stellar.EventCursor;
import dev.sluice.stellar.EventPage;
import dev.sluice.stellar.Rpc;
import io.vertx.core.Future;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/**
 * Reads what leaves the cold accounts. Each has a cursor of its own, because one request for events
 * has no room for more accounts than custody.
 */
record ColdDebits(Books books, Rpc rpc, Address custody) {
  private static final int PAGE_SIZE = 200;
  private static final int PAGES_PER_ROUND = 20;

  /** Keeps a node's scan short after downtime. */
  private static final long LEDGERS_PER_PAGE = 1000;

  private record Position(Address account, EventCursor cursor) {}

  /** One request serves all the assets of an account that are read up to the same event. */
  Future<?> read(List<ColdHolding> holdings, long ledger) {
    Map<Position, List<Asset>> groups =
        holdings.stream()
            .collect(
                Collectors.groupingBy(
                    holding -> new Position(holding.account(), holding.cursor()),
                    Collectors.mapping(ColdHolding::asset, Collectors.toList())));
    return Future.join(
        groups.entrySet().stream()
            .map(group -> read(group.getKey(), group.getValue(), ledger, PAGES_PER_ROUND))
            .toList());
  }

  private Future<Void> read(Position from, List<Asset> assets, long ledger, int pagesLeft) {
    long complete = from.cursor().completeLedger();
    if (complete >= ledger || pagesLeft == 0) {
      return Future.succeededFuture();
    }
    return rpc.paymentsBefore(
            complete + 1 + LEDGERS_PER_PAGE, from.account(), assets, from.cursor(), PAGE_SIZE)
        .compose(
            page ->
                page.follows(from.cursor())
                    ? books
                        .submit(
                            Command.of(
                                needs -> declare(needs, from, page),
                                work -> apply(work, from, assets, page)))
                        .compose(
                            stored ->
                                stored
                                    ? read(
                                        new Position(from.account(), page.cursor()),
                                        assets,
                                        ledger,
                                        pagesLeft - 1)
                                    : Future.succeededFuture())
                    : Future.failedFuture(
                        "the node's events of "
                            + from.account()
                            + " do not follow "
                            + from.cursor()));
  }

  private static void declare(Needs needs, Position from, EventPage page) {
    needs.row(ColdStore.LOCKED);
    page.debits().forEach(debit -> needs.row(DebitStore.ADDED, Debit.key(debit, from.account())));
  }

  /** Returns false if another replica has stored the page. */
  private boolean apply(Work work, Position from, List<Asset> assets, EventPage page) {
    boolean stored = false;
    for (Asset asset : assets) {
      ColdAccounts accounts = work.get(ColdStore.LOCKED);
      Optional<ColdHolding> unread =
          accounts
              .holding(asset, from.account().text())
              .filter(holding -> holding.cursor().equals(from.cursor()));
      if (unread.isPresent()) {
        work.put(ColdStore.LOCKED, accounts.with(record(work, accounts, unread.get(), page)));
        stored = true;
      }
    }
    return stored;
  }

  /** A refill's fee is the operator's cost. A clawback needs no key, and shows as a shortfall. */
  private ColdHolding record(
      Work work, ColdAccounts accounts, ColdHolding holding, EventPage page) {
    Amount own = holding.own();
    Map<String, Debit> found = new LinkedHashMap<>();
    for (CustodyDebit debit : page.debits()) {
      if (!debit.asset().equals(holding.asset()) || debit.kind() == CustodyDebit.Kind.CLAWBACK) {
        continue;
      }
      if (debit.kind() == CustodyDebit.Kind.FEE) {
        own = own.minus(debit.amount().min(own));
      } else if (!custody.text().equals(debit.to())
          && accounts.holding(debit.asset(), debit.to()).isEmpty()) {
        String key = Debit.key(debit, holding.account());
        Debit before =
            Optional.ofNullable(found.get(key))
                .or(() -> work.find(DebitStore.ADDED, key))
                .orElseGet(() -> Debit.of(work.newId("dbt"), debit, holding.account()));
        found.put(key, before.plus(debit.amount()).become(Debit.Status.UNEXPLAINED, null));
      }
    }
    for (Debit debit : found.values()) {
      work.put(DebitStore.ADDED, debit);
      work.emit("debit.unexplained", debit.toJson());
      work.raise(Signals.CONTROLS_CHANGED);
    }
    return holding.withOwn(own).readTo(page.cursor());
  }
}
