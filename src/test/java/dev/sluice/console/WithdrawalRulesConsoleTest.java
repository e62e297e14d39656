package dev.sluice.console;

import dev.sluice.testing.Installation;
import dev.sluice.testing.NodeScript;
import dev.sluice.testing.Sandbox;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** On a gateway of its own, because its rules apply to every account. */
@Tag("interop")
class WithdrawalRulesConsoleTest {
  @Test
  void rulesAreSetTheFeeIsShownAndAHeldPayoutIsReleased() {
    try (Sandbox site = new Sandbox()) {
      NodeScript.run(
          "console/withdrawal-rules.mjs",
          site.gateway().url().toString(),
          Installation.ADMIN_KEY,
          "../../../target/screenshots");
      site.assertBalanced();
    }
  }
}
