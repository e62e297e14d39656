package dev.sluice.live;

import dev.sluice.database.Cells;
import dev.sluice.database.Columns;
import dev.sluice.database.Database;
import dev.sluice.database.UnreadableRows;
import dev.sluice.events.EventStore;
import dev.sluice.http.Caller;
import dev.sluice.http.Role;
import dev.sluice.http.StrictJson;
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
import java.util.function.Consumer;
import java.util.stream.Collectors;

/** The queries for live updates. Each serves any number of sockets with one statement. */
final class LiveStore {
  private static final String HEADS = "select sequence, position from ledger, event_head";

  // The claimable amount is Stream.claimableAt, in numeric so that nothing can overflow.
  private static final String BALANCES =
      """
      select account, asset, sum(available)::bigint as available,
             sum(claimable)::text as claimable, bool_or(growing) as growing
      from (
        select holder as account, asset, stroops as available, 0 as claimable, false as growing
        from balance where holder = any($1::text[])
        union all
        select recipient, asset, 0, least(earned, deposited_stroops) - claimed_stroops,
               phase = 'running' and earned < deposited_stroops
        from stream, lateral (
          select checkpoint_stroops + rate_stroops::numeric
                 * case phase when 'running' then greatest(0, $2::bigint - checkpoint_ledger) else 0 end
        ) as accrual (earned)
        where recipient = any($1::text[]) and phase <> 'closed'
      ) as part
      group by account, asset order by account, asset
      """;

  // A wallet's token has the account's id as its credential, and no key.
  private static final String ROLES =
      """
      select credential, role
      from unnest($1::text[], $2::text[]) as caller (credential, account_id)
      join account on account.id = account_id
      left join api_key on api_key.id = credential
      where not disabled and revoked_at is null
      """;

  private final Database database;

  /** A stream, and the next ledger at which a warning or an automatic claim will change it. */
  record StoredStream(Stream stream, long dueLedger) {}

  LiveStore(Database database) {
    this.database = database;
  }

  /**
   * Returns the current role for each credential. Revoked keys and disabled accounts are omitted.
   */
  Future<Map<String, Role>> roles(List<Caller> callers) {
    return database
        .list(
            ROLES,
            new Columns<>(callers).text(Caller::credential).text(Caller::account).tuple(),
            row -> Map.entry(row.getString("credential"), Cells.choice(row, "role", Role.class)))
        .map(
            found ->
                found.stream()
                    .distinct()
                    .collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue)));
  }

  static Future<Changes> changes(SqlClient snapshot, long since, int maxEvents) {
    return Database.list(
            snapshot,
            HEADS,
            Tuple.tuple(),
            row -> new Changes(row.getLong("sequence"), since, row.getLong("position"), List.of()))
        .map(rows -> rows.get(0))
        .compose(
            withoutEvents ->
                withoutEvents.isComplete() || withoutEvents.head() - since > maxEvents
                    ? Future.succeededFuture(withoutEvents)
                    : EventStore.after(snapshot, since, Optional.empty(), maxEvents)
                        .map(
                            events ->
                                new Changes(
                                    withoutEvents.ledger(), since, withoutEvents.head(), events)));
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
      SqlClient snapshot, Set<String> accounts, long ledger) {
    return Database.list(snapshot, BALANCES, array(accounts).addLong(ledger), LiveStore::balance)
        .map(
            found -> {
              Map<String, List<LiveBalance>> held =
                  new HashMap<>(
                      found.stream().collect(Collectors.groupingBy(LiveBalance::account)));
              accounts.forEach(account -> held.putIfAbsent(account, List.of()));
              return held;
            });
  }

  private static LiveBalance balance(Row row) {
    return new LiveBalance(
        row.getString("account"),
        Cells.asset(row),
        Cells.amount(row, "available"),
        Cells.total(row, "claimable"),
        row.getBoolean("growing"));
  }

  private static Tuple array(Set<String> keys) {
    return Tuple.tuple().addValue(keys.toArray(String[]::new));
  }
}
