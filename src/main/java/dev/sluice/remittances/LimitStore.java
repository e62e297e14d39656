package dev.sluice.remittances;

import dev.sluice.books.LockOrder;
import dev.sluice.books.Single;
import dev.sluice.books.Table;
import dev.sluice.database.Cells;
import dev.sluice.database.Columns;
import dev.sluice.database.Database;
import io.vertx.core.Future;
import io.vertx.sqlclient.Row;
import io.vertx.sqlclient.SqlClient;
import io.vertx.sqlclient.Tuple;
import java.math.BigInteger;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** The {@code corridor_limit} table, which is always read whole, and what senders have used. */
final class LimitStore {
  private static final String SELECT =
      "select * from corridor_limit order by currency, country, asset";

  private static final String INSERT =
      """
      insert into corridor_limit (currency, country, asset, daily_stroops)
      select * from unnest($1::text[], $2::text[], $3::text[], $4::bigint[])
      """;

  // An allowance is a sum and has no row to lock. The first number only names this use of locks.
  private static final String LOCK_SENDERS =
      """
      select pg_advisory_xact_lock(7, hash)
      from (select distinct hashtext(sender) as hash from unnest($1::text[]) sender order by 1) hashes
      """;

  // The index reaches the window directly, however long the history before it.
  private static final String SENT =
      """
      select sender, asset, currency, country, sum(stroops)::text as total
      from remittance_terms terms
      where sender = any($1::text[])
        and (select status from remittance_state where id = terms.id) not in ('cancelled', 'failed')
        and opened_at > (select closed_at - interval '24 hours' from ledger)
      group by sender, asset, currency, country
      """;

  static final Single<Limits> CURRENT = Single.readOnly(LockOrder.NONE, LimitStore::read);

  /** Locked through the policy's row, since a row lock could not keep a new limit out. */
  static final Single<Limits> LOCKED =
      new Single<>(
          LockOrder.POLICY,
          sql -> sql.query("select from policy for update").execute().compose(held -> read(sql)),
          LimitStore::write);

  static final Table<String, DailyLimitUsage> ALLOWANCES = new Allowances();

  private final Database database;

  private record Sum(String sender, DailyLimitUsage.Route route, BigInteger stroops) {}

  LimitStore(Database database) {
    this.database = database;
  }

  Future<List<Limit>> all() {
    return database.list(SELECT, Tuple.tuple(), LimitStore::limit);
  }

  Future<DailyLimitUsage> allowance(String sender) {
    return database
        .list(SENT, senders(List.of(sender)), LimitStore::sum)
        .map(sums -> allowances(List.of(sender), sums).get(0));
  }

  private static Future<Limits> read(SqlClient sql) {
    return Database.list(sql, SELECT, Tuple.tuple(), LimitStore::limit).map(Limits::new);
  }

  private static Future<?> write(SqlClient sql, Limits limits) {
    Tuple columns =
        new Columns<>(limits.all())
            .text(limit -> limit.corridor().currency())
            .text(limit -> limit.corridor().country())
            .text(Limit::asset)
            .amount(Limit::daily)
            .tuple();
    return sql.query("delete from corridor_limit")
        .execute()
        .compose(emptied -> sql.preparedQuery(INSERT).execute(columns));
  }

  private static Limit limit(Row row) {
    return new Limit(Corridor.of(row), Cells.asset(row), Cells.amount(row, "daily_stroops"));
  }

  private static Sum sum(Row row) {
    return new Sum(
        row.getString("sender"),
        new DailyLimitUsage.Route(Cells.asset(row), Corridor.of(row)),
        Cells.total(row, "total"));
  }

  private static Tuple senders(List<String> senders) {
    return new Columns<>(senders).text(sender -> sender).tuple();
  }

  private static List<DailyLimitUsage> allowances(List<String> senders, List<Sum> sums) {
    Map<String, Map<DailyLimitUsage.Route, BigInteger>> bySender =
        sums.stream()
            .collect(
                Collectors.groupingBy(Sum::sender, Collectors.toMap(Sum::route, Sum::stroops)));
    return senders.stream()
        .map(sender -> new DailyLimitUsage(sender, bySender.getOrDefault(sender, Map.of())))
        .toList();
  }

  private static final class Allowances implements Table<String, DailyLimitUsage> {
    @Override
    public LockOrder order() {
      return LockOrder.ALLOWANCE;
    }

    @Override
    public String key(DailyLimitUsage row) {
      return row.sender();
    }

    /**
     * The sums are a statement of their own, so that they see what the lock's last holder added.
     */
    @Override
    public Future<List<DailyLimitUsage>> load(SqlClient sql, List<String> senders) {
      return sql.preparedQuery(LOCK_SENDERS)
          .execute(senders(senders))
          .compose(held -> Database.list(sql, SENT, senders(senders), LimitStore::sum))
          .map(sums -> allowances(senders, sums));
    }

    /** The remittances themselves carry the change. */
    @Override
    public Future<?> save(
        SqlClient sql, List<DailyLimitUsage> created, List<DailyLimitUsage> changed) {
      return Future.succeededFuture();
    }
  }
}
