package dev.sluice.x402;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.stellar.Network;
import dev.sluice.testing.Rig;
import dev.sluice.testing.Wait;
import dev.sluice.testing.Wallet;
import io.vertx.core.json.JsonObject;
import java.util.Map;

/**
 * A gateway on a simulated network with the testnet's passphrase. Each submission closes a ledger.
 */
public final class Testnet extends Rig {
  public Testnet(int channelCount, String... moreSettings) {
    super(
        Network.TESTNET,
        Map.of("SLUICE_ALLOWED_NETWORKS", "127.0.0.1/32"),
        channelCount,
        moreSettings);
    heal();
    Wait.until(() -> assertThat(sql("select 1 from channel")).isNotEmpty());
  }

  public String contract(String code) {
    return Network.TESTNET.contractId(asset(code));
  }

  /** A wallet on the chain with 100 USDC. */
  public Wallet payer() {
    Wallet wallet = wallet();
    fund(wallet.address(), "USDC", "100");
    ledgers(1);
    return wallet;
  }

  public void heal() {
    node().heal();
    node()
        .on(
            "sendTransaction",
            (parameters, truth) -> {
              JsonObject answer = truth.get();
              if (answer.getJsonObject("result").getString("status").equals("PENDING")) {
                network().closeLedgers(1, 1);
              }
              return answer;
            });
  }

  /** From now on a transaction waits in the node's queue until the test closes a ledger. */
  public void holdLedgers() {
    node().on("sendTransaction", (parameters, truth) -> truth.get());
  }
}
