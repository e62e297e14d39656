package dev.sluice.payments;

import dev.sluice.accounts.PublicUrl;
import dev.sluice.approvals.Approvals;
import dev.sluice.approvals.Effect;
import dev.sluice.approvals.Gate;
import dev.sluice.approvals.Request;
import dev.sluice.assets.AssetName;
import dev.sluice.assets.AssetStore;
import dev.sluice.books.Books;
import dev.sluice.books.Command;
import dev.sluice.books.MaxFee;
import dev.sluice.database.Database;
import dev.sluice.database.Enums;
import dev.sluice.database.Listing;
import dev.sluice.database.TimeRange;
import dev.sluice.http.Call;
import dev.sluice.http.Fields;
import dev.sluice.http.Handlers;
import dev.sluice.http.Page;
import dev.sluice.http.Reply;
import dev.sluice.http.Routes;
import dev.sluice.money.Amount;
import dev.sluice.money.Asset;
import dev.sluice.stellar.Custody;
import io.vertx.core.Future;
import io.vertx.core.json.JsonObject;
import java.time.Duration;

/** {@code /v1/payments}. */
public final class PaymentRoutes implements Routes {
  private static final String ANY_EXCEPTION = "any";

  private final Books books;
  private final PaymentStore store;
  private final ReceivedPaymentStore parts;
  private final HeldSplitRoutes heldSplits;
  private final AssetStore assets;
  private final Custody custody;
  private final ChargeApprovalGate createGate;
  private final Gate payGate;

  public PaymentRoutes(
      Books books, Database database, Custody custody, PublicUrl url, Approvals approvals) {
    this.books = books;
    this.store = new PaymentStore(database);
    this.parts = new ReceivedPaymentStore(database);
    this.heldSplits = new HeldSplitRoutes(database);
    this.assets = new AssetStore(database);
    this.custody = custody;
    this.createGate = ChargeApprovalGate.open(approvals, "payment_with_splits", url, this::create);
    this.payGate = approvals.gate("pay", PaymentRoutes::approvedPay);
  }

  /** The asset to accept or return: the one that the request names, or else the first one held. */
  public static Future<Asset> heldAsset(Call call, Payment payment, AssetStore assets) {
    return call.body()
        .optional("asset", AssetName::parse)
        .map(name -> assets.all().map(listed -> name.resolve(listed)))
        .orElseGet(
            () ->
                Future.succeededFuture(
                    payment.firstHeld().map(Holding::asset).orElse(payment.terms().asset())));
  }

  @Override
  public void mount(Handlers handlers) {
    books.versions().register("/v1/payments/{id}", PaymentStore.ROWS, Payment::version);
    handlers.on("createPayment", call -> books.answer(call, createGate.command(call)));
    handlers.on("getPayment", call -> store.visible(call).map(PaymentRoutes::ok));
    handlers.on("listPayments", this::list);
    heldSplits.mount(handlers);
    handlers.on("listPaymentParts", this::listParts);
    handlers.on("payFromBalance", this::pay);
    handlers.on("acceptPayment", this::accept);
    handlers.on(
        "cancelPayment",
        call ->
            books.answer(call, new CancelPayment(call.id(), call.caller()).map(PaymentRoutes::ok)));
  }

  private Command<JsonObject> create(String merchant, Fields body, String siteUrl) {
    ChargeParams params = ChargeParams.read(merchant, body, Details.read(body), custody, siteUrl);
    Amount amount = body.amount("amount");
    Duration lifetime =
        body.number("expires_in_seconds", 1, Charge.MAX_LIFETIME.toSeconds())
            .map(Duration::ofSeconds)
            .orElse(Charge.DEFAULT_LIFETIME);
    Command<Payment> open =
        Command.of(
            params::declare,
            work ->
                params
                    .resolve(work)
                    .open(work, custody, amount, Charge.deadline(work, lifetime), null, null));
    return MaxFee.read(body)
        .limit(open, payment -> payment.terms().fee().of(amount))
        .map(PaymentJson::forMerchant);
  }

  private Future<Reply> list(Call call) {
    Fields query = call.query();
    // Release 0.1.0 gives an empty list for this, where the other lists refuse it.
    if (new TimeRange(query.timeOrDate("from"), query.timeOrDate("to")).isReversed()) {
      return Future.succeededFuture(Page.emptyReply());
    }
    Page page = call.page();
    Listing listing =
        Search.narrow(PaymentStore.listing(), query)
            .where("merchant = ?", call.accountFilter())
            .where("status = ?", query.choice("status", Payment.Status.class))
            .where("link = ?", query.optional("payment_link", Fields.id(PaymentLink.PREFIX)))
            .where(
                "exception is not null and ? in (exception, '" + ANY_EXCEPTION + "')",
                query.optional("exception", PaymentRoutes::parseException));
    return assets
        .filter(call)
        .compose(asset -> store.list(page, listing.where("asset = ?", asset)))
        .map(found -> page.reply(found, Payment::id, PaymentJson::forMerchant));
  }

  private Future<Reply> listParts(Call call) {
    Page page = call.page();
    return store
        .visible(call)
        .compose(payment -> parts.list(page, payment.id()))
        .map(found -> page.reply(found, ReceivedPayment::id, ReceivedPayment::toJson));
  }

  private Future<Reply> pay(Call call) {
    PayFromBalance pay = new PayFromBalance(call.id(), call.caller().account());
    return books.answer(
        call,
        payGate.orAsk(
            Request.of(call).about(call.id()),
            pay.map(payment -> Reply.ok(PaymentJson.forCustomer(payment)))));
  }

  private static Command<Effect> approvedPay(Request request) {
    PayFromBalance pay = new PayFromBalance(request.requireTarget(), request.account());
    return Command.of(
        pay::declare,
        work -> {
          Amount due = Payments.get(work, pay.id()).amountDue();
          Terms terms = pay.apply(work).terms();
          return Effect.of(pay.id(), terms.asset(), due, terms.merchant());
        });
  }

  private Future<Reply> accept(Call call) {
    MaxFee maxFee = MaxFee.read(call.body());
    return store
        .visible(call)
        .compose(payment -> heldAsset(call, payment, assets))
        .map(asset -> within(maxFee, new AcceptHeld(call.id(), call.caller(), asset)))
        .compose(accept -> books.answer(call, accept.map(PaymentRoutes::ok)));
  }

  private static Command<Payment> within(MaxFee maxFee, AcceptHeld accept) {
    return Command.of(
        accept::declare,
        work -> {
          Amount before = feeTaken(Payments.get(work, accept.id()));
          Payment accepted = accept.apply(work);
          maxFee.require(feeTaken(accepted).minus(before));
          return accepted;
        });
  }

  private static Amount feeTaken(Payment payment) {
    Credit credit = payment.credit();
    return credit == null ? Amount.ZERO : credit.division().fee();
  }

  private static String parseException(String text) {
    return text.equals(ANY_EXCEPTION)
        ? text
        : Enums.name(Enums.parse(Payment.Mismatch.class, text));
  }

  private static Reply ok(Payment payment) {
    return Reply.ok(PaymentJson.forMerchant(payment));
  }
}
