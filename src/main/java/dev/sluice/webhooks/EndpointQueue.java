package dev.sluice.webhooks;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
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

  /** So that an endpoint that hangs leaves most of its account's memory to the others. */
  private static final long MAX_HELD_BYTES = 512 << 10;

  private static final Duration TIME_SLICE = Duration.ofSeconds(30);
  private static final Duration DISABLE_AFTER = Duration.ofDays(5);

  private final String endpoint;
  private final Instant leasedAt = Instant.now();
  private final HeldEvents events;

  /** Deliveries that have no memory for their events yet. */
  private final Deque<DueDelivery> waiting = new ArrayDeque<>();

  /** Deliveries that hold their events, and wait for a request slot. */
  private final Deque<DueDelivery> ready = new ArrayDeque<>();

  /** Deliveries that are waiting, are in flight, or whose results are not stored yet. */
  private final Set<String> held = new HashSet<>();

  /** Deliveries that are in flight, or whose results are not stored yet. */
  private final Set<String> attempted = new HashSet<>();

  /** Those of {@link #attempted} that began before the latest {@link #restart}. */
  private final Set<String> outdated = new HashSet<>();

  private Courier.@Nullable Target target;
  private @Nullable Instant failingSince;
  private @Nullable Instant waitingUntil;
  private long heldBytes;
  private int inFlight;
  private boolean suspended;
  private boolean ending;

  /** A delivery whose request is to be made. */
  record Started(DueDelivery due, HeldEvents.Payload payload) {}

  EndpointQueue(
      String endpoint,
      @Nullable Instant failingSince,
      @Nullable Instant waitingUntil,
      HeldEvents events) {
    this.endpoint = endpoint;
    this.failingSince = failingSince;
    this.waitingUntil = waitingUntil;
    this.events = events;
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
    suspended = false;
  }

  /** Starts no more requests until it has a new target. */
  void suspend() {
    suspended = true;
    dropUnsent();
  }

  /** The end of the wait that the receiver last asked for. */
  @Nullable Instant waitingUntil() {
    return waitingUntil;
  }

  /** The owner has asked to try again: ends the wait, and discounts the attempts under way. */
  void restart() {
    waitingUntil = null;
    outdated.addAll(attempted);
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
    return !isOpen() || held.size() > most / 2 ? 0 : most - held.size();
  }

  void add(DueDelivery due) {
    if (isOpen() && held.add(due.delivery())) {
      waiting.add(due);
    }
  }

  boolean wantsMemory() {
    return !waiting.isEmpty() && heldBytes < MAX_HELD_BYTES;
  }

  /** Reserves memory for the next delivery's event, and returns whether there was room. */
  boolean tryHoldNext() {
    if (!events.tryHold(waiting.element())) {
      return false;
    }
    heldBytes += waiting.element().bytes();
    ready.add(waiting.remove());
    return true;
  }

  /** Takes the next delivery, if its event has been read and a request slot is free. */
  Optional<Started> next() {
    if (ready.isEmpty() || inFlight >= slots()) {
      return Optional.empty();
    }
    Optional<HeldEvents.Payload> payload = events.payload(ready.element());
    if (payload.isEmpty()) {
      return Optional.empty();
    }

    DueDelivery due = ready.remove();
    inFlight++;
    attempted.add(due.delivery());
    return Optional.of(new Started(due, payload.get()));
  }

  /** The result as it is to be stored, which a restart may have changed. */
  DeliveryResult toStore(DeliveryResult result) {
    return outdated.contains(result.due().delivery()) ? result.outdated() : result;
  }

  /** Forgets a delivery whose result has been stored. */
  void stored(String delivery) {
    held.remove(delivery);
    attempted.remove(delivery);
    outdated.remove(delivery);
  }

  /** Frees the request slot. Returns a reason if this result should disable the endpoint. */
  Optional<Endpoint.Reason> finishAttempt(DeliveryResult result) {
    inFlight--;
    releaseEvent(result.due());
    waitFor(toStore(result).endpointWait());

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
    dropUnsent();
  }

  private void waitFor(Duration wait) {
    if (wait.isZero()) {
      return;
    }
    Instant until = Instant.now().plus(wait).truncatedTo(ChronoUnit.MILLIS);
    if (waitingUntil == null || until.isAfter(waitingUntil)) {
      waitingUntil = until;
    }
    dropUnsent();
  }

  private boolean isOpen() {
    return !ending && !suspended && (waitingUntil == null || !waitingUntil.isAfter(Instant.now()));
  }

  private void dropUnsent() {
    ready.forEach(this::releaseEvent);
    ready.forEach(due -> held.remove(due.delivery()));
    ready.clear();
    waiting.forEach(due -> held.remove(due.delivery()));
    waiting.clear();
  }

  private void releaseEvent(DueDelivery due) {
    heldBytes -= due.bytes();
    events.release(due);
  }

  private int slots() {
    return isFailing() ? MAX_IN_FLIGHT_WHILE_FAILING : MAX_IN_FLIGHT;
  }
}
