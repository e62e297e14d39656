package dev.sluice.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.testing.NodeScript;
import dev.sluice.testing.PythonScript;
import dev.sluice.testing.Sandbox;
import java.net.URI;
import org.junit.jupiter.api.Test;

@org.junit.jupiter.api.Tag("interop")
class OfficialClientTest {
  @Test
  void theJavaScriptSdkSignsInDepositsAndWithdraws() {
    try (Sandbox site = new Sandbox("SLUICE_SANDBOX_LEDGER_MS", "1000")) {
      assertThat(NodeScript.run("wallet.mjs", site.gateway().url().toString()))
          .contains("The wallet holds 79.5 USDC");
      site.assertBalanced();
    }
  }

  @Test
  void pythonsSdkSignsIn() {
    URI url = Sandbox.shared().gateway().url();
    assertThat(PythonScript.run("sign_in.py", url.toString(), url.getAuthority()))
        .contains("Signed in as G");
  }

  @Test
  void theWalletSdkAndPythonsSdkSignInWhereThePortIsOmitted() {
    // The wallet SDK allows plain HTTP only on the testnet.
    try (Sandbox site =
        new Sandbox(
            "SLUICE_NETWORK",
            "testnet",
            "SLUICE_WEB_AUTH_OMIT_PORT",
            "true",
            "SLUICE_ORGANIZATION_NAME",
            "Café \"Example\"")) {
      URI url = site.gateway().url();
      assertThat(NodeScript.run("wallet-sdk.mjs", url.toString()))
          .contains("Signed in to Café \"Example\"");
      assertThat(PythonScript.run("sign_in.py", url.toString(), url.getHost()))
          .contains("Signed in as G");
    }
  }
}
