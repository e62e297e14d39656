package dev.sluice.console;

import dev.sluice.testing.Installation;
import dev.sluice.testing.NodeScript;
import dev.sluice.testing.Sandbox;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** On a gateway of its own, because it moves the ledger's clock on by days. */
@Tag("interop")
class MarketplaceConsoleTest {
  @Test
  void splitsCommissionsAndSchedulesHaveTheirPages() {
    try (Sandbox site = new Sandbox()) {
      NodeScript.run(
          "console/marketplace.mjs",
          site.gateway().url().toString(),
          Installation.ADMIN_KEY,
          "../../../target/screenshots");
    }
  }
}
