package dev.sluice.custody;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.payments.Shop;
import dev.sluice.reports.BooksCheck;
import dev.sluice.testing.Sandbox;
import io.vertx.core.json.JsonArray;
import org.junit.jupiter.api.Test;

class SweepInBooksTest {
  @Test
  void aSweepCostsItsNetworkFeeAndChangesNothingThatIsOwed() {
    try (Sandbox site = new Sandbox()) {
      site.admin().patch("/v1/settings", "payment_fee_bps", 100).ok();
      Shop shop = new Shop(site);
      shop.paidBy(shop.customer("1000"), "1000");
      JsonArray owed = site.admin().get("/v1/trial-balance").ok().getJsonArray("assets");

      ColdAccount.on(site).serve("USDC", "500", "200").ok();
      site.until(() -> assertThat(site.admin().list("/v1/network-fees")).hasSize(1));

      assertThat(site.admin().list("/v1/withdrawals"))
          .singleElement()
          .satisfies(sweep -> Shop.assertFields(sweep, "purpose", "sweep", "status", "confirmed"));
      assertThat(site.admin().get("/v1/trial-balance").ok().getJsonArray("assets")).isEqualTo(owed);
      BooksCheck.assertReportsAgree(site);
    }
  }
}
