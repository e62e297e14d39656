package dev.sluice.custody;

import static dev.sluice.database.SqlType.BIGINT;
import static dev.sluice.database.SqlType.STROOPS;
import static dev.sluice.database.SqlType.TEXT;
import static dev.sluice.database.SqlType.TIMESTAMP;

import dev.sluice.books.LockOrder;
import dev.sluice.books.RowTable;
import dev.sluice.books.Table;
import dev.sluice.database.Cells;
import dev.sluice.database.Database;
import dev.sluice.database.Listing;
import dev.sluice.database.TableSchema;
import dev.sluice.http.Page;
import dev.sluice.stellar.Address;
import dev.sluice.stellar.CustodyDebit;
import io.vertx.core.Future;
import io.vertx.sqlclient.Row;
import io.vertx.sqlclient.SqlClient;
import io.vertx.sqlclient.Tuple;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/** The {@code debit} table. */
final class DebitStore {
  private static final TableSchema<Debit> SCHEMA =
      TableSchema.<Debit>of("debit")
          .key("id", TEXT, Debit::id)
          .immutable("tx_hash", TEXT, Debit::transactionHash)
          .immutable("asset", TEXT, Debit::asset)
          .immutable("kind", TEXT, Debit::kind)
          .immutable("ledger", BIGINT, Debit::ledger)
          .immutable("closed_at", TIMESTAMP, Debit::closedAt)
          .immutable("destination", TEXT, Debit::destination)
          .immutable("stroops", STROOPS, Debit::amount)
          .immutable("operations", BIGINT, Debit::operations)
          .immutable("cold_account", TEXT, debit -> Objects.toString(debit.coldAccount(), ""))
          .mutable("status", TEXT, Debit::status)
          .mutable("note", TEXT, Debit::note)
          .build();

  // A page of events can end inside a transaction. What follows is then added, and judged again.
  private static final String ADD =
      """
      %s
      on conflict (tx_hash, asset, kind, cold_account) do update
      set stroops = least(debit.stroops::numeric + excluded.stroops, 9223372036854775807),
          operations = debit.operations + excluded.operations,
          status = case debit.status when 'explained' then excluded.status else debit.status end, note = null
      """
          .formatted(SCHEMA.insertSql());

  /** What one commit adds, by {@link Debit#key()}. It loads nothing, and so takes no lock. */
  static final Table<String, Debit> ADDED =
      new Table<>() {
        @Override
        public LockOrder order() {
          return LockOrder.NONE;
        }

        @Override
        public String key(Debit debit) {
          return debit.key();
        }

        @Override
        public Future<List<Debit>> load(SqlClient sql, List<String> keys) {
          return Future.succeededFuture(List.of());
        }

        @Override
        public Future<?> save(SqlClient sql, List<Debit> created, List<Debit> changed) {
          return sql.preparedQuery(ADD).execute(SCHEMA.parameters(created));
        }
      };

  static final RowTable<Debit> ROWS =
      RowTable.updatable(
          LockOrder.ATTEMPT,
          Debit::id,
          "select * from debit where id = any($1::text[]) order by id for update",
          DebitStore::debit,
          SCHEMA);

  /** Has a row for every hash, so that a command can tell "no" from "not loaded yet". */
  static final RowTable<Map.Entry<String, Boolean>> IS_STORED =
      RowTable.lookup(
          Map.Entry::getKey,
          """
          select given, (select true from payout_attempt where hash = given collate "C") is not null
          from unnest($1::text[]) given
          """,
          row -> Map.entry(row.getString(0), row.getBoolean(1)));

  /** The operator has booked the transaction, and for a payment, all of its amount. */
  private static final String IS_BOOKED =
      """
      (select count(*) > 0
              and (debit.kind = 'fee' or sum(stroops) filter (where asset = debit.asset) >= debit.stroops)
       from payout where status = 'confirmed'
         and tx_hash in (debit.tx_hash collate "default", debit.inner_hash collate "default")) is true
      """;

