package dev.sluice.webhooks;

import dev.sluice.books.Work;
import dev.sluice.database.Enums;
import dev.sluice.http.Caller;
import dev.sluice.http.Json;
import dev.sluice.http.Refusal;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.json.JsonObject;
import java.time.Duration;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** A URL to which an account's events are sent. */
record Endpoint(
    String id,
    String account,
    Subscription subscription,
    Status status,
    @Nullable Reason disabledReason,
    Secrets secrets,
    Instant createdAt,
    Instant updatedAt,
    long version) {

  enum Status {
    ACTIVE,
    PAUSED,
    DISABLED,
    DELETED;

    boolean canBecome(Status next) {
      return switch (this) {
        case ACTIVE -> next != ACTIVE;
        case PAUSED, DISABLED -> next == ACTIVE || next == DELETED;
        case DELETED -> false;
      };
    }
  }

  /** Why the gateway disabled it. */
  enum Reason {
    GONE,
    FAILING
  }

  /** Encrypted with the master key. The previous secret also signs until it expires. */
  record Secrets(Buffer current, @Nullable Buffer previous, @Nullable Instant previousExpiresAt) {
    static Secrets only(Buffer current) {
      return new Secrets(current, null, null);
    }
  }

  /**
   * Only the owner and admins, not operators: whoever controls an endpoint can read its account's
   * events.
   */
  boolean isManagedBy(Caller caller) {
    return status != Status.DELETED && (caller.is(account) || caller.isAdmin());
  }

  Endpoint subscribedTo(Subscription next, Instant now) {
    return new Endpoint(
        id, account, next, status, disabledReason, secrets, createdAt, now, version + 1);
  }

  Endpoint become(Status next, @Nullable Reason reason, Instant now) {
    if (!status.canBecome(next)) {
      throw Refusal.invalidStatus(
          "the endpoint is " + Enums.name(status) + ", so it cannot become " + Enums.name(next));
    }
    Secrets kept = next == Status.DELETED ? Secrets.only(Buffer.buffer()) : secrets;
    Subscription remaining =
        next == Status.DELETED
            ? subscription.withHeaders(EndpointHeaders.Sealed.NONE)
            : subscription;
    return new Endpoint(id, account, remaining, next, reason, kept, createdAt, now, version + 1);
  }

  Endpoint rotatedTo(Buffer sealed, Duration overlap, Instant now) {
    Secrets next =
        overlap.isZero()
            ? Secrets.only(sealed)
            : new Secrets(sealed, secrets.current(), now.plus(overlap));
    return new Endpoint(
        id, account, subscription, status, disabledReason, next, createdAt, now, version + 1);
  }

  /** Stores the endpoint and emits {@code webhook_endpoint.<eventName>}. */
  Endpoint save(Work work, String eventName) {
    work.put(EndpointStore.LOCKED, this);
    work.emit("webhook_endpoint." + eventName, toJson(), account);
    work.raise(EndpointStore.CHANGED);
    return this;
  }

  /** The id must be the first field, because {@link FanOutStore} reads it from there. */
  JsonObject toJson() {
    return new Json()
        .put("id", id)
        .put("account", account)
        .put("url", subscription.url())
        .put("description", subscription.description())
        .put("event_types", subscription.eventTypes())
        .put(
            "unmatched_event_types",
            EventTypes.unmatched(subscription.eventTypes()).stream()
                .map(EventTypes.Unmatched::toJson)
                .toList())
        .put("header_names", subscription.headers().names())
        .put("all_accounts", subscription.allAccounts())
        .put("status", status)
        .put("disabled_reason", disabledReason)
        .put("previous_secret_expires_at", secrets.previousExpiresAt())
        .put("created_at", createdAt)
        .put("updated_at", updatedAt)
        .put("version", version)
        .done();
  }
}
