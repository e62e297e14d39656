package dev.sluice.reports;

import dev.sluice.books.Posting;
import dev.sluice.books.PostingStore;
import dev.sluice.database.Cells;
import dev.sluice.database.Database;
import dev.sluice.money.Asset;
import io.vertx.core.Future;
import io.vertx.sqlclient.Tuple;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A report's queries. Each is one statement, so no connection is held between them. */
final class ReportStore {
  // One statement reads the balance and the postings from one snapshot. Working back from the
  // balance reads only the postings since the period began, however long the history before it. The
  // time filter has two bounds so that the planner expects few rows, and reuses its plan instead of
  // planning each call.
  private static final String SECTIONS =
      """
      select asset, (stroops - since)::text as opening, (stroops - after)::text as closing, last_entry
      from balance, lateral (
        select coalesce(sum(stroops), 0) as since,
               coalesce(sum(stroops) filter (where created_at >= $3), 0) as after,
               coalesce(max(entry), 0) as last_entry
        from posting
        where starts_with(holder, 'acct_') and holder = $1 and asset = balance.asset
          and created_at between $2 and 'infinity') sums
      where holder = $1 and ($4::text is null or asset = $4)
      order by asset
      """;

  // Entries of one balance are numbered in commit order, so those up to $6 are a fixed set. Each
  // "limit 1" keeps its lookup an index probe, whatever the planner's size estimates.
  private static final String MOVEMENTS =
      """
      select page.*,
             coalesce(refund.fee_stroops,
                      (select stroops from posting where holder = 'fees' and entry = page.entry
                                                     and stroops > 0),
                      0) as fee_stroops,
             case when kind = 'payment.extra' then
                    (select tx_hash from payment_part
                     where payment = page.reference and asset = page.asset and ledger <= page.ledger
                     order by id desc limit 1)
                  when kind = 'payment.sent' then null
                  when starts_with(page.reference, 'dep_') then
                    (select tx_hash from deposit where id = page.reference)
                  when starts_with(page.reference, 'wd_') then
                    (select tx_hash from payout where id = page.reference and status = 'confirmed')
                  else coalesce(payment.tx_hash, refund.tx_hash) end as tx_hash,
             case when page.holder = payment.merchant then payment.reference
                  when page.holder = refund.merchant then
                    (select reference from payment where id = refund.payment) end as order_reference,
             case when starts_with(page.reference, 'tr_') then
                    (select description from transfer where id = page.reference)
                  when starts_with(page.reference, 'str_') then
                    (select description from stream where id = page.reference)
                  when page.holder = refund.merchant then refund.reason
                  else payment.description end as description
      from (select * from posting
            where starts_with(holder, 'acct_') and holder = $1 and asset = $2
              and (created_at, entry) > ($3, $4) and created_at < $5 and entry <= $6
            order by created_at, entry limit $7) page
      left join lateral (select merchant, reference, description, tx_hash from payment
                         where starts_with(page.reference, 'pay_') and id = page.reference
                         limit 1) payment on true
      left join lateral (select merchant, payment, reason, tx_hash,
                                case status when 'completed' then fee_stroops end as fee_stroops
                         from refund
                         where starts_with(page.reference, 'ref_') and id = page.reference
                         limit 1) refund on true
      order by created_at, entry
      """;

  private final Database database;

  ReportStore(Database database) {
    this.database = database;
  }

  Future<List<Section>> sections(Period period, Optional<Asset> asset) {
    return database.list(
        SECTIONS,
        Tuple.of(
            period.account(),
            utc(period.from()),
            utc(period.to()),
            asset.map(Asset::toString).orElse(null)),
        row ->
            new Section(
                Cells.asset(row),
                Cells.total(row, "opening"),
                Cells.total(row, "closing"),
                row.getLong("last_entry")));
  }

  /** Up to {@code limit} movements, from the start or from just after the posting {@code last}. */
  Future<List<BalanceTransaction>> movements(
      Period period, Section section, @Nullable Posting last, long limit) {
    Tuple parameters =
        Tuple.of(
            period.account(),
            section.asset().toString(),
            utc(last == null ? period.from() : last.createdAt()),
            last == null ? 0L : last.entry(),
            utc(period.to()),
            section.lastEntry(),
            limit);
    return database.list(
        MOVEMENTS,
        parameters,
        row ->
            new BalanceTransaction(
                PostingStore.posting(row),
                Cells.amount(row, "fee_stroops"),
                row.getString("tx_hash"),
                row.getString("order_reference"),
                row.getString("description")));
  }

  private static OffsetDateTime utc(Instant time) {
    return time.atOffset(ZoneOffset.UTC);
  }
}
