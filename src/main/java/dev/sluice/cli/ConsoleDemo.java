package dev.sluice.cli;

import io.vertx.core.json.JsonObject;
import java.util.List;
import java.util.Map;

/** Leaves each role something to do, and says where to do it. */
final class ConsoleDemo {
  private final DemoContext stage;

  ConsoleDemo(DemoContext stage) {
    this.stage = stage;
  }

  void run() {
    DemoContext.Actor member = stage.find("Payer");
    DemoContext.Actor shop = stage.find("Bookshop");
    DemoContext.Actor agent = stage.find("Agent");
    remit(member, agent);
    sell(shop);
    stage.fund(member.api().get("/sandbox").getString("custody_account"), "75");
    stage.closeLedgers(1);

    stage.scene("Console");
    stage.say("Each link opens the console on live data.");
    link("Member", member.api().key());
    link("Merchant", shop.api().key() + "&page=sales");
    link("Agent", agent.api().key());
    // An account of its own, since an admin key that the operator chose is never printed.
    JsonObject operator = stage.admin().post("/v1/accounts", "name", "Operator", "role", "admin");
    link("Operator", operator.getString("api_key"));
  }

  /** Two wait in the agent's queue, and a third for an operator. */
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

  /** One payment is short, and another has a refund that waits for an operator. */
  private void sell(DemoContext.Actor shop) {
    charge(shop, "Boxed set of maps", "64", "64");
    charge(shop, "Two paperbacks", "24", "20");
    String paid = charge(shop, "Illustrated dictionary", "38.5", "38.5");
    stage.await(shop.api(), paid, "confirmed");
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

  private String charge(DemoContext.Actor shop, String description, String amount, String paid) {
    JsonObject charge =
        shop.api()
            .post("/v1/payments", "asset", "USDC", "amount", amount, "description", description);
    stage.fund(charge.getJsonObject("deposit").getString("address"), paid);
    return "/v1/payments/" + charge.getString("id");
  }

  /** A browser sends no fragment to the server, so the key reaches no log. */
  private void link(String role, String fragment) {
    stage.say("%-10s%s/#key=%s".formatted(role, stage.url(), fragment));
  }
}
