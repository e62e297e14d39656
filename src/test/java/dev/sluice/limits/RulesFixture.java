package dev.sluice.limits;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.payments.Shop;
import dev.sluice.testing.Answer;
import dev.sluice.testing.Client;
import dev.sluice.testing.Member;
import dev.sluice.testing.Sandbox;
import dev.sluice.testing.Scratch;
import dev.sluice.testing.Wallet;
import io.vertx.core.json.JsonObject;
import org.junit.jupiter.api.AfterEach;

/** A gateway for the tests of this package, each of which starts a new day with no rules. */
abstract class RulesFixture {
  static final Sandbox site = new Sandbox("SLUICE_GAUGE_SECONDS", "1");
  static final String RULES = "/v1/assets/USDC/withdrawal-rules";
  static final long DAY_SECONDS = 86_400;

  static {
    Scratch.closeAtExit(site);
  }

  final Client admin = site.admin();
  final Member member = site.memberWith("1000", "USDC");
  final Wallet wallet = new Shop(site, member).customer("1");

  @AfterEach
  void endTheDay() {
    // Or a cancellation would make room for a payout that waits.
    admin.put(RULES, "gateway_daily_limit", "0").ok();
    for (JsonObject queued : admin.list("/v1/withdrawals?waiting=true")) {
      admin.post(path(queued) + "/cancel");
    }
    admin.put(RULES).ok();
    site.until(
        () ->
            assertThat(site.sql("select id from payout where status in ('queued', 'submitted')"))
                .isEmpty());
    site.ledgers(1, DAY_SECONDS);
    site.assertBalanced();
  }

  Answer withdraw(Client from, String amount) {
    return from.post(
        "/v1/withdrawals", "asset", "USDC", "amount", amount, "destination", wallet.address());
  }

  Answer withdraw(String amount) {
    return withdraw(member.api(), amount);
  }

  Answer transfer(String to, String amount) {
    return member.api().post("/v1/transfers", "to", to, "asset", "USDC", "amount", amount);
  }

  String used() {
    return member.api().get(RULES + "/" + member.id()).ok().getString("used");
  }

  static JsonObject confirmed(JsonObject withdrawal) {
    return site.closeLedgersUntil(path(withdrawal), "confirmed");
  }

  static String path(JsonObject withdrawal) {
    return "/v1/withdrawals/" + withdrawal.getString("id");
  }
}
