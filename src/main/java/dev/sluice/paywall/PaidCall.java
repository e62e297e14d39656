package dev.sluice.paywall;

import static java.util.Objects.requireNonNull;

import dev.sluice.accounts.AccountStore;
import dev.sluice.books.Books;
import dev.sluice.books.Command;
import dev.sluice.books.Work;
import dev.sluice.http.Refusal;
import dev.sluice.limits.FeeBudget;
import dev.sluice.payouts.Sponsored;
import dev.sluice.payouts.Sponsorships;
import dev.sluice.policy.Guard;
import dev.sluice.x402.Facilitator;
import dev.sluice.x402.Invalid;
import dev.sluice.x402.Requirements;
import dev.sluice.x402.Settlement;
import dev.sluice.x402.Verified;
import io.vertx.core.Future;
import io.vertx.core.json.JsonObject;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;

/**
 * One paid call: verifies the payment, reserves its authorization, calls the upstream, settles, and
 * only then responds.
 */
record PaidCall(
    Books books,
    Facilitator facilitator,
    Upstream upstream,
    PaywallRequest request,
    PaymentOptions options,
    JsonObject payload) {
  private static final String RESPONSE = "PAYMENT-RESPONSE";

  /** How long past the upstream's time-out a reservation counts as abandoned. */
  private static final Duration GRACE = Duration.ofMinutes(2);

  Future<PaywallResponse> run() {
    return facilitator
        .verify(payload, requirements())
        .compose(verified -> books.submit(reservation(verified)))
        .compose(reserved -> reserved.map(this::callUpstream).orElseGet(this::replayed))
        .recover(
            failure ->
                failure instanceof Invalid invalid
                    ? Future.succeededFuture(unpaid(Settlement.refused(invalid)))
                    : Future.failedFuture(failure));
  }

  /** Committed before the upstream is called, so that one authorization pays for only one call. */
  private Command<Optional<Sponsored>> reservation(Verified verified) {
    Paywall paywall = request.paywall();
    Sponsored.Terms terms =
        verified.terms(
            paywall.account(), paywall.id(), request.method() + " " + request.path().raw());
    return Command.of(
        needs -> {
          Guard.declare(needs);
          needs.row(AccountStore.BY_ID, paywall.account());
          Sponsorships.declare(needs, terms);
        },
        work -> {
          admit(work);
          if (!FeeBudget.hasRoom(work, paywall.account(), verified.cargo().feeStroops())) {
            throw unavailable();
          }
          return facilitator.reserve(work, terms, upstream.timeout().plus(GRACE));
        });
  }

  /**
   * Runs the compliance checks, without telling the caller what is wrong with the merchant's
   * account.
   */
  private void admit(Work work) {
    try {
      Guard.admit(
          work,
          options.chosenBy(payload).asset(),
          AccountStore.get(work, request.paywall().account()));
    } catch (Refusal refusal) {
      throw withoutReason(refusal);
    }
  }

  /** A pause concerns the whole gateway, so it is the only control that a caller is told of. */
  static Refusal withoutReason(Refusal refusal) {
    return refusal.code().equals("paused") ? refusal : unavailable();
  }

  private static Refusal unavailable() {
    return Refusal.unavailable("paywall_unavailable", "this paywall cannot take this payment now");
  }

  private Future<PaywallResponse> replayed() {
    return Future.failedFuture(Invalid.used());
  }

  private Future<PaywallResponse> callUpstream(Sponsored reserved) {
    return upstream
        .call(
            request,
            Map.of("sluice-payer", reserved.terms().payer(), "sluice-payment", reserved.id()))
        .compose(
            response ->
                response.isSuccess()
                    ? charge(reserved).map(settlement -> responseAfter(response, settlement))
                    : waive(reserved, "upstream_failed").map(response));
  }

  /** Verifies again before settling, since the payer may have spent the funds during the call. */
  private Future<Settlement> charge(Sponsored reserved) {
    return facilitator
        .verifyReserved(payload, requirements())
        .compose(
            verified -> facilitator.settle(reserved, verified),
            failure ->
                waive(
                        reserved,
                        failure instanceof Invalid invalid ? invalid.reason() : "not_verified")
                    .compose(waived -> Future.failedFuture(failure)));
  }

  /**
   * Releases the reservation without payment. If that commit fails, the reservation expires by
   * itself.
   */
  private Future<Sponsored> waive(Sponsored reserved, String reason) {
    return facilitator.waive(reserved, reason).otherwise(reserved);
  }

  private PaywallResponse responseAfter(PaywallResponse response, Settlement settlement) {
    return settlement.succeeded() ? withSettlementHeader(response, settlement) : unpaid(settlement);
  }

  /**
   * A 402 prompts the client to pay again, so it is never returned while this payment may still
   * settle.
   */
  private PaywallResponse unpaid(Settlement settlement) {
    String reason = requireNonNull(settlement.reason());
    return withSettlementHeader(
        settlement.isPending()
            ? PaywallResponse.problem(504, reason, requireNonNull(settlement.message()))
            : options.paymentRequired(reason),
        settlement);
  }

  private PaywallResponse withSettlementHeader(PaywallResponse response, Settlement settlement) {
    return response.with(RESPONSE, settlement.toJson(requirements().network()));
  }

  private Requirements requirements() {
    return options.chosenBy(payload).requirements();
  }
}
