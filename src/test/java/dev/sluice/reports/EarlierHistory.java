package dev.sluice.reports;

import dev.sluice.database.DatabaseUrl;
import dev.sluice.testing.Postgres;
import org.flywaydb.core.Flyway;

/**
 * A database with the schema of release 0.1.0, for a test to fill with SQL before a gateway opens
 * it.
 */
final class EarlierHistory {
  private EarlierHistory() {}

  static String newDatabase() {
    String url = Postgres.newEmptyDatabase();
    Flyway.configure().dataSource(DatabaseUrl.parse(url).jdbc()).target("13").load().migrate();
    return url;
  }
}
