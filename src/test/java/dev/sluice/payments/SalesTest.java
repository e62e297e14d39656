package dev.sluice.payments;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.http.Fields;
import dev.sluice.testing.Client;
import dev.sluice.testing.Sandbox;
import dev.sluice.testing.Wallet;
import io.vertx.core.json.JsonArray;
import io.vertx.core.json.JsonObject;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.Test;

class SalesTest {
  private static final String SALES = "/v1/accounts/me/sales";
  private static final List<String> KINDS =
      List.of("payment", "payment.extra", "paywall", "refund", "refund.released");

  private final Sandbox site = Shop.sandbox();
  private final Shop shop = new Shop(site);

  @Test
  void salesCountByConfirmationAndAgreeWithTheReport() {
    site.ledgers(1, Duration.ofDays(1).toSeconds());
    Wallet customer = shop.customer("200");
    String payment =
        shop.charge(
            "100", "splits", JsonArray.of(JsonObject.of("to", site.member().id(), "bps", 1000)));
    shop.pay(customer, payment, "1");
    String unpaidUntil = shop.read("/v1/accounts/me/report").getString("to");
    shop.pay(customer, payment, "104");
    shop.api().post(payment + "/accept").ok();
    shop.api().post(payment + "/refunds", "amount", "10", "reason", "Torn").created();
    site.fund(shop.address(payment), "XLM", "7");
    site.ledgers(1);
    shop.api().post(payment + "/accept", "asset", "XLM").ok();

    assertThat(shop.read(SALES + "?to=" + unpaidUntil).getJsonArray("assets")).isEmpty();
    JsonObject usdc = only(SALES + "?asset=USDC&from=" + unpaidUntil);
    Shop.assertFields(usdc, "volume", 105, "fees", 0, "splits", 10.5, "refunds", 10, "net", 84.5);
    assertThat(usdc.getLong("payments")).isEqualTo(1);
    Shop.assertFields(only(SALES + "?asset=XLM"), "volume", 7, "splits", 0.7, "net", 6.3);
    for (String asset : List.of("USDC", "XLM")) {
      assertThat(new BigDecimal(only(SALES + "?asset=" + asset).getString("net")))
          .isEqualTo(reported(asset));
    }
    JsonObject first =
        only("/v1/accounts/me/report?asset=USDC").getJsonArray("movements").getJsonObject(0);
    Instant booked = Instant.parse(first.getString("created_at"));
    assertThat(
            only(SALES + "?asset=USDC&from=" + booked + "&to=" + booked.plusMillis(1))
                .getLong("payments"))
        .isEqualTo(1);
    Shop.assertFields(line(payment, 1), "received", 7, "kept", 7, "splits", 0.7, "net", 6.3);
  }

  @Test
  void bucketsFollowTheZonesCalendarAndAreBounded() {
    JsonObject query =
        JsonObject.of(
            "from",
            "2026-03-28",
            "to",
            "2026-03-31",
            "interval",
            "day",
            "time_zone",
            "Europe/Madrid");
    assertThat(SalesPeriod.read(new Fields(query, ""), Instant.now()).starts())
        .map(Instant::toString)
        .containsExactly("2026-03-27T23:00:00Z", "2026-03-28T23:00:00Z", "2026-03-29T22:00:00Z");

    shop.paidBy(shop.customer("3"), "3");
    JsonArray buckets =
        only(SALES
                + "?interval=hour&from="
                + Instant.parse(shop.read(SALES).getString("to")).minus(Duration.ofHours(5)))
            .getJsonArray("buckets");
    assertThat(buckets.stream().map(bucket -> ((JsonObject) bucket).getString("volume")))
        .startsWith("0.0000000")
        .containsOnlyOnce("3.0000000");
    shop.api().get(SALES + "?interval=hour").invalid("interval");
    shop.api().get(SALES + "?time_zone=Mars").invalid("time_zone");
    site.member()
        .api()
        .get("/v1/accounts/" + shop.merchant().id() + "/sales")
        .refused(404, "not_found");
  }

  @Test
  void bothSidesSeeWhatCameWhatWentBackAndWhatIsKept() {
    String payment = shop.charge("25");
    assertThat(shop.read(payment + "/statement").getJsonArray("statement")).isEmpty();
    shop.pay(shop.customer("30"), payment, "30");
    Shop.assertFields(line(payment, 0), "received", 30, "held", 5, "kept", 25);

    String returned = shop.api().post(payment + "/return").ok().getString("refund");
    site.closeLedgersUntil("/v1/refunds/" + returned, "completed");
    site.admin()
        .patch(
            "/v1/accounts/" + shop.merchant().id() + "/payment-settings",
            "refunds_need_approval",
            true)
        .ok();
    String refund =
        "/v1/refunds/"
            + shop.api()
                .post(payment + "/refunds", "amount", "10", "reason", "Torn")
                .created()
                .getString("id");
    Shop.assertFields(
        line(payment, 0),
        "returned",
        5,
        "refunding",
        9.9,
        "refund_fees",
        0.1,
        "kept",
        15,
        "net",
        15);
    site.admin().post(refund + "/process").ok();
    site.closeLedgersUntil(refund, "completed");

    String page = "/checkout/" + Shop.id(payment);
    JsonObject seen =
        site.anonymous().get(page + "/status").ok().getJsonArray("statement").getJsonObject(0);
    Shop.assertFields(
        seen,
        "received",
        30,
        "held",
        0,
        "returned",
        5,
        "refunding",
        0,
        "refunded",
        9.9,
        "refund_fees",
        0.1,
        "kept",
        15);
    assertThat(seen.fieldNames()).doesNotContain("fee", "splits", "net");
    assertThat(site.anonymous().get(page).body())
        .contains("30.00", "\u22125.00", "\u22129.90", "\u22120.10", "15.00");
    site.member().api().get(payment + "/statement").refused(404, "not_found");
  }

  @Test
  void returnAndAcceptAreRefusedOnceMoreMoneyHasCome() {
    Wallet customer = shop.customer("81");
    String payment = shop.charge("100");
    shop.pay(customer, payment, "1");
    Client reviewed =
        shop.api().withHeader("If-Match", "\"" + shop.read(payment).getLong("version") + "\"");
    shop.pay(customer, payment, "80");

    reviewed.post(payment + "/return").refused(412, "version_changed");
    reviewed.post(payment + "/accept").refused(412, "version_changed");
    Shop.assertFields(line(payment, 0), "held", 81, "kept", 0);
  }

  private JsonObject line(String payment, int index) {
    return shop.read(payment + "/statement").getJsonArray("statement").getJsonObject(index);
  }

  private JsonObject only(String path) {
    JsonArray assets = shop.read(path).getJsonArray("assets");
    assertThat(assets).hasSize(1);
    return assets.getJsonObject(0);
  }

  private BigDecimal reported(String asset) {
    return only("/v1/accounts/me/report?asset=" + asset).getJsonArray("movements").stream()
        .map(JsonObject.class::cast)
        .filter(movement -> KINDS.contains(movement.getString("kind")))
        .map(movement -> new BigDecimal(movement.getString("amount")))
        .reduce(BigDecimal.ZERO, BigDecimal::add);
  }
}
