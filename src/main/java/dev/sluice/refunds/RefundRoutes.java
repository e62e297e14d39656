package dev.sluice.refunds;

import dev.sluice.approvals.Approvals;
import dev.sluice.approvals.Effect;
import dev.sluice.approvals.Gate;
import dev.sluice.approvals.Outlay;
import dev.sluice.approvals.Request;
import dev.sluice.assets.AssetName;
import dev.sluice.assets.AssetStore;
import dev.sluice.books.Books;
import dev.sluice.books.Command;
import dev.sluice.database.Database;
import dev.sluice.database.Listing;
import dev.sluice.deposits.DepositSources;
import dev.sluice.http.Call;
import dev.sluice.http.Fields;
import dev.sluice.http.Handlers;
import dev.sluice.http.Page;
import dev.sluice.http.Refusal;
import dev.sluice.http.Reply;
import dev.sluice.http.Routes;
import dev.sluice.money.Asset;
import dev.sluice.payments.Holding;
import dev.sluice.payments.Payment;
import dev.sluice.payments.PaymentRoutes;
import dev.sluice.payments.PaymentStore;
import dev.sluice.payouts.Payouts;
import dev.sluice.stellar.Custody;
import dev.sluice.stellar.Rpc;
import io.vertx.core.Future;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;

/** {@code /v1/refunds}, and the routes of a payment that send money back. */
public final class RefundRoutes implements Routes {

  private static final int MAX_TRIES = 3;

  private final Books books;
  private final RefundStore store;
  private final PaymentStore payments;
  private final AssetStore assets;
  private final RefundStart start;
  private final Rpc rpc;
  private final DepositSources sources;
  private final Gate refundGate;
  private final Gate returnGate;

  public RefundRoutes(
      Books books,
      Database database,
      Payouts payouts,
      Custody custody,
      Rpc rpc,
      Approvals approvals) {
    this.books = books;
    this.store = new RefundStore(database);
    this.payments = new PaymentStore(database);
    this.assets = new AssetStore(database);
    this.start = new RefundStart(payouts, custody);
    this.rpc = rpc;
    this.sources = new DepositSources(database, rpc);
    this.refundGate = approvals.gate("refund", this::approvedRefund);
    this.returnGate = approvals.gate("return", this::approvedReturn);
  }

  @Override
  public void mount(Handlers handlers) {
    books.versions().register("/v1/refunds/{id}", RefundStore.ROWS, Refund::version);
    handlers.on("createRefund", call -> retryIfChanged(() -> create(call), MAX_TRIES));
    handlers.on("returnPayment", call -> retryIfChanged(() -> returnHeld(call), MAX_TRIES));
    handlers.on("getPaymentReturnAddress", this::showReturnAddress);
    handlers.on("getRefund", this::show);
    handlers.on(
        "listRefunds", call -> list(call, call.query().optional("payment", Fields.id("pay"))));
    handlers.on(
        "listPaymentRefunds",
        call -> payments.visible(call).compose(payment -> list(call, Optional.of(payment.id()))));
    handlers.on("processRefund", call -> decide(call, Refund.Status.PROCESSING));
    handlers.on("rejectRefund", call -> decide(call, Refund.Status.REJECTED));
    handlers.on("cancelRefund", call -> decide(call, Refund.Status.CANCELLED));
  }

  private Future<Reply> create(Call call) {
    Function<RefundTarget, Command<Refund>> refund =
        RequestRefund.read(start, call.id(), call.caller(), call.body());
    Recipient.Params to = Recipient.Params.read(call.body());
    return payments
        .visible(call)
        .compose(
            payment ->
                RefundTarget.lookUp(
                    rpc, sources, payment.id(), payment.paidAsset(), payment.payer(), to))
        .map(
            target ->
                refundGate.orAsk(
                    request(call, target),
                    refund.apply(target).map(made -> Reply.created(made.toJson()))))
        .compose(command -> books.answer(call, command));
  }

