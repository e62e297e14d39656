package dev.sluice.webhooks;

import static dev.sluice.webhooks.Receiver.field;
import static dev.sluice.webhooks.Receiver.status;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.testing.Wait;
import dev.sluice.webhooks.Receiver.Hook;
import dev.sluice.webhooks.Receiver.Request;
import io.vertx.core.http.HttpServerResponse;
import io.vertx.core.json.JsonArray;
import io.vertx.core.json.JsonObject;
import java.time.Instant;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Receivers that are verbose, overloaded or misconfigured, and owners who mend them. */
class RealServerTest extends WebhookFixture {
  @Test
  void aSuccessWithLongHeadersIsDeliveredOnce() {
    Hook hook = receiver.hook(merchant.api());
    hook.answers(response -> response.putHeader("set-cookie", "x".repeat(60_000)).end());
    pay(1);

    assertThat(field(hook.await("/deliveries?status=succeeded", 1), "attempts")).containsOnly("1");
  }

  @Test
  void aRateLimitMakesTheWholeEndpointWaitUntilItsOwnerReplays() {
    Hook hook = receiver.hook(merchant.api()).answers(retryInAnHour(429));
    Hook other = receiver.hook(merchant.api());
    hook.post("/pause").ok();
    pay(30);
    hook.await("/deliveries", 30);
    hook.post("/resume").ok();
    Wait.until(() -> assertThat(hook.read().getString("waiting_until")).isNotNull());
    pay(10);
    other.await(40);

    Instant until = hook.read().getInstant("waiting_until");
    assertThat(until).isAfter(Instant.now().plusSeconds(3000));
    assertThat(hook.await("/deliveries?status=pending", 40))
        .allSatisfy(each -> assertThat(each.getInstant("next_attempt_at")).isAfterOrEqualTo(until));
    assertThat(hook.requests()).hasSizeBetween(1, EndpointQueue.MAX_IN_FLIGHT);

    hook.answers(status(200)).post("/replay", "since", "2020-01-01T00:00:00Z").ok();
    hook.await("/deliveries?status=succeeded", 40);
    assertThat(hook.read().fieldNames()).doesNotContain("waiting_until");
  }

  @ParameterizedTest
  @ValueSource(strings = {"url", "headers", "resume", "replay"})
  void pendingRetriesGoAtOnceWhenTheOwnerActs(String action) {
    Hook hook = receiver.hook(merchant.api()).answers(retryInAnHour(503));
    pay(3);
    hook.await("/attempts", 3);
    hook.answers(status(200));

    switch (action) {
      case "url" -> mendUrl(hook);
      case "headers" -> merchant.api().patch(hook.path(), "headers", JsonObject.of("a", "b")).ok();
      case "resume" -> List.of("/pause", "/resume").forEach(step -> hook.post(step).ok());
      default -> hook.post("/replay", "since", "2020-01-01T00:00:00Z").ok();
    }

    assertThat(field(hook.await("/deliveries?status=succeeded", 3), "attempts")).containsOnly("2");
  }

  @Test
  void anAttemptThatFailsAfterTheUrlWasMendedIsRetriedAtOnce() {
    Queue<HttpServerResponse> unanswered = new ConcurrentLinkedQueue<>();
    Hook hook = receiver.hook(merchant.api()).answers(unanswered::add);
    pay(1);
    Wait.until(() -> assertThat(unanswered).hasSize(1));
    hook.answers(status(200));
    mendUrl(hook);
    awaitReplays();

    retryInAnHour(429).accept(unanswered.remove());

    hook.await("/deliveries?status=succeeded", 1);
  }

  @Test
  void aReplayDuringTheLastAttemptIsSentWithFreshRetries() {
    Queue<HttpServerResponse> unanswered = new ConcurrentLinkedQueue<>();
    Hook hook = receiver.hook(merchant.api());
    hook.answers(
        response -> {
          if (hook.requests().size() == 3) {
            unanswered.add(response);
          } else {
            status(500).accept(response);
          }
        });
    pay(1);
    Wait.until(() -> assertThat(unanswered).hasSize(1));
    hook.post("/deliveries/" + hook.list("/deliveries").get(0).getString("id") + "/replay").ok();
    awaitReplays();

    status(500).accept(unanswered.remove());

    assertThat(field(hook.await("/deliveries?status=failed", 1), "attempts")).containsOnly("6");
  }

