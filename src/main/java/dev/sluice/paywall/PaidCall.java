package dev.sluice.paywall;

import static java.util.Objects.requireNonNull;

import dev.sluice.accounts.AccountStore;
import dev.sluice.books.Books;
import dev.sluice.books.Command;
import dev.sluice.books.Work;
import dev.sluice.http.Refusal;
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
 * One paid call: verify, take the authorization, call the upstream, settle, and only then answer.
 */
record PaidCall(
    Books books,
    Facilitator facilitator,
    Upstream upstream,
    PaywallRequest visit,
    PaymentOptions bill,
    JsonObject payload) {
  private static final String RESPONSE = "PAYMENT-RESPONSE";

  /** How long past the upstream's time-out a reservation counts as abandoned. */
  private static final Duration GRACE = Duration.ofMinutes(2);

  Future<PaywallResponse> run() {
    return facilitator
        .verify(payload, requirements())
        .compose(verified -> books.submit(reservation(verified)))
        .compose(taken -> taken.map(this::deliver).orElseGet(this::replayed))
        .recover(
            failure ->
                failure instanceof Invalid invalid
                    ? Future.succeededFuture(unpaid(Settlement.refused(invalid)))
                    : Future.failedFuture(failure));
  }

  /** Committed before the upstream hears of it, so that one authorization buys one call. */
  private Command<Optional<Sponsored>> reservation(Verified verified) {
    Paywall paywall = visit.paywall();
    Sponsored.Terms terms =
        verified.terms(paywall.account(), paywall.id(), visit.method() + " " + visit.path().raw());
    return Command.of(
        needs -> {
          Guard.declare(needs);
          needs.row(AccountStore.BY_ID, paywall.account());
          Sponsorships.declare(needs, terms);
        },
        work -> {
          admit(work);
          return facilitator.reserve(work, terms, upstream.timeout().plus(GRACE));
        });
  }

  /** A stranger is not told what is wrong with the merchant's account. */
  private void admit(Work work) {
    try {
      Guard.admit(
          work, bill.chosenBy(payload).asset(), AccountStore.get(work, visit.paywall().account()));
    } catch (Refusal refusal) {
      throw refusal.isPassing()
          ? refusal
          : Refusal.unavailable("paywall_unavailable", "this paywall cannot take this payment now");
    }
  }

  private Future<PaywallResponse> replayed() {
    return Future.failedFuture(Invalid.used());
  }

  private Future<PaywallResponse> deliver(Sponsored reserved) {
    return upstream
        .call(
            visit,
            Map.of("sluice-payer", reserved.terms().payer(), "sluice-payment", reserved.id()))
        .compose(
            answer ->
                answer.isSuccess()
                    ? charge(reserved).map(settlement -> release(answer, settlement))
                    : waive(reserved, "upstream_failed").map(answer));
  }

  /** Verified again, since the payer has had the length of the call to spend the money. */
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

  /** If the books cannot be told now, the reservation runs out by itself. */
  private Future<Sponsored> waive(Sponsored reserved, String reason) {
    return facilitator.waive(reserved, reason).otherwise(reserved);
  }

  private PaywallResponse release(PaywallResponse answer, Settlement settlement) {
    return settlement.succeeded() ? receipted(answer, settlement) : unpaid(settlement);
  }

  /** A 402 invites another payment, so it is never the answer while this one may yet be made. */
  private PaywallResponse unpaid(Settlement settlement) {
    String reason = requireNonNull(settlement.reason());
    return receipted(
        settlement.isPending()
            ? PaywallResponse.problem(504, reason, requireNonNull(settlement.message()))
            : bill.demand(reason),
        settlement);
  }

  private PaywallResponse receipted(PaywallResponse answer, Settlement settlement) {
    return answer.with(RESPONSE, settlement.toJson(requirements().network()));
  }

  private Requirements requirements() {
    return bill.chosenBy(payload).requirements();
  }
}
