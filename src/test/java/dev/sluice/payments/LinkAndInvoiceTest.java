package dev.sluice.payments;

import static dev.sluice.testing.Client.object;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.money.Amount;
import dev.sluice.testing.Answer;
import dev.sluice.testing.Sandbox;
import dev.sluice.testing.Wait;
import io.vertx.core.json.JsonArray;
import io.vertx.core.json.JsonObject;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class LinkAndInvoiceTest {
  private final Sandbox site = Shop.sandbox();
  private final Shop shop = new Shop(site);

  @AfterEach
  void internalLedgerBalances() {
    site.assertBalanced();
  }

  @Test
  void linkIsNeverOversoldAndAnExpiredPaymentFreesItsUse() {
    String link = link("amount", "5", "max_uses", 2);
    assertThat(site.anonymous().get("/pay/" + Shop.id(link)).status()).isEqualTo(200);

    List<Answer> answers = Wait.all(6, index -> use(link, ""));
    assertThat(answers)
        .extracting(Answer::status)
        .containsExactlyInAnyOrder(303, 303, 409, 409, 409, 409);
    shop.expect(link, "status", "reserved");

    pay(answers.stream().filter(answer -> answer.status() == 303).findAny().orElseThrow(), "5");
    site.ledgers(1, 3600);
    assertThat(shop.read(link).getMap()).containsEntry("uses", 1).containsEntry("reserved", 0);

    pay(use(link, ""), "5");
    shop.expect(link, "status", "used_up");
    shop.expectBalance("10");
    assertThat(shop.api().list("/v1/payments?payment_link=" + Shop.id(link))).hasSize(3);
  }

  @Test
  void customerChoosesTheAmountOnlyWhereTheLinkHasNone() {
    String open = link("reference", "tips");

    String payment =
        use(open, "amount=7.5&name=Ada&email=ada%40example.com").json().getString("id");

    shop.expect(
        "/v1/payments/" + payment,
        "amount",
        7.5,
        "reference",
        "tips",
        "payment_link",
        Shop.id(open));
    assertThat(shop.api().list("/v1/payments?customer=ada@example.com")).hasSize(1);
    assertThat(use(open, "").body()).contains("The amount is required");
    assertThat(use(open, "amount=%22%3E%3Cb%3E").body())
        .contains("must be a number such as 12.50 or 12,50")
        .doesNotContain("<b>");
    assertThat(use(link("amount", "5"), "amount=0.01").status()).isEqualTo(400);
    // A browser sends the optional fields even when they are left blank.
    assertThat(use(link("amount", "5"), "name=&email=").status()).isEqualTo(303);
  }

  @Test
  void linkEndsAtItsExpiryOrWhenDeactivated() {
    String expiring = link("amount", "1", "expires_at", ledgerTime().plusSeconds(3600).toString());
    String stopped = link("amount", "1");
    site.member().api().post(stopped + "/deactivate").refused(404, "not_found");

    shop.api().post(stopped + "/deactivate").ok();
    site.ledgers(1, 3600);

    assertThat(shop.api().list("/v1/payment-links"))
        .extracting(link -> link.getString("status"))
        .containsExactly("deactivated", "expired");
    assertThat(List.of(use(expiring, ""), use(stopped, "")))
        .extracting(Answer::status)
        .containsOnly(409);
    shop.api()
        .post("/v1/payment-links", "asset", "USDC", "expires_at", "2020-01-01T00:00:00Z")
        .invalid("expires_at");
  }

  @Test
  void noTimeIsPastTheYear9999() {
    JsonObject created = invoice("due_at", "9999-12-31T00:00:00Z").created();
    assertThat(shop.read("/v1/payments/" + created.getString("payment")).getString("expires_at"))
        .isEqualTo("9999-12-31T23:59:59.999Z");
    invoice("due_at", "9999-12-31T23:00:00-05:00").invalid("due_at");
  }

  @Test
  void overdueInvoiceCanStillBePaid() {
    JsonObject created =
        invoice("due_at", ledgerTime().plusSeconds(600).toString(), "number", "2026-7").created();
    String invoice = "/v1/invoices/" + created.getString("id");
    Shop.assertFields(created, "status", "open", "total", 47.5);
    site.ledgers(1, 3600);
    assertThat(shop.api().list("/v1/invoices?status=overdue")).containsExactly(shop.read(invoice));

    site.fund(shop.address("/v1/payments/" + created.getString("payment")), "USDC", "47.5");
    site.ledgers(1);

    shop.expect(invoice, "status", "paid", "amount_due", 0);
    assertThat(shop.api().list("/v1/invoices?status=overdue")).isEmpty();
    assertThat(shop.events(invoice)).containsExactly("invoice.created", "invoice.paid");
    shop.api().post(invoice + "/void").refused(409, "invalid_status");
  }

  @Test
  void voidingAnInvoiceCancelsItsPayment() {
    JsonObject created = invoice().created();
    String invoice = "/v1/invoices/" + created.getString("id");
    site.member().api().post(invoice + "/void").refused(404, "not_found");

    Shop.assertFields(shop.api().post(invoice + "/void").ok(), "status", "void");

    shop.expect("/v1/payments/" + created.getString("payment"), "failure_reason", "cancelled");
    assertThat(shop.events(invoice)).containsExactly("invoice.created", "invoice.voided");
  }

  @Test
  void lineItemsMustComeToAnAmount() {
    JsonObject huge =
        object("description", "All", "quantity", 2, "unit_amount", Amount.MAX.toString());
    invoice("line_items", JsonArray.of()).invalid("line_items");
    invoice("line_items", JsonArray.of(huge)).invalid("line_items");
    invoice("line_items", JsonArray.of(object("description", "Tea")))
        .invalid("line_items[0].unit_amount");
  }

  private Answer invoice(Object... fields) {
    JsonArray items =
        JsonArray.of(
            object("description", "Tea", "quantity", 3, "unit_amount", "12.5"),
            object("description", "Postage", "unit_amount", "10"));
    JsonObject body = object("asset", "USDC", "line_items", items).mergeIn(object(fields));
    return shop.api().send("POST", "/v1/invoices", body.encode());
  }

  private String link(Object... fields) {
    String body = object(fields).put("asset", "USDC").encode();
    return "/v1/payment-links/"
        + shop.api().send("POST", "/v1/payment-links", body).created().getString("id");
  }

  private Answer use(String link, String form) {
    return site.anonymous().send("POST", "/pay/" + Shop.id(link), form);
  }

  private void pay(Answer opened, String usdc) {
    site.fund(opened.json().getJsonObject("deposit").getString("address"), "USDC", usdc);
    site.ledgers(1);
  }

  private Instant ledgerTime() {
    site.ledgers(1);
    return site.anonymous().get("/v1/ledger").ok().getInstant("closed_at");
  }
}
