package dev.sluice.streams;

import dev.sluice.Internal;
import dev.sluice.books.LedgerTime;
import dev.sluice.database.Enums;
import dev.sluice.http.Caller;
import dev.sluice.http.Refusal;
import dev.sluice.money.Amount;
import io.vertx.core.json.JsonObject;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Money that passes from a payer's deposit to a recipient. Its methods take a point of the stream's
 * clock: a ledger number, or for a stream by time a ledger's close time in Unix seconds.
 *
 * @param delivery null unless its withdrawals are failing
 * @param stop null unless it is paused or closed, and a reason was given
 */
public record Stream(
    String id,
    Terms terms,
    Phase phase,
    Accrual accrual,
    Funds funds,
    Outlook outlook,
    @Nullable AutoClaim autoClaim,
    long version,
    @Internal @Nullable Delivery delivery,
    @Internal @Nullable Stop stop) {
  static final String PREFIX = "str";

  public Stream(
      String id,
      Terms terms,
      Phase phase,
      Accrual accrual,
      Funds funds,
      Outlook outlook,
      @Nullable AutoClaim autoClaim,
      long version) {
    this(id, terms, phase, accrual, funds, outlook, autoClaim, version, null, null);
  }

  /** The stored state. Being dry and having ended are derived from the clock. */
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
      String id,
      Terms terms,
      Accrual accrual,
      Amount deposit,
      @Nullable AutoClaim autoClaim,
      long now) {
    Funds funds = new Funds(deposit, Amount.ZERO, Amount.ZERO);
    return new Stream(id, terms, Phase.RUNNING, accrual, funds, Outlook.UNSET, autoClaim, 0)
        .withForecast(Phase.RUNNING, accrual, funds, now);
  }

  /** What has passed to the recipient by {@code point}, claimed or not. */
  public Amount streamedAt(long point) {
    return earnings().streamedAt(point);
  }

  /** What the recipient could take at {@code point}. */
  public Amount claimableAt(long point) {
    return streamedAt(point).minus(funds.claimed());
  }

  /** What the payer would get back by closing at {@code point}. */
  public Amount refundableAt(long point) {
    return funds.deposited().minus(streamedAt(point)).minus(funds.refunded());
  }

  /** The amount owed beyond the deposit. The next top-up pays it first. */
  public Amount arrearsAt(long point) {
    return earnings().owedAt(point).minus(streamedAt(point));
  }

  /** All that has been earned, including arrears and what a cliff holds back. */
  Amount accruedAt(long point) {
    return earnings().checkpoint(point).earned();
  }

  public Status statusAt(long point) {
    return switch (phase) {
      case RUNNING -> earnings().isDryAt(point) ? Status.DRY : Status.ACTIVE;
      case PAUSED -> Status.PAUSED;
      case CLOSED -> Status.CLOSED;
    };
  }

  /** Whether it reached its end before any close. */
  boolean hasEndedAt(long point) {
    return phase == Phase.CLOSED
        ? outlook.ended()
        : terms.end() != Earnings.NO_END && point >= terms.end();
  }

  Stream claimedAt(long point) {
    Funds after =
        new Funds(funds.deposited(), streamedAt(point), funds.refunded(), funds.forgiven());
    return next(phase, accrual, after, outlook);
  }

  Stream toppedUp(Amount amount, long point) {
    requirePhase(phase != Phase.CLOSED, "topped up");
    if (arrearsAt(point).isZero()) {
      requireNotEnded(point, "topped up, except to pay arrears");
    }
    if (amount.exceeds(funds.deposited().headroom())) {
      throw Refusal.rule(
          "amount_too_large", "amount would take the stream's deposits past " + Amount.MAX);
    }
    Funds after = new Funds(funds.deposited().plus(amount), funds.claimed(), funds.refunded());
    Accrual from = terms.onDry() == Terms.OnDry.STOP ? earnings().checkpoint(point) : accrual;
    return withForecast(phase, from, after, point);
  }

  Stream paused(long point) {
    requirePhase(phase == Phase.RUNNING, "paused");
    requireNotEnded(point, "paused");
    return next(Phase.PAUSED, earnings().checkpoint(point), funds, outlook);
  }

  Stream resumed(long point) {
    requirePhase(phase == Phase.PAUSED, "resumed");
    requireNotEnded(point, "resumed");
    return withForecast(Phase.RUNNING, earnings().checkpoint(point), funds, point).withStop(null);
  }

  Stream atRate(Amount perLedger, long point) {
    return atRateOf(Accrual.byLedger(point, perLedger, null), point);
  }

  /** Takes a checkpoint first, so that the new rate applies only to later points. */
  Stream atRateOf(Accrual changed, long point) {
    requirePhase(phase != Phase.CLOSED, "given a new rate");
    requireNotEnded(point, "given a new rate");
    if (terms.timetable() != null && terms.timetable().total() != null) {
      throw Refusal.rule(
          "fixed_total",
          "a stream that pays a total has no rate to change; close it and open another");
    }
    return withForecast(phase, earnings().checkpoint(point).withRateOf(changed), funds, point);
  }

  /**
   * Closes the stream: the recipient gets what streamed, the payer the rest. Arrears are forgiven.
   */
  Stream closed(long point) {
    requirePhase(phase != Phase.CLOSED, "closed");
    Amount streamed = streamedAt(point);
    Funds settled =
        new Funds(funds.deposited(), streamed, funds.deposited().minus(streamed), arrearsAt(point));
    Accrual last = earnings().checkpoint(point).cappedAt(streamed);
    return new Stream(
        id, terms, Phase.CLOSED, last, settled, outlook, null, version + 1, delivery, null);
  }

  /** A schedule that does not withdraw has no delivery to fail. */
  Stream withAutoClaim(@Nullable AutoClaim schedule) {
    requirePhase(phase != Phase.CLOSED, "claimed automatically");
    Delivery kept = schedule != null && schedule.withdraw() ? delivery : null;
    return new Stream(id, terms, phase, accrual, funds, outlook, schedule, version + 1, kept, stop);
  }

  /** Part of another change, so the version stays. */
  Stream withStop(@Nullable Stop why) {
    return new Stream(id, terms, phase, accrual, funds, outlook, autoClaim, version, delivery, why);
  }

  /** Makes the changes since {@code other} a part of its version, which has one event. */
  Stream atVersionOf(Stream other) {
    return new Stream(
        id, terms, phase, accrual, funds, outlook, autoClaim, other.version, delivery, stop);
  }

  Stream withDelivery(@Nullable Delivery state) {
    return new Stream(
        id, terms, phase, accrual, funds, outlook, autoClaim, version + 1, state, stop);
  }

  Stream deliveryFailed(String code, Amount amount, long ledger) {
    return withDelivery(Delivery.failed(delivery, code, amount, ledger));
  }

  Amount undelivered() {
    return delivery == null ? Amount.ZERO : delivery.undelivered();
  }

  boolean isStoppedByAdmin() {
    return stop != null && stop.byAdmin();
  }

  /** The point of the next low-funds or dry warning, if one can come. */
  Optional<Long> warningLedger() {
    return phase == Phase.RUNNING ? outlook.nextLedger() : Optional.empty();
  }

  Stream warned() {
    return next(phase, accrual, funds, outlook.advanced());
  }

  /** The point at which {@code stream.ended} is due, if it is still to come. */
  Optional<Long> pendingEnd() {
    return phase == Phase.CLOSED || outlook.ended() || terms.end() == Earnings.NO_END
        ? Optional.empty()
        : Optional.of(terms.end());
  }

  Stream endAnnounced() {
    return next(phase, accrual, funds, outlook.afterEnd());
  }

  /**
   * The ledger of the next automatic claim, or empty if there can be nothing to claim or resend.
   */
  Optional<Long> autoClaimLedger() {
    if (autoClaim == null) {
      return Optional.empty();
    }
    if (earnings().finallyStreamed().exceeds(funds.claimed())) {
      return Optional.of(autoClaim.nextLedger());
    }
    return delivery == null || delivery.undelivered().isZero() || autoClaim.needsApproval()
        ? Optional.empty()
        : Optional.of(Math.max(autoClaim.nextLedger(), delivery.retryLedger()));
  }

  /** The next ledger at which an automatic claim, or a warning of a stream by ledger, is due. */
  Optional<Long> dueLedger() {
    return terms.timetable() == null
        ? earlier(autoClaimLedger(), warningLedger())
        : autoClaimLedger();
  }

  /** The next second at which a stream by time has a warning or its end to announce. */
  Optional<Long> dueSecond() {
    return terms.timetable() == null
        ? Optional.empty()
        : earlier(pendingEnd(), warningLedger().filter(point -> point != Outlook.NEVER));
  }

  public boolean isVisibleTo(Caller caller) {
    return caller.sees(terms.payer(), terms.recipient());
  }

  /**
   * The API representation at {@code ledger}. For a stream by time, its close time is estimated.
   */
  public JsonObject toJson(long ledger) {
    return toJson(new LedgerTime(ledger, StreamJson.estimateCloseTime(this, ledger), false));
  }

  /** The API representation at a ledger. */
  @Internal
  public JsonObject toJson(LedgerTime now) {
    return StreamJson.of(this, now);
  }

  private Earnings earnings() {
    return earnings(phase, accrual, funds);
  }

  private Earnings earnings(Phase in, Accrual from, Funds with) {
    return new Earnings(
        from, in == Phase.RUNNING, terms.onDry(), with.deposited(), terms.cliff(), terms.end());
  }

  /** Applies a change and updates the forecast. A paused stream's forecast is updated on resume. */
  private Stream withForecast(Phase in, Accrual from, Funds after, long point) {
    return next(
        in,
        from,
        after,
        in == Phase.RUNNING ? outlook.revised(earnings(in, from, after), terms, point) : outlook);
  }

  private Stream next(Phase in, Accrual from, Funds after, Outlook forecast) {
    return new Stream(id, terms, in, from, after, forecast, autoClaim, version + 1, delivery, stop);
  }

  private void requirePhase(boolean allowed, String action) {
    if (!allowed) {
      throw Refusal.invalidStatus("a stream that is " + Enums.name(phase) + " cannot be " + action);
    }
  }

  private void requireNotEnded(long point, String action) {
    if (hasEndedAt(point)) {
      throw Refusal.invalidStatus("a stream that has ended cannot be " + action);
    }
  }

  private static Optional<Long> earlier(Optional<Long> one, Optional<Long> other) {
    return one.map(point -> Math.min(point, other.orElse(point))).or(() -> other);
  }
}
