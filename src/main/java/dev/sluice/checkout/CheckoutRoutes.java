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
import dev.sluice.payments.PaymentLink;
import dev.sluice.payments.Statement;
import dev.sluice.payments.StatementStore;
import dev.sluice.payments.UseLink;
import dev.sluice.payments.UseLinkOnce;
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
  private final StatementStore statements;
  private final LinkStore links;
  private final InvoiceStore invoices;
  private final AccountStore accounts;
  private final Availability availability;
  private final Pages pages = new Pages();

  public CheckoutRoutes(Books books, Database database, Custody custody) {
    this.books = books;
    this.database = database;
    this.custody = custody;
    this.statements = new StatementStore(database);
    this.links = new LinkStore(database);
    this.invoices = new InvoiceStore(database);
    this.accounts = new AccountStore(database);
    this.availability = new Availability(new PayeeCheck(database), database);
  }

  @Override
  public void mount(Handlers handlers) {
    handlers.on("getCheckout", call -> orNotFoundPage(checkout(call.id())));
    handlers.on("getCheckoutStatus", call -> statements.get(call.id()).compose(this::status));
    handlers.on("getLinkPage", call -> orNotFoundPage(link(call, BuyerToken.of(call), null)));
    handlers.on("useLink", this::useLink);
    handlers.on("getInvoicePage", call -> orNotFoundPage(invoice(call.id())));
    List.of("getCheckout", "getLinkPage", "useLink", "getInvoicePage")
        .forEach(page -> handlers.onBrowserError(page, this::errorPage));
    handlers.on(
        "getCheckoutFile",
        call ->
            Future.succeededFuture(
                pages.file(call.path("name")).orElseThrow(() -> Refusal.notFound("file"))));
  }

  private Future<Reply> status(Statement statement) {
    return availability
        .of(statement.payment())
        .map(payable -> Reply.ok(statement.forCustomer().put("payable", payable)));
  }

  private Future<Reply> checkout(String id) {
    return statements
        .get(id)
        .compose(
            statement ->
                model(
                    statement.payment().terms().merchant(),
                    availability.of(statement.payment()),
                    (merchant, ledger) ->
                        Models.payment(
                            statement, merchant, custody.network(), currentTime(ledger))))
        .map(model -> pages.render(200, "payment", model));
  }

  /** Renders a link's form. After an error, it shows the error and what the customer typed. */
  private Future<Reply> link(Call call, String buyer, @Nullable Refusal refusal) {
    Future<PaymentLink> link =
        links.find(call.id()).map(found -> found.orElseThrow(() -> Refusal.notFound("link")));
    int status = refusal == null ? 200 : refusal.reply().status();
    return link.compose(found -> linkModel(found, buyer))
        .map(
            model ->
                model
                    .put("buyer", buyer)
                    .put("error", refusal == null ? null : forCustomer(refusal))
                    .put("typedAmount", typed(call, "amount"))
                    .put("typedName", typed(call, "name"))
                    .put("typedEmail", typed(call, "email")))
        .map(model -> pages.render(status, "link", model))
        .map(page -> BuyerToken.remember(page, buyer, link.result().charge().siteUrl()));
  }

  private Future<Json> linkModel(PaymentLink link, String buyer) {
    return links
        .latestPayment(link.id(), buyer)
        .compose(
            earlier ->
                model(
                    link.charge().merchant(),
                    availability.of(link),
                    (merchant, ledger) ->
                        Models.link(link, earlier, merchant, custody.network(), ledger)));
  }

  /**
   * Only a POST opens a payment, so that a crawler or a link preview reserves no use of the link.
   */
  private Future<Reply> useLink(Call call) {
    String buyer = BuyerToken.of(call);
    Future<Reply> opened =
        Future.succeededFuture(call.body())
            .map(
                body ->
                    new UseLink(
                        call.id(),
                        body.optional("amount", TypedAmount::parse),
                        Customer.read(body),
                        custody))
            .compose(use -> books.submitFor(call, new UseLinkOnce(use, buyer)))
            .map(
                payment ->
                    BuyerToken.remember(toCheckout(payment), buyer, payment.terms().siteUrl()));
    return orNotFoundPage(
        opened.recover(
            failure ->
                failure instanceof Refusal refusal
                    ? link(call, buyer, refusal)
                    : Future.failedFuture(failure)));
  }

  private static Reply toCheckout(Payment payment) {
    return Reply.json(303, PaymentJson.forCustomer(payment))
        .withHeader("location", "../checkout/" + payment.id());
  }

  private Future<Reply> invoice(String id) {
    return invoices
        .find(id)
        .map(found -> found.orElseThrow(() -> Refusal.notFound("invoice")))
        .compose(
            invoice ->
                statements
                    .get(invoice.payment())
                    .compose(statement -> invoiceModel(invoice, statement)))
        .map(model -> pages.render(200, "invoice", model));
  }

  private Future<Json> invoiceModel(Invoice invoice, Statement statement) {
    return model(
        invoice.merchant(),
        availability.of(statement.payment()),
        (merchant, ledger) ->
            Models.invoice(invoice, statement, merchant, custody.network(), ledger));
  }

  /** What a browser shows in place of a problem document, whose words are for programs. */
  private Reply errorPage(Reply problem) {
    String cause =
        switch (problem.status()) {
          case 429 ->
              "Too many requests have come from your network. Wait a minute, then reload this page.";
          case 400, 413, 415 ->
              "The form could not be read. Open the link again, and fill it in once more.";
          default ->
              "The payment service cannot answer just now. Money that you have sent is safe, so do not send it again. Reload this page in a minute.";
        };
    Reply page = pages.render(problem.status(), "error", new Json().put("cause", cause));
    String wait = problem.headers().get("retry-after");
    return wait == null ? page : page.withHeader("retry-after", wait);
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
