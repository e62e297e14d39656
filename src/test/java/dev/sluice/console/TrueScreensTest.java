package dev.sluice.console;

import dev.sluice.testing.Installation;
import dev.sluice.testing.NodeScript;
import dev.sluice.testing.Sandbox;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What a person confirms is what happens, and what a page says is what happened. */
@Tag("interop")
class TrueScreensTest {
  /** A separate sandbox, because the scripts pause it and disable an asset. */
  private static final Sandbox SITE = new Sandbox();

  @AfterAll
  static void stop() {
    SITE.close();
  }

  @ParameterizedTest
  @ValueSource(strings = {"true-reviews", "true-outcomes"})
  void pagesStayTrueWhileThingsChangeUnderThem(String script) {
    NodeScript.run(
        "console/" + script + ".mjs",
        SITE.gateway().url().toString(),
        Installation.ADMIN_KEY,
        "../../../target/screenshots");

    SITE.assertBalanced();
  }
}
