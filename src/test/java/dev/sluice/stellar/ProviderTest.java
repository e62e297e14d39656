package dev.sluice.stellar;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sluice.testing.FaultyNode;
import dev.sluice.testing.NodeClient;
import dev.sluice.testing.Rig;
import io.vertx.core.Vertx;
import io.vertx.core.json.JsonObject;
import java.net.URI;
import java.time.Duration;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** An overloaded node, and a provider's gateway in front of one. */
class ProviderTest {
  private final NodeClient client =
      new NodeClient(
          request ->
              FaultyNode.result(JsonObject.of("passphrase", Network.PUBLIC.passphrase())).encode(),
          Network.PUBLIC);
  private final FaultyNode node = client.node();

  @AfterEach
  void close() {
    client.close();
  }

  @ParameterizedTest
  @ValueSource(ints = {429, 503})
  void noCallOfAnyMethodIsSentBeforeRetryAfter(int status) {
    String wait =
        status == 429
            ? "200"
            : DateTimeFormatter.RFC_1123_DATE_TIME.format(
                ZonedDateTime.now(ZoneOffset.UTC).plusSeconds(200));
    node.on(
        "getNetwork",
        (parameters, truth) -> {
          throw new FaultyNode.HttpError(status, wait);
        });

    assertThatThrownBy(() -> client.rpc().network().await()).isInstanceOf(RpcException.class);
    assertThatThrownBy(() -> client.rpc().health().await()).hasMessageContaining("overloaded");

    assertThat(node.calls("getNetwork")).isOne();
    assertThat(node.calls("getHealth")).isZero();
  }

  @Test
  void aRefusedCallIsSentOnceMore() {
    node.on(
        "getNetwork",
        (parameters, truth) ->
            node.calls("getNetwork") == 1
                ? FaultyNode.error(
                    -32098, "rpc queue for getNetwork surpassed queue limit of 1000 requests")
                : truth.get());
    node.on(
        "getHealth",
        (parameters, truth) -> {
          throw new FaultyNode.HttpError(503, null);
        });

    assertThat(client.rpc().network().await()).isEqualTo(Network.PUBLIC);
    assertThatThrownBy(() -> client.rpc().health().await()).hasMessageContaining("HTTP 503");
    assertThat(node.calls("getHealth")).isEqualTo(2);
  }

  @Test
  void pausesDoubleUpToALimitAndStartOverAfterAnAnswer() {
    Backoff backoff = new Backoff(0);
    long now = 0;
    for (long millis : List.of(250, 500, 1000, 2000, 4000, 8000, 8000)) {
      backoff.refused(now, Duration.ZERO);
      backoff.refused(now, Duration.ZERO);
      assertThat(backoff.remaining(now)).hasMillis(millis);
      now += backoff.remaining(now).toNanos();
    }
    backoff.answered();
    backoff.refused(now, Duration.ZERO);
    assertThat(backoff.remaining(now)).hasMillis(250);
  }

  @Test
  void aGatewaySendsItsKeyAndItsName() {
    try (Rig site = new Rig(0, "SLUICE_RPC_HEADER", "Authorization: Bearer s3cret")) {
      assertThat(site.node().lastHeader("Authorization")).isEqualTo("Bearer s3cret");
      assertThat(site.node().lastHeader("User-Agent")).startsWith("Sluice/");
    }
  }

  @Test
  void noMessageShowsTheKey() {
    RpcHeader key = RpcHeader.parse("Authorization: Bearer s3cret");
    node.on("getHealth", (parameters, truth) -> FaultyNode.error(-32000, "unknown key s3cret"));
    Vertx vertx = Vertx.vertx();
    try {
      Rpc rpc =
          new Rpc(
              vertx,
              URI.create(node.url()),
              Optional.of(key),
              Network.PUBLIC,
              Duration.ofSeconds(30));
      assertThatThrownBy(() -> rpc.health().await()).hasMessage("getHealth: unknown key [key]");
    } finally {
      vertx.close().await();
    }
    assertThat(key.toString()).doesNotContain("s3cret");
    for (String bad : List.of("s3cret", "Key: s3cret\nOther: 1", "Host: s3cret")) {
      assertThatThrownBy(() -> RpcHeader.parse(bad))
          .isInstanceOf(IllegalArgumentException.class)
          .hasMessageNotContaining("s3cret");
    }
  }
}
