package dev.sluice.x402;

import dev.sluice.accounts.AccountStore;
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
import dev.sluice.payouts.Sponsored;
import dev.sluice.payouts.SponsoredStore;
import dev.sluice.payouts.Sponsorships;
import dev.sluice.policy.Guard;
import dev.sluice.stellar.Address;
import dev.sluice.stellar.Network;
import io.vertx.core.Future;
import io.vertx.core.json.JsonObject;
import java.time.Duration;
import java.util.List;
import java.util.Optional;

/** {@code /x402}, which uses the protocol's field names, and {@code /v1/x402-payments}. */
public final class FacilitatorRoutes implements Routes {
  /** The field of a stored response that names the payment whose outcome is the actual response. */
  private static final String AWAITED = "awaited";

  private final Books books;
  private final Facilitator facilitator;
  private final SponsoredStore store;
  private final Optional<String> network;

  public FacilitatorRoutes(
      Books books, Database database, Facilitator facilitator, Network network) {
    this.books = books;
    this.facilitator = facilitator;
    this.store = new SponsoredStore(database);
    this.network = Facilitator.nameOf(network);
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
    return check(StrictJson.parse(call.bytes()))
        .compose(
            verified -> respond(call, JsonObject.of("isValid", true, "payer", verified.payer())),
            failure ->
                failure instanceof Invalid invalid
                    ? respond(call, rejection(invalid))
                    : Future.failedFuture(failure));
  }

  private Future<Reply> settle(Call call) {
    JsonObject body = StrictJson.parse(call.bytes());
    String requestedNetwork =
        part(body, "paymentRequirements").getValue("network") instanceof String name ? name : "";
    return check(body)
        .compose(
            verified -> books.answer(call, enqueue(call.caller().account(), verified)),
            failure ->
                failure instanceof Invalid invalid
                    ? respond(call, Settlement.refused(invalid).toJson(requestedNetwork))
                    : Future.failedFuture(failure))
        .compose(reply -> awaitOutcome(reply, requestedNetwork));
  }

  private Future<Verified> check(JsonObject body) {
    JsonObject payload = part(body, "paymentPayload");
    JsonObject requirements = part(body, "paymentRequirements");
    if (!Integer.valueOf(Requirements.VERSION)
        .equals(body.getValue("x402Version", Requirements.VERSION))) {
      return Future.failedFuture(new Invalid("invalid_x402_version", "x402Version must be 2"));
    }
    return Future.succeededFuture(requirements)
        .map(Requirements::read)
        .compose(required -> facilitator.verify(payload, required));
  }

  private Command<Reply> enqueue(String account, Verified verified) {
    Sponsored.Terms terms = verified.terms(account, null, null);
    return Command.of(
        needs -> {
          Guard.declare(needs);
          needs.row(AccountStore.BY_ID, account);
          Sponsorships.declare(needs, terms);
        },
        work -> {
          Guard.admitRelease(work, AccountStore.get(work, account));
          return Reply.ok(
              facilitator
                  .reserve(work, terms, Duration.ZERO)
                  .map(reserved -> facilitator.queue(work, reserved, verified))
                  .map(queued -> JsonObject.of(AWAITED, queued.id()))
                  .orElseGet(
                      () ->
                          Settlement.refused(Invalid.used().by(verified.payer()))
                              .toJson(verified.requirements().network())));
        });
  }

  /** A request repeated with the same idempotency key waits for the same payment as the first. */
  private Future<Reply> awaitOutcome(Reply stored, String requestedNetwork) {
    String id = stored.body().toJsonObject().getString(AWAITED);
    if (id == null) {
      return Future.succeededFuture(stored);
    }
    return facilitator
        .outcome(id)
        .map(ended -> ended.toJson(requestedNetwork).toBuffer())
        .map(body -> new Reply(stored.status(), stored.contentType(), body, stored.headers()));
  }

  /**
   * Responds without changing anything. It commits only to store the response under an idempotency
   * key.
   */
  private Future<Reply> respond(Call call, JsonObject body) {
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
