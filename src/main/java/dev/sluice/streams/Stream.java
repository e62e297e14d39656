package dev.sluice.streams;

import dev.sluice.database.Enums;
import dev.sluice.http.Caller;
import dev.sluice.http.Json;
import dev.sluice.http.Refusal;
import dev.sluice.money.Amount;
import io.vertx.core.json.JsonObject;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Money that passes from a payer's deposit to a recipient, ledger by ledger. */
public record Stream(
    String id,
    Terms terms,
    Phase phase,
    Accrual accrual,
    Funds funds,
    Outlook outlook,
    @Nullable AutoClaim autoClaim,
    long version) {

  /**
   * The stored state, which only the payer changes. Being dry is derived from the ledger number.
   */
  public enum Phase {
    RUNNING,
    PAUSED,
    CLOSED
  }

  /** The status that the API reports at a given ledger. */
  public enum Status {
    ACTIVE,
    PAUSED,
    DRY,
    CLOSED
  }

  static Stream open(
      String id, Terms terms, Amount rate, Amount deposit, @Nullable AutoClaim autoClaim) {
    long now = terms.startLedger();
    Accrual accrual = new Accrual(now, Amount.ZERO, rate);
    Funds funds = new Funds(deposit, Amount.ZERO, Amount.ZERO);
    return new Stream(id, terms, Phase.RUNNING, accrual, funds, Outlook.UNSET, autoClaim, 0)
        .withForecast(Phase.RUNNING, accrual, funds, now);
  }

  /** What has passed to the recipient by {@code ledger}, claimed or not. */
  public Amount streamedAt(long ledger) {
    return earnedAt(ledger).min(funds.deposited());
  }

  /** What the recipient could take at {@code ledger}. */
  public Amount claimableAt(long ledger) {
    return streamedAt(ledger).minus(funds.claimed());
  }

  /** What the payer would get back by closing at {@code ledger}. */
  public Amount refundableAt(long ledger) {
    return funds.deposited().minus(streamedAt(ledger)).minus(funds.refunded());
  }

  /** The amount earned beyond the deposit. The next top-up pays it first. */
  public Amount arrearsAt(long ledger) {
    return earnedAt(ledger).minus(streamedAt(ledger));
  }

  public Status statusAt(long ledger) {
    return switch (phase) {
      case RUNNING -> refundableAt(ledger).isZero() ? Status.DRY : Status.ACTIVE;
      case PAUSED -> Status.PAUSED;
      case CLOSED -> Status.CLOSED;
    };
  }

  Stream claimedAt(long ledger) {
    Funds after = new Funds(funds.deposited(), streamedAt(ledger), funds.refunded());
    return new Stream(id, terms, phase, accrual, after, outlook, autoClaim, version + 1);
  }

  Stream toppedUp(Amount amount, long ledger) {
    requirePhase(phase != Phase.CLOSED, "topped up");
    if (amount.exceeds(funds.deposited().headroom())) {
      throw Refusal.rule(
          "amount_too_large", "amount would take the stream's deposits past " + Amount.MAX);
    }
    Funds after = new Funds(funds.deposited().plus(amount), funds.claimed(), funds.refunded());
    Accrual from = terms.onDry() == Terms.OnDry.STOP ? checkpoint(ledger, accrual.rate()) : accrual;
    return withForecast(phase, from, after, ledger);
  }

  Stream paused(long ledger) {
    requirePhase(phase == Phase.RUNNING, "paused");
    return new Stream(
        id,
        terms,
        Phase.PAUSED,
        checkpoint(ledger, accrual.rate()),
        funds,
        outlook,
        autoClaim,
        version + 1);
  }

  Stream resumed(long ledger) {
    requirePhase(phase == Phase.PAUSED, "resumed");
    return withForecast(Phase.RUNNING, checkpoint(ledger, accrual.rate()), funds, ledger);
  }

  /** Takes a checkpoint first, so that the new rate applies only to later ledgers. */
  Stream atRate(Amount rate, long ledger) {
    requirePhase(phase != Phase.CLOSED, "given a new rate");
    return withForecast(phase, checkpoint(ledger, rate), funds, ledger);
  }

  /**
   * Closes the stream: the recipient gets what accrued, the payer the rest. Arrears are forgiven.
   */
  Stream closed(long ledger) {
    requirePhase(phase != Phase.CLOSED, "closed");
    Amount streamed = streamedAt(ledger);
    Funds settled = new Funds(funds.deposited(), streamed, funds.deposited().minus(streamed));
    return new Stream(
        id,
        terms,
        Phase.CLOSED,
        new Accrual(ledger, streamed, accrual.rate()),
        settled,
        outlook,
        null,
        version + 1);
  }

  Stream withAutoClaim(@Nullable AutoClaim schedule) {
    requirePhase(phase != Phase.CLOSED, "claimed automatically");
    return new Stream(id, terms, phase, accrual, funds, outlook, schedule, version + 1);
  }

  /** The ledger of the next low-funds or dry warning, if one can come. */
  Optional<Long> warningLedger() {
    return phase == Phase.RUNNING ? outlook.nextLedger() : Optional.empty();
  }

  Stream warned() {
    return new Stream(id, terms, phase, accrual, funds, outlook.advanced(), autoClaim, version + 1);
  }

  /** The ledger of the next automatic claim, or empty if nothing more can become claimable. */
  Optional<Long> autoClaimLedger() {
    Amount maxStreamed = phase == Phase.RUNNING ? funds.deposited() : streamedAt(accrual.ledger());
    return Optional.ofNullable(autoClaim)
        .filter(on -> maxStreamed.exceeds(funds.claimed()))
        .map(AutoClaim::nextLedger);
  }

  /** The next ledger at which a warning or an automatic claim is due. */
  Optional<Long> dueLedger() {
    Optional<Long> warning = warningLedger();
    return autoClaimLedger().map(claim -> Math.min(claim, warning.orElse(claim))).or(() -> warning);
  }

  public boolean isVisibleTo(Caller caller) {
    return caller.sees(terms.payer(), terms.recipient());
  }

  /** The API representation at {@code ledger}. */
  public JsonObject toJson(long ledger) {
    return new Json()
        .put("id", id)
        .put("payer", terms.payer())
        .put("recipient", terms.recipient())
        .put("asset", terms.asset())
        .put("status", statusAt(ledger))
        .put("rate_per_ledger", accrual.rate())
        .put("deposited", funds.deposited())
        .put("streamed", streamedAt(ledger))
        .put("claimed", funds.claimed())
        .put("claimable", claimableAt(ledger))
        .put("refundable", refundableAt(ledger))
        .put("refunded", funds.refunded())
        .put("arrears", arrearsAt(ledger))
        .put("on_dry", terms.onDry())
        .put("auto_claim", autoClaim == null ? null : autoClaim.toJson())
        .put("start_ledger", terms.startLedger())
        .put("low_funds_at_ledger", phase == Phase.RUNNING ? outlook.lowAtLedger() : null)
        .put("dry_at_ledger", phase == Phase.RUNNING ? outlook.dryAtLedger() : null)
        .put("ledger", ledger)
        .put("metadata", terms.metadata())
        .put("created_at", terms.createdAt())
        .put("version", version)
        .done();
  }

  private Amount earnedAt(long ledger) {
    Amount earned = phase == Phase.RUNNING ? accrual.earnedAt(ledger) : accrual.earned();
    return terms.onDry() == Terms.OnDry.STOP ? earned.min(funds.deposited()) : earned;
  }

  private Accrual checkpoint(long ledger, Amount rate) {
    return new Accrual(ledger, earnedAt(ledger), rate);
  }

  /** Applies a change and updates the forecast. A paused stream's forecast is updated on resume. */
  private Stream withForecast(Phase next, Accrual from, Funds after, long ledger) {
    Outlook revised =
        next == Phase.RUNNING
            ? outlook.revised(from, after.deposited(), terms.lowFundsLedgers(), ledger)
            : outlook;
    return new Stream(id, terms, next, from, after, revised, autoClaim, version + 1);
  }

  private void requirePhase(boolean allowed, String action) {
    if (!allowed) {
      throw Refusal.invalidStatus("a stream that is " + Enums.name(phase) + " cannot be " + action);
    }
  }
}
