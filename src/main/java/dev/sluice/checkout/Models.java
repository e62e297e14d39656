package dev.sluice.checkout;

import dev.sluice.accounts.Account;
import dev.sluice.books.LedgerTime;
import dev.sluice.http.Json;
import dev.sluice.money.Amount;
import dev.sluice.money.Asset;
import dev.sluice.payments.Charge;
import dev.sluice.payments.Credit;
import dev.sluice.payments.Details;
import dev.sluice.payments.Holding;
import dev.sluice.payments.Invoice;
import dev.sluice.payments.LineItem;
import dev.sluice.payments.Payment;
import dev.sluice.payments.PaymentJson;
import dev.sluice.payments.PaymentLink;
import dev.sluice.payments.Statement;
import dev.sluice.payments.Terms;
import dev.sluice.stellar.Network;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

/** The values that each page's template receives. A template can show nothing else. */
final class Models {
  private static final DateTimeFormatter DAY =
      DateTimeFormatter.ofPattern("d MMMM uuuu", Locale.ENGLISH).withZone(ZoneOffset.UTC);

  private Models() {}

  static Json payment(Statement statement, Account merchant, Network network, Instant now) {
    Payment payment = statement.payment();
    Terms terms = payment.terms();
    Credit credit = payment.credit();
    Json model =
        commonFields(merchant, terms.asset(), terms.details(), network)
            .put("id", payment.id())
            .put("status", payment.status())
            .put("version", payment.version())
            .put("amount", grouped(terms.amount()))
            .put("returnUrl", terms.details().returnUrl())
            .put("open", payment.isOpen())
            .put("paid", credit == null ? null : money(credit.paid(), credit.asset()))
            .put("statements", statements(statement))
            .put(
                "returning",
                statement.lines().stream().anyMatch(line -> line.returning().signum() > 0))
            .put("failure", payment.failure())
            .put("notices", notices(statement));
    if (!payment.isOpen()) {
      return model;
    }
    String uri = PaymentJson.sep7Uri(payment);
    QrCode code = QrCode.of(uri);
    return model
        .put("uri", uri)
        .put("qrSize", code.size())
        .put("qrPath", code.path())
        .put("due", plain(payment.amountDue()))
        .put("issuer", terms.asset().isNative() ? null : terms.asset().issuer())
        .put("muxed", terms.custody().account().withTag(terms.tag()))
        .put("account", terms.custody().account())
        .put("memo", terms.tag())
        .put("expires", terms.invoice() == null)
        .put("secondsLeft", Math.max(0, Duration.between(now, terms.expiresAt()).toSeconds()));
  }

  static Json link(
      PaymentLink link,
      Optional<Payment> earlier,
      Account merchant,
      Network network,
      LedgerTime ledger) {
    Charge charge = link.charge();
    String closed =
        switch (link.statusAt(ledger)) {
          case ACTIVE -> null;
          case RESERVED ->
              "A payment through this link is under way. If it is not completed, the link opens again within 30 minutes.";
          case USED_UP -> "This link has been paid as many times as it allows.";
          case EXPIRED -> "This link has expired.";
          case DEACTIVATED -> "This link is no longer in use.";
        };
    return commonFields(merchant, charge.asset(), charge.details(), network)
        .put("id", link.id())
        .put("amount", link.amount() == null ? null : grouped(link.amount()))
        .put("closed", closed)
        .put("earlier", earlier.flatMap(Models::earlier).orElse(null));
  }

  /** The buyer's last payment from a link, unless it ended with no money. */
  private static Optional<Json> earlier(Payment payment) {
    Json model = new Json().put("payment", payment.id());
    if (payment.isOpen()) {
      return Optional.of(
          model
              .put("text", "You have begun a payment here already.")
              .put("action", "Go back to it"));
    }
    if (payment.credit() != null) {
      return Optional.of(
          model.put("text", "You have paid here already.").put("action", "See your receipt"));
    }
    return payment.funds().received().isZero() && payment.funds().held().isEmpty()
        ? Optional.empty()
        : Optional.of(
            model
                .put("text", "Your last payment here was not completed.")
                .put("action", "See where your money is"));
  }

  static Json invoice(
      Invoice invoice, Statement statement, Account merchant, Network network, LedgerTime ledger) {
    Payment payment = statement.payment();
    Terms terms = payment.terms();
    Amount received = terms.amount().minus(payment.amountDue());
    return commonFields(merchant, terms.asset(), terms.details(), network)
        .put("id", invoice.id())
        .put("payment", payment.id())
        .put("status", invoice.status(payment, ledger))
        .put("open", payment.isOpen())
        .put("number", terms.details().reference())
        .put(
            "billed",
            terms.details().customer().name() != null || terms.details().customer().email() != null)
        .put("customerName", terms.details().customer().name())
        .put("customerEmail", terms.details().customer().email())
        .put("issued", DAY.format(terms.createdAt()))
        .put("dueDay", DAY.format(invoice.dueAt()))
        .put("items", invoice.items().stream().map(Models::line).toList())
        .put("total", grouped(terms.amount()))
        .put("received", payment.isOpen() && !received.isZero() ? grouped(received) : null)
        .put("due", grouped(payment.amountDue()))
        .put("statements", statements(statement))
        .put("notices", payment.exception().isPresent() ? notices(statement) : List.of())
        .put("note", invoice.note())
        .put("account", terms.custody().account())
        .put("memo", terms.tag())
        .put("issuer", terms.asset().isNative() ? null : terms.asset().issuer());
  }