  @Test
  void patternsThatMatchNothingAreNamedWithTheNearestOne() {
    List<String> types =
        List.of("remittance.canceled", "streams.*", "x402_payment.*", "payment.confirmed", "*");
    Hook hook = receiver.hook(merchant.api(), "event_types", types);

    assertThat(hook.read().getJsonArray("event_types")).containsExactlyElementsOf(types);
    assertThat(hook.read().getJsonArray("unmatched_event_types"))
        .containsExactly(
            JsonObject.of("pattern", "remittance.canceled", "nearest", "remittance.cancelled"),
            JsonObject.of("pattern", "streams.*", "nearest", "stream.*"));
  }

  @Test
  void anEndpointsOwnHeadersAreSentButNeverShownOrStoredInTheClear() {
    String token = "gateway-token-123";
    Hook hook =
        receiver.hook(merchant.api(), "headers", JsonObject.of("Authorization", "Bearer " + token));
    hook.answers(response -> response.end(token + "x".repeat(1000) + token));
    pay(1);

    Request request = hook.await(1).get(0);
    assertThat(request.headers()).containsEntry("authorization", "Bearer " + token);
    assertThat(request.verifies(hook.secret())).isTrue();
    assertThat(hook.read().getJsonArray("header_names")).isEqualTo(JsonArray.of("Authorization"));
    assertThat(hook.await("/attempts", 1).get(0).getString("response_body"))
        .isEqualTo("*".repeat(17) + "x".repeat(1000) + "*".repeat(7));
    assertThat(hook.read().encode() + merchant.api().list("/v1/events")).doesNotContain(token);
    assertThat(
            SANDBOX.sql(
                "select encode(headers, 'escape') || header_names from webhook_endpoint where id = ?",
                hook.id()))
        .singleElement()
        .asString()
        .doesNotContain(token);
  }

  @Test
  void headersStayUntilTheyAreReplacedButDoNotFollowTheUrlToAnotherHost() {
    Hook hook = receiver.hook(merchant.api(), "headers", JsonObject.of("X-Key", "first"));
    mendUrl(hook);
    merchant
        .api()
        .patch(hook.path(), "url", "http://127.0.0.2:" + receiver.port())
        .invalid("headers");
    pay(1);
    assertThat(hook.await(1).get(0).headers()).containsEntry("x-key", "first");

    merchant.api().send("PATCH", hook.path(), "{\"headers\": null}").ok();
    pay(1);
    assertThat(hook.await(2).get(1).headers()).doesNotContainKey("x-key");
  }

  @Test
  void headersCannotOverrideSluicesOwnOrChangeTheRequestsFraming() {
    Hook hook = receiver.hook(merchant.api());
    for (String name :
        List.of(
            "Webhook-Signature",
            "webhook_id",
            "Host",
            "Content-Length",
            "Transfer-Encoding",
            "Content-Type",
            "User-Agent",
            "Connection",
            "Upgrade",
            "Expect")) {
      merchant
          .api()
          .patch(hook.path(), "headers", JsonObject.of(name, "a"))
          .invalid("headers." + name);
    }
    for (String value : List.of("a\r\nHost: b", "a\nb", "", " a", "é", "a".repeat(4097))) {
      merchant
          .api()
          .patch(hook.path(), "headers", JsonObject.of("X-Key", value))
          .invalid("headers.X-Key");
    }
    for (String name : List.of("", "a b", "a:b", "a\r\nb")) {
      merchant.api().patch(hook.path(), "headers", JsonObject.of(name, "a")).invalid("headers");
    }
    assertThat(hook.read().getJsonArray("header_names")).isEmpty();
  }

  private void mendUrl(Hook hook) {
    merchant.api().patch(hook.path(), "url", hook.read().getString("url") + "?mended").ok();
  }

  private static void awaitReplays() {
    Wait.until(() -> assertThat(SANDBOX.sql("select id from webhook_replay")).isEmpty());
  }

  private static Consumer<HttpServerResponse> retryInAnHour(int status) {
    return response -> response.setStatusCode(status).putHeader("Retry-After", "3600").end();
  }
}
