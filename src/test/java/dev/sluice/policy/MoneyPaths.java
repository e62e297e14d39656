package dev.sluice.policy;

import dev.sluice.payments.Shop;
import dev.sluice.testing.Answer;
import dev.sluice.testing.Client;
import dev.sluice.testing.Member;
import dev.sluice.testing.Sandbox;
import io.vertx.core.json.JsonArray;
import io.vertx.core.json.JsonObject;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** One of every request that moves money between a payer and a payee, each ready to be made. */
final class MoneyPaths {
  /** Which compliance checks apply to a path. */
  enum Kind {
    /** New spending: both parties and the asset are checked. */
    NEW_USE,
    /** The payer takes its own money out. */
    PAYER_LEAVES,
    /** The payee is paid from an escrow that the payer funded. */
    PAYEE_COLLECTS,
    /** The payee receives money that comes from no account of this gateway. */
    PAYEE_ALONE,
    /** The operator pays out money that belongs to no account. */
    NO_PARTY,
    /** The payer refunds the payee in the internal ledger, whatever the asset's status. */
    PAYER_REPAYS,
    /** Closing a stream, which pays what the payer has promised. */
    PAYER_SETTLES,
    /** Gives money back to where it came from. */
    REFUND
  }

  record Route(String name, Kind kind, Supplier<Answer> request) {}

  private final Sandbox site;
  private final Member payer;
  private final Member payee;
  private final Member bystander;
  private final List<Route> routes = new ArrayList<>();

  MoneyPaths(Sandbox site, Member payer, Member payee, Member bystander) {
    this.site = site;
    this.payer = payer;
    this.payee = payee;
    this.bystander = bystander;
    addTransfers();
    addStreams();
    addRemittances();
    addPayments();
    addOperatorPaths();
  }

  List<Route> all() {
    return routes;
  }

  private void addTransfers() {
    JsonArray split = JsonArray.of(JsonObject.of("to", payee.id(), "bps", 100));
    spend("transfer", Kind.NEW_USE, "/v1/transfers", "to", payee.id());
    spend("split", Kind.NEW_USE, "/v1/transfers", "to", bystander.id(), "splits", split);
    spend("withdrawal", Kind.PAYER_LEAVES, "/v1/withdrawals");
    spend(
        "inner withdrawal", Kind.NEW_USE, "/v1/withdrawals", "destination", payee.depositAddress());
  }

  private void addStreams() {
    Object[] terms = {
      "recipient", payee.id(), "asset", "USDC", "rate_per_ledger", "0.01", "deposit", "10"
    };
    Supplier<String> open =
        () -> "/v1/streams/" + payer.api().post("/v1/streams", terms).created().getString("id");
    String running = open.get();
    String paused = open.get();
    payer.api().post(paused + "/pause").ok();
    add("open stream", Kind.NEW_USE, payer.api(), "/v1/streams", terms);
    add("top-up", Kind.NEW_USE, payer.api(), running + "/top-up", "amount", "1");
    add("raise rate", Kind.NEW_USE, payer.api(), running + "/rate", "rate_per_ledger", "0.02");
    add("resume", Kind.NEW_USE, payer.api(), paused + "/resume");
    add("claim", Kind.PAYEE_COLLECTS, payee.api(), running + "/claim");
    add("close", Kind.PAYER_SETTLES, payer.api(), running + "/close");
  }

  private void addRemittances() {
    Client admin = site.admin();
    admin.post("/v1/agents", "account", payee.id()).created();
    admin.post("/v1/agents", "account", bystander.id()).created();
    admin.post("/v1/integrators", "account", payee.id(), "fee_bps", 10).created();
    JsonArray batch =
        JsonArray.of(JsonObject.of("agent", payee.id(), "asset", "USDC", "amount", "1"));
    String all = "/v1/remittances";
    spend("remittance", Kind.NEW_USE, all, "agent", payee.id());
    spend("integrator", Kind.NEW_USE, all, "agent", bystander.id(), "integrator", payee.id());
    add("batch", Kind.NEW_USE, payer.api(), all + "/batch", "remittances", batch);
    add("start", Kind.PAYEE_COLLECTS, payee.api(), remittance() + "/start");
    add("confirm", Kind.PAYEE_COLLECTS, payee.api(), remittance("start") + "/confirm");
    add("decide for agent", Kind.PAYEE_COLLECTS, admin, disputed() + "/resolve", "winner", "agent");
    add("decide for sender", Kind.REFUND, admin, disputed() + "/resolve", "winner", "sender");
    add("cancel", Kind.REFUND, payer.api(), remittance() + "/cancel");
    add("decline", Kind.REFUND, payee.api(), remittance() + "/decline");
    add("concede to agent", Kind.PAYEE_COLLECTS, payer.api(), disputed() + "/concede");
    add("concede to sender", Kind.REFUND, payee.api(), disputed() + "/concede");
    add("fail", Kind.REFUND, payee.api(), remittance("start") + "/fail");
  }

