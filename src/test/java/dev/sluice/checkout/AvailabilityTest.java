package dev.sluice.checkout;

import static dev.sluice.testing.Client.object;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.accounts.KeyHolder;
import dev.sluice.payments.Shop;
import dev.sluice.testing.Client;
import dev.sluice.testing.FaultyNode;
import dev.sluice.testing.Installation;
import dev.sluice.testing.Member;
import dev.sluice.testing.Rig;
import dev.sluice.testing.Wait;
import io.vertx.core.json.JsonObject;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A public page asks for money only while its merchant can be paid. */
class AvailabilityTest {
  private static final String NOTICE = "just now";

  private final Installation site = Shop.sandbox();

  @Test
  void aPageTakesNoPlaceInACommit() {
    try (Rig quiet = new Rig(1)) {
      String page = "/checkout/" + Shop.id(new Shop(quiet, quiet.member()).charge("5"));
      double before = commandsCommitted(quiet);

      for (int load = 0; load < 100; load++) {
        assertThat(quiet.anonymous().get(page).body()).contains("id=\"qr\"");
      }

      // The gateway runs a few commands of its own meanwhile.
      assertThat(commandsCommitted(quiet) - before).isLessThan(50);
    }
  }

  private static double commandsCommitted(Installation gateway) {
    return gateway
        .ops()
        .get("/metrics")
        .body()
        .lines()
        .filter(line -> line.startsWith("sluice_books_batch_size_sum"))
        .map(line -> Double.parseDouble(line.substring(line.lastIndexOf(' ') + 1)))
        .reduce(Double::sum)
        .orElseThrow();
  }

  @ParameterizedTest
  @CsvSource({
    "merchant, blocked, true",
    "merchant, disabled, true",
    "base, blocked, true",
    "split, blocked, true",
    "asset, enabled, false",
    "settings, paused, true",
    "settings, allow_list_only, true",
    "settings, kyc_required, true"
  })
  void everyPageStopsAskingAndAsksAgain(String subject, String control, boolean on) {
    KeyHolder holder = new KeyHolder(site);
    Member merchant = holder.withMemo(7);
    Member partner = site.member();
    List<String> pages = pages(merchant, List.of(object("to", partner.id(), "bps", 100)));
    String path =
        switch (subject) {
          case "merchant" -> "/v1/accounts/" + merchant.id();
          case "base" -> "/v1/accounts/" + holder.base().id();
          case "split" -> "/v1/accounts/" + partner.id();
          case "asset" -> "/v1/assets/USDC";
          default -> "/v1/settings";
        };

    site.admin().patch(path, control, on).ok();
    try {
      for (String page : pages) {
        assertThat(site.anonymous().get(page).body())
            .contains(NOTICE)
            .doesNotContain(
                site.custody().address(), "id=\"qr\"", "<form", "../checkout/", control);
      }
      assertThat(isPayable(site, pages.get(0))).isFalse();
    } finally {
      site.admin().patch(path, control, !on).ok();
    }

    for (String page : pages) {
      assertThat(site.anonymous().get(page).body())
          .doesNotContain(NOTICE)
          .containsAnyOf(site.custody().address(), "<form");
    }
    assertThat(isPayable(site, pages.get(0))).isTrue();
  }

  @Test
  void aStoppedAssetIsNotAskedFor() {
    List<String> pages = pages(site.member(), List.of());
    site.sql("update asset set stopped = true where asset like 'USDC:%'");
    try {
      pages.forEach(
          page ->
              assertThat(site.anonymous().get(page).body())
                  .contains(NOTICE)
                  .doesNotContain(site.custody().address(), "<form", "shortfall"));
    } finally {
      site.sql("update asset set stopped = false");
    }
    assertThat(isPayable(site, pages.get(0))).isTrue();
  }

  @Test
  void aStoppedClockHonoursNoDeadlineThatMayHavePassed() {
    try (Rig rig = new Rig(0, "SLUICE_STALE_SECONDS", "5")) {
      Shop shop = new Shop(rig);
      Instant soon = Instant.now().plus(Duration.ofHours(1));
      Instant distant = soon.plus(Duration.ofDays(30));
      String expiring = link(shop, soon);
      String lasting = link(shop, distant);
      String lapsed = Shop.id(shop.charge("1"));
      String open = Shop.id(shop.charge("1"));
      Member payer = rig.memberWith("10", "USDC");

      rig.node().on("getHealth", (parameters, truth) -> FaultyNode.error(-32603, "down"));
      Wait.until(
          () -> assertThat(rig.anonymous().get("/v1/ledger").ok().getBoolean("stale")).isTrue());
      rig.sql("update payment set expires_at = now() - interval '1 second' where id = ?", lapsed);

      assertThat(rig.anonymous().post(expiring).status()).isEqualTo(503);
      assertThat(rig.anonymous().get(expiring).body()).contains(NOTICE).doesNotContain("<form");
      assertThat(rig.anonymous().post(lasting).status()).isEqualTo(303);
      assertThat(isPayable(rig, "/checkout/" + lapsed)).isFalse();
      assertThat(isPayable(rig, "/checkout/" + open)).isTrue();

      rig.admin().patch("/v1/settings", "kyc_required", true).ok();
      approveKyc(rig, shop.merchant(), distant);
      approveKyc(rig, payer, soon);
      Object[] transfer = {"to", shop.merchant().id(), "asset", "USDC", "amount", "1"};
      payer.api().post("/v1/transfers", transfer).refused(503, "ledger_stale");
      approveKyc(rig, payer, distant);
      payer.api().post("/v1/transfers", transfer).created();

      rig.node().heal();
      Wait.until(() -> assertThat(rig.anonymous().post(expiring).status()).isEqualTo(303));
    }
  }

  private static void approveKyc(Installation site, Member member, Instant until) {
    site.admin()
        .patch(
            "/v1/accounts/" + member.id(),
            "kyc_status",
            "approved",
            "kyc_expires_at",
            until.toString())
        .ok();
  }

  private static String link(Shop shop, Instant expiry) {
    return "/pay/"
        + shop.api()
            .post(
                "/v1/payment-links",
                "asset",
                "USDC",
                "amount",
                "1",
                "expires_at",
                expiry.toString())
            .created()
            .getString("id");
  }

  private static boolean isPayable(Installation site, String checkout) {
    return site.anonymous().get(checkout + "/status").ok().getBoolean("payable");
  }

  private static List<String> pages(Member merchant, List<JsonObject> splits) {
    Client api = merchant.api();
    List<JsonObject> items = List.of(object("description", "Atlas", "unit_amount", "1"));
    return List.of(
        "/checkout/"
            + api.post("/v1/payments", "asset", "USDC", "amount", "1", "splits", splits)
                .created()
                .getString("id"),
        "/pay/"
            + api.post("/v1/payment-links", "asset", "USDC", "splits", splits)
                .created()
                .getString("id"),
        "/invoices/"
            + api.post("/v1/invoices", "asset", "USDC", "line_items", items, "splits", splits)
                .created()
                .getString("id"));
  }
}
