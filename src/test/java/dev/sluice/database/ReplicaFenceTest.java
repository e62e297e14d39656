package dev.sluice.database;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sluice.books.LedgerTime;
import dev.sluice.config.StartupException;
import dev.sluice.money.Amount;
import dev.sluice.testing.FaultyNode;
import dev.sluice.testing.Member;
import dev.sluice.testing.Postgres;
import dev.sluice.testing.Rig;
import dev.sluice.testing.Wait;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ReplicaFenceTest {
  private static final int NEXT = ReplicaFence.SCHEMA_VERSION + 1;
  private static final String STOP = "call older_replicas_must_stop(" + NEXT + ")";
  private static final String THIS_RELEASE =
      "set sluice.schema_version = " + ReplicaFence.SCHEMA_VERSION;

  /** How 0.1.0 starts a group commit, a payout round, a webhook round and a sweep. */
  private static final List<String> FIRST_STATEMENTS =
      List.of(
          "select sequence, closed_at, fresh_until <= clock_timestamp() as stale from ledger",
          "select * from payout_hold",
          "update webhook_lane set owner = null where false",
          "delete from answer where false");

  /** The second name is the first after PgBouncer's {@code application_name_add_host}. */
  @ParameterizedTest
  @ValueSource(strings = {"sluice", "sluice - 127.0.0.1:40000"})
  void aSessionOfTheFirstReleaseIsRejectedAndAnOperatorsIsNot(String name) throws SQLException {
    String url = databaseWithALedger();
    try (Connection old = session(url, "set application_name = '" + name + "'");
        Connection operator = session(url, "set application_name = 'psql'");
        Connection current = session(url, "set application_name = 'sluice'; " + THIS_RELEASE)) {
      for (String statement : FIRST_STATEMENTS) {
        assertThatThrownBy(() -> execute(old, statement))
            .as(statement)
            .hasMessageContaining("this release has schema version 13");
        execute(operator, statement);
        execute(current, statement);
      }
      // As pg_restore does.
      execute(operator, "set search_path = ''; delete from public.answer");
    }
  }

  @Test
  void aMigrationWaitsForACommitInFlightAndNoOtherBegins() throws SQLException {
    String url = databaseWithALedger();
    try (Connection inFlight = session(url, THIS_RELEASE);
        Connection late = session(url, THIS_RELEASE)) {
      execute(inFlight, "begin; " + LedgerTime.SELECT);

      CompletableFuture<?> migration = CompletableFuture.runAsync(() -> Postgres.run(url, STOP));
      Wait.until(
          () ->
              assertThat(
                      Postgres.run(
                          url,
                          "select wait_event from pg_stat_activity where datname = current_database()"))
                  .contains("advisory"));
      assertThatThrownBy(() -> execute(late, LedgerTime.SELECT))
          .hasMessageContaining("in progress");
      execute(inFlight, "update ledger set sequence = 2; commit");
      migration.join();

      assertThat(Postgres.run(url, "select sequence from ledger")).containsExactly("2");
      assertThatThrownBy(() -> execute(inFlight, LedgerTime.SELECT))
          .hasMessageContaining("needs " + NEXT + " or later");
    }
  }

  @Test
  void aTableOfALaterMigrationIsFencedToo() throws SQLException {
    String url = Postgres.newDatabase();
    Postgres.run(url, "create table later (id int)");
    Postgres.run(url, STOP);

    try (Connection old = session(url, THIS_RELEASE)) {
      assertThatThrownBy(() -> execute(old, "insert into later values (1)"))
          .hasMessageContaining("needs " + NEXT + " or later");
    }
  }

  @Test
  void aReplicaWorksUntilAMigrationStopsItAndThenNeitherCommitsNorPaysNorStarts() {
    try (Rig site = new Rig(1)) {
      Member payer = site.memberWith("10", "XLM");
      Member payee = site.member();
      site.fund(payer.wallet().address(), "XLM", "5");
      site.ledgers(1);

      site.sql("call older_replicas_may_continue(" + NEXT + ")");
      payer.api().post("/v1/transfers", "to", payee.id(), "asset", "XLM", "amount", "1").created();

      // The payout worker cannot sign without this call, so the withdrawal stays queued.
      site.node().on("getLedgerEntries", (parameters, truth) -> FaultyNode.error(-32603, "down"));
      String withdrawal =
          "/v1/withdrawals/"
              + payer
                  .api()
                  .post("/v1/withdrawals", "asset", "XLM", "amount", "2")
                  .created()
                  .getString("id");
      site.sql(STOP);
      site.node().heal();

      Wait.until(
          () ->
              assertThat(site.ops().get("/readyz").refused(503, "replica_outdated").encode())
                  .contains("needs schema version " + NEXT));
      site.ops().get("/livez").ok();
      payer
          .api()
          .post("/v1/transfers", "to", payee.id(), "asset", "XLM", "amount", "1")
          .refused(503, "database_unavailable");
      assertThatThrownBy(site::replica)
          .isInstanceOf(StartupException.class)
          .hasMessageContaining("needs schema version " + NEXT + " or later");
      assertThatThrownBy(() -> Migrations.requireCurrent(DatabaseUrl.parse(site.databaseUrl())))
          .hasMessageContaining("run a newer release");
      assertThat(site.sql("select status from payout")).containsExactly("queued");
      assertThat(site.node().calls("sendTransaction")).isZero();

      // Nothing was lost: a replica that the schema allows finishes the work.
      site.sql("update replica_fence set oldest_schema_version = " + ReplicaFence.SCHEMA_VERSION);
      site.closeLedgersUntil(withdrawal, "confirmed");
      assertThat(payee.balance("XLM")).isEqualTo(Amount.parse("1"));
      site.assertBalanced();
    }
  }

  private static String databaseWithALedger() {
    String url = Postgres.newDatabase();
    Postgres.run(
        url,
        "insert into ledger (sequence, closed_at, cursor, fresh_until) values (1, now(), '', now())");
    return url;
  }

  private static Connection session(String url, String settings) throws SQLException {
    Connection connection = DatabaseUrl.parse(url).jdbc().getConnection();
    execute(connection, settings);
    return connection;
  }

  private static void execute(Connection connection, String sql) throws SQLException {
    try (Statement statement = connection.createStatement()) {
      statement.execute(sql);
    }
  }
}
