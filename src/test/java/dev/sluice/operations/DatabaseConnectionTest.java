package dev.sluice.operations;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sluice.database.DatabaseUrl;
import dev.sluice.database.Migrations;
import dev.sluice.testing.Forwarder;
import dev.sluice.testing.Postgres;
import java.net.URI;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

/** What a URL's parameters do on a real server. */
class DatabaseConnectionTest {
  private static final String SCHEMAS =
      "select distinct schemaname::text from pg_tables where schemaname in ('app', 'public')";

  @AutoClose private final BothDrivers drivers = new BothDrivers();

  @Test
  void aSearchPathInOptionsHoldsEveryTableAndTheFence() {
    String plain = Postgres.newEmptyDatabase();
    String url = plain + "&options=-c search_path=app";
    assertThatThrownBy(() -> Migrations.apply(DatabaseUrl.parse(url)))
        .hasMessageContaining("no schema of its search_path");
    Postgres.run(plain, "create schema app");

    BothDrivers.assertWorks(url);

    assertThat(Postgres.run(plain, SCHEMAS)).containsExactly("app");
    assertThatThrownBy(
            () -> Postgres.run(plain + "&sluice.schema_version=13", "delete from app.payout"))
        .hasMessageContaining("run a newer release");
  }

  @Test
  void tablesInALaterSchemaOfTheSearchPathAreNotHiddenByNewOnes() {
    String plain = Postgres.newDatabase();
    Postgres.run(plain, "create schema app");

    // Nor can the URL change the schema version that the gateway declares.
    BothDrivers.assertWorks(
        plain + "&options=-c%20search_path%3Dapp,public%20-c%20sluice.schema_version%3D1");

    assertThat(Postgres.run(plain, SCHEMAS)).containsExactly("public");
  }

  @Test
  void serverSettingsReachBothDriversAndAnUnknownOneIsAnError() {
    String url = Postgres.newEmptyDatabase();
    drivers.assertSelects(url + "&lock_timeout=7s", "show lock_timeout", "7s");
    drivers.assertSelects(url + "&options=-c+work_mem=5MB", "show work_mem", "5MB");
    drivers.assertSelects(url + "&my.note=it's%5C", "show my.note", "it's\\");
    drivers.assertRefused(url + "&ssl_mode=require", "\"ssl_mode\"");
  }

  @Test
  void noTimeLimitInTheUrlCutsAMigration() {
    String url = Postgres.newEmptyDatabase() + "&connect_timeout=2&statement_timeout=1s";
    assertThat(Postgres.run(url, "select 'done' from pg_sleep(2.5)")).containsExactly("done");
  }

  @Test
  void hostsThatAreDownOrSilentAreSkippedAfterTheConnectTimeout() {
    URI server = URI.create(Postgres.newEmptyDatabase());
    try (Forwarder down = new Forwarder(server.getPort());
        Forwarder silent = new Forwarder(server.getPort())) {
      down.set(Forwarder.State.CUT);
      silent.set(Forwarder.State.STALLED);
      String form = "postgresql://postgres@%s" + server.getPath() + "?sslmode=disable&%s";
      String hosts =
          "127.0.0.1:%d,127.0.0.1:%d,127.0.0.1:%d"
              .formatted(down.port(), silent.port(), server.getPort());

      drivers.assertSelects(form.formatted(hosts, "connect_timeout=2"), "select 'up'", "up");
      drivers.assertRefused(
          form.formatted("127.0.0.1:" + server.getPort(), "target_session_attrs=standby"),
          "the server is not standby");
    }
  }
}