  /** The payer is the merchant, except on the path where it pays the payee's payment. */
  private void addPayments() {
    Shop shop = new Shop(site, payer);
    Client admin = site.admin();
    Client api = payer.api();
    JsonArray split = JsonArray.of(JsonObject.of("to", payee.id(), "bps", 100));
    JsonArray items = JsonArray.of(JsonObject.of("description", "Tea", "unit_amount", "1"));
    String paid = shop.charge("50");
    List<String> underpaid =
        IntStream.range(0, 3).mapToObj(index -> shop.charge("60", "splits", split)).toList();
    site.fund(shop.address(paid), "USDC", "50");
    underpaid.forEach(payment -> site.fund(shop.address(payment), "USDC", "1"));
    site.ledgers(1);
    Object[] refund = {"amount", "1", "reason", "Damaged"};
    Supplier<String> pending =
        () -> "/v1/refunds/" + api.post(paid + "/refunds", refund).created().getString("id");
    spend("charge", Kind.NEW_USE, "/v1/payments", "splits", split);
    spend("link", Kind.NEW_USE, "/v1/payment-links", "splits", split);
    add(
        "invoice",
        Kind.NEW_USE,
        api,
        "/v1/invoices",
        "asset",
        "USDC",
        "splits",
        split,
        "line_items",
        items);
    add("pay", Kind.NEW_USE, api, new Shop(site, payee).charge("1") + "/pay");
    add("accept", Kind.NEW_USE, api, underpaid.get(0) + "/accept");
    add("return", Kind.PAYER_LEAVES, api, underpaid.get(1) + "/return");
    add("admin's return", Kind.NO_PARTY, admin, underpaid.get(2) + "/return");
    add("request refund", Kind.PAYER_LEAVES, api, paid + "/refunds", refund);
    add(
        "inner refund",
        Kind.PAYER_REPAYS,
        api,
        paid + "/refunds",
        "amount",
        "1",
        "reason",
        "Damaged",
        "destination",
        payee.id());
    add("process refund", Kind.PAYER_LEAVES, admin, pending.get() + "/process");
    add("reject refund", Kind.REFUND, admin, pending.get() + "/reject");
    add("cancel refund", Kind.REFUND, api, pending.get() + "/cancel");
    routes.add(new Route("settle through agent", Kind.NEW_USE, this::settleThroughAgent));
    add("settle to wallet", Kind.PAYER_LEAVES, api, "/v1/settlements", "asset", "USDC");
  }

  /** Cancelled at once, which leaves the payments to the next path. */
  private Answer settleThroughAgent() {
    Answer answer =
        payer
            .api()
            .post(
                "/v1/settlements",
                "asset",
                "USDC",
                "agent",
                payee.id(),
                "currency",
                "MXN",
                "rate",
                "17");
    if (answer.status() == 201) {
      payer.api().post("/v1/remittances/" + answer.json().getString("remittance") + "/cancel").ok();
    }
    return answer;
  }

  private void addOperatorPaths() {
    Client admin = site.admin();
    String wallet = bystander.wallet().address();
    remittance("confirm");
    site.fund(site.custody().address(), "USDC", "1");
    site.fund(site.custody().address(), "USDC", "1");
    site.ledgers(1);
    List<String> deposits =
        admin.list("/v1/deposits?status=unmatched").stream()
            .map(deposit -> "/v1/deposits/" + deposit.getString("id"))
            .toList();
    add(
        "assign deposit",
        Kind.PAYEE_ALONE,
        admin,
        deposits.get(0) + "/assign",
        "account",
        payee.id());
    add("return deposit", Kind.NO_PARTY, admin, deposits.get(1) + "/return", "destination", wallet);
    add("fees", Kind.NO_PARTY, admin, "/v1/fees/withdraw", "asset", "USDC", "destination", wallet);
  }

  private String disputed() {
    String path = remittance("start");
    payer.api().post(path + "/dispute", "reason", "No cash").ok();
    return path;
  }

  private String remittance(String... agentActions) {
    JsonObject sent =
        payer
            .api()
            .post("/v1/remittances", "agent", payee.id(), "asset", "USDC", "amount", "1")
            .created();
    String path = "/v1/remittances/" + sent.getString("id");
    for (String action : agentActions) {
      payee.api().post(path + "/" + action).ok();
    }
    return path;
  }

  private void spend(String name, Kind kind, String path, Object... fields) {
    String body = Client.object(fields).put("asset", "USDC").put("amount", "1").encode();
    routes.add(new Route(name, kind, () -> payer.api().send("POST", path, body)));
  }

  private void add(String name, Kind kind, Client client, String path, Object... fields) {
    routes.add(new Route(name, kind, () -> client.post(path, fields)));
  }
}