  private Future<Reply> returnHeld(Call call) {
    Recipient.Params to = Recipient.Params.read(call.body());
    return payments
        .visible(call)
        .compose(
            payment ->
                returnTarget(call, payment, to)
                    .map(
                        target ->
                            returnGate.orAsk(
                                request(call, target).on(payment.terms().merchant()),
                                new ReturnHeldFunds(
                                        start,
                                        call.id(),
                                        call.caller(),
                                        target,
                                        payment.funds().heldIn(target.asset()).map(Holding::amount))
                                    .map(Reply::ok))))
        .compose(command -> books.answer(call, command));
  }

  private Future<Reply> showReturnAddress(Call call) {
    Optional<AssetName> held = call.query().optional("held", AssetName::parse);
    return payments
        .visible(call)
        .compose(
            payment ->
                held.isEmpty()
                    ? sources.ofPayment(payment.id(), payment.paidAsset(), payment.payer())
                    : assets
                        .all()
                        .map(held.get()::resolve)
                        .compose(
                            asset ->
                                sources.ofPayment(payment.id(), asset, heldBy(payment, asset))))
        .map(origin -> Reply.ok(origin.toJson()));
  }

  private static Optional<String> heldBy(Payment payment, Asset asset) {
    return payment.funds().heldIn(asset).flatMap(Holding::sender);
  }

  private static Request request(Call call, RefundTarget target) {
    return Request.of(call).about(call.id()).pinning(target.pin());
  }

  private Command<Effect> approvedRefund(Request request) {
    return RequestRefund.read(start, request.requireTarget(), request.caller(), request.fields())
        .apply(RefundTarget.pinnedIn(request))
        .map(RefundRoutes::effect);
  }

  private Command<Effect> approvedReturn(Request request) {
    ReturnHeldFunds send =
        new ReturnHeldFunds(
            start,
            request.requireTarget(),
            request.caller(),
            RefundTarget.pinnedIn(request),
            Optional.empty());
    return Command.of(
        send::declare,
        work ->
            effect(
                work.find(RefundStore.ROWS, send.apply(work).getString("refund")).orElseThrow()));
  }

  private static Effect effect(Refund refund) {
    Refund.Request made = refund.request();
    return Effect.of(refund.id(), made.asset(), made.amount(), made.recipient().name())
        .paidTo(
            List.of(
                new Outlay(made.asset(), made.sent(), made.recipient().name()),
                Outlay.fee(made.asset(), made.fee())));
  }

  private Future<RefundTarget> returnTarget(Call call, Payment payment, Recipient.Params to) {
    return PaymentRoutes.heldAsset(call, payment, assets)
        .compose(
            asset ->
                RefundTarget.lookUp(rpc, sources, payment.id(), asset, heldBy(payment, asset), to));
  }

  /**
   * Retries if new money changed the payer or the asset between reading and locking the payment.
   */
  private static Future<Reply> retryIfChanged(Supplier<Future<Reply>> request, int triesLeft) {
    return request
        .get()
        .recover(
            failure ->
                triesLeft > 1
                        && failure instanceof Refusal refusal
                        && refusal.code().equals(RefundTarget.PAYMENT_CHANGED)
                    ? retryIfChanged(request, triesLeft - 1)
                    : Future.failedFuture(failure));
  }

  private Future<Reply> decide(Call call, Refund.Status next) {
    String reason =
        call.body()
            .optional("reason", Fields.text(RequestRefund.MAX_REASON_CHARACTERS))
            .orElse(null);
    DecideRefund decide = new DecideRefund(start, call.id(), call.caller(), next, reason);
    return books.answer(call, decide.map(refund -> Reply.ok(refund.toJson())));
  }

  private Future<Reply> show(Call call) {
    return store
        .find(call.id())
        .map(found -> found.filter(refund -> call.caller().sees(refund.request().merchant())))
        .map(found -> Reply.ok(found.orElseThrow(() -> Refusal.notFound("refund")).toJson()));
  }

  private Future<Reply> list(Call call, Optional<String> payment) {
    Page page = call.page();
    Listing listing =
        new Listing("refund")
            .where("merchant = ?", call.accountFilter())
            .where("payment = ?", payment)
            .where("status = ?", call.query().choice("status", Refund.Status.class))
            .where("kind = ?", call.query().choice("kind", Refund.Kind.class));
    return store.list(page, listing).map(found -> page.reply(found, Refund::id, Refund::toJson));
  }
}
