package dev.sluice.webhooks;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * One endpoint's queue while this replica has its lease. It does no I/O, and lives on one event
 * loop.
 */
final class EndpointQueue {
  static final int MAX_IN_FLIGHT = 8;

  private static final int MAX_IN_FLIGHT_WHILE_FAILING = 2;
  private static final int HELD_PER_SLOT = 8;
  private static final Duration TIME_SLICE = Duration.ofSeconds(30);
  private static final Duration DISABLE_AFTER = Duration.ofDays(5);

  private final String endpoint;
  private final Instant leasedAt = Instant.now();
  private final Deque<DueDelivery> waiting = new ArrayDeque<>();

  /** Deliveries that are waiting, are in flight, or whose results are not stored yet. */
  private final Set<String> held = new HashSet<>();

  private Courier.@Nullable Target target;
  private @Nullable Instant failingSince;
  private int inFlight;
  private boolean ending;

  EndpointQueue(String endpoint, @Nullable Instant failingSince) {
    this.endpoint = endpoint;
    this.failingSince = failingSince;
  }

  String endpoint() {
    return endpoint;
  }

  /** The version of the endpoint that it sends to; 0 until that is loaded. */
  long version() {
    return target == null ? 0 : target.endpoint().version();
  }

  Courier.Target target() {
    return requireNonNull(target);
  }

  void setTarget(Courier.Target latest) {
    target = latest;
  }

  @Nullable Instant failingSince() {
    return failingSince;
  }

  boolean isFailing() {
    return failingSince != null;
  }

  Set<String> held() {
    return held;
  }

  int inFlight() {
    return inFlight;
  }

  /**
   * How many deliveries to load. Zero until the queue is half empty, so that reads are few and
   * large.
   */
  int room() {
    int most = slots() * HELD_PER_SLOT;
    return ending || held.size() > most / 2 ? 0 : most - held.size();
  }

  void add(DueDelivery due) {
    if (!ending && held.add(due.delivery())) {
      waiting.add(due);
    }
  }

  /** Takes the next delivery, if one is waiting and a request slot is free. */
  Optional<DueDelivery> next() {
    if (waiting.isEmpty() || inFlight >= slots()) {
      return Optional.empty();
    }
    inFlight++;
    return Optional.of(waiting.remove());
  }

  /** Frees the request slot. Returns a reason if this result should disable the endpoint. */
  Optional<Endpoint.Reason> finishAttempt(DeliveryResult result) {
    inFlight--;
    Attempt attempt = result.attempt();
    if (attempt.outcome() == Attempt.Outcome.WITHHELD) {
      return Optional.empty();
    }
    if (attempt.outcome() == Attempt.Outcome.SUCCEEDED) {
      failingSince = null;
      return Optional.empty();
    }
    // The failure period restarts when the owner changes or resumes the endpoint.
    if (failingSince == null || failingSince.isBefore(target().endpoint().updatedAt())) {
      failingSince = attempt.createdAt();
    }
    if (attempt.outcome() == Attempt.Outcome.GONE) {
      return Optional.of(Endpoint.Reason.GONE);
    }
    // Only a delivery's last retry counts: a single failure after a quiet month proves nothing.
    boolean failedTooLong =
        result.retryIn().isEmpty()
            && failingSince.plus(DISABLE_AFTER).isBefore(attempt.createdAt());
    return failedTooLong ? Optional.of(Endpoint.Reason.FAILING) : Optional.empty();
  }

  /** Whether it has had its lease long enough to give it up when other endpoints are waiting. */
  boolean hasUsedTimeSlice(Instant now) {
    return leasedAt.plus(TIME_SLICE).isBefore(now);
  }

  /** Starts no more requests. The deliveries that were waiting stay pending in the database. */
  void end() {
    ending = true;
    waiting.forEach(due -> held.remove(due.delivery()));
    waiting.clear();
  }

  private int slots() {
    return isFailing() ? MAX_IN_FLIGHT_WHILE_FAILING : MAX_IN_FLIGHT;
  }
}
