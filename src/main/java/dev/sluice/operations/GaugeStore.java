package dev.sluice.operations;

import dev.sluice.database.Cells;
import dev.sluice.database.Database;
import dev.sluice.money.Asset;
import dev.sluice.stellar.Address;
import io.vertx.core.Future;
import io.vertx.sqlclient.Row;
import io.vertx.sqlclient.Tuple;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** What the gauges read from the features' tables. */
final class GaugeStore {
  // Each part stays within a partial index, and a count stops at 100,000.
  static final String QUEUES =
      """
      select (select count(*) from (select from payout where status = 'queued' order by id limit 100000) p) as queued,
             (select count(*) from (select from payout where status = 'submitted' order by id limit 100000) p) as submitted,
             (select count(*) from (select from payout where status = 'needs_review' order by id limit 100000) p) as needs_review,
             (select count(*) from (select from deposit where status = 'unmatched' order by id limit 100000) d) as unmatched,
             greatest(0, extract(epoch from now() - least(
               (select created_at from payout where status = 'queued' order by id limit 1),
               (select created_at from payout where status = 'submitted' order by id limit 1))))::bigint as oldest
      """;

  // One pass over the balances. An index would be cheaper here, and cost every payment a write.
  private static final String DEBTS =
      """
      select asset, coalesce(owed, 0)::text as owed, coalesce(flying, 0)::text as in_flight,
             array(select account from cold_holding where cold_holding.asset = asset.asset) as cold,
             (select coalesce(sum(own_stroops), 0)::text from cold_holding
              where cold_holding.asset = asset.asset) as cold_own
      from asset
      left join (select asset, sum(stroops) as owed from balance
                 where stroops > 0 and holder <> 'house' group by asset) owed using (asset)
      left join (select asset, sum(stroops) as flying from payout
                 where status in ('submitted', 'needs_review') and purpose <> 'sweep'
                 group by asset) flying using (asset)
      """;

  private final Database database;

  /** The backlog, with payouts counted by status. */
  record Queues(Map<String, Long> payouts, long oldestPayoutSeconds, long unmatchedDeposits) {}

  /**
   * In stroops. {@code inFlight} is the part of {@code owed} that may already have left custody.
   */
  record Debt(
      Asset asset,
      BigInteger owed,
      BigInteger inFlight,
      List<Address> coldAccounts,
      BigInteger coldOwn) {}

  GaugeStore(Database database) {
    this.database = database;
  }

  Future<Queues> queues() {
    return database.list(QUEUES, Tuple.tuple(), GaugeStore::queues).map(rows -> rows.get(0));
  }

  Future<List<Debt>> debts() {
    return database.list(
        DEBTS,
        Tuple.tuple(),
        row ->
            new Debt(
                Cells.asset(row),
                Cells.total(row, "owed"),
                Cells.total(row, "in_flight"),
                Arrays.stream(row.getArrayOfStrings("cold")).map(Address::new).toList(),
                Cells.total(row, "cold_own")));
  }

  private static Queues queues(Row row) {
    return new Queues(
        List.of("queued", "submitted", "needs_review").stream()
            .collect(Collectors.toMap(status -> status, row::getLong)),
        row.getLong("oldest"),
        row.getLong("unmatched"));
  }
}
