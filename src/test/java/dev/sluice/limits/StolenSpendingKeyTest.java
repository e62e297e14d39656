package dev.sluice.limits;

import static dev.sluice.testing.Client.object;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.money.Amount;
import dev.sluice.payments.Shop;
import dev.sluice.testing.Answer;
import dev.sluice.testing.Client;
import dev.sluice.testing.Member;
import dev.sluice.testing.Wait;
import dev.sluice.testing.Wallet;
import io.vertx.core.json.JsonArray;
import io.vertx.core.json.JsonObject;
import java.util.List;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;

/** Plays the theft of a merchant's spending key, and tries every route by which money can leave. */
class StolenSpendingKeyTest extends RulesFixture {
  private final Member thief = site.member();
  private final Shop shop = new Shop(site, member);
  private final Client stolen =
      member
          .api()
          .withKey(
              member
                  .api()
                  .post("/v1/accounts/me/keys", "scopes", JsonArray.of("read", "bill", "spend"))
                  .created()
                  .getString("api_key"));

  /**
   * Each sends at least 60 USDC. {@code canWait} says that it ends in a payout to the thief's
   * wallet.
   */
  private record Route(String name, boolean canWait, Supplier<Answer> send) {}

  @Test
  void underReviewTheThiefGetsNoMoreThanReviewAbove() {
    List<Route> routes = routes();
    admin.put(RULES, "review_above", "100").ok();
    transfer(thief.id(), "100").created();

    for (Route route : routes) {
      Answer answer = route.send().get();
      if (route.canWait()) {
        assertThat(answer.status()).as(route.name() + answer.body()).isBetween(200, 201);
      } else {
        assertThat(answer.json().getString("code")).as(route.name()).isEqualTo("review_required");
      }
    }
    assertThat(sendBatch("transfers", thief.id())).contains("review_required");

    assertThat(admin.list("/v1/withdrawals?review=true"))
        .hasSize((int) routes.stream().filter(Route::canWait).count());
    assertTaken("100");
  }

  @Test
  void underADailyLimitTheThiefGetsNoMoreThanThatLimit() {
    List<Route> routes = routes();
    admin.put(RULES, "daily_limit", "100").ok();
    transfer(thief.id(), "100").created();

    assertAllRefused(routes, "daily_limit_exceeded");
    assertTaken("100");
  }

  @Test
  void underSavedDestinationsTheThiefGetsNothing() {
    List<Route> routes = routes();
    Member supplier = site.member();
    String saved = "/v1/accounts/" + member.id() + "/saved-destinations";
    member.api().post(saved, "destination", supplier.id()).created();
    member.api().put(saved, "restricted", true).ok();
    admin.put(RULES, "review_above", "1000", "daily_limit", "1000").ok();
    assertThat(stolen.post(saved, "destination", thief.id()).status()).isEqualTo(403);
    // Even a key that may manage the list cannot shorten the wait.
    member.api().post(saved, "destination", thief.id()).created();
    member.api().post(saved, "destination", wallet.address()).created();
    member.api().put(saved, "restricted", false).ok();

    assertAllRefused(routes, "destination_not_saved");
    JsonArray splits = JsonArray.of(object("to", thief.id(), "bps", 9000));
    stolen
        .post(
            "/v1/transfers", "to", supplier.id(), "asset", "USDC", "amount", "60", "splits", splits)
        .refused(422, "destination_not_saved");
    stolen
        .post("/v1/payments", "asset", "USDC", "amount", "60", "splits", splits)
        .refused(422, "destination_not_saved");
    assertTaken("0");
  }

  @Test
  void afterTheTheftTheOwnerGetsBackWhatHadNotLeft() {
    String account = "/v1/accounts/" + member.id();
    admin.put(RULES, "review_above", "100").ok();
    String funded =
        stolen
            .post(
                "/v1/streams",
                "recipient",
                thief.id(),
                "asset",
                "USDC",
                "rate_per_ledger",
                "1",
                "deposit",
                "100")
            .created()
            .getString("id");
    String held = path(withdraw(stolen, "900").created());

    admin.patch(account, "blocked", true).ok();
    for (JsonObject key : admin.list(account + "/keys")) {
      if (!key.getJsonArray("scopes").contains("manage")) {
        admin.delete(account + "/keys/" + key.getString("id")).ok();
      }
    }
    admin.post(held + "/reject").ok();
    site.ledgers(2);
    admin.post("/v1/streams/" + funded + "/close", "reason", "Stolen key").ok();
    admin.patch(account, "blocked", false).ok();

    withdraw(stolen, "1").refused(401, "unauthorized");
    Amount streamed = thief.balance("USDC");
    assertThat(streamed)
        .as("a block stops no stream")
        .isGreaterThan(Amount.ZERO)
        .isLessThan(Amount.parse("100"));
    assertThat(member.balance("USDC").plus(streamed)).isEqualTo(Amount.parse("1000"));
    assertThat(wallet.balance("USDC")).isEqualTo(Amount.parse("1"));
  }

