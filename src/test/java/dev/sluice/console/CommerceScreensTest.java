package dev.sluice.console;

import dev.sluice.testing.Installation;
import dev.sluice.testing.NodeScript;
import dev.sluice.testing.Sandbox;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Chromium uses the pages of shops, buyers, senders and agents while others change things. */
@Tag("interop")
class CommerceScreensTest {
  /** Its own, because the scripts pause it and change its fees. */
  private static final Sandbox SITE = new Sandbox();

  @AfterAll
  static void stop() {
    SITE.close();
  }

  @ParameterizedTest
  @ValueSource(strings = {"shop-screens", "remittance-screens"})
  void pagesTellTheTruth(String script) {
    NodeScript.run(
        "console/" + script + ".mjs",
        SITE.gateway().url().toString(),
        Installation.ADMIN_KEY,
        "../../../target/screenshots");
    SITE.assertBalanced();
  }
}
