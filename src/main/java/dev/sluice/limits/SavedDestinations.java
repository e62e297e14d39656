package dev.sluice.limits;

import dev.sluice.http.Json;
import dev.sluice.http.Refusal;
import io.vertx.core.json.JsonObject;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * An account's saved destinations, and whether it has limited itself to them. A change that
 * tightens the limit applies at once. One that loosens it takes the delay, in which the owner can
 * notice a thief. All times are ledger close times.
 *
 * @param restricted whether the limit was turned on; see {@link #isRestrictedAt}
 * @param liftsAt when the limit ends, if the account has asked for that
 */
record SavedDestinations(
    String account,
    boolean restricted,
    @Nullable Instant liftsAt,
    Duration delay,
    List<SavedDestination> all,
    long version) {
  static final int MAX = 100;
  static final Duration DEFAULT_DELAY = Duration.ofHours(24);

  static SavedDestinations none(String account) {
    return new SavedDestinations(account, false, null, DEFAULT_DELAY, List.of(), 0);
  }

  boolean isRestrictedAt(Instant now) {
    return restricted && (liftsAt == null || liftsAt.isAfter(now));
  }

  /** Asking again to lift the limit keeps the first time, unless the delay has grown. */
  SavedDestinations set(boolean restrict, Duration nextDelay, Instant now) {
    if (!isRestrictedAt(now)) {
      return new SavedDestinations(account, restrict, null, nextDelay, all, version + 1);
    }
    if (nextDelay.compareTo(delay) < 0) {
      throw Refusal.rule(
          "delay_fixed",
          "delay_seconds cannot be shortened while the account is restricted; lift the limit first");
    }
    Instant end = liftsAt != null && nextDelay.equals(delay) ? liftsAt : now.plus(nextDelay);
    return new SavedDestinations(account, true, restrict ? null : end, nextDelay, all, version + 1);
  }

  /**
   * When a destination that is saved now can be used. With no limit there is nothing to wait for.
   */
  Instant usableFrom(Instant now) {
    return isRestrictedAt(now) ? now.plus(delay) : now;
  }

  SavedDestinations with(SavedDestination added) {
    if (all.stream().anyMatch(saved -> saved.is(added.target(), added.memo()))) {
      throw Refusal.conflict("already_saved", "destination is already saved");
    }
    if (all.size() >= MAX) {
      throw Refusal.rule(
          "too_many_destinations", "an account can save at most " + MAX + " destinations");
    }
    return withAll(Stream.concat(all.stream(), Stream.of(added)).toList());
  }

  SavedDestinations without(SavedDestination removed) {
    return withAll(all.stream().filter(saved -> !saved.equals(removed)).toList());
  }

  /** Rejects a payment to {@code name} unless a destination that matches is usable. */
  void require(Predicate<SavedDestination> matches, String name, Instant now) {
    Optional<Instant> usableAt =
        all.stream().filter(matches).map(SavedDestination::usableAt).min(Instant::compareTo);
    if (usableAt.filter(time -> !time.isAfter(now)).isEmpty()) {
      throw Refusal.rule(
          DestinationStore.NOT_SAVED,
          "the account pays only its saved destinations, and "
              + name
              + usableAt
                  .map(time -> " cannot be used before " + time)
                  .orElse(" is not one of them"));
    }
  }

  JsonObject toJson(Instant now) {
    boolean inForce = isRestrictedAt(now);
    return new Json()
        .put("account", account)
        .put("restricted", inForce)
        .put("lifts_at", inForce ? liftsAt : null)
        .put("delay_seconds", delay.toSeconds())
        .put(
            "destinations",
            all.stream().map(saved -> saved.toJson().put("usable", saved.isUsableAt(now))).toList())
        .put("version", version)
        .done();
  }

  private SavedDestinations withAll(List<SavedDestination> next) {
    return new SavedDestinations(account, restricted, liftsAt, delay, next, version + 1);
  }
}