  private static Json commonFields(
      Account merchant, Asset asset, Details details, Network network) {
    String name = Objects.requireNonNullElse(merchant.name(), merchant.id()).strip();
    return new Json()
        .put("merchant", name)
        .put("initial", Character.toString(Character.toUpperCase(name.codePointAt(0))))
        .put("testNetwork", !network.equals(Network.PUBLIC))
        .put("code", asset.code())
        .put("description", details.description());
  }

  private static Json line(LineItem item) {
    return new Json()
        .put("text", item.description())
        .put("quantity", item.quantity())
        .put("unit", grouped(item.unitAmount()))
        .put("sum", grouped(item.amount()));
  }

  /** What came, what went back and what is kept, unless the amount asked for is the whole story. */
  private static List<Json> statements(Statement statement) {
    Terms terms = statement.payment().terms();
    BigInteger asked = BigInteger.valueOf(terms.amount().stroops());
    boolean plain =
        statement.lines().stream()
            .allMatch(
                line ->
                    line.asset().equals(terms.asset())
                        && (statement.payment().isOpen()
                            || (line.received().equals(asked) && line.kept().equals(asked))));
    return plain ? List.of() : statement.lines().stream().map(Models::statement).toList();
  }

  private static Json statement(Statement.Line line) {
    List<Json> rows = new ArrayList<>(List.of(row("You sent", line.received(), line.asset())));
    Stream.of(
            Map.entry("Waiting for the merchant", line.held()),
            Map.entry("Being returned to you", line.returning()),
            Map.entry("Returned to you", line.returned()),
            Map.entry("Being refunded to you", line.refunding()),
            Map.entry("Refunded to you", line.refunded()),
            Map.entry("Refund fee", line.refundFees()))
        .filter(part -> part.getValue().signum() > 0)
        .forEach(part -> rows.add(row(part.getKey(), part.getValue().negate(), line.asset())));
    rows.add(row("Kept by the merchant", line.kept(), line.asset()));
    return new Json().put("rows", rows);
  }

  private static Json row(String label, BigInteger stroops, Asset asset) {
    String sign = stroops.signum() < 0 ? "\u2212" : "";
    return new Json()
        .put("label", label)
        .put(
            "figure",
            sign + grouped(new BigDecimal(Amount.format(stroops.abs()))) + "\u00a0" + asset.code());
  }

  private static List<String> notices(Statement statement) {
    Payment payment = statement.payment();
    Stream<String> failures =
        statement.lines().stream()
            .filter(Statement.Line::hasFailedReturn)
            .map(
                line ->
                    "The merchant tried to send your "
                        + line.asset().code()
                        + " back, but it could not be delivered. Tell the merchant where you can receive it.");
    return Stream.concat(
            payment.funds().held().stream().map(held -> notice(payment, held)), failures)
        .toList();
  }

  private static String notice(Payment payment, Holding held) {
    String sum = money(held.amount(), held.asset());
    String remedy = " The merchant can accept it or send it back.";
    return switch (payment.mismatch(held)) {
      case UNDERPAID ->
          payment.isOpen()
              ? sum
                  + " has arrived. Send the remaining "
                  + money(payment.amountDue(), held.asset())
                  + " to finish."
              : "Only " + sum + " arrived." + remedy;
      case OVERPAID -> "An extra " + sum + " arrived." + remedy;
      case LATE -> sum + " arrived, but too late." + remedy;
      case WRONG_ASSET -> sum + " arrived, which is not the asset that was asked for." + remedy;
    };
  }

  /** The amount and the asset code, joined by a non-breaking space. */
  private static String money(Amount amount, Asset asset) {
    return grouped(amount) + "\u00a0" + asset.code();
  }

  /**
   * Formats for display, with thousands separators and at least two decimal places. Never rounds.
   */
  private static String grouped(Amount amount) {
    return grouped(new BigDecimal(amount.toString()));
  }

  private static String grouped(BigDecimal exact) {
    BigDecimal units = exact.stripTrailingZeros();
    return String.format(Locale.ENGLISH, "%,." + Math.max(2, units.scale()) + "f", units);
  }

  /** Formats for pasting into a wallet, with no separators or trailing zeros. */
  private static String plain(Amount amount) {
    return new BigDecimal(amount.toString()).stripTrailingZeros().toPlainString();
  }
}
