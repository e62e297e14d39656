package dev.sluice.books;

import dev.sluice.database.Columns;
import dev.sluice.money.Asset;
import io.vertx.core.Future;
import io.vertx.sqlclient.SqlClient;
import java.math.BigInteger;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Keeps the running total of what is owed in each asset, which the solvency watch reads. Postings
 * sum to zero, so only those of custody and of the house change that total.
 */
final class OwedChanges {
  private static final String APPEND =
      "insert into owed_change select * from unnest($1::text[], $2::text[]::numeric[])";

  private OwedChanges() {}

  /** Adds one row for each asset whose total these postings change, and often none at all. */
  static Future<?> append(SqlClient sql, List<Posting> postings) {
    Map<Asset, BigInteger> changes = new HashMap<>();
    for (Posting posting : postings) {
      if (posting.holder().equals(Balance.CUSTODY) || posting.holder().equals(Balance.HOUSE)) {
        changes.merge(
            posting.asset(), BigInteger.valueOf(posting.stroops()).negate(), BigInteger::add);
      }
    }
    if (changes.isEmpty()) {
      return Future.succeededFuture();
    }
    return sql.preparedQuery(APPEND)
        .execute(
            new Columns<>(List.copyOf(changes.entrySet()))
                .text(Map.Entry::getKey)
                .text(Map.Entry::getValue)
                .tuple());
  }
}
