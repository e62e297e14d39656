package dev.sluice.webhooks;

import static java.util.Objects.requireNonNull;

import dev.sluice.config.MasterKey;
import dev.sluice.database.Enums;
import dev.sluice.database.Ids;
import dev.sluice.outbound.AddressGuard;
import dev.sluice.outbound.GuardedClient;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import io.vertx.core.Future;
import io.vertx.core.Vertx;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.HttpClientRequest;
import io.vertx.core.http.HttpMethod;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.EnumMap;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * The webhook HTTP sender: signs and posts a delivery, and decides whether and when to retry it.
 */
public final class Courier {
  private final Vertx vertx;
  private final MasterKey masterKey;
  private final RetrySchedule schedule;
  private final Duration timeout;
  private final GuardedClient client;
  private final Map<Attempt.Outcome, Counter> attempts = new EnumMap<>(Attempt.Outcome.class);

  /** An endpoint with its secrets decrypted. */
  record Target(
      Endpoint endpoint, Secret secret, @Nullable Secret previous, EndpointHeaders headers) {
    String signatures(String id, Instant now, byte[] body) {
      String timestamp = Long.toString(now.getEpochSecond());
      String current = secret.sign(id, timestamp, body);
      return previous != null
              && now.isBefore(requireNonNull(endpoint.secrets().previousExpiresAt()))
          ? current + " " + previous.sign(id, timestamp, body)
          : current;
    }
  }

  public Courier(
      Vertx vertx,
      AddressGuard guard,
      MasterKey masterKey,
      RetrySchedule schedule,
      Duration timeout,
      MeterRegistry meters) {
    this.vertx = vertx;
    this.masterKey = masterKey;
    this.schedule = schedule;
    this.timeout = timeout;
    // The endpoint queues limit the number of requests. The pool has room for all of them on one
    // host, so an endpoint never waits behind another one that hangs.
    this.client =
        GuardedClient.pooled(
            vertx, guard, timeout, SenderVerticle.MAX_QUEUES * EndpointQueue.MAX_IN_FLIGHT);
    for (Attempt.Outcome outcome : Attempt.Outcome.values()) {
      attempts.put(
          outcome,
          Counter.builder("sluice.webhooks.attempts")
              .description("Attempts at webhook deliveries")
              .tag("outcome", Enums.name(outcome))
              .register(meters));
    }
  }

  Target targetOf(Endpoint endpoint) {
    Buffer previous = endpoint.secrets().previous();
    return new Target(
        endpoint,
        Secret.open(masterKey, endpoint.secrets().current(), endpoint.id()),
        previous == null ? null : Secret.open(masterKey, previous, endpoint.id()),
        endpoint.subscription().headers().open(masterKey, endpoint.id()));
  }

  /** Makes one attempt. Never fails: an error becomes the attempt's outcome. */
  Future<DeliveryResult> send(Target to, DueDelivery due, HeldEvents.Payload event) {
    String id = Ids.next("wha");
    Instant now = Instant.now().truncatedTo(ChronoUnit.MILLIS);
    long startNanos = System.nanoTime();
    Future<WebhookHttpCall.Result> sent =
        due.permitted()
            ? post(to, event, now)
            : Future.succeededFuture(
                WebhookHttpCall.Result.withoutResponse(Attempt.Outcome.WITHHELD));
    return sent.map(
        result -> {
          requireNonNull(attempts.get(result.outcome())).increment();
          long millis = TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - startNanos);
          Attempt attempt =
              new Attempt(
                  id,
                  due.endpoint(),
                  due.delivery(),
                  result.outcome(),
                  result.status(),
                  result.body(),
                  millis,
                  now);
          int failures = due.failures() + (result.outcome() == Attempt.Outcome.SUCCEEDED ? 0 : 1);
          return new DeliveryResult(
              due, attempt, failures, retryIn(due, result), result.endpointWait());
        });
  }

  Future<Void> close() {
    return client.close();
  }

  private Future<WebhookHttpCall.Result> post(Target to, HeldEvents.Payload event, Instant now) {
    Future<HttpClientRequest> opening =
        client.request(
            to.endpoint().subscription().url(),
            options -> {
              to.headers().forEach(options::putHeader);
              return options
                  .setMethod(HttpMethod.POST)
                  .putHeader("content-type", "application/json")
                  .putHeader("user-agent", "Sluice")
                  .putHeader("webhook-id", event.id())
                  .putHeader("webhook-timestamp", Long.toString(now.getEpochSecond()))
                  .putHeader(
                      "webhook-signature", to.signatures(event.id(), now, event.body().getBytes()));
            });
    return WebhookHttpCall.run(vertx, opening, event.body(), to.headers(), timeout);
  }

  private Optional<Duration> retryIn(DueDelivery due, WebhookHttpCall.Result result) {
    return result.outcome().isRetried()
        ? schedule.waitAfter(
            due.failures(), result.retryAfter(), ThreadLocalRandom.current().nextDouble())
        : Optional.empty();
  }
}
