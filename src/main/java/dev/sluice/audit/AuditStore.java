package dev.sluice.audit;

import dev.sluice.assets.Assets;
import dev.sluice.custody.SignerTransactions;
import dev.sluice.database.Cells;
import dev.sluice.database.Database;
import io.vertx.core.Future;
import io.vertx.sqlclient.SqlClient;
import io.vertx.sqlclient.Tuple;
import java.util.List;

/** The audit's queries. They trust the postings and check everything else against them. */
final class AuditStore {
  private static final String UNBALANCED_ENTRIES =
      """
      select format('entry %s sums to %s stroops of %s, not to zero', entry, sum(stroops), asset)
      from posting group by entry, asset having sum(stroops) <> 0 limit 20
      """;

  private static final String WRONG_BALANCES =
      """
      select format('%s has a balance of %s stroops of %s, but its postings sum to %s',
                    holder, coalesce(stroops, 0), asset, coalesce(total, 0))
      from balance
      full join (select holder, asset, sum(stroops) as total from posting
                 where holder <> 'custody' group by holder, asset) sums using (holder, asset)
      where coalesce(stroops, 0) <> coalesce(total, 0) or total < 0 limit 20
      """;

  private static final String WRONG_TOTALS =
      """
      select format('the running total owed is %s stroops of %s, but the postings sum to %s',
                    coalesce(kept, 0), asset, coalesce(total, 0))
      from (select asset, sum(stroops) as kept from owed_change group by asset) running
      full join (select asset, -sum(stroops) as total from other_posting
                 where holder in ('custody', 'house') group by asset) sums using (asset)
      where coalesce(kept, 0) <> coalesce(total, 0)
      """;

  // Also finds money whose holder is not an account, an escrow or a built-in holder.
  private static final String WRONG_ESCROWS =
      """
      select format('%s should hold %s stroops of %s, but its postings sum to %s',
                    holder, coalesce(due, 0), asset, coalesce(total, 0))
      from (ESCROWS) escrow (holder, asset, due)
      full join (select holder, asset, sum(stroops) as total from posting
                 where holder not in ('custody', 'house', 'fees')
                   and not exists (select from account where id = holder)
                 group by holder, asset) sums using (holder, asset)
      where coalesce(due, 0) <> coalesce(total, 0) limit 20
      """;

  // A payout with no hash was settled in the internal ledger and never sent to the chain. A sweep
  // is in custody or in the cold account, and the chain's snapshot has both.
  private static final String TOTALS =
      """
      select owed::text, house::text, (deposited - paid - covered - written_down)::text as recorded,
             (deposited_by - paid_by - covered - written_down)::text as moved,
             (fees + case $1 when 'native' then %s else 0 end)::text as fees,
             (flying + flying_fees)::text as in_flight, (covered + written_down)::text as written_off
      from (select coalesce(sum(stroops) filter (where holder not in ('custody', 'house')), 0) as owed,
                   coalesce(sum(stroops) filter (where holder = 'house'), 0) as house
            from posting where asset = $1) postings,
           (select coalesce(sum(stroops), 0) as deposited,
                   coalesce(sum(stroops) filter (where ledger <= $2), 0) as deposited_by,
                   coalesce(sum(stroops) filter (where account = 'shortfall'), 0) as covered
            from deposit where asset = $1) deposits,
           (select coalesce(sum(stroops), 0) as written_down from write_down where asset = $1) write_downs,
           (select coalesce(sum(stroops) filter (where status = 'confirmed'), 0) as paid,
                   coalesce(sum(stroops) filter (where status = 'confirmed' and ledger <= $2), 0) as paid_by,
                   coalesce(sum(stroops) filter (where status in ('submitted', 'needs_review')), 0) as flying
            from payout where asset = $1 and tx_hash is not null and purpose <> 'sweep') payouts,
           (select coalesce(sum(fee_stroops) filter (where applied_ledger <= $2), 0) as fees,
                   coalesce(sum(bid_stroops * (cardinality(string_to_array(payouts, ' ')) + 1))
                            filter (where state in ('open', 'unknown')), 0) as flying_fees
            from payout_attempt where $1 = 'native' and channel = (select custody_account from gateway)) attempts
      """
          .formatted(SignerTransactions.feesBy("$2"));

  private final String wrongEscrows;

  AuditStore(List<String> escrows) {
    this.wrongEscrows = WRONG_ESCROWS.replace("ESCROWS", String.join(" union all ", escrows));
  }

  /** Descriptions of up to twenty problems of each kind. */
  Future<List<String>> problems(SqlClient sql) {
    List<Future<List<String>>> found =
        List.of(UNBALANCED_ENTRIES, WRONG_BALANCES, WRONG_TOTALS, wrongEscrows).stream()
            .map(query -> Database.list(sql, query, Tuple.tuple(), row -> row.getString(0)))
            .toList();
    return Future.all(found)
        .map(all -> found.stream().flatMap(problems -> problems.result().stream()).toList());
  }

  static Future<AssetTotals> totals(SqlClient sql, Assets.Listed listed, long chainLedger) {
    return Database.list(
            sql,
            TOTALS,
            Tuple.of(listed.asset().toString(), chainLedger),
            row ->
                new AssetTotals(
                    listed,
                    Cells.total(row, "owed"),
                    Cells.total(row, "house"),
                    Cells.total(row, "recorded"),
                    Cells.total(row, "moved"),
                    Cells.total(row, "fees"),
                    Cells.total(row, "in_flight"),
                    Cells.total(row, "written_off")))
        .map(rows -> rows.get(0));
  }
}
