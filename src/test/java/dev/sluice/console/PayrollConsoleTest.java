package dev.sluice.console;

import dev.sluice.testing.Installation;
import dev.sluice.testing.NodeScript;
import dev.sluice.testing.Sandbox;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** The pages for bulk files, transfers and approvals say what became of the money. */
@Tag("interop")
class PayrollConsoleTest {
  @Test
  void pagesShowWhatArrivedAndRunWhatTheyShowed() {
    try (Sandbox site = new Sandbox()) {
      NodeScript.run(
          "console/payroll.mjs",
          site.gateway().url().toString(),
          Installation.ADMIN_KEY,
          "../../../target/screenshots");

      site.assertBalanced();
    }
  }
}
