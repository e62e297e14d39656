package dev.sluice.live;

import dev.sluice.books.Balance;
import dev.sluice.books.LedgerTime;
import dev.sluice.books.TouchedAccounts;
import dev.sluice.database.Cells;
import dev.sluice.database.Columns;
import dev.sluice.database.Database;
import dev.sluice.database.UnreadableRows;
import dev.sluice.http.Role;
import dev.sluice.http.StrictJson;
import dev.sluice.money.Amount;
import dev.sluice.money.Asset;
import dev.sluice.streams.ClaimableTotal;
import dev.sluice.streams.Stream;
import dev.sluice.streams.StreamStore;
import io.vertx.core.Future;
import io.vertx.sqlclient.Row;
import io.vertx.sqlclient.SqlClient;
import io.vertx.sqlclient.Tuple;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;

/** The queries for live updates. Each serves any number of sockets with one statement. */
final class LiveStore {
  private static final String HEADS =
      "select sequence, closed_at, false as stale, position, "
          + TouchedAccounts.VERSION
          + " as version from ledger, event_head";

  private static final String BALANCES =
      "select holder, asset, stroops from balance where holder = any($1::text[])";

  private static final String ROLES =
      """
      select credential, role
      from unnest($1::text[], $2::text[]) as caller (credential, account_id)
      join account on account.id = account_id
      left join api_key on api_key.id = credential
      left join wallet_token on wallet_token.sha256 = credential
      where not disabled and revoked_at is null and signed_out is not true
      """;

  private final Database database;

  /** A stream, and the next ledger at which a warning or an automatic claim will change it. */
  record StoredStream(Stream stream, long dueLedger) {}

  LiveStore(Database database) {
    this.database = database;
  }

  /**
   * Returns the current role for each credential. Revoked keys, ended tokens and disabled accounts
   * are omitted.
   */
  Future<Map<String, Role>> roles(List<SocketIdentity> callers) {
    return database
        .list(
            ROLES,
            new Columns<>(callers)
                .text(SocketIdentity::key)
                .text(one -> one.caller().account())
                .tuple(),
            row -> Map.entry(row.getString("credential"), Cells.choice(row, "role", Role.class)))
        .map(
            found ->
                found.stream()
                    .distinct()
                    .collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue)));
  }

  /** Reads at most {@code maxRows} events, and as many touched accounts. */
  static Future<Changes> changes(SqlClient snapshot, long since, long sinceVersion, int maxRows) {
    return Database.list(snapshot, HEADS, Tuple.tuple(), row -> row)
        .compose(rows -> changesUpTo(rows.get(0), snapshot, since, sinceVersion, maxRows));
  }

  private static Future<Changes> changesUpTo(
      Row heads, SqlClient snapshot, long since, long sinceVersion, int maxRows) {
    long head = heads.getLong("position");
    long version = heads.getLong("version");
    Future<List<LogEntry>> events =
        head == since || head - since > maxRows
            ? Future.succeededFuture(List.of())
            : LogReader.newest(snapshot, since, head);
    Future<Optional<List<String>>> touched =
        version == sinceVersion
            ? Future.succeededFuture(Optional.of(List.of()))
            : TouchedAccounts.after(snapshot, sinceVersion, maxRows)
                .map(accounts -> Optional.of(accounts).filter(all -> all.size() < maxRows));
    return Future.all(events, touched)
        .map(
            both ->
                new Changes(
                    LedgerTime.of(heads),
                    since,
                    head,
                    events.result(),
                    new Changes.Touched(version, touched.result())));
  }

  /** Leaves out a stream whose row is unreadable, and gives its id to {@code unreadable}. */
  static Future<Map<String, StoredStream>> streams(
      SqlClient snapshot, Set<String> ids, Consumer<String> unreadable) {
    return Database.list(
            snapshot,
            "select * from stream where id = any($1::text[])",
            array(ids),
            row ->
                Map.entry(
                    row.getString("id"), UnreadableRows.skipping(LiveStore::stream).apply(row)))
        .map(
            found -> {
              Map<String, StoredStream> streams = new HashMap<>();
              found.forEach(
                  entry ->
                      entry
                          .getValue()
                          .ifPresentOrElse(
                              stored -> streams.put(entry.getKey(), stored),
                              () -> unreadable.accept(entry.getKey())));
              return streams;
            });
  }

  private static StoredStream stream(Row row) {
    Stream stream = StreamStore.stream(row);
    // Metadata is parsed only when it is shown, which would be in the middle of everyone's round.
    StrictJson.parseStored(row.getString("metadata"));
    return new StoredStream(
        stream, Objects.requireNonNullElse(row.getLong("due_ledger"), Long.MAX_VALUE));
  }

  /** Has an entry for every account asked for, even one that holds nothing. */
  static Future<Map<String, List<LiveBalance>>> balances(
      SqlClient snapshot, Set<String> accounts, LedgerTime now) {
    Future<List<Balance>> available =
        Database.list(
            snapshot,
            BALANCES,
            array(accounts),
            row ->
                new Balance(
                    row.getString("holder"), Cells.asset(row), Cells.amount(row, "stroops")));
    Future<Map<String, Map<String, ClaimableTotal>>> claimable =
        ClaimableTotal.read(snapshot, accounts, now);
    return Future.all(available, claimable)
        .map(
            both -> {
              Map<String, List<Balance>> held =
                  available.result().stream().collect(Collectors.groupingBy(Balance::holder));
              return accounts.stream()
                  .collect(
                      Collectors.toMap(
                          account -> account,
                          account ->
                              merge(
                                  account,
                                  held.getOrDefault(account, List.of()),
                                  claimable.result().getOrDefault(account, Map.of()))));
            });
  }

  /** One entry for each asset that is held or streamed, in the order of the assets' text. */
  private static List<LiveBalance> merge(
      String account, List<Balance> held, Map<String, ClaimableTotal> claimable) {
    Map<String, Amount> available = new TreeMap<>();
    claimable.keySet().forEach(asset -> available.put(asset, Amount.ZERO));
    held.forEach(balance -> available.put(balance.asset().toString(), balance.amount()));
    return available.entrySet().stream()
        .map(
            entry -> {
              ClaimableTotal total = claimable.getOrDefault(entry.getKey(), ClaimableTotal.NONE);
              return new LiveBalance(
                  account,
                  Asset.of(entry.getKey()),
                  entry.getValue(),
                  total.stroops(),
                  total.growing());
            })
        .toList();
  }

  private static Tuple array(Set<String> keys) {
    return Tuple.tuple().addValue(keys.toArray(String[]::new));
  }
}
