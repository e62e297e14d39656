package dev.sluice.operations;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sluice.config.StartupException;
import dev.sluice.database.Database;
import dev.sluice.database.DatabaseUrl;
import dev.sluice.database.Migrations;
import dev.sluice.testing.Member;
import dev.sluice.testing.Postgres;
import dev.sluice.testing.Sandbox;
import io.vertx.core.Vertx;
import io.vertx.sqlclient.Tuple;

/** Tries a URL with JDBC, the gateway's pool and a dedicated connection. */
final class BothDrivers implements AutoCloseable {
  private final Vertx vertx = Vertx.vertx();

  /** Each must get {@code expected}, as text, from the query. */
  void assertSelects(String url, String query, String expected) {
    assertThat(Postgres.run(url, query)).as(url).containsExactly(expected);
    Database pooled = database(url);
    assertThat(pooled.list(query, Tuple.tuple(), row -> row.getString(0)).await())
        .as(url)
        .containsExactly(expected);
    pooled.close().await();
    var dedicated = database(url).connect().await();
    assertThat(Database.list(dedicated, query, Tuple.tuple(), row -> row.getString(0)).await())
        .as(url)
        .containsExactly(expected);
    dedicated.close().await();
  }

  void assertRefused(String url, String startupError) {
    assertThatThrownBy(() -> Migrations.apply(DatabaseUrl.parse(url)), url)
        .isInstanceOf(StartupException.class)
        .hasMessageContaining(startupError);
    assertThatThrownBy(() -> database(url).execute("select 1", Tuple.tuple()).await(), url)
        .isNotNull();
    assertThatThrownBy(() -> database(url).connect().await(), url).isNotNull();
  }

  /** A gateway starts on the URL, and money goes in and out. */
  static void assertWorks(String url) {
    try (Sandbox site = new Sandbox("SLUICE_DATABASE_URL", url)) {
      Member member = site.memberWith("5", "XLM");
      String id =
          member
              .api()
              .post("/v1/withdrawals", "asset", "XLM", "amount", "2")
              .created()
              .getString("id");
      site.closeLedgersUntil("/v1/withdrawals/" + id, "confirmed");
      site.assertBalanced();
    }
  }

  @Override
  public void close() {
    vertx.close().await();
  }

  private Database database(String url) {
    return new Database(vertx, DatabaseUrl.parse(url), 1);
  }
}
