package dev.sluice.payments;

import dev.sluice.http.Json;
import dev.sluice.money.Amount;
import io.vertx.core.json.JsonObject;
import java.time.Instant;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A split's share of one payment, which waits in an escrow under its own id. Every stroop of the
 * share is held, refunded or released.
 *
 * @param index the split's position among the payment's splits
 * @param releaseAt the ledger time at which the hold ends
 * @param refunded what pending, processing and completed refunds have taken
 * @param delay why it is still held after {@code releaseAt}, if a control stopped its release
 */
record HeldSplit(
    String id,
    int index,
    Instant releaseAt,
    Amount held,
    Amount refunded,
    Amount released,
    @Nullable Delay delay,
    Instant createdAt,
    long version) {
  static final String PREFIX = "spl";

  enum Status {
    HELD,
    RELEASED,
    REFUNDED
  }

  /** The code of the refusal that stopped a release, and the time of the next try. */
  record Delay(String code, Instant retryAt) {}

  static HeldSplit open(String id, int index, Instant releaseAt, Amount share, Instant now) {
    return new HeldSplit(id, index, releaseAt, share, Amount.ZERO, Amount.ZERO, null, now, 1);
  }

  Status status() {
    if (!held.isZero()) {
      return Status.HELD;
    }
    return released.isZero() ? Status.REFUNDED : Status.RELEASED;
  }

  boolean hasEndedAt(Instant ledgerTime) {
    return !ledgerTime.isBefore(releaseAt);
  }

  /** When its release is next tried, or empty if it holds nothing. */
  Optional<Instant> dueAt() {
    return held.isZero()
        ? Optional.empty()
        : Optional.of(delay == null ? releaseAt : delay.retryAt());
  }

  boolean isDueAt(Instant ledgerTime) {
    return dueAt().filter(due -> !ledgerTime.isBefore(due)).isPresent();
  }

  HeldSplit plus(Amount more) {
    return next(held.plus(more), refunded, released, delay);
  }

  HeldSplit withRefundRequested(Amount part) {
    return next(held.minus(part), refunded.plus(part), released, delay);
  }

  HeldSplit withRefundDropped(Amount part) {
    return next(held.plus(part), refunded.minus(part), released, delay);
  }

  HeldSplit afterRelease() {
    return next(Amount.ZERO, refunded, released.plus(held), null);
  }

  /** The time of the next try is not shown, so only a new reason makes a new version. */
  HeldSplit delayed(Delay next) {
    return next.code().equals(waitingReason())
        ? new HeldSplit(id, index, releaseAt, held, refunded, released, next, createdAt, version)
        : next(held, refunded, released, next);
  }

  @Nullable String waitingReason() {
    return delay == null ? null : delay.code();
  }

  JsonObject encode() {
    return new Json()
        .put("id", id)
        .put("index", index)
        .put("release_second", releaseAt.getEpochSecond())
        .put("held_stroops", held.stroops())
        .put("refunded_stroops", refunded.stroops())
        .put("released_stroops", released.stroops())
        .put("delay_code", waitingReason())
        .put("retry_second", delay == null ? null : delay.retryAt().getEpochSecond())
        .put("created_millis", createdAt.toEpochMilli())
        .put("version", version)
        .done();
  }

  static HeldSplit decode(JsonObject stored) {
    String delayCode = stored.getString("delay_code");
    return new HeldSplit(
        stored.getString("id"),
        stored.getInteger("index"),
        Instant.ofEpochSecond(stored.getLong("release_second")),
        new Amount(stored.getLong("held_stroops")),
        new Amount(stored.getLong("refunded_stroops")),
        new Amount(stored.getLong("released_stroops")),
        delayCode == null
            ? null
            : new Delay(delayCode, Instant.ofEpochSecond(stored.getLong("retry_second"))),
        Instant.ofEpochMilli(stored.getLong("created_millis")),
        stored.getLong("version"));
  }

  private HeldSplit next(
      Amount nowHeld, Amount nowRefunded, Amount nowReleased, @Nullable Delay nowDelay) {
    return new HeldSplit(
        id, index, releaseAt, nowHeld, nowRefunded, nowReleased, nowDelay, createdAt, version + 1);
  }
}
