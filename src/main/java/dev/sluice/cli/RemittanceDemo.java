package dev.sluice.cli;

import dev.sluice.config.Sha256;
import dev.sluice.database.Ids;
import io.vertx.core.json.JsonObject;

/** Demo scene: one remittance goes from escrow to cash pickup, and its sender cancels another. */
final class RemittanceDemo {
  private static final int PICKUP_CODE_CHARACTERS = 10;

  private final DemoContext demo;
  private final DemoContext.Actor sender;
  private final DemoContext.Actor agent;

  RemittanceDemo(DemoContext demo) {
    this.demo = demo;
    this.sender = demo.actor("Sender");
    this.agent = demo.actor("Agent");
  }

  void run() {
    String code = Ids.random(PICKUP_CODE_CHARACTERS);
    pickUp(send(code), code);
    cancelAnother();
  }

  private String send(String code) {
    demo.scene("Remittance");
    demo.admin().post("/v1/agents", "account", agent.id());
    demo.fund(sender.depositAddress(), "1200");
    demo.closeLedgers(1);
    JsonObject sent =
        sender
            .api()
            .post(
                "/v1/remittances",
                "agent",
                agent.id(),
                "asset",
                "USDC",
                "amount",
                "1000",
                "currency",
                "MXN",
                "country",
                "MX",
                "proof_commitment",
                Sha256.hex(code));
    demo.say(
        "The sender locks "
            + DemoContext.usdc(sent, "amount")
            + " in escrow for an agent in Mexico, and tells the beneficiary the pickup code "
            + code
            + ".");
    return "/v1/remittances/" + sent.getString("id");
  }

  private void pickUp(String remittance, String code) {
    agent.api().post(remittance + "/start");
    JsonObject paid = agent.api().post(remittance + "/confirm", "proof", code);
    demo.say(
        "The agent hands over the cash and confirms with the code. It now has "
            + agent.balance()
            + ", and the platform's fee is "
            + DemoContext.usdc(paid, "fee")
            + ".");
  }

  private void cancelAnother() {
    JsonObject sent =
        sender.api().post("/v1/remittances", "agent", agent.id(), "asset", "USDC", "amount", "200");
    sender.api().post("/v1/remittances/" + sent.getString("id") + "/cancel");
    demo.say(
        "The sender cancels a second one before the agent starts, and has all "
            + sender.balance()
            + " back.");
  }
}
