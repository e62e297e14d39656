package dev.sluice.payments;

import static dev.sluice.testing.Client.object;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.money.Amount;
import dev.sluice.testing.Answer;
import dev.sluice.testing.Client;
import dev.sluice.testing.Member;
import dev.sluice.testing.Sandbox;
import dev.sluice.testing.Wait;
import dev.sluice.testing.Wallet;
import io.vertx.core.json.JsonObject;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class PaymentTest {
  private static final long DAY_SECONDS = 86_400;

  private final Sandbox site = Shop.sandbox();
  private final Shop shop = new Shop(site);
  private final Wallet customer = shop.customer("1000");

  @AfterEach
  void internalLedgerBalances() {
    site.assertBalanced();
  }

  @Test
  void payingTheAccountWithTheMemoConfirmsAndCreditsTheMerchant() {
    String payment = shop.charge("25");
    JsonObject deposit = shop.read(payment).getJsonObject("deposit");
    shop.expect(payment, "status", "created", "received", 0, "payer", null, "exception", null);

    String hash =
        customer.send(
            org.stellar.sdk.Memo.id(Long.parseLong(deposit.getString("memo"))),
            customer.payment(deposit.getString("account"), "USDC", "25"));
    site.ledgers(1);

    shop.expect(
        payment, "status", "confirmed", "net", 25, "payer", customer.address(), "tx_hash", hash);
    shop.expectBalance("25");
    assertThat(shop.events(payment)).containsExactly("payment.created", "payment.confirmed");
  }

  @Test
  void partsAddUpAndTheExcessIsHeld() {
    String payment = shop.charge("100");
    shop.pay(customer, payment, "99.2");
    shop.expect(
        payment,
        "status",
        "pending",
        "exception",
        "underpaid",
        "amount_due",
        0.8,
        "difference",
        -0.8);
    assertThat(shop.read(payment).getString("sep7_uri")).contains("&amount=0.8000000&");
    shop.expectBalance("0");

    shop.pay(customer, payment, "1");

    shop.expect(
        payment,
        "status",
        "confirmed",
        "exception",
        "overpaid",
        "received",
        100.2,
        "difference",
        0.2);
    shop.expectBalance("100");
    assertThat(shop.api().list(payment + "/parts"))
        .extracting(part -> part.getString("amount"))
        .containsExactly("1.0000000", "99.2000000");
    assertThat(shop.events(payment))
        .containsExactly(
            "payment.created",
            "payment.pending",
            "payment.exception",
            "payment.confirmed",
            "payment.exception");
  }

  @Test
  void acceptedExcessIsCreditedAndBecomesRefundable() {
    String payment = shop.charge("10");
    shop.pay(customer, payment, "12");

    Shop.assertFields(
        shop.api().post(payment + "/accept").ok(), "exception", null, "refundable", 12);

    shop.expectBalance("12");
    shop.api().post(payment + "/accept").refused(409, "nothing_held");
  }

  @Test
  void returnedExcessGoesToItsOwnSenderWithNoFee() {
    Wallet other = shop.customer("30");
    String payment = shop.paidBy(customer, "10");
    shop.pay(other, payment, "30");
    shop.expect(payment, "exception", "overpaid", "payer", null);

    String refund = "/v1/refunds/" + shop.api().post(payment + "/return").ok().getString("refund");

    Shop.assertFields(site.closeLedgersUntil(refund, "completed"), "kind", "return", "fee", 0);
    assertThat(other.balance("USDC")).isEqualTo(Amount.parse("30"));
    shop.expect(
        payment, "exception", null, "difference", 0, "refunded", 0, "payer", customer.address());
    shop.expectBalance("10");
  }

  @Test
  void returningAnUnderpaymentCancelsTheChargeAndAFailedReturnIsHeldAgain() {
    String payment = shop.charge("10");
    shop.pay(customer, payment, "4");

    JsonObject returned =
        shop.api().post(payment + "/return", "destination", site.wallet().address()).ok();
    Shop.assertFields(
        returned, "status", "failed", "failure_reason", "cancelled", "exception", null);
    site.closeLedgersUntil("/v1/refunds/" + returned.getString("refund"), "failed");

    shop.expect(payment, "exception", "underpaid", "returned", 0, "payer", customer.address());
    Shop.assertFields(shop.api().post(payment + "/accept").ok(), "status", "confirmed", "paid", 4);
  }

  @Test
  void moneyADayLateWaitsToBeAccepted() {
    String payment = shop.charge("10", "expires_in_seconds", 60);
    site.ledgers(1, DAY_SECONDS);
    shop.expect(payment, "status", "failed", "failure_reason", "expired", "exception", null);

    shop.pay(customer, payment, "10");
    shop.expect(payment, "status", "failed", "exception", "late", "received", 10);
    shop.expectBalance("0");

    shop.api().post(payment + "/accept").ok();
    shop.expect(payment, "status", "confirmed", "failure_reason", null, "exception", null);
    shop.expectBalance("10");
  }

  @Test
  void moneyInTheLedgerThatClosesAtTheDeadlineIsOnTimeAndInTheNextIsLate() {
    site.ledgers(1, DAY_SECONDS); // Ahead of the wall clock, ledgers close exactly as asked.
    String onTime = shop.charge("1", "expires_in_seconds", 60);
    String late = shop.charge("1", "expires_in_seconds", 59);
    site.fund(shop.address(onTime), "USDC", "1");
    site.fund(shop.address(late), "USDC", "1");

    site.ledgers(1, 60);

    shop.expect(onTime, "status", "confirmed", "exception", null);
    shop.expect(late, "status", "failed", "exception", "late");
  }

  @Test
  void anotherAssetIsHeldApartAndDoesNotStopThePayment() {
    String payment = shop.charge("10");
    customer.apply(customer.payment(shop.address(payment), "XLM", "10"));
    shop.expect(payment, "status", "created", "exception", "wrong_asset", "received", 0);
    Amount before = customer.balance("XLM");

    String refund = shop.api().post(payment + "/return").ok().getString("refund");
    site.closeLedgersUntil("/v1/refunds/" + refund, "completed");
    assertThat(customer.balance("XLM")).isEqualTo(before.plus(Amount.parse("10")));

    shop.pay(customer, payment, "10");
    shop.expect(payment, "status", "confirmed", "exception", null, "returned", 0);
  }

  @Test
  void anotherAssetThatIsAcceptedPaysTheChargeAndIsWhatIsRefunded() {
    String payment = shop.charge("10");
    customer.apply(customer.payment(shop.address(payment), "XLM", "40"));

    shop.api().post(payment + "/accept", "asset", "XLM").ok();

    shop.expect(payment, "status", "confirmed", "paid_asset", "native", "paid", 40);
    assertThat(shop.merchant().balance("XLM")).isEqualTo(Amount.parse("40"));
    Shop.assertFields(
        shop.api().post(payment + "/refunds", "reason", "Sold out").created(),
        "asset",
        "native",
        "amount",
        40);
  }

  @Test
  void toleranceForgivesSmallDifferencesEitherWay() {
    shop.api().patch("/v1/accounts/me/payment-settings", "tolerance_bps", 100).ok();
    List<String> sums = List.of("98.9999999", "99", "101", "101.0000001");
    List<String> payments = sums.stream().map(sum -> shop.charge("100")).toList();
    for (int index = 0; index < sums.size(); index++) {
      site.fund(shop.address(payments.get(index)), "USDC", sums.get(index));
    }
    site.ledgers(1);

    shop.expect(payments.get(0), "status", "pending", "exception", "underpaid");
    shop.expect(
        payments.get(1), "status", "confirmed", "exception", null, "paid", 99, "difference", -1);
    shop.expect(payments.get(2), "status", "confirmed", "exception", null, "paid", 101);
    shop.expect(payments.get(3), "status", "confirmed", "exception", "overpaid", "paid", 100);
  }

  @Test
  void floodOfDustNeitherGrowsThePaymentNorHidesItsPayer() {
    List<Wallet> dusters =
        IntStream.range(0, 3 * Senders.MAX_KEPT).mapToObj(index -> site.wallet()).toList();
    dusters.forEach(duster -> site.fund(duster.address(), "USDC", "1"));
    String payment = shop.charge("100");
    String address = shop.address(payment);
    shop.pay(customer, payment, "30");
    for (Wallet duster : dusters) {
      org.stellar.sdk.Operation dust = duster.payment(address, "USDC", "0.001");
      duster.send(org.stellar.sdk.Memo.none(), dust, dust, dust);
    }
    site.ledgers(1);
    assertThat(site.sql("select length(held) < 1500 from payment where id = ?", Shop.id(payment)))
        .containsExactly("t");

    shop.pay(customer, payment, "70");

    shop.expect(payment, "status", "confirmed", "received", 100.144, "payer", customer.address());
    assertThat(shop.api().list(payment + "/parts")).hasSize(3 * dusters.size() + 2);
  }

  @Test
  void customersRacingFromTheirBalancesPayWhatIsDueOnce() {
    Member buyer = site.memberWith("100", "USDC");
    String payment = shop.charge("10", "metadata", object("secret", "s3"));
    shop.pay(customer, payment, "1");

    List<Answer> answers = Wait.all(6, index -> buyer.api().post(payment + "/pay"));

    assertThat(answers).extracting(Answer::status).containsOnlyOnce(200).containsOnly(200, 409);
    assertThat(answers).noneMatch(answer -> answer.body().contains("secret"));
    assertThat(buyer.balance("USDC")).isEqualTo(Amount.parse("91"));
    shop.expect(payment, "status", "confirmed", "payer", buyer.id());
    site.member().api().post(shop.charge("1") + "/pay").refused(422, "insufficient_funds");
    shop.api().post(shop.charge("1") + "/pay").refused(422, "same_account");
  }

  @Test
  void onlyTheMerchantSeesAndDecides() {
    String payment = shop.charge("10");
    shop.pay(customer, payment, "1");
    Client stranger = site.member().api();
    Client operator = site.member("role", "operator").api();

    stranger.get(payment).refused(404, "not_found");
    stranger.get(payment + "/parts").refused(404, "not_found");
    assertThat(stranger.list("/v1/payments")).isEmpty();
    for (String action : List.of("/accept", "/return", "/cancel")) {
      stranger.post(payment + action).refused(404, "not_found");
      operator.post(payment + action).refused(403, "forbidden");
    }
    shop.api()
        .patch("/v1/accounts/me/payment-settings", "refunds_need_approval", false)
        .refused(403, "forbidden");
    Shop.assertFields(
        shop.api().post(payment + "/cancel").ok(), "status", "failed", "exception", "underpaid");
    shop.api().post(payment + "/cancel").refused(409, "invalid_status");
  }

  @Test
  void paymentsAreFoundByReferenceCustomerMetadataAndWords() {
    JsonObject ada = object("id", "c-17", "name", "Ada Müller", "email", "Ada@example.com");
    String first =
        shop.charge(
            "1",
            "reference",
            "A-1001",
            "customer",
            ada,
            "description",
            "Blue teapot",
            "metadata",
            object("plan", "pro", "seats", 5));
    String second = shop.charge("2", "reference", "A-1002", "description", "Blue cup");
    new Shop(site).charge("3", "reference", "A-1001");
    shop.pay(customer, second, "1");

    for (String query :
        List.of(
            "reference=A-1001",
            "customer=c-17",
            "customer=ada@EXAMPLE.com",
            "metadata=plan:pro",
            "metadata=seats:5",
            "q=m%C3%9Cller+blue",
            "status=created")) {
      assertThat(found(query)).as(query).containsExactly(first);
    }
    assertThat(found("q=blue")).containsExactly(second, first);
    assertThat(found("exception=any")).containsExactly(second);
    assertThat(found("exception=late")).isEmpty();
    assertThat(found("metadata=plan:free")).isEmpty();
    assertThat(found("to=2020-01-01T00:00:00Z")).isEmpty();
    shop.expect(first, "customer", ada.getMap());
  }

  @Test
  void badInputNamesItsField() {
    Map<String, List<Object>> faults =
        Map.of(
            "amount", List.of("0", 5, "1.00000001"),
            "expires_in_seconds", List.of(0, 40_000_000, "60"),
            "return_url",
                List.of(
                    "javascript:alert(1)", "//example.com", "https://a@example.com", "http://a b"),
            "customer", List.of("Ada"));
    faults.forEach(
        (field, values) ->
            values.forEach(
                value ->
                    shop.api()
                        .post("/v1/payments", "asset", "USDC", "amount", "1", field, value)
                        .invalid(field)));
    shop.api().get("/v1/payments?metadata=plan").invalid("metadata");
    shop.api()
        .patch("/v1/accounts/me/payment-settings", "tolerance_bps", 1001)
        .invalid("tolerance_bps");
    assertThat(found("")).isEmpty();
  }

  private List<String> found(String query) {
    return shop.api().list("/v1/payments?" + query).stream()
        .map(payment -> "/v1/payments/" + payment.getString("id"))
        .toList();
  }
}
