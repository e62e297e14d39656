package dev.sluice.console;

import dev.sluice.testing.Installation;
import dev.sluice.testing.NodeScript;
import dev.sluice.testing.Sandbox;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** On a gateway of its own, because it ends with two admins required. */
@Tag("interop")
class KeysConsoleTest {
  @Test
  void keysAreScopedAndASecondAdminApproves() {
    try (Sandbox site = new Sandbox()) {
      NodeScript.run(
          "console/keys.mjs",
          site.gateway().url().toString(),
          Installation.ADMIN_KEY,
          "../../../target/screenshots");
    }
  }
}
