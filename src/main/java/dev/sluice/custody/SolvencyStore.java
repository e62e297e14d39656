package dev.sluice.custody;

import dev.sluice.assets.AssetStore;
import dev.sluice.assets.Assets;
import dev.sluice.books.LedgerTime;
import dev.sluice.database.Cells;
import dev.sluice.database.Database;
import dev.sluice.money.Asset;
import dev.sluice.stellar.Address;
import dev.sluice.stellar.ChainState;
import io.vertx.core.Future;
import io.vertx.sqlclient.Row;
import io.vertx.sqlclient.Tuple;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The solvency watch's queries. None of them reads more as the history grows. */
final class SolvencyStore {
  /** With custody's own entries, they fit in one call to the node, and so in one snapshot. */
  private static final String OTHER_ACCOUNTS =
      """
      (select address, null as asset from channel where leased limit 120)
      union all select account, asset from cold_holding
      """;

  // A transaction had not applied by the snapshot if it was signed later, or if the snapshot shows
  // its sequence number unused. A payout in review may have been paid by an unknown transaction.
  // A sweep is in custody or in the cold account, and the one snapshot has both.
  // The upper bounds on ledgers and the collation are what make the planner use the indexes.
  private static final String LIABILITIES =
      """
      with pending as (
        select hash from payout_attempt
        left join unnest($2::text[], $3::bigint[]) chain (address, used) on address = channel
        where state = 'open' and (signed_ledger >= $1 or used < sequence)),
      recent as (
        select hash from payout_attempt
        where state <> 'void' and applied_ledger > $1 and applied_ledger < $1 + 4294967296
        union all select hash from payout_attempt where state <> 'void' and applied_ledger is null)
      select asset, coalesce(owed, 0)::text as owed, coalesce(deposited, 0)::text as deposited_later,
             coalesce(paid, 0)::text as paid_later, coalesce(flying, 0)::text as in_flight,
             array(select account from cold_holding where cold_holding.asset = asset.asset) as cold
      from asset
      left join (select asset, sum(stroops) as owed from owed_change group by asset) o using (asset)
      left join (select asset, sum(stroops) as deposited from deposit
                 where ledger > $1 and ledger < $1 + 4294967296 group by asset) d using (asset)
      left join (select asset, sum(stroops) as paid from payout
                 where status = 'confirmed' and ledger > $1 and purpose <> 'sweep'
                   and tx_hash = any(array(select hash collate "default" from recent))
                 group by asset) p using (asset)
      left join (select asset, sum(stroops) as flying from payout
                 where status in ('submitted', 'needs_review') and purpose <> 'sweep'
                   and (status = 'needs_review' or tx_hash not in (select hash from pending))
                 group by asset) f using (asset)
      """;

  private static final String MERGE =
      """
      with merged as (
        delete from owed_change
        where (select count(*) from owed_change) > 500
          and ctid = any(array(select ctid from owed_change limit 100000 for update skip locked))
        returning *)
      insert into owed_change select asset, sum(stroops) from merged group by asset
      """;

  private final Database database;

  /** The internal ledger at one instant. */
  record Reading(
      Assets assets,
      long appliedLedger,
      Map<Asset, Liability> liabilities,
      Set<ColdBalance> cold) {}

  /** An account whose balance of the asset counts beside custody's. */
  record ColdBalance(Asset asset, Address account) {}

  /**
   * The accounts to read beside custody.
   *
   * @param channels the source accounts of the transactions in flight
   */
  record OtherAccounts(List<Address> channels, Set<ColdBalance> cold) {}

  SolvencyStore(Database database) {
    this.database = database;
  }

  Future<OtherAccounts> otherAccounts() {
    return database
        .list(OTHER_ACCOUNTS, Tuple.tuple(), row -> row)
        .map(
            rows -> {
              OtherAccounts found = new OtherAccounts(new ArrayList<>(), new HashSet<>());
              for (Row row : rows) {
                Address account = new Address(row.getString("address"));
                if (row.getString("asset") == null) {
                  found.channels().add(account);
                } else {
                  found.cold().add(new ColdBalance(Cells.asset(row), account));
                }
              }
              return found;
            });
  }

  Future<Reading> read(ChainState chain, List<Address> channels) {
    List<Address> found = channels.stream().filter(c -> chain.account(c).isPresent()).toList();
    Tuple parameters =
        Tuple.of(
            chain.ledger(),
            found.stream().map(Address::text).toArray(String[]::new),
            found.stream()
                .map(c -> chain.account(c).orElseThrow().sequence())
                .toArray(Long[]::new));
    return database.snapshot(
        sql -> {
          Future<Assets> assets = AssetStore.read(sql);
          Future<List<LedgerTime>> time =
              Database.list(sql, LedgerTime.SELECT, Tuple.tuple(), LedgerTime::of);
          Future<List<Row>> rows = Database.list(sql, LIABILITIES, parameters, row -> row);
          return Future.all(assets, time, rows)
              .map(
                  all ->
                      new Reading(
                          assets.result(),
                          time.result().get(0).sequence(),
                          rows.result().stream()
                              .collect(Collectors.toMap(Cells::asset, SolvencyStore::liability)),
                          rows.result().stream()
                              .flatMap(SolvencyStore::cold)
                              .collect(Collectors.toSet())));
        });
  }

  /** Keeps {@code owed_change} short, without changing its sums. */
  Future<?> mergeChanges() {
    return database.execute(MERGE, Tuple.tuple());
  }

  private static Stream<ColdBalance> cold(Row row) {
    return Arrays.stream(row.getArrayOfStrings("cold"))
        .map(account -> new ColdBalance(Cells.asset(row), new Address(account)));
  }

  private static Liability liability(Row row) {
    return new Liability(
        Cells.total(row, "owed"),
        Cells.total(row, "deposited_later"),
        Cells.total(row, "paid_later"),
        Cells.total(row, "in_flight"));
  }
}
