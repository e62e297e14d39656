package dev.sluice.cli;

import io.vertx.core.json.JsonObject;

/** Demo scenes: a customer pays a shop and gets a partial refund. */
final class PaymentDemo {
  private final DemoContext demo;
  private final DemoContext.Actor shop;

  PaymentDemo(DemoContext demo) {
    this.demo = demo;
    this.shop = demo.actor("Bookshop");
  }

  void run() {
    refund(pay());
    demo.say(
        "A checkout to try: " + createPayment("18.5", "A pocket atlas").getString("checkout_url"));
  }

  private String pay() {
    demo.scene("Payment");
    JsonObject payment = createPayment("100", "Four books");
    String path = "/v1/payments/" + payment.getString("id");
    demo.say(
        "A shop charges 100 USDC, and sends its customer to " + payment.getString("checkout_url"));
    demo.fund(payment.getJsonObject("deposit").getString("address"), "100");
    JsonObject paid = demo.await(shop.api(), path, "confirmed");
    demo.say("The wallet " + paid.getString("payer") + " pays.");
    demo.say("The payment is confirmed, and the shop has " + shop.balance() + ".");
    return path;
  }

  private void refund(String payment) {
    demo.scene("Refund");
    JsonObject asked =
        shop.api().post(payment + "/refunds", "amount", "30", "reason", "One book came back");
    String path = "/v1/refunds/" + asked.getString("id");
    demo.say("The shop asks to refund 30 USDC, and an operator approves.");
    demo.admin().post(path + "/process");
    JsonObject refund = demo.await(shop.api(), path, "completed");
    demo.say(
        "The payer's wallet gets "
            + DemoContext.usdc(refund, "net")
            + " and the platform "
            + DemoContext.usdc(refund, "fee")
            + ", transaction hash "
            + refund.getString("tx_hash"));
  }

  private JsonObject createPayment(String amount, String description) {
    return shop.api()
        .post("/v1/payments", "asset", "USDC", "amount", amount, "description", description);
  }
}
