package dev.sluice.checkout;

import static dev.sluice.testing.Client.object;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.payments.Shop;
import dev.sluice.testing.Answer;
import dev.sluice.testing.Installation;
import dev.sluice.testing.NodeScript;
import dev.sluice.testing.Sandbox;
import io.vertx.core.json.JsonArray;
import io.vertx.core.json.JsonObject;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

class CheckoutTest {
  private static final String MARKUP = "\"><script>alert(1)</script>{{id}}";

  private final Sandbox site = Shop.sandbox();
  private final Shop shop = new Shop(site, site.member("name", MARKUP));

  @Test
  void everyPageShowsTheMerchantsTextAsTextAndNothingPrivate() {
    JsonObject body =
        object("asset", "USDC", "description", MARKUP, "metadata", object("key", "private"));
    JsonArray items = JsonArray.of(object("description", MARKUP, "unit_amount", "1"));
    List<String> pages =
        List.of(
            "/checkout/"
                + create(
                    "payments",
                    body,
                    "amount",
                    "1",
                    "reference",
                    "private",
                    "customer",
                    object("name", "private")),
            "/pay/" + create("payment-links", body, "reference", "private"),
            "/invoices/"
                + create(
                    "invoices",
                    body,
                    "line_items",
                    items,
                    "number",
                    MARKUP,
                    "note",
                    MARKUP,
                    "customer",
                    object("id", "private", "name", MARKUP)));

    for (String path : pages) {
      Answer page = site.anonymous().get(path);
      assertThat(page.status()).isEqualTo(200);
      assertThat(page.body())
          .contains("&lt;script&gt;alert(1)&lt;/script&gt;{{id}}")
          .doesNotContain("<script>", "private", "http://", "https://");
      assertThat(page.header("content-security-policy").orElseThrow())
          .startsWith("default-src 'none'")
          .doesNotContain("unsafe");
    }
    Answer status = site.anonymous().get(pages.get(0) + "/status");
    assertThat(status.ok().getString("status")).isEqualTo("created");
    assertThat(status.body()).doesNotContain("private");
  }

  @Test
  void pageOfAnEndedPaymentOffersNoWayToPay() {
    String payment = shop.charge("1234.5", "return_url", "https://shop.example/thanks");
    String page = "/checkout/" + Shop.id(payment);
    assertThat(site.anonymous().get(page).body()).contains("1,234.50", "web+stellar:pay");

    shop.api().post(payment + "/cancel").ok();

    assertThat(site.anonymous().get(page).body())
        .contains("Payment cancelled", "https://shop.example/thanks")
        .doesNotContain("web+stellar:pay", site.custody().address());
  }

  @Test
  void unknownIdsAndFilesAreNotFound() {
    for (String path :
        List.of(
            "/checkout/x",
            "/checkout/x/status",
            "/pay/x",
            "/invoices/x",
            "/checkout-files/payment.html")) {
      assertThat(site.anonymous().get(path).status()).as(path).isEqualTo(404);
    }
  }

  @Test
  @Tag("interop")
  void scannedCodeIsPaidWithTheOfficialSdkAndThePageTurnsToPaid() {
    Shop bookshop = new Shop(site, site.member("name", "Corner Bookshop"));

    NodeScript.run(
        "checkout.mjs",
        site.gateway().url().toString(),
        bookshop.merchant().key(),
        "../../../target/screenshots",
        Installation.ADMIN_KEY);

    bookshop.expectBalance("42.5");
    site.assertBalanced();
  }

  private String create(String kind, JsonObject body, Object... fields) {
    return shop.api()
        .send("POST", "/v1/" + kind, object(fields).mergeIn(body).encode())
        .created()
        .getString("id");
  }
}
