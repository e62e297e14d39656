package dev.sluice.books;

import dev.sluice.Internal;
import dev.sluice.database.Database;
import dev.sluice.database.Signal;
import dev.sluice.events.Event;
import io.vertx.core.Future;
import io.vertx.sqlclient.SqlClient;
import io.vertx.sqlclient.Tuple;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * Records whose balances a commit changed, as its postings say. Every account with a posting is
 * either a party to an event of that commit, or is stored here. A reader needs both, and a commit
 * whose events already name everyone, such as a transfer, writes nothing more.
 */
@Internal
public final class TouchedAccounts {
  /** Published when accounts have been stored. */
  public static final Signal STORED = new Signal("touched");

  /** A subquery for the newest version. */
  public static final String VERSION = "(select coalesce(max(version), 0) from touched_account)";

  private static final String ACCOUNT_PREFIX = "acct_";

  private static final String STORE =
      """
      insert into touched_account (account, version) select unnest($1::text[]), %s + 1
      on conflict (account) do update set version = excluded.version
      """
          .formatted(VERSION);

  private TouchedAccounts() {}

  /** Up to {@code limit} of the accounts that were stored after a version. */
  public static Future<List<String>> after(SqlClient sql, long version, int limit) {
    return Database.list(
        sql,
        "select account from touched_account where version > $1 order by version limit $2",
        Tuple.of(version, (long) limit),
        row -> row.getString("account"));
  }

  /** The accounts that have a posting and are party to none of the events. */
  static Set<String> notNamedBy(List<Event> events, List<Posting> postings) {
    Set<String> accounts = new HashSet<>();
    for (Posting posting : postings) {
      if (posting.holder().startsWith(ACCOUNT_PREFIX)) {
        accounts.add(posting.holder());
      }
    }
    events.forEach(event -> event.parties().forEach(accounts::remove));
    return accounts;
  }

  /** Call only while the event log's head row is locked, which keeps versions in commit order. */
  static Future<?> store(SqlClient sql, Set<String> accounts) {
    return sql.preparedQuery(STORE)
        .execute(Tuple.tuple().addValue(accounts.toArray(String[]::new)));
  }
}
