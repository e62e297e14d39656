package dev.sluice.payments;

import static java.util.Objects.requireNonNull;

import dev.sluice.accounts.PublicUrl;
import dev.sluice.approvals.Approvals;
import dev.sluice.books.Books;
import dev.sluice.books.Command;
import dev.sluice.books.LedgerTime;
import dev.sluice.books.MaxFee;
import dev.sluice.books.Work;
import dev.sluice.database.Database;
import dev.sluice.database.Ids;
import dev.sluice.http.Call;
import dev.sluice.http.Fields;
import dev.sluice.http.Handlers;
import dev.sluice.http.Page;
import dev.sluice.http.Refusal;
import dev.sluice.http.Reply;
import dev.sluice.http.Routes;
import dev.sluice.stellar.Custody;
import io.vertx.core.Future;
import io.vertx.core.json.JsonObject;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;

/** {@code /v1/invoices}. */
public final class InvoiceRoutes implements Routes {
  private static final Duration DEFAULT_TERM = Duration.ofDays(30);
  private static final int MAX_NOTE_CHARACTERS = 2000;

  private final Books books;
  private final Database database;
  private final InvoiceStore store;
  private final PaymentStore payments;
  private final Custody custody;
  private final ChargeApprovalGate createGate;

  public InvoiceRoutes(
      Books books, Database database, Custody custody, PublicUrl url, Approvals approvals) {
    this.books = books;
    this.database = database;
    this.store = new InvoiceStore(database);
    this.payments = new PaymentStore(database);
    this.custody = custody;
    this.createGate = ChargeApprovalGate.open(approvals, "invoice_with_splits", url, this::create);
  }

  @Override
  public void mount(Handlers handlers) {
    books.versions().register("/v1/invoices/{id}", call -> version(call.id()));
    handlers.on("createInvoice", call -> books.answer(call, createGate.command(call)));
    handlers.on("getInvoice", this::show);
    handlers.on("listInvoices", this::list);
    handlers.on("voidInvoice", this::cancel);
  }

  private Command<JsonObject> create(String merchant, Fields body, String siteUrl) {
    ChargeParams params =
        ChargeParams.read(merchant, body, Details.read(body, "number"), custody, siteUrl);
    List<LineItem> items = LineItem.read(body);
    String note = body.optional("note", Fields.text(MAX_NOTE_CHARACTERS)).orElse(null);
    Optional<Instant> requestedDueAt = body.time("due_at");
    MaxFee maxFee = MaxFee.read(body);
    Function<Work, JsonObject> create =
        work -> {
          Instant now = Charge.deadline(work, Duration.ZERO);
          Instant dueAt = requestedDueAt.orElse(now.plus(DEFAULT_TERM));
          // An overdue invoice can still be paid, so its payment stays open long after the due
          // date.
          Instant expiresAt = (dueAt.isAfter(now) ? dueAt : now).plus(Charge.MAX_LIFETIME);
          String id = Ids.next(Invoice.PREFIX);
          Payment payment =
              params.resolve(work).open(work, custody, LineItem.total(items), expiresAt, null, id);
          maxFee.require(payment.terms().fee().of(payment.terms().amount()));
          Invoice invoice = new Invoice(id, params.merchant(), payment.id(), items, note, dueAt);
          work.put(InvoiceStore.ROWS, invoice);
          invoice.emit(work, "invoice.created", payment);
          return invoice.toJson(payment, work.ledger());
        };
    return Command.of(params::declare, create);
  }

  private Future<Reply> show(Call call) {
    return visible(call)
        .compose(invoice -> view(List.of(invoice)).map(view -> Reply.ok(view.apply(invoice))));
  }

  private Future<Reply> list(Call call) {
    Page page = call.page();
    return store
        .list(page, call.accountFilter(), call.query().choice("status", Invoice.Status.class))
        .compose(found -> view(found).map(view -> page.reply(found, Invoice::id, view)));
  }

  /** An invoice has its payment's version. */
  private static Command<Optional<Long>> version(String id) {
    return Command.of(
        needs ->
            needs
                .row(InvoiceStore.ROWS, id)
                .ifPresent(invoice -> needs.row(PaymentStore.ROWS, invoice.payment())),
        work ->
            work.find(InvoiceStore.ROWS, id)
                .map(invoice -> Payments.get(work, invoice.payment()).version()));
  }

  private Future<Reply> cancel(Call call) {
    return visible(call)
        .compose(
            invoice -> {
              CancelPayment cancel = new CancelPayment(invoice.payment(), call.caller());
              return books.answer(
                  call,
                  Command.of(
                      cancel::declare,
                      work -> Reply.ok(invoice.toJson(cancel.apply(work), work.ledger()))));
            });
  }

  private Future<Invoice> visible(Call call) {
    return store
        .find(call.id())
        .map(found -> found.filter(invoice -> call.caller().sees(invoice.merchant())))
        .map(found -> found.orElseThrow(() -> Refusal.notFound("invoice")));
  }

  /** Loads the invoices' payments and the ledger time, and returns a function that renders one. */
  private Future<Function<Invoice, JsonObject>> view(List<Invoice> invoices) {
    Future<Map<String, Payment>> paymentsById =
        payments
            .findAll(invoices.stream().map(Invoice::payment).toList())
            .map(
                found -> found.stream().collect(Collectors.toMap(Payment::id, payment -> payment)));
    return paymentsById
        .compose(read -> LedgerTime.read(database))
        .map(
            ledger -> {
              Function<Invoice, JsonObject> view =
                  invoice ->
                      invoice.toJson(
                          requireNonNull(paymentsById.result().get(invoice.payment())), ledger);
              return view;
            });
  }
}
