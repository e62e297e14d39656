package dev.sluice.cli;

import dev.sluice.config.Sha256;
import dev.sluice.database.Ids;
import io.vertx.core.json.JsonObject;

/** A remittance from escrow to cash pickup, and another that its sender takes back. */
final class RemittanceDemo {
  private static final int PICKUP_CODE_CHARACTERS = 10;

  private final DemoContext stage;
  private final DemoContext.Actor sender;
  private final DemoContext.Actor agent;

  RemittanceDemo(DemoContext stage) {
    this.stage = stage;
    this.sender = stage.actor("Sender");
    this.agent = stage.actor("Agent");
  }

  void run() {
    String code = Ids.random(PICKUP_CODE_CHARACTERS);
    pickUp(send(code), code);
    cancelAnother();
  }

  private String send(String code) {
    stage.scene("Remittance");
    stage.admin().post("/v1/agents", "account", agent.id());
    stage.fund(sender.depositAddress(), "1200");
    stage.closeLedgers(1);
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
    stage.say(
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
    stage.say(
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
    stage.say(
        "The sender cancels a second one before the agent starts, and has all "
            + sender.balance()
            + " back.");
  }
}
