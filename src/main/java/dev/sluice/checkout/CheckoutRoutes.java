package dev.sluice.checkout;

import dev.sluice.accounts.Account;
import dev.sluice.accounts.AccountStore;
import dev.sluice.books.Books;
import dev.sluice.books.LedgerTime;
import dev.sluice.database.Database;
import dev.sluice.http.Call;
import dev.sluice.http.Handlers;
import dev.sluice.http.Json;
import dev.sluice.http.Refusal;
import dev.sluice.http.Reply;
import dev.sluice.http.Routes;
import dev.sluice.payments.Customer;
import dev.sluice.payments.Invoice;
import dev.sluice.payments.InvoiceStore;
import dev.sluice.payments.LinkStore;
import dev.sluice.payments.PayeeCheck;
import dev.sluice.payments.Payment;
import dev.sluice.payments.PaymentJson;
import dev.sluice.payments.PaymentStore;
import dev.sluice.payments.UseLink;
import dev.sluice.stellar.Custody;
import io.vertx.core.Future;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/** The pages that customers see. They need no API key: knowing an object's id grants access. */
public final class CheckoutRoutes implements Routes {
  private final Books books;
  private final Database database;
  private final Custody custody;
  private final PaymentStore payments;
  private final LinkStore links;
  private final InvoiceStore invoices;
  private final AccountStore accounts;
  private final Availability availability;
  private final Pages pages = new Pages();

  public CheckoutRoutes(Books books, Database database, Custody custody) {
    this.books = books;
    this.database = database;
    this.custody = custody;
    this.payments = new PaymentStore(database);
    this.links = new LinkStore(database);
    this.invoices = new InvoiceStore(database);
    this.accounts = new AccountStore(database);
    this.availability = new Availability(new PayeeCheck(database), database);
  }

  @Override
  public void mount(Handlers handlers) {
    handlers.on("getCheckout", call -> orNotFoundPage(checkout(call.id())));
    handlers.on("getCheckoutStatus", call -> payments.get(call.id()).compose(this::status));
    handlers.on("getLinkPage", call -> orNotFoundPage(link(call, null)));
    handlers.on("useLink", this::useLink);
    handlers.on("getInvoicePage", call -> orNotFoundPage(invoice(call.id())));
    handlers.on(
        "getCheckoutFile",
        call ->
            Future.succeededFuture(
                pages.file(call.path("name")).orElseThrow(() -> Refusal.notFound("file"))));
  }

  private Future<Reply> status(Payment payment) {
    return availability
        .of(payment)
        .map(payable -> Reply.ok(PaymentJson.forCustomer(payment).put("payable", payable)));
  }

  private Future<Reply> checkout(String id) {
    return payments
        .get(id)
        .compose(
            payment ->
                model(
                    payment.terms().merchant(),
                    availability.of(payment),
                    (merchant, ledger) ->
                        Models.payment(payment, merchant, custody.network(), currentTime(ledger))))
        .map(model -> pages.render(200, "payment", model));
  }

  /** Renders a link's form. After an error, it shows the error and what the customer typed. */
  private Future<Reply> link(Call call, @Nullable Refusal refusal) {
    return links
        .find(call.id())
        .map(found -> found.orElseThrow(() -> Refusal.notFound("link")))
        .compose(
            link ->
                model(
                    link.charge().merchant(),
                    availability.of(link),
                    (merchant, ledger) -> Models.link(link, merchant, custody.network(), ledger)))
        .map(
            model ->
                pages.render(
                    refusal == null ? 200 : refusal.reply().status(),
                    "link",
                    model
                        .put("error", refusal == null ? null : forCustomer(refusal))
                        .put("typedAmount", typed(call, "amount"))
                        .put("typedName", typed(call, "name"))
                        .put("typedEmail", typed(call, "email"))));
  }

  /**
   * Only a POST opens a payment, so that a crawler or a link preview reserves no use of the link.
   */
  private Future<Reply> useLink(Call call) {
    Future<Reply> opened =
        Future.succeededFuture(call.body())
            .map(
                body ->
                    new UseLink(
                        call.id(),
                        body.optional("amount", TypedAmount::parse),
                        Customer.read(body),
                        custody))
            .compose(use -> books.submitFor(call, use))
            .map(
                payment ->
                    Reply.json(303, PaymentJson.forCustomer(payment))
                        .withHeader("location", "../checkout/" + payment.id()));
    return orNotFoundPage(
        opened.recover(
            failure ->
                failure instanceof Refusal refusal
                    ? link(call, refusal)
                    : Future.failedFuture(failure)));
  }

  private Future<Reply> invoice(String id) {
    return invoices
        .find(id)
        .map(found -> found.orElseThrow(() -> Refusal.notFound("invoice")))
        .compose(
            invoice ->
                payments.get(invoice.payment()).compose(payment -> invoiceModel(invoice, payment)))
        .map(model -> pages.render(200, "invoice", model));
  }

  private Future<Json> invoiceModel(Invoice invoice, Payment payment) {
    return model(
        invoice.merchant(),
        availability.of(payment),
        (merchant, ledger) ->
            Models.invoice(invoice, payment, merchant, custody.network(), ledger));
  }

  private Future<Json> model(
      String merchant, Future<Boolean> payable, BiFunction<Account, LedgerTime, Json> model) {
    Future<Optional<Account>> account = accounts.find(merchant);
    Future<LedgerTime> ledger = LedgerTime.read(database);
    return Future.all(account, ledger, payable)
        .map(
            all ->
                model
                    .apply(account.result().orElseThrow(), ledger.result())
                    .put("payable", payable.result()));
  }

  private Future<Reply> orNotFoundPage(Future<Reply> page) {
    return page.recover(
        failure ->
            failure instanceof Refusal refusal && refusal.code().equals("not_found")
                ? Future.succeededFuture(pages.render(404, "missing", new Json()))
                : Future.failedFuture(failure));
  }

  /**
   * The later of ledger time and the wall clock, since the next ledger closes no earlier than
   * either.
   */
  private static Instant currentTime(LedgerTime ledger) {
    return Collections.max(List.of(ledger.closedAt(), Instant.now()));
  }

  /**
   * Hides every cause but bad input: customers must not learn that a merchant is blocked or lacks
   * an approval.
   */
  private static String forCustomer(Refusal refusal) {
    return refusal.code().equals("invalid_request")
        ? "The " + refusal.detail() + "."
        : "This link cannot take a payment just now. Please try again later.";
  }

  private static String typed(Call call, String field) {
    return call.body().optional(field, text -> text).orElse("");
  }
}
