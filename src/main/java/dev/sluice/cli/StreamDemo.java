package dev.sluice.cli;

import io.vertx.core.json.JsonObject;
import java.time.Duration;

/** Demo scenes: money is deposited, streamed, claimed and withdrawn. */
final class StreamDemo {
  private static final int STEP_SECONDS = 300;

  private final DemoContext demo;
  private final DemoContext.Actor payer;
  private final DemoContext.Actor recipient;

  StreamDemo(DemoContext demo) {
    this.demo = demo;
    this.payer = demo.actor("Payer");
    this.recipient = demo.actor("Recipient");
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
    demo.scene("Deposit");
    demo.say("A wallet pays 1000 USDC to the payer's address " + payer.depositAddress());
    demo.fund(payer.depositAddress(), "1000");
    demo.closeLedgers(1);
    JsonObject deposit = payer.api().get("/v1/deposits").getJsonArray("data").getJsonObject(0);
    demo.say(
        "Credited in ledger "
            + deposit.getLong("ledger")
            + ". The payer has "
            + payer.balance()
            + ".");
  }

  private String open() {
    demo.scene("Stream");
    String path = "/v1/streams/" + openStream("120", "hour", "100").getString("id");
    demo.say("The payer streams a salary of 120 USDC an hour by the clock, from a deposit of 100.");
    for (int seconds = 4; seconds <= 6; seconds++) {
      demo.closeLedgers(STEP_SECONDS / seconds, seconds);
      JsonObject stream = recipient.api().get(path);
      long elapsed =
          Duration.between(stream.getInstant("starts_at"), stream.getInstant("as_of")).toSeconds();
      demo.say(
          "Ledgers take "
              + seconds
              + " seconds. After "
              + elapsed
              + " seconds, "
              + DemoContext.usdc(stream, "claimable")
              + " is claimable.");
    }
    return path;
  }

  private void claim(String stream) {
    demo.scene("Claim");
    JsonObject claimed = recipient.api().post(stream + "/claim");
    demo.say(
        "The recipient claims "
            + DemoContext.usdc(claimed, "amount")
            + ", at once and with no network fee.");
  }

  private void topUpAndClose(String stream) {
    demo.scene("Top-up");
    JsonObject topped = payer.api().post(stream + "/top-up", "amount", "50");
    demo.say(
        "The payer adds 50 USDC. The stream now runs dry at " + topped.getString("dry_at") + ".");
    demo.closeLedgers(20);
    demo.scene("Close");
    JsonObject closed = payer.api().post(stream + "/close");
    demo.say(
        "The recipient gets "
            + DemoContext.usdc(closed, "amount")
            + " more, and the payer gets "
            + DemoContext.usdc(closed, "refunded")
            + " back.");
    demo.say(
        "The payer has " + payer.balance() + ", and the recipient " + recipient.balance() + ".");
  }

  private void withdraw() {
    demo.scene("Withdrawal");
    String id =
        recipient.api().post("/v1/withdrawals", "asset", "USDC", "amount", "20").getString("id");
    demo.say("The recipient withdraws 20 USDC to its wallet " + recipient.wallet());
    JsonObject paid = demo.await(recipient.api(), "/v1/withdrawals/" + id, "confirmed");
    demo.say(
        "Confirmed in ledger "
            + paid.getLong("ledger")
            + ", transaction hash "
            + paid.getString("tx_hash"));
  }

  /** Leaves an open stream for the user to watch in the console. */
  private void leaveOneRunning() {
    openStream("1000", "month", "200");
  }

  private JsonObject openStream(String amount, String per, String deposit) {
    return payer
        .api()
        .post(
            "/v1/streams",
            "recipient",
            recipient.id(),
            "asset",
            "USDC",
            "clock",
            "time",
            "rate",
            JsonObject.of("amount", amount, "per", per),
            "description",
            "Salary",
            "deposit",
            deposit);
  }
}
