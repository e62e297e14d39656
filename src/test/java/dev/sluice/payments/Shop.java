package dev.sluice.payments;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import dev.sluice.money.Amount;
import dev.sluice.testing.Client;
import dev.sluice.testing.Installation;
import dev.sluice.testing.Member;
import dev.sluice.testing.Sandbox;
import dev.sluice.testing.Scratch;
import dev.sluice.testing.Wallet;
import io.vertx.core.json.JsonObject;
import java.math.BigDecimal;
import java.util.List;

/** A merchant, with shortcuts to create, pay and check its payments, each named by its URL path. */
public record Shop(Installation site, Member merchant) {
  private static Sandbox sandbox;

  /** Shared by the tests that push ledger time days ahead, which others would not expect. */
  public static synchronized Sandbox sandbox() {
    if (sandbox == null) {
      sandbox = new Sandbox();
      Scratch.closeAtExit(sandbox);
    }
    return sandbox;
  }

  public Shop(Installation site) {
    this(site, site.member());
  }

  public Client api() {
    return merchant.api();
  }

  /** Creates a payment in USDC. {@code fields} are added to the request. */
  @CanIgnoreReturnValue
  public String charge(String amount, Object... fields) {
    JsonObject body = Client.object(fields).put("asset", "USDC").put("amount", amount);
    return "/v1/payments/"
        + api().send("POST", "/v1/payments", body.encode()).created().getString("id");
  }

  /** Creates a payment, and pays it in full from the wallet. */
  public String paidBy(Wallet customer, String amount, Object... fields) {
    String payment = charge(amount, fields);
    pay(customer, payment, amount);
    return payment;
  }

  public JsonObject read(String path) {
    return api().get(path).ok();
  }

  public String address(String payment) {
    return read(payment).getJsonObject("deposit").getString("address");
  }

  /** A wallet on the chain with this much USDC. */
  public Wallet customer(String usdc) {
    Wallet wallet = site.wallet();
    site.fund(wallet.address(), "USDC", usdc);
    site.ledgers(1);
    return wallet;
  }

  public void pay(Wallet customer, String payment, String usdc) {
    customer.apply(customer.payment(address(payment), "USDC", usdc));
  }

  /** Asserts fields, given as alternating names and values. A number stands for an amount. */
  public void expect(String path, Object... fields) {
    assertFields(read(path), fields);
  }

  public static void assertFields(JsonObject object, Object... fields) {
    for (int index = 0; index < fields.length; index += 2) {
      Object value = fields[index + 1];
      Object expected =
          value instanceof Number
              ? new BigDecimal(value.toString()).setScale(7).toPlainString()
              : value;
      assertThat(object.getMap()).containsEntry((String) fields[index], expected);
    }
  }

  public void expectBalance(String usdc) {
    assertThat(merchant.balance("USDC")).isEqualTo(Amount.parse(usdc));
  }

  public List<String> events(String path) {
    return merchant.eventTypes(id(path));
  }

  /** What the platform has earned in USDC. */
  public Amount fees() {
    String select =
        "select coalesce(sum(stroops), 0) from balance where holder = 'fees' and asset like 'USDC:%'";
    return new Amount(Long.parseLong(site.sql(select).get(0)));
  }

  public static String id(String path) {
    return path.substring(path.lastIndexOf('/') + 1);
  }
}
