package dev.sluice.cli;

import io.vertx.core.json.JsonObject;

/** The main job, told as it happens: money comes in, streams, and goes back out. */
final class StreamDemo {
  private final DemoContext stage;
  private final DemoContext.Actor payer;
  private final DemoContext.Actor recipient;

  StreamDemo(DemoContext stage) {
    this.stage = stage;
    this.payer = stage.actor("Payer");
    this.recipient = stage.actor("Recipient");
  }

  void run() {
    deposit();
    String stream = open();
    claim(stream);
    topUpAndClose(stream);
    withdraw();
    leaveOneRunning();
  }

  private void deposit() {
    stage.scene("Deposit");
    stage.say("A wallet pays 1000 USDC to the payer's address " + payer.depositAddress());
    stage.fund(payer.depositAddress(), "1000");
    stage.closeLedgers(1);
    JsonObject deposit = payer.api().get("/v1/deposits").getJsonArray("data").getJsonObject(0);
    stage.say(
        "Credited in ledger "
            + deposit.getLong("ledger")
            + ". The payer has "
            + payer.balance()
            + ".");
  }

  private String open() {
    stage.scene("Stream");
    String path = "/v1/streams/" + openStream("0.5", "100").getString("id");
    stage.say("The payer streams 0.5 USDC a ledger to the recipient, from a deposit of 100.");
    for (int turn = 0; turn < 3; turn++) {
      stage.closeLedgers(10);
      JsonObject stream = recipient.api().get(path);
      stage.say(
          "Ledger "
              + stream.getLong("ledger")
              + ": "
              + DemoContext.usdc(stream, "claimable")
              + " accrued and claimable");
    }
    return path;
  }

  private void claim(String stream) {
    stage.scene("Claim");
    JsonObject claimed = recipient.api().post(stream + "/claim");
    stage.say(
        "The recipient claims "
            + DemoContext.usdc(claimed, "amount")
            + ", at once and with no network fee.");
  }

  private void topUpAndClose(String stream) {
    stage.scene("Top-up");
    JsonObject topped = payer.api().post(stream + "/top-up", "amount", "50");
    stage.say(
        "The payer adds 50 USDC. The stream now runs dry at ledger "
            + topped.getLong("dry_at_ledger")
            + ".");
    stage.closeLedgers(20);
    stage.scene("Close");
    JsonObject closed = payer.api().post(stream + "/close");
    stage.say(
        "The recipient gets "
            + DemoContext.usdc(closed, "amount")
            + " more, and the payer gets "
            + DemoContext.usdc(closed, "refunded")
            + " back.");
    stage.say(
        "The payer has " + payer.balance() + ", and the recipient " + recipient.balance() + ".");
  }

  private void withdraw() {
    stage.scene("Withdrawal");
    String id =
        recipient.api().post("/v1/withdrawals", "asset", "USDC", "amount", "20").getString("id");
    stage.say("The recipient withdraws 20 USDC to its wallet " + recipient.wallet());
    JsonObject paid = stage.await(recipient.api(), "/v1/withdrawals/" + id, "confirmed");
    stage.say(
        "Confirmed in ledger "
            + paid.getLong("ledger")
            + ", transaction hash "
            + paid.getString("tx_hash"));
  }

  /** Something to look at afterwards. */
  private void leaveOneRunning() {
    openStream("0.01", "200");
  }

  private JsonObject openStream(String rate, String deposit) {
    return payer
        .api()
        .post(
            "/v1/streams",
            "recipient",
            recipient.id(),
            "asset",
            "USDC",
            "rate_per_ledger",
            rate,
            "deposit",
            deposit);
  }
}