  private void assertAllRefused(List<Route> routes, String code) {
    for (Route route : routes) {
      assertThat(route.send().get().json().getString("code")).as(route.name()).isEqualTo(code);
    }
    assertThat(sendBatch("transfers", thief.id())).contains(code);
    assertThat(sendBatch("withdrawals", wallet.address())).contains(code);
  }

  private void assertTaken(String usdc) {
    site.ledgers(3);
    assertThat(thief.balance("USDC")).isEqualTo(Amount.parse(usdc));
    assertThat(wallet.balance("USDC")).isEqualTo(Amount.parse("1"));
  }

  private List<Route> routes() {
    admin.post("/v1/agents", "account", thief.id()).created();
    admin
        .patch("/v1/accounts/" + member.id() + "/payment-settings", "refunds_need_approval", false)
        .ok();
    Wallet customer = shop.customer("500");
    String paid = shop.paidBy(customer, "200");
    String underpaid = shop.charge("100");
    shop.pay(customer, underpaid, "60");
    String toThief = stream(stolen, thief, "1");
    String fromEmployer = stream(site.memberWith("60", "USDC").api(), member, "60");
    String charge = new Shop(site, thief).charge("60");
    String out = wallet.address();
    site.ledgers(2);
    return List.of(
        spend("transfer", false, "/v1/transfers", "to", thief.id()),
        spend("transfer to a fresh account", false, "/v1/transfers", "to", site.wallet().address()),
        spend(
            "withdrawal to a deposit address",
            false,
            "/v1/withdrawals",
            "destination",
            thief.depositAddress()),
        spend("remittance", false, "/v1/remittances", "agent", thief.id()),
        post(
            "stream",
            false,
            "/v1/streams",
            "recipient",
            thief.id(),
            "asset",
            "USDC",
            "rate_per_ledger",
            "60",
            "deposit",
            "60"),
        post("top-up", false, toThief + "/top-up", "amount", "60"),
        post("payment", false, charge + "/pay"),
        post(
            "refund to an account",
            false,
            paid + "/refunds",
            "amount",
            "60",
            "reason",
            "Theft",
            "destination",
            thief.id()),
        post("return to an account", false, underpaid + "/return", "destination", thief.id()),
        post(
            "settlement through an agent",
            false,
            "/v1/settlements",
            "asset",
            "USDC",
            "agent",
            thief.id(),
            "currency",
            "KES",
            "rate",
            "1"),
        spend("withdrawal", true, "/v1/withdrawals", "destination", out),
        post(
            "refund",
            true,
            paid + "/refunds",
            "amount",
            "60",
            "reason",
            "Theft",
            "destination",
            out),
        post("return", true, underpaid + "/return", "destination", out),
        post("settlement", true, "/v1/settlements", "asset", "USDC", "destination", out),
        post("claim", true, fromEmployer + "/claim", "withdraw", true));
  }

  private Route spend(String name, boolean canWait, String path, String field, String to) {
    return post(name, canWait, path, field, to, "asset", "USDC", "amount", "60");
  }

  private Route post(String name, boolean canWait, String path, Object... fields) {
    return new Route(name, canWait, () -> stolen.post(path, fields));
  }

  private static String stream(Client payer, Member recipient, String deposit) {
    return "/v1/streams/"
        + payer
            .post(
                "/v1/streams",
                "recipient",
                recipient.id(),
                "asset",
                "USDC",
                "rate_per_ledger",
                deposit,
                "deposit",
                deposit)
            .created()
            .getString("id");
  }

  /** Returns the response that rejects the file, or else its results. */
  private String sendBatch(String kind, String to) {
    Answer sent =
        stolen.send(
            "POST", "/v1/batches?kind=" + kind, "destination,asset,amount\n" + to + ",USDC,60\n");
    if (sent.status() != 201) {
      return sent.body();
    }
    String batch = "/v1/batches/" + sent.json().getString("id");
    Wait.until(() -> assertThat(stolen.get(batch).ok().getString("status")).isEqualTo("completed"));
    return stolen.get(batch + "/results").body();
  }
}
