package dev.sluice.remittances;

import static dev.sluice.database.SqlType.STROOPS;
import static dev.sluice.database.SqlType.TEXT;

import dev.sluice.accounts.Identities;
import dev.sluice.books.LockOrder;
import dev.sluice.books.Single;
import dev.sluice.books.Table;
import dev.sluice.database.Cells;
import dev.sluice.database.Columns;
import dev.sluice.database.Database;
import dev.sluice.database.TableSchema;
import io.vertx.core.Future;
import io.vertx.sqlclient.Row;
import io.vertx.sqlclient.SqlClient;
import io.vertx.sqlclient.Tuple;
import java.math.BigInteger;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** Reads and writes the {@code corridor_limit} table, always as a whole, and sums usage. */
final class LimitStore {
  private static final String SELECT =
      "select * from corridor_limit order by currency, country, asset";

  private static final TableSchema<Limit> SCHEMA =
      TableSchema.<Limit>of("corridor_limit")
          .key("currency", TEXT, limit -> limit.corridor().currency())
          .key("country", TEXT, limit -> limit.corridor().country())
          .key("asset", TEXT, Limit::asset)
          .immutable("daily_stroops", STROOPS, Limit::daily)
          .build();

  // Usage is a sum with no row to lock, so an advisory lock stands in. 7 is this lock's namespace.
  private static final String LOCK_PERSONS =
      """
      select pg_advisory_xact_lock(7, hash)
      from (select distinct hashtext(person) as hash from unnest($1::text[]) person order by 1) hashes
      """;

  // An index range scan covers the 24 hours, so older history costs nothing.
  private static final String SENT =
      """
      select person, asset, currency, country, sum(stroops)::text as total
      from unnest($1::text[]) person
        cross join lateral (%s) owned
        join remittance_terms terms on terms.sender = owned.id
      where (select status from remittance_state where id = terms.id) not in ('cancelled', 'failed')
        and opened_at > (select closed_at - interval '24 hours' from ledger)
      group by person, asset, currency, country
      """
          .formatted(Identities.ACCOUNTS_OF_PERSON);

  static final Single<Limits> CURRENT = Single.readOnly(LockOrder.NONE, LimitStore::read);

  /**
   * Locks the policy row, because locks on existing limits would not block the insert of a new one.
   */
  static final Single<Limits> LOCKED =
      new Single<>(
          LockOrder.POLICY,
          sql -> sql.query("select from policy for update").execute().compose(locked -> read(sql)),
          LimitStore::write);

  static final Table<String, DailyLimitUsage> USAGE = new UsageTable();

  private final Database database;

  private record Sum(String person, DailyLimitUsage.Route route, BigInteger stroops) {}

  LimitStore(Database database) {
    this.database = database;
  }

  Future<List<Limit>> all() {
    return database.list(SELECT, Tuple.tuple(), LimitStore::limit);
  }

  Future<DailyLimitUsage> usage(String person) {
    return database
        .list(SENT, persons(List.of(person)), LimitStore::sum)
        .map(sums -> usageByPerson(List.of(person), sums).get(0));
  }

  private static Future<Limits> read(SqlClient sql) {
    return Database.list(sql, SELECT, Tuple.tuple(), LimitStore::limit).map(Limits::new);
  }

  private static Future<?> write(SqlClient sql, Limits limits) {
    return sql.query("delete from corridor_limit")
        .execute()
        .compose(emptied -> SCHEMA.insert(sql, limits.all()));
  }

  private static Limit limit(Row row) {
    return new Limit(Corridor.of(row), Cells.asset(row), Cells.amount(row, "daily_stroops"));
  }

  private static Sum sum(Row row) {
    return new Sum(
        row.getString("person"),
        new DailyLimitUsage.Route(Cells.asset(row), Corridor.of(row)),
        Cells.total(row, "total"));
  }

  private static Tuple persons(List<String> persons) {
    return new Columns<>(persons).text(person -> person).tuple();
  }

  private static List<DailyLimitUsage> usageByPerson(List<String> persons, List<Sum> sums) {
    Map<String, Map<DailyLimitUsage.Route, BigInteger>> byPerson =
        sums.stream()
            .collect(
                Collectors.groupingBy(Sum::person, Collectors.toMap(Sum::route, Sum::stroops)));
    return persons.stream()
        .map(person -> new DailyLimitUsage(person, byPerson.getOrDefault(person, Map.of())))
        .toList();
  }

  private static final class UsageTable implements Table<String, DailyLimitUsage> {
    @Override
    public LockOrder order() {
      return LockOrder.ALLOWANCE;
    }

    @Override
    public String key(DailyLimitUsage row) {
      return row.person();
    }

    /**
     * Sums in a separate statement after locking, so that its snapshot includes what the previous
     * lock holder committed.
     */
    @Override
    public Future<List<DailyLimitUsage>> load(SqlClient sql, List<String> persons) {
      return sql.preparedQuery(LOCK_PERSONS)
          .execute(persons(persons))
          .compose(locked -> Database.list(sql, SENT, persons(persons), LimitStore::sum))
          .map(sums -> usageByPerson(persons, sums));
    }

    /** Writes nothing: usage is derived from the remittance rows. */
    @Override
    public Future<?> save(
        SqlClient sql, List<DailyLimitUsage> created, List<DailyLimitUsage> changed) {
      return Future.succeededFuture();
    }
  }
}
