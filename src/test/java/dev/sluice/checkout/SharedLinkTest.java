package dev.sluice.checkout;

import static dev.sluice.testing.Client.object;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.payments.Shop;
import dev.sluice.testing.Answer;
import dev.sluice.testing.Client;
import dev.sluice.testing.Sandbox;
import java.io.IOException;
import java.net.Socket;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Links as they arrive from social media, mail and link previews. */
class SharedLinkTest {
  private final Sandbox site = Shop.sandbox();
  private final Client merchant = site.member().api();
  private final Client visitor = site.anonymous();

  @Test
  void pagesIgnoreTheParametersThatOtherSitesAdd() throws IOException {
    for (String page : pages()) {
      for (String query :
          List.of(
              "?fbclid=IwAR0x", "?utm_source=a&utm_source=b&gclid", "?id=x", "?a=50%off", "?")) {
        assertThat(raw("GET", page + query)).as(page + query).startsWith("HTTP/1.1 200");
      }
    }
    merchant.get("/v1/payments?fbclid=x").invalid("fbclid");
  }

  @Test
  void pagesAnswerHeadWithNoBody() throws IOException {
    for (String page : pages()) {
      String type = visitor.get(page).header("content-type").orElseThrow();
      assertThat(raw("HEAD", page + "?fbclid=x"))
          .as(page)
          .startsWith("HTTP/1.1 200")
          .contains(type)
          .endsWith("\r\n\r\n");
    }
    assertThat(raw("HEAD", "/pay/x")).startsWith("HTTP/1.1 404");
  }

  @Test
  void theFormOfASharedLinkOpensAPayment() {
    Answer opened = visitor.send("POST", link() + "?fbclid=x&amount=9", "amount=7.5");

    assertThat(opened.status()).isEqualTo(303);
    assertThat(opened.json().getString("amount")).isEqualTo("7.5000000");
  }

  @Test
  void theFormTakesADecimalCommaAndAsksAgainIfItIsAmbiguous() {
    String link = link();
    String payment = visitor.send("POST", link, "amount=12%2C50").json().getString("id");

    assertThat(visitor.get("/checkout/" + payment).body()).contains(">12.50 <span>USDC");
    assertThat(visitor.send("POST", link, "amount=1%2C234").body())
        .contains("The amount 1,234 could mean two things");
  }

  @Test
  void aScriptOnAnotherSiteCanSeeThatAResponseWasReplayed() {
    Client script = merchant.withHeader("Origin", "https://shop.example").once("order-1");
    script.post("/v1/payment-links", "asset", "USDC").created();

    Answer replay = script.post("/v1/payment-links", "asset", "USDC");

    assertThat(replay.header("idempotent-replayed")).hasValue("true");
    assertThat(replay.header("access-control-expose-headers").orElseThrow())
        .contains("Idempotent-Replayed");
  }

  private List<String> pages() {
    String checkout = "/checkout/" + create("payments", "amount", "1");
    String invoice =
        create("invoices", "line_items", List.of(object("description", "Tea", "unit_amount", "1")));
    return List.of(
        link(),
        checkout,
        checkout + "/status",
        "/invoices/" + invoice,
        "/checkout-files/checkout.css",
        "/",
        "/.well-known/stellar.toml");
  }

  private String link() {
    return "/pay/" + create("payment-links", "description", "Tips");
  }

  private String create(String kind, String field, Object value) {
    return merchant.post("/v1/" + kind, "asset", "USDC", field, value).created().getString("id");
  }

  /** Java's own client refuses to send a bare percent sign, and hides a body sent after HEAD. */
  private String raw(String method, String target) throws IOException {
    try (Socket socket = new Socket("localhost", site.gateway().url().getPort())) {
      String request = " HTTP/1.1\r\nHost: localhost\r\nConnection: close\r\n\r\n";
      socket.getOutputStream().write((method + " " + target + request).getBytes(UTF_8));
      return new String(socket.getInputStream().readAllBytes(), UTF_8);
    }
  }
}
