package dev.sluice.cli;

import io.vertx.core.json.JsonObject;

/** A customer pays a shop, and gets some of the money back. */
final class PaymentDemo {
  private final DemoContext stage;
  private final DemoContext.Actor shop;

  PaymentDemo(DemoContext stage) {
    this.stage = stage;
    this.shop = stage.actor("Bookshop");
  }

  void run() {
    refund(pay());
    stage.say("A checkout to try: " + charge("18.5", "A pocket atlas").getString("checkout_url"));
  }

  private String pay() {
    stage.scene("Payment");
    JsonObject charge = charge("100", "Four books");
    String path = "/v1/payments/" + charge.getString("id");
    stage.say(
        "A shop charges 100 USDC, and sends its customer to " + charge.getString("checkout_url"));
    stage.fund(charge.getJsonObject("deposit").getString("address"), "100");
    JsonObject paid = stage.await(shop.api(), path, "confirmed");
    stage.say("The wallet " + paid.getString("payer") + " pays.");
    stage.say("The payment is confirmed, and the shop has " + shop.balance() + ".");
    return path;
  }

  private void refund(String payment) {
    stage.scene("Refund");
    JsonObject asked =
        shop.api().post(payment + "/refunds", "amount", "30", "reason", "One book came back");
    String path = "/v1/refunds/" + asked.getString("id");
    stage.say("The shop asks to refund 30 USDC, and an operator approves.");
    stage.admin().post(path + "/process");
    JsonObject refund = stage.await(shop.api(), path, "completed");
    stage.say(
        "The payer's wallet gets "
            + DemoContext.usdc(refund, "net")
            + " and the platform "
            + DemoContext.usdc(refund, "fee")
            + ", transaction hash "
            + refund.getString("tx_hash"));
  }

  private JsonObject charge(String amount, String description) {
    return shop.api()
        .post("/v1/payments", "asset", "USDC", "amount", amount, "description", description);
  }
}
