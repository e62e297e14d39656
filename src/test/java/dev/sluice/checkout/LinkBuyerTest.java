package dev.sluice.checkout;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.payments.Shop;
import dev.sluice.testing.Answer;
import dev.sluice.testing.Client;
import dev.sluice.testing.Sandbox;
import dev.sluice.testing.Wait;
import io.vertx.core.json.JsonObject;
import java.util.List;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

class LinkBuyerTest {
  private final Sandbox site = Shop.sandbox();
  private final Shop shop = new Shop(site);

  @Test
  void tapsOnOnePageOpenOnePaymentWhichTheBuyerFindsAgain() {
    String link = link("amount", "5", "max_uses", 1);
    Answer page = site.anonymous().get(link);
    String form = "buyer=" + token(page);

    List<Answer> taps = Wait.all(6, tap -> site.anonymous().send("POST", link, form));

    assertThat(taps).extracting(Answer::status).containsOnly(303);
    List<JsonObject> payments = shop.api().list("/v1/payments");
    assertThat(payments).hasSize(1);
    String id = payments.get(0).getString("id");
    assertThat(taps)
        .extracting(tap -> tap.header("location").orElseThrow())
        .containsOnly("../checkout/" + id);
    Client buyer =
        site.anonymous()
            .withHeader(
                "Cookie", "a=b; " + page.header("set-cookie").orElseThrow().split(";", -1)[0]);
    assertThat(buyer.get(link).body()).contains("Go back to it", id);
    assertThat(site.anonymous().get(link).body()).doesNotContain(id);
    assertThat(site.anonymous().post(link).status()).isEqualTo(409);

    shop.pay(shop.customer("5"), "/v1/payments/" + id, "5");
    assertThat(buyer.get(link).body()).contains("See your receipt", id);
  }

  @Test
  void anotherAmountOrAnEndedPaymentGetsANewPayment() {
    String link = link();
    String buyer = token(site.anonymous().get(link));
    Function<String, String> open =
        amount ->
            site.anonymous().post(link, "buyer", buyer, "amount", amount).json().getString("id");

    String first = open.apply("5");
    String second = open.apply("6");
    assertThat(open.apply("6,00")).isEqualTo(second).isNotEqualTo(first);
    shop.api().post("/v1/payments/" + second + "/cancel").ok();
    assertThat(open.apply("6")).isNotIn(first, second);
    site.anonymous().post(link, "buyer", "short", "amount", "1").invalid("buyer");
  }

  @Test
  void aBrowserGetsASentenceInPlaceOfAProblemDocument() {
    Answer page =
        site.anonymous().withHeader("Accept", "text/html").send("POST", link(), "colour=red");

    assertThat(page.status()).isEqualTo(400);
    assertThat(page.body())
        .contains("The form could not be read. Open the link again")
        .doesNotContain("invalid_request");
  }

  private String link(Object... fields) {
    String body = Client.object(fields).put("asset", "USDC").encode();
    return "/pay/" + shop.api().send("POST", "/v1/payment-links", body).created().getString("id");
  }

  private static String token(Answer page) {
    return Pattern.compile("name=\"buyer\" value=\"(\\w+)\"")
        .matcher(page.body())
        .results()
        .findFirst()
        .orElseThrow()
        .group(1);
  }
}
