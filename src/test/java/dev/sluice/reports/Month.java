package dev.sluice.reports;

import dev.sluice.payments.Shop;
import dev.sluice.testing.Client;
import dev.sluice.testing.Installation;
import dev.sluice.testing.Member;
import dev.sluice.testing.Sandbox;
import dev.sluice.testing.Scratch;
import dev.sluice.testing.Wallet;
import io.vertx.core.json.JsonObject;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** A sandbox with every kind of fee, and the readers that the tests of the books share. */
final class Month {
  static final long DAY = 86_400;

  private static Sandbox site;

  private Month() {}

  /** Its ledger time runs months ahead. */
  static synchronized Sandbox site() {
    if (site == null) {
      site = new Sandbox();
      Scratch.closeAtExit(site);
      site.admin()
          .patch(
              "/v1/settings",
              "payment_fee_bps",
              200,
              "refund_fee_bps",
              100,
              "remittance_fee_bps",
              250)
          .ok();
      site.ledgers(1, DAY);
    }
    return site;
  }

  /** The present time of the books. */
  static String now(Installation site) {
    return site.admin().get("/v1/trial-balance").ok().getString("at");
  }

  static Member agent(Installation site) {
    Member agent = site.member();
    site.admin().post("/v1/agents", "account", agent.id()).created();
    return agent;
  }

  static String remit(Member sender, Member agent, String amount) {
    return "/v1/remittances/"
        + sender
            .api()
            .post("/v1/remittances", "agent", agent.id(), "asset", "USDC", "amount", amount)
            .created()
            .getString("id");
  }

  static void transfer(Member from, Member to, String amount, String description) {
    from.api()
        .post(
            "/v1/transfers",
            "to",
            to.id(),
            "asset",
            "USDC",
            "amount",
            amount,
            "description",
            description)
        .created();
  }

  /**
   * Leaves money in each kind of escrow, and earns fees of 2 on a payment and 2.5 on a remittance.
   */
  static void trade(Installation site, String description) {
    Shop shop = new Shop(site);
    Member sender = site.memberWith("1000", "USDC");
    Member agent = agent(site);
    Wallet customer = shop.customer("200");
    String payment = shop.paidBy(customer, "100", "description", description, "reference", "A-1");
    shop.api().post(payment + "/refunds", "amount", "30", "reason", "Torn").created();
    shop.pay(customer, shop.charge("50"), "7");
    site.fund(site.custody().address(), "USDC", "3");
    agent.api().post(remit(sender, agent, "100") + "/confirm").ok();
    remit(sender, agent, "40");
    transfer(sender, agent, "5", description);
    sender
        .api()
        .post(
            "/v1/streams",
            "recipient",
            agent.id(),
            "asset",
            "USDC",
            "deposit",
            "60",
            "rate_per_ledger",
            "0.01")
        .created();
    site.ledgers(1);
    sender
        .api()
        .post("/v1/withdrawals", "asset", "USDC", "amount", "11", "destination", customer.address())
        .created();
  }

  static List<JsonObject> objects(JsonObject parent, String name) {
    return parent.getJsonArray(name).stream().map(JsonObject.class::cast).toList();
  }

  static JsonObject usdc(JsonObject report) {
    return objects(report, "assets").stream()
        .filter(asset -> asset.getString("asset").startsWith("USDC"))
        .findAny()
        .orElseThrow();
  }

  static BigDecimal amount(JsonObject object, String name) {
    return new BigDecimal(object.getString(name));
  }

  /** The trial balance's lines, by asset and kind. */
  static Map<String, BigDecimal> lines(Client admin, String at) {
    Map<String, BigDecimal> lines = new TreeMap<>();
    for (JsonObject asset : objects(admin.get("/v1/trial-balance?at=" + at).ok(), "assets")) {
      objects(asset, "lines")
          .forEach(
              line ->
                  lines.put(
                      asset.getString("asset") + " " + line.getString("kind"),
                      amount(line, "amount")));
    }
    return lines;
  }

  /** The same figures, summed from the journal. */
  static Map<String, BigDecimal> journalSums(Client admin, String to) {
    Map<String, BigDecimal> sums = new TreeMap<>();
    for (JsonObject entry : objects(admin.get("/v1/journal?to=" + to).ok(), "entries")) {
      for (JsonObject posting : objects(entry, "postings")) {
        sums.merge(
            entry.getString("asset") + " " + posting.getString("holder_kind"),
            amount(posting, "amount"),
            BigDecimal::add);
      }
    }
    sums.entrySet()
        .removeIf(
            sum -> sum.getValue().signum() == 0 || sum.getKey().matches(".* (custody|house)"));
    return sums;
  }
}
