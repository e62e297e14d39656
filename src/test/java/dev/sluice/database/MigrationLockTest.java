package dev.sluice.database;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.testing.Postgres;
import dev.sluice.testing.Wait;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;

class MigrationLockTest {
  private final String database = Postgres.newEmptyDatabase();
  private final DatabaseUrl url = DatabaseUrl.parse(database);

  @Test
  void aSecondReplicaWaitsForAsLongAsTheFirstMigrates() throws SQLException {
    try (Connection blocker = url.jdbc().getConnection();
        Statement statement = blocker.createStatement()) {
      // The first migration creates this table, so it waits until this transaction ends.
      blocker.setAutoCommit(false);
      statement.execute("create table balance ()");
      CompletableFuture<Integer> first = migrate();
      Wait.until(() -> assertThat(queryStarts("wait_event_type = 'Lock'")).hasSize(1));
      Set<String> tries = new HashSet<>(queryStarts("query like '%pg_try_advisory%'"));
      int before = tries.size();
      CompletableFuture<Integer> second = migrate();
      Wait.until(
          () -> {
            tries.addAll(queryStarts("query like '%pg_try_advisory%'"));
            assertThat(tries).hasSizeGreaterThan(before + 2);
          });

      assertThat(second).isNotDone();
      // Flyway tries once a second, and gives up after this many tries unless it is negative.
      assertThat(Migrations.flyway(url).getConfiguration().getLockRetryCount()).isNegative();
      blocker.rollback();

      assertThat(first.join() + second.join())
          .isEqualTo(Migrations.flyway(url).info().all().length);
      Migrations.requireCurrent(url);
    }
  }

  private CompletableFuture<Integer> migrate() {
    return CompletableFuture.supplyAsync(
        () -> Migrations.apply(url), task -> new Thread(task).start());
  }

  private List<String> queryStarts(String condition) {
    return Postgres.run(
        database,
        "select query_start from pg_stat_activity"
            + " where datname = current_database() and pid <> pg_backend_pid() and "
            + condition);
  }
}