  // The node need not be asked unless a stored transaction can have applied in the same ledger.
  private static final String UNKNOWN =
      """
      select id from debit
      where status = 'checking' and not %s
        and not exists (select from payout_attempt where hash = inner_hash)
        and (inner_hash is not null or not (
          exists (select from payout_attempt where state <> 'void' and applied_ledger = debit.ledger)
          or exists (select from payout_attempt where state <> 'void' and applied_ledger is null
                       and signed_ledger < debit.ledger and max_time >= debit.closed_at)))
      order by id limit $1
      """
          .formatted(IS_BOOKED);

  private static final String BOOKED =
      "select id from debit where status <> 'explained' and " + IS_BOOKED + " order by id limit $1";

  // Newest first, so that those which the node has forgotten cannot hold up the rest.
  private static final String UNASKED =
      """
      select tx_hash from debit where status <> 'explained' and inner_hash is null
      group by tx_hash order by bool_or(status = 'checking') desc, max(id) desc limit $1
      """;

  private static final String RECORD_INNER_HASH =
      """
      with ours as (
        delete from debit
        where tx_hash = $1 and status = 'checking' and exists (select from payout_attempt where hash = $2)
        returning id)
      update debit set inner_hash = $2 where tx_hash = $1 and id not in (select id from ours)
      """;

  private static final String UNEXPLAINED =
      """
      select id from debit
      where status = 'unexplained' and ($1::text is null or id <= $1) and ($2::text is null or tx_hash = $2)
      order by id limit $3
      """;

  private final Database database;

  DebitStore(Database database) {
    this.database = database;
  }

  /** Debits that are being checked, and are certainly not the gateway's. */
  Future<List<String>> unknown(long limit) {
    return texts(UNKNOWN, Tuple.of(limit));
  }

  Future<List<String>> booked(long limit) {
    return texts(BOOKED, Tuple.of(limit));
  }

  /** The hashes whose inner hash is not known. */
  Future<List<String>> unasked(long limit) {
    return texts(UNASKED, Tuple.of(limit));
  }

  /** Deletes the transaction's debits instead, if it wraps a stored transaction. */
  Future<?> recordInnerHash(String hash, String innerHash) {
    return database.execute(RECORD_INNER_HASH, Tuple.of(hash, innerHash));
  }

  Future<List<String>> unexplained(Optional<String> through, Optional<String> hash, long limit) {
    return texts(UNEXPLAINED, Tuple.of(through.orElse(null), hash.orElse(null), limit));
  }

  Future<Long> countUnexplained() {
    return count("status = 'unexplained'");
  }

  /** Counts those that are being checked too. */
  Future<Long> countOpen() {
    return count("status <> 'explained'");
  }

  private Future<Long> count(String condition) {
    return database
        .list("select count(*) from debit where " + condition, Tuple.tuple(), row -> row.getLong(0))
        .map(rows -> rows.get(0));
  }

  Future<List<Debit>> list(Page page, Optional<Debit.Status> status) {
    return page.fetch(
        database,
        new Listing("debit").datedBy("closed_at").where("status = ?", status),
        DebitStore::debit);
  }

  private Future<List<String>> texts(String select, Tuple parameters) {
    return database.list(select, parameters, row -> row.getString(0));
  }

  private static Debit debit(Row row) {
    return new Debit(
        row.getString("id"),
        row.getString("tx_hash"),
        Cells.asset(row),
        Cells.choice(row, "kind", CustodyDebit.Kind.class),
        row.getLong("ledger"),
        Cells.time(row, "closed_at"),
        row.getString("destination"),
        Cells.amount(row, "stroops"),
        row.getLong("operations"),
        Cells.choice(row, "status", Debit.Status.class),
        row.getString("note"),
        row.getString("cold_account").isEmpty()
            ? null
            : new Address(row.getString("cold_account")));
  }
}
