package dev.sluice.reports;

import dev.sluice.books.Posting;
import dev.sluice.books.PostingStore;
import dev.sluice.database.Cells;
import dev.sluice.database.Database;
import dev.sluice.money.Asset;
import io.vertx.core.Future;
import io.vertx.sqlclient.Row;
import io.vertx.sqlclient.Tuple;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A report's queries. Each is one statement, so no connection is held between them. */
final class ReportStore {
  static final int PAGE_SIZE = 1000;

  // One statement reads the balance and the postings from one snapshot. Working back from the
  // balance reads only the postings since the period began, however long the history before it. The
  // time filter has two bounds so that the planner expects few rows, and reuses its plan instead of
  // planning each call. An account can bear a fee in an asset that it never held, and an asset that
  // it
  // first held after the period is left out.
  private static final String SECTIONS =
      """
      select asset, (stroops - since)::text as opening, (stroops - after)::text as closing
      from (select asset, coalesce((select stroops from balance where holder = $1 and asset = listed.asset), 0) as stroops
            from asset listed where $4::text is null or asset = $4) held,
      lateral (
        select coalesce(sum(stroops), 0) as since,
               coalesce(sum(stroops) filter (where created_at >= $3), 0) as after,
               count(*) filter (where created_at < $3) as movements
        from posting
        where starts_with(holder, 'acct_') and holder = $1 and asset = held.asset
          and created_at between $2 and 'infinity') sums
      where movements > 0 or stroops <> since
         or exists (select from account_fee
                    where account = $1 and created_at >= $2 and created_at < $3 and asset = held.asset)
         or (exists (select from balance where holder = $1 and asset = held.asset)
             and (select created_at from posting
                  where starts_with(holder, 'acct_') and holder = $1 and asset = held.asset
                  order by created_at limit 1) < $3)
      order by asset
      """;

  // The account's postings, merged with the fees that it bore. A fee that is earned later is looked
  // up
  // for a debit only, and only if the account has no posting in that fee's entry.
  private static final String MOVEMENTS =
      """
      select page.*, later.entry as later_entry, later.stroops as later_stroops, %3$s
      from (select entry, $1::text as holder, asset, kind, reference, ledger, created_at,
                   sum(stroops)::bigint as stroops, sum(fee)::bigint as fee_stroops
            from ((select entry, asset, kind, reference, ledger, created_at, stroops, 0 as fee from posting
                   where starts_with(holder, 'acct_') and holder = $1 and %1$s)
                  union all
                  (select entry, asset, kind, reference, ledger, created_at, 0, stroops from account_fee
                   where account = $1 and %1$s)) rows
            group by created_at, entry, asset, kind, reference, ledger
            order by created_at, entry limit %2$d) page
      left join lateral (
        select entry, stroops from other_posting fee
        where page.stroops < 0 and page.kind <> 'transfer' and holder = 'fees' and reference = page.reference
          and entry > page.entry and created_at < $5
          and (select true from account_fee where (account, created_at, entry) = ($1, fee.created_at, fee.entry))
          and (select true from other_posting own
               where starts_with(holder, 'acct_') and holder = $1 and created_at = fee.created_at
                 and entry = fee.entry) is null
        order by entry limit 1) later on true
      %4$s
      order by created_at, entry
      """
          .formatted(
              "asset = $2 and (created_at, entry) > ($3, $4) and created_at < $5 order by created_at, entry limit "
                  + PAGE_SIZE,
              PAGE_SIZE,
              Subject.COLUMNS,
              Subject.join("$5"));

  private final Database database;

  ReportStore(Database database) {
    this.database = database;
  }

  Future<List<Section>> sections(String account, Period period, Optional<Asset> asset) {
    return database.list(
        SECTIONS,
        Tuple.of(
            account,
            Period.utc(period.since()),
            Period.utc(period.until()),
            asset.map(Asset::toString).orElse(null)),
        row ->
            new Section(
                account,
                Cells.asset(row),
                Cells.total(row, "opening"),
                Cells.total(row, "closing")));
  }

  /** A page of rows, from the start or from just after the posting {@code last}. */
  Future<List<FeePlacement.Candidate>> movements(
      Period period, Section section, @Nullable Posting last) {
    Tuple parameters =
        Tuple.of(
            section.account(),
            section.asset().toString(),
            Period.utc(last == null ? period.since() : last.createdAt()),
            last == null ? -1L : last.entry(),
            Period.utc(period.until()));
    return database.list(MOVEMENTS, parameters, ReportStore::candidate);
  }

  private static FeePlacement.Candidate candidate(Row row) {
    Posting posting = PostingStore.posting(row);
    return new FeePlacement.Candidate(
        new BalanceTransaction(
            posting, row.getLong("fee_stroops"), Subject.of(row).seenWith(posting)),
        Objects.requireNonNullElse(row.getLong("later_entry"), 0L),
        Objects.requireNonNullElse(row.getLong("later_stroops"), 0L));
  }
}
