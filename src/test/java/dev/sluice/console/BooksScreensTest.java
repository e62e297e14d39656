package dev.sluice.console;

import dev.sluice.testing.Installation;
import dev.sluice.testing.NodeScript;
import dev.sluice.testing.Sandbox;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/**
 * Chromium reads a month's books and reports. The script moves its own sandbox on by two months.
 */
@Tag("interop")
class BooksScreensTest {
  @Test
  void aMonthIsClosedFromTheConsole() {
    try (Sandbox site = new Sandbox()) {
      NodeScript.run(
          "console/books.mjs",
          site.gateway().url().toString(),
          Installation.ADMIN_KEY,
          "../../../target/screenshots");
      site.assertBalanced();
    }
  }
}
