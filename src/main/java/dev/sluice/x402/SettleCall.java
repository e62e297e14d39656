package dev.sluice.x402;

import dev.sluice.accounts.AccountStore;
import dev.sluice.books.Books;
import dev.sluice.books.Command;
import dev.sluice.books.Work;
import dev.sluice.config.Sha256;
import dev.sluice.http.Call;
import dev.sluice.http.Reply;
import dev.sluice.payouts.Sponsored;
import dev.sluice.payouts.Sponsorships;
import dev.sluice.policy.Guard;
import io.vertx.core.Future;
import io.vertx.core.json.JsonObject;
import java.time.Duration;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * One {@code POST /x402/settle}. The first request for a payment queues it, and a repeat from the
 * same account waits for the same outcome. A server hands over the goods for each success that it
 * is told of, so only one of those requests is told.
 *
 * @param network as the request names it
 */
record SettleCall(
    Books books, Facilitator facilitator, SettleStore store, Call call, String network) {
  /** The field of a stored response that names the payment whose outcome is the actual response. */
  private static final String AWAITED = "awaited";

  /** Absent from the responses that 0.1.0 stored, whose payments no other request can await. */
  private static final String DIGEST = "digest";

  Future<Reply> run(Future<ParsedPayment> parsed) {
    return parsed
        .compose(this::accept)
        .recover(
            failure ->
                failure instanceof Invalid invalid
                    ? FacilitatorRoutes.respond(books, call, refused(invalid))
                    : Future.failedFuture(failure))
        .compose(this::awaitOutcome);
  }

  /** The digest covers the signatures, so a repeat is for exactly the call that was verified. */
  private Future<Reply> accept(ParsedPayment payment) {
    String digest = Sha256.hex(call.caller().account() + " " + payment.call().operation());
    return facilitator
        .verify(payment)
        .compose(
            verified -> books.answer(call, enqueue(verified, digest)),
            failure ->
                failure instanceof Invalid
                    ? asRepeat(digest, failure)
                    : Future.failedFuture(failure));
  }

  private Future<Reply> asRepeat(String digest, Throwable otherwise) {
    return store
        .find(digest)
        .compose(
            first ->
                first.isPresent()
                    ? FacilitatorRoutes.respond(books, call, awaiting(first.get()))
                    : Future.failedFuture(otherwise));
  }

  private Command<Reply> enqueue(Verified verified, String digest) {
    String account = call.caller().account();
    Sponsored.Terms terms = verified.terms(account, null, null);
    return Command.of(
        needs -> {
          Guard.declare(needs);
          needs.row(AccountStore.BY_ID, account);
          needs.row(SettleStore.REQUESTS, digest);
          Sponsorships.declare(needs, terms);
        },
        work ->
            Reply.ok(
                work.find(SettleStore.REQUESTS, digest)
                    .or(() -> queue(work, verified, terms, digest))
                    .map(SettleCall::awaiting)
                    .orElseGet(() -> refused(Invalid.used().by(verified.payer())))));
  }

  /** Returns empty if the authorization is already reserved. */
  private Optional<SettleStore.Request> queue(
      Work work, Verified verified, Sponsored.Terms terms, String digest) {
    Guard.admitRelease(work, AccountStore.get(work, terms.account()));
    Optional<SettleStore.Request> request =
        facilitator
            .reserve(work, terms, Duration.ZERO)
            .map(reserved -> facilitator.queue(work, reserved, verified))
            .map(queued -> new SettleStore.Request(digest, queued.id()));
    request.ifPresent(created -> work.put(SettleStore.REQUESTS, created));
    return request;
  }

  private Future<Reply> awaitOutcome(Reply stored) {
    JsonObject awaited = stored.body().toJsonObject();
    String id = awaited.getString(AWAITED);
    if (id == null) {
      return Future.succeededFuture(stored);
    }
    return facilitator
        .outcome(id)
        .compose(outcome -> reportOnce(outcome, awaited.getString(DIGEST)))
        .map(outcome -> outcome.toJson(network).toBuffer())
        .map(body -> new Reply(stored.status(), stored.contentType(), body, stored.headers()));
  }

  private Future<Settlement> reportOnce(Settlement outcome, @Nullable String digest) {
    if (!outcome.succeeded() || digest == null) {
      return Future.succeededFuture(outcome);
    }
    if (call.isDisconnected()) {
      // Leaves the success for the caller's retry.
      return Future.succeededFuture(outcome.unrecorded());
    }
    return books
        .submit(SettleStore.claimReport(digest, call.idempotencyKey()))
        .map(first -> first ? outcome : outcome.alreadyReported())
        .otherwise(failure -> outcome.unrecorded());
  }

  private JsonObject refused(Invalid invalid) {
    return Settlement.refused(invalid).toJson(network);
  }

  private static JsonObject awaiting(SettleStore.Request request) {
    return JsonObject.of(AWAITED, request.payment(), DIGEST, request.digest());
  }
}
