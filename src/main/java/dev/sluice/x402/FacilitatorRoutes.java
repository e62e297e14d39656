package dev.sluice.x402;

import dev.sluice.Internal;
import dev.sluice.books.Books;
import dev.sluice.books.Command;
import dev.sluice.database.Database;
import dev.sluice.database.Listing;
import dev.sluice.http.Call;
import dev.sluice.http.Fields;
import dev.sluice.http.Handlers;
import dev.sluice.http.Json;
import dev.sluice.http.Page;
import dev.sluice.http.Refusal;
import dev.sluice.http.Reply;
import dev.sluice.http.Routes;
import dev.sluice.http.StrictJson;
import dev.sluice.limits.FeeBudget;
import dev.sluice.payouts.Sponsored;
import dev.sluice.payouts.SponsoredStore;
import dev.sluice.stellar.Address;
import dev.sluice.stellar.Network;
import io.vertx.core.Future;
import io.vertx.core.json.JsonObject;
import java.util.List;
import java.util.Optional;

/** {@code /x402}, which uses the protocol's field names, and {@code /v1/x402-payments}. */
public final class FacilitatorRoutes implements Routes {
  private final Books books;
  private final Database database;
  private final Facilitator facilitator;
  private final SponsoredStore store;
  private final SettleStore settles;
  private final Optional<String> network;

  public FacilitatorRoutes(
      Books books, Database database, Facilitator facilitator, Network network) {
    this.books = books;
    this.database = database;
    this.facilitator = facilitator;
    this.store = new SponsoredStore(database);
    this.settles = new SettleStore(database);
    this.network = Facilitator.nameOf(network).or(facilitator::networkName);
  }

  @Internal
  @Override
  public Future<?> drain() {
    return facilitator.drain();
  }

  @Override
  public void mount(Handlers handlers) {
    handlers.on("x402Supported", call -> facilitator.signers().map(this::supported));
    handlers.on("x402Verify", this::verify);
    handlers.on("x402Settle", this::settle);
    handlers.on("listX402Payments", this::list);
    handlers.on("getX402Payment", this::show);
  }

  private Reply supported(List<Address> signers) {
    List<Json> kinds =
        network.stream()
            .map(
                name ->
                    new Json()
                        .put("x402Version", Requirements.VERSION)
                        .put("scheme", Requirements.SCHEME)
                        .put("network", name)
                        .put("extra", Requirements.extra()))
            .toList();
    return Reply.ok(
        new Json()
            .put("kinds", kinds)
            .put("extensions", List.of())
            .put("signers", new Json().put("stellar:*", signers))
            .done());
  }

  private Future<Reply> verify(Call call) {
    return parse(StrictJson.parse(call.bytes()))
        .compose(facilitator::verify)
        .compose(verified -> requireBudget(call.caller().account(), verified))
        .compose(
            verified ->
                respond(books, call, JsonObject.of("isValid", true, "payer", verified.payer())),
            failure ->
                failure instanceof Invalid invalid
                    ? respond(books, call, rejection(invalid))
                    : Future.failedFuture(failure));
  }

  /** Otherwise a server would do the work, and then find that it cannot be paid. */
  private Future<Verified> requireBudget(String account, Verified verified) {
    return FeeBudget.hasRoom(database, account, verified.cargo().feeStroops())
        .compose(
            room ->
                room
                    ? Future.succeededFuture(verified)
                    : Future.failedFuture(Invalid.overBudget().by(verified.payer())));
  }

  private Future<Reply> settle(Call call) {
    JsonObject body = StrictJson.parse(call.bytes());
    String requestedNetwork =
        part(body, "paymentRequirements").getValue("network") instanceof String name ? name : "";
    return facilitator.holdingStop(
        () -> new SettleCall(books, facilitator, settles, call, requestedNetwork).run(parse(body)));
  }

  private Future<ParsedPayment> parse(JsonObject body) {
    JsonObject payload = part(body, "paymentPayload");
    JsonObject requirements = part(body, "paymentRequirements");
    if (!Integer.valueOf(Requirements.VERSION)
        .equals(body.getValue("x402Version", Requirements.VERSION))) {
      return Future.failedFuture(new Invalid("invalid_x402_version", "x402Version must be 2"));
    }
    return Future.succeededFuture(requirements)
        .map(Requirements::read)
        .compose(required -> facilitator.parse(payload, required));
  }

  /**
   * Responds without changing anything. It commits only to store the response under an idempotency
   * key.
   */
  static Future<Reply> respond(Books books, Call call, JsonObject body) {
    Reply reply = Reply.ok(body);
    return call.idempotencyKey().isEmpty()
        ? Future.succeededFuture(reply)
        : books.answer(call, Command.of(needs -> {}, work -> reply));
  }

  private Future<Reply> list(Call call) {
    Page page = call.page();
    Listing listing =
        SponsoredStore.listing()
            .where("account = ?", call.accountFilter())
            .where("paywall = ?", call.query().optional("paywall", Fields.id("pw")))
            .where("status = ?", call.query().choice("status", Sponsored.Status.class));
    return store
        .list(page, listing)
        .map(found -> page.reply(found, Sponsored::id, Sponsored::toJson));
  }

  private Future<Reply> show(Call call) {
    return store
        .find(List.of(call.id()))
        .map(
            found ->
                found.stream()
                    .filter(transfer -> call.caller().sees(transfer.terms().account()))
                    .findAny()
                    .orElseThrow(() -> Refusal.notFound("x402 payment")))
        .map(transfer -> Reply.ok(transfer.toJson()));
  }

  private static JsonObject rejection(Invalid invalid) {
    JsonObject json =
        JsonObject.of(
            "isValid",
            false,
            "invalidReason",
            invalid.reason(),
            "invalidMessage",
            invalid.message());
    return invalid.payer() == null ? json : json.put("payer", invalid.payer());
  }

  private static JsonObject part(JsonObject body, String name) {
    if (body.getValue(name) instanceof JsonObject part) {
      return part;
    }
    throw Refusal.invalid(name, "is required, and must be an object");
  }
}
