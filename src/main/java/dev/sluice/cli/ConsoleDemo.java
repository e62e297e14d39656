package dev.sluice.cli;

import io.vertx.core.json.JsonObject;
import java.util.List;
import java.util.Map;

/** Creates pending work for each role, and prints a console link for each. */
final class ConsoleDemo {
  private final DemoContext demo;

  ConsoleDemo(DemoContext demo) {
    this.demo = demo;
  }

  void run() {
    DemoContext.Actor member = demo.find("Payer");
    DemoContext.Actor shop = demo.find("Bookshop");
    DemoContext.Actor agent = demo.find("Agent");
    remit(member, agent);
    sell(shop);
    demo.fund(member.api().get("/sandbox").getString("custody_account"), "75");
    demo.closeLedgers(1);

    demo.scene("Console");
    demo.say("Each link opens the console on live data.");
    link("Member", member.api().key());
    link("Merchant", shop.api().key() + "&page=sales");
    link("Agent", agent.api().key());
    // The operator gets a new account, because a configured admin key is never printed.
    JsonObject operator = demo.admin().post("/v1/accounts", "name", "Operator", "role", "admin");
    link("Operator", operator.getString("api_key"));
  }

  /** Sends two remittances that wait in the agent's queue, and one that is disputed. */
  private void remit(DemoContext.Actor sender, DemoContext.Actor agent) {
    send(sender, agent, "120", "Town market stall 12");
    send(sender, agent, "45.5", "Harbour school office");
    String disputed = send(sender, agent, "80", "Hillside clinic");
    agent.api().post(disputed + "/start");
    sender.api().post(disputed + "/dispute", "reason", "The cash never arrived");
  }

  private static String send(
      DemoContext.Actor sender, DemoContext.Actor agent, String amount, String to) {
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
                amount,
                "currency",
                "MXN",
                "country",
                "MX",
                "beneficiary",
                Map.of("name", to));
    return "/v1/remittances/" + sent.getString("id");
  }

  /** Creates an underpaid payment, a refund that awaits approval, a payment link and an invoice. */
  private void sell(DemoContext.Actor shop) {
    createPayment(shop, "Boxed set of maps", "64", "64");
    createPayment(shop, "Two paperbacks", "24", "20");
    String paid = createPayment(shop, "Illustrated dictionary", "38.5", "38.5");
    demo.await(shop.api(), paid, "confirmed");
    shop.api().post(paid + "/refunds", "amount", "12", "reason", "The cover was torn");
    shop.api()
        .post(
            "/v1/payment-links", "asset", "USDC", "amount", "15", "description", "Friday reading");
    Map<String, Object> line =
        Map.of("description", "Pocket atlas", "quantity", 60, "unit_amount", "18.5");
    shop.api()
        .post(
            "/v1/invoices",
            "asset",
            "USDC",
            "number",
            "2026-041",
            "customer",
            Map.of("name", "Example School"),
            "line_items",
            List.of(line));
  }

  private String createPayment(
      DemoContext.Actor shop, String description, String amount, String paid) {
    JsonObject payment =
        shop.api()
            .post("/v1/payments", "asset", "USDC", "amount", amount, "description", description);
    demo.fund(payment.getJsonObject("deposit").getString("address"), paid);
    return "/v1/payments/" + payment.getString("id");
  }

  /**
   * The key goes in the URL fragment, which browsers do not send, so it appears in no server log.
   */
  private void link(String role, String fragment) {
    demo.say("%-10s%s/#key=%s".formatted(role, demo.url(), fragment));
  }
}
