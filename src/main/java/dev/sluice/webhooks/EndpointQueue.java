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
  private static final Duration TURN = Duration.ofSeconds(30);
  private static final Duration DISABLE_AFTER = Duration.ofDays(5);

  private final String endpoint;
  private final Instant leasedAt = Instant.now();
  private final Deque<DueDelivery> waiting = new ArrayDeque<>();

  /** Deliveries that wait here, are in flight, or whose receipts are not stored yet. */
  private final Set<String> held = new HashSet<>();

  private Courier.@Nullable Addressee addressee;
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
    return addressee == null ? 0 : addressee.endpoint().version();
  }

  Courier.Addressee addressee() {
    return requireNonNull(addressee);
  }

  void address(Courier.Addressee latest) {
    addressee = latest;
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

  /** How many parcels to read. None until half are done, so that reads are few and large. */
  int room() {
    int most = slots() * HELD_PER_SLOT;
    return ending || held.size() > most / 2 ? 0 : most - held.size();
  }

  void add(DueDelivery parcel) {
    if (!ending && held.add(parcel.delivery())) {
      waiting.add(parcel);
    }
  }

  /** Takes a slot for the next parcel, if there is one of each. */
  Optional<DueDelivery> next() {
    if (waiting.isEmpty() || inFlight >= slots()) {
      return Optional.empty();
    }
    inFlight++;
    return Optional.of(waiting.remove());
  }

  /** Frees the slot. Gives the reason to disable the endpoint, if the receipt is one. */
  Optional<Endpoint.Reason> settle(DeliveryResult receipt) {
    inFlight--;
    Attempt attempt = receipt.attempt();
    if (attempt.outcome() == Attempt.Outcome.WITHHELD) {
      return Optional.empty();
    }
    if (attempt.outcome() == Attempt.Outcome.SUCCEEDED) {
      failingSince = null;
      return Optional.empty();
    }
    // An owner who has changed or resumed the endpoint starts afresh.
    if (failingSince == null || failingSince.isBefore(addressee().endpoint().updatedAt())) {
      failingSince = attempt.createdAt();
    }
    if (attempt.outcome() == Attempt.Outcome.GONE) {
      return Optional.of(Endpoint.Reason.GONE);
    }
    // Only a last retry counts: one stray failure after a quiet month proves nothing.
    boolean hopeless =
        receipt.retryIn().isEmpty()
            && failingSince.plus(DISABLE_AFTER).isBefore(attempt.createdAt());
    return hopeless ? Optional.of(Endpoint.Reason.FAILING) : Optional.empty();
  }

  /** Whether it should make way when lanes are scarce. */
  boolean hasHadItsTurn(Instant now) {
    return leasedAt.plus(TURN).isBefore(now);
  }

  /** Starts nothing more. What was waiting is still pending in the database. */
  void end() {
    ending = true;
    waiting.forEach(parcel -> held.remove(parcel.delivery()));
    waiting.clear();
  }

  private int slots() {
    return isFailing() ? MAX_IN_FLIGHT_WHILE_FAILING : MAX_IN_FLIGHT;
  }
}
