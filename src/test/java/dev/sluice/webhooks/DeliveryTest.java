package dev.sluice.webhooks;

import static dev.sluice.webhooks.Receiver.field;
import static dev.sluice.webhooks.Receiver.status;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.testing.Wait;
import dev.sluice.webhooks.Receiver.Hook;
import dev.sluice.webhooks.Receiver.Request;
import io.vertx.core.json.JsonObject;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class DeliveryTest extends WebhookFixture {
  @Test
  void aNewEventIsDeliveredAfterTwoHundredHaveUsedUpTheirRetries() {
    Hook hook = receiver.hook(merchant.api()).answers(status(500));
    pay(200);
    assertThat(field(hook.await("/deliveries?status=failed", 200), "attempts")).containsOnly("3");
    hook.answers(status(200));
    pay(1);
    assertThat(field(hook.await("/deliveries?status=succeeded", 1), "attempts"))
        .containsExactly("1");
    hook.await(601);
  }

  @Test
  void laterDeliveriesPassOneThatBacksOffAndItsRetryIsSignedAfresh() {
    Hook hook =
        receiver
            .hook(merchant.api())
            .answers(
                response -> response.setStatusCode(503).putHeader("Retry-After", "3600").end());
    pay(1);
    hook.await("/attempts", 1);
    hook.answers(status(200));
    pay(3);
    hook.await("/deliveries?status=succeeded", 3);
    JsonObject waiting = hook.await("/deliveries?status=pending", 1).get(0);
    assertThat(waiting.getInstant("next_attempt_at"))
        .isAfter(waiting.getInstant("created_at").plusSeconds(3599));

    Request first = hook.await(4).get(0);
    long signedAt = Long.parseLong(first.headers().get("webhook-timestamp"));
    Wait.until(() -> assertThat(Instant.now().getEpochSecond()).isGreaterThan(signedAt));
    hook.post("/deliveries/" + waiting.getString("id") + "/replay").ok();
    Request retry = hook.await(5).get(4);
    assertThat(retry.id()).isEqualTo(first.id());
    assertThat(retry.body()).isEqualTo(first.body());
    assertThat(retry.headers().get("webhook-timestamp"))
        .isNotEqualTo(first.headers().get("webhook-timestamp"));
    assertThat(retry.headers().get("webhook-signature"))
        .isNotEqualTo(first.headers().get("webhook-signature"));
    assertThat(retry.verifies(hook.secret())).isTrue();
  }

  @Test
  void aRetryComesByItselfWithTheSameIdAndANewSignature() {
    Hook hook = receiver.hook(merchant.api());
    hook.answers(
        response -> {
          hook.answers(status(200));
          response.setStatusCode(429).putHeader("Retry-After", "1").end();
        });
    pay(1);
    List<Request> requests = hook.await(2);
    assertThat(requests).extracting(Request::id).containsOnly(requests.get(0).id());
    assertThat(requests)
        .extracting(request -> request.headers().get("webhook-timestamp"))
        .doesNotHaveDuplicates();
    assertThat(requests).allMatch(request -> request.verifies(hook.secret()));
  }

  @Test
  void fiftyHangingEndpointsOnTheSameServerDelayNoHealthyOne() {
    List<Hook> hanging =
        IntStream.range(0, 50)
            .mapToObj(n -> receiver.hook(merchant.api()).answers(Receiver.HANG))
            .toList();
    pay(20);
    hanging.forEach(hook -> hook.await(EndpointQueue.MAX_IN_FLIGHT));
    Hook healthy = receiver.hook(merchant.api());
    pay(100);
    assertThat(healthy.await(100)).extracting(Request::id).doesNotHaveDuplicates();
    hanging.forEach(hook -> hook.await(EndpointQueue.MAX_IN_FLIGHT));
    Wait.until(
        () ->
            assertThat(SANDBOX.ops().get("/metrics").body())
                .contains("sluice_webhooks_backlog 6000.0"));
    assertThat(SANDBOX.ops().get("/metrics").body())
        .containsPattern("sluice_webhooks_attempts_total\\{outcome=\"succeeded\"} [1-9]");
  }

  @Test
  void goneDisablesTheEndpointAndWhatItMissesCanBeReplayed() {
    Hook hook = receiver.hook(merchant.api()).answers(status(410));
    Hook alarm = receiver.hook(merchant.api(), "event_types", List.of("webhook_endpoint.disabled"));
    pay(1);
    JsonObject disabled = alarm.await(1).get(0).event().getJsonObject("data");
    assertThat(disabled).isEqualTo(hook.read());
    assertThat(disabled.getString("disabled_reason")).isEqualTo("gone");
    pay(2);
    hook.await("/deliveries?status=failed", 3);
    hook.await(1);
    hook.post("/replay", "since", "2020-01-01T00:00:00Z").refused(409, "invalid_status");

    hook.answers(status(200)).post("/resume").ok();
    hook.post("/replay", "since", "2020-01-01T00:00:00Z").ok();
    hook.await("/deliveries?status=succeeded", 3);
  }

  @Test
  void daysOfFailureDisableTheEndpointAndResumingStartsAfresh() {
    Hook hook = receiver.hook(merchant.api()).answers(status(500));
    pay(1);
    hook.await("/deliveries?status=failed", 1);
    Wait.until(
        () ->
            assertThat(
                    SANDBOX.sql(
                        "update webhook_lane set failing_since = failing_since - interval '6 days' where endpoint = ? and owner is null returning 1",
                        hook.id()))
                .hasSize(1));
    SANDBOX.sql(
        "update webhook_endpoint set updated_at = now() - interval '7 days' where id = ?",
        hook.id());
    pay(1);
    Wait.until(() -> assertThat(hook.read().getString("disabled_reason")).isEqualTo("failing"));

    hook.post("/resume").ok();
    pay(1);
    hook.await("/deliveries?status=failed", 3);
    hook.answers(status(200));
    pay(1);
    hook.await("/deliveries?status=succeeded", 1);
  }

  @Test
  void aReplayTakesEveryFailureSinceTheTimeAndNothingElse() {
    Hook hook = receiver.hook(merchant.api());
    pay(1);
    hook.await("/deliveries?status=succeeded", 1);
    SANDBOX.sql(
        """
        insert into webhook_delivery (id, endpoint, position, event, event_type, status, finished_at, created_at)
        select 'whd_' || lpad(n::text, 31, '0'), endpoint, position, event, event_type, 'failed',
               now() - case when n <= 5 then interval '2 days' else interval '1 hour' end, created_at
        from webhook_delivery, generate_series(1, 1205) n where endpoint = ?
        """,
        hook.id());
    hook.post("/replay", "since", Instant.now().minus(Duration.ofDays(1)).toString()).ok();
    hook.await(1201);
    hook.await("/deliveries?status=failed", 5);
    Wait.until(() -> assertThat(SANDBOX.sql("select id from webhook_replay")).isEmpty());
  }

  @Test
  void aRedirectIsAFailureAndIsNotFollowed() {
    Hook target = receiver.hook(SANDBOX.member().api());
    String location = target.read().getString("url");
    Hook hook =
        receiver
            .hook(merchant.api())
            .answers(
                response ->
                    response.setStatusCode(307).putHeader("Location", location).end("moved\0"));
    pay(1);
    List<JsonObject> attempts = hook.await("/attempts", 3);
    assertThat(field(attempts, "outcome")).containsOnly("rejected");
    assertThat(field(attempts, "response_status")).containsOnly("307");
    assertThat(field(attempts, "response_body")).containsOnly("moved\uFFFD");
    assertThat(target.requests()).isEmpty();
  }

  @Test
  void anEndlessReplyIsCutOffAndItsStatusStands() {
    AtomicBoolean closed = new AtomicBoolean();
    Hook hook =
        receiver
            .hook(merchant.api())
            .answers(
                response ->
                    response
                        .closeHandler(end -> closed.set(true))
                        .setChunked(true)
                        .write("x".repeat(200_000)));
    pay(1);
    JsonObject attempt = hook.await("/attempts", 1).get(0);
    assertThat(attempt.getString("outcome")).isEqualTo("succeeded");
    assertThat(attempt.getString("response_body")).isEqualTo("x".repeat(1024));
    Wait.until(() -> assertThat(closed).isTrue());
  }

  @Test
  void aDamagedSecretStopsOnlyItsOwnEndpoint() {
    Hook damaged = receiver.hook(merchant.api());
    Hook healthy = receiver.hook(merchant.api());
    SANDBOX.sql("update webhook_endpoint set secret = secret || secret where id = ?", damaged.id());
    pay(1);
    healthy.await(1);
    Wait.until(() -> assertThat(damaged.read().getString("status")).isEqualTo("disabled"));
  }

  @Test
  void anUnreadableEndpointStopsOnlyItsOwnDeliveries() {
    Hook damaged = receiver.hook(merchant.api());
    Hook healthy = receiver.hook(merchant.api());
    SANDBOX.sql(
        "update webhook_endpoint set disabled_reason = 'damaged' where id = ?", damaged.id());
    pay(1);
    healthy.await(1);

    SANDBOX.sql("update webhook_endpoint set disabled_reason = null where id = ?", damaged.id());
    damaged.await(1);
  }
}
