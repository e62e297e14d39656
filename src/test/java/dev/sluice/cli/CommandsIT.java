package dev.sluice.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sluice.database.DatabaseUrl;
import dev.sluice.database.EmbeddedDatabase;
import dev.sluice.testing.Postgres;
import dev.sluice.testing.Scratch;
import dev.sluice.testing.SluiceProcess;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;

class CommandsIT {
  private final Map<String, String> settings =
      Map.of(
          "SLUICE_DATA_DIR",
          Scratch.folder().resolve("a folder").toString(),
          "SLUICE_PORT",
          "0",
          "SLUICE_OPS_PORT",
          "0");

  @Test
  void theDemoRunsAgainAfterBeingKilledAndTheAuditProvesIt() throws IOException {
    SluiceProcess first = new SluiceProcess(settings, "demo");
    first.url();
    assertThat(first.output())
        .containsPattern("transaction hash [0-9a-f]{64}")
        .contains("Deposit", "Claim", "Top-up", "Close");
    DatabaseUrl database =
        EmbeddedDatabase.running(Path.of(settings.get("SLUICE_DATA_DIR"))).orElseThrow();
    String password =
        Files.readString(Path.of(settings.get("SLUICE_DATA_DIR"), "postgres.password")).strip();
    String url = "postgresql://postgres:" + password + "@" + database + "?sslmode=disable";
    assertThatThrownBy(() -> Postgres.run(url.replace(":" + password, ""), "select 1"))
        .hasMessageContaining("password");
    assertThat(
            Postgres.run(
                url,
                "select current_setting('fsync') || current_setting('synchronous_commit') || current_setting('server_version')"))
        .singleElement()
        .asString()
        .startsWith("onon17.");
    assertExits(2, "another Sluice is running", "sandbox");
    assertExits(0, "The books are balanced.", "audit", "--strict");
    Postgres.run(url, "update balance set stroops = stroops + 1");
    assertExits(1, "The books are WRONG.", "audit");
    Postgres.run(url, "update balance set stroops = stroops - 1");

    first.kill();

    assertExits(0, "The books are balanced", "demo", "--exit");
    assertExits(0, "The books are balanced.", "audit", "--strict");
  }

  @Test
  void migrateAppliesTheSchemaOnce() {
    Map<String, String> outside = Map.of("SLUICE_DATABASE_URL", Postgres.newEmptyDatabase());

    assertThat(outputOf(outside, 2, "audit")).contains("run migrate first");
    assertThat(outputOf(outside, 0, "migrate")).doesNotContain("Applied 0");
    assertThat(outputOf(outside, 0, "migrate")).contains("Applied 0");
  }

  @Test
  void aBadSettingIsOneLine() {
    assertThat(outputOf(Map.of("SLUICE_PORT", "x"), 2, "serve").lines())
        .singleElement()
        .asString()
        .contains("SLUICE_PORT");
  }

  private void assertExits(int code, String printed, String... arguments) {
    assertThat(outputOf(settings, code, arguments)).contains(printed);
  }

  private static String outputOf(Map<String, String> settings, int code, String... arguments) {
    try (SluiceProcess process = new SluiceProcess(settings, arguments)) {
      assertThat(process.exitCode()).as(process.output()).isEqualTo(code);
      return process.output();
    }
  }
}
