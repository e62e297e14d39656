package dev.sluice.live;

import static dev.sluice.live.HttpSteps.stream;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import dev.sluice.config.Sha256;
import dev.sluice.testing.Installation;
import dev.sluice.testing.Member;
import dev.sluice.testing.Sandbox;
import io.vertx.core.json.JsonObject;
import java.net.http.WebSocket;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LiveSocketTest {
  private final Sandbox site = Sandbox.shared();
  private final Member member = site.member();
  private final LiveClient live = new LiveClient(site.gateway());

  @AfterEach
  void hangUp() {
    live.close();
  }

  @Test
  void subscriptionNeedNotWaitForTheAnswerToAuth() {
    live.send("type", "auth", "token", member.key());
    live.subscribe("balances");

    assertThat(live.next())
        .isEqualTo(
            JsonObject.of("type", "authenticated", "account", member.id(), "role", "member")
                .putNull("expires_at"));
    live.next("balances");
  }

  @Test
  void nothingCanBeWatchedBeforeSigningIn() {
    live.subscribe("balances");

    assertThat(live.error("unauthorized").getInteger("status")).isEqualTo(401);
  }

  @ParameterizedTest
  @ValueSource(strings = {"wrong", "", "eyJ.not.a-token"})
  void unknownKeyClosesTheSocket(String token) {
    live.send("type", "auth", "token", token);

    live.error("unauthorized");
    assertThat(live.awaitCloseReason()).startsWith("4401 unauthorized");
  }

  @Test
  void badMessageNamesTheFieldAndLeavesTheSocketOpen() {
    signIn(member.key());
    String events = "{'type':'subscribe','topic':'events',";
    Map<String, String> fieldOf =
        Map.of(
            "nonsense",
            "body",
            "[]",
            "body",
            "{}",
            "type",
            "{'type':'auth'}",
            "token",
            "{'type':'subscribe','topic':7}",
            "topic",
            "{'type':'subscribe','topic':'weather'}",
            "topic",
            "{'type':'subscribe','topic':'balances','after':'1'}",
            "after",
            events + "'after':-1}",
            "after",
            events + "'after':'999999999999'}",
            "after",
            events + "'event_types':['%']}",
            "event_types[0]");
    fieldOf.forEach(
        (message, field) -> {
          live.raw().sendText(message.replace('\'', '"'), true).join();
          assertThat(live.error("invalid_request").getString("field")).as(message).isEqualTo(field);
        });
    live.assertQuiet();
  }

  @Test
  void plainRequestIsToldToUpgrade() {
    site.anonymous().get("/v1/live").invalid("Upgrade");
  }

  @Test
  void goodbyeIsAnsweredAsANormalClose() {
    live.raw().sendClose(WebSocket.NORMAL_CLOSURE, "").join();

    assertThat(live.awaitCloseReason()).startsWith("1000");
  }

  @Test
  void binaryMessageClosesTheSocket() {
    live.raw().sendBinary(ByteBuffer.allocate(4), true).join();

    assertThat(live.awaitCloseReason()).startsWith("1003 not_text");
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 3})
  void oversizedMessageClosesTheSocketInOneFrameOrSeveral(int frames) {
    for (int frame = 1; frame <= frames; frame++) {
      live.raw().sendText(" ".repeat(9000 / frames), frame == frames).join();
    }

    assertThat(live.awaitCloseReason()).startsWith("1009 message_too_large");
  }

  @Test
  void floodClosesTheSocket() {
    for (int sent = 0; sent < 100_000 && !live.raw().isOutputClosed(); sent++) {
      live.raw().sendText("{\"type\":\"ping\"}", true).exceptionally(closed -> null).join();
    }

    assertThat(live.awaitCloseReason()).startsWith("4429 rate_limited");
  }

  @Test
  void subscriptionsStopAtTheLimitUntilOneEnds() {
    site.deposit(member, "200", "USDC");
    Member recipient = site.member();
    signIn(member.key());
    String topic = "";
    for (int index = 0; index < LiveLimits.SUBSCRIPTIONS_PER_SOCKET; index++) {
      topic = "stream:" + stream(member, recipient, "0.0000001", "1");
      live.subscribe(topic);
      live.next("stream");
    }

    live.subscribe("balances");
    live.error("too_many_subscriptions");
    live.send("type", "unsubscribe", "topic", topic);
    live.next("unsubscribed");
    live.subscribe("balances");
    live.next("balances");
  }

  @Test
  void revokingAKeyClosesItsSocketsAndNoOthers() {
    String keys = "/v1/accounts/me/keys";
    JsonObject second = member.api().post(keys).created();
    signIn(member.key());
    try (LiveClient doomed = LiveClient.signedIn(site.gateway(), second.getString("api_key"))) {
      member.api().delete(keys + "/" + second.getString("id")).ok();

      assertThat(doomed.awaitCloseReason()).startsWith("4401 unauthorized");
    }
    live.assertQuiet();
  }

  @Test
  void disablingAnAccountClosesItsWalletsSockets() {
    assertThat(signIn(member.wallet().signIn()).getInstant("expires_at")).isAfter(Instant.now());

    site.admin().patch("/v1/accounts/" + member.id(), "disabled", true).ok();

    assertThat(live.awaitCloseReason()).startsWith("4401 unauthorized");
  }

  @Test
  void expiredTokenClosesTheSocketUnlessItWasRenewed() {
    String fresh = member.wallet().signIn();
    String brief = tokenThatLasts(3);
    signIn(brief);
    signIn(fresh);
    try (LiveClient lapsing = LiveClient.signedIn(site.gateway(), brief)) {
      assertThat(lapsing.awaitCloseReason()).startsWith("4401 unauthorized");
    }
    live.assertQuiet();
  }

  @Test
  void socketCannotChangeItsAccount() {
    signIn(member.key());

    live.send("type", "auth", "token", Installation.ADMIN_KEY);

    live.error("forbidden");
  }

  @Test
  void demotedAdminKeepsOnlyWhatAMemberMayWatch() {
    Member payer = site.memberWith("10", "USDC");
    Member admin = site.member("role", "admin");
    String own = stream(payer, admin, "1", "5");
    String foreign = stream(payer, member, "1", "5");
    signIn(admin.key());
    for (String id : List.of(own, foreign)) {
      live.subscribe("stream:" + id);
      live.next("stream");
    }
    live.send("type", "subscribe", "topic", "events", "event_types", List.of("none.*"));
    live.next("subscribed");

    site.admin().patch("/v1/accounts/" + admin.id(), "role", "member").ok();

    assertThat(List.of(live.error("forbidden"), live.error("forbidden")))
        .map(error -> error.getString("topic"))
        .containsExactlyInAnyOrder("stream:" + foreign, "events");
    site.ledgers(1);
    assertThat(live.next("stream").getJsonObject("data").getString("id")).isEqualTo(own);
    live.assertQuiet();
  }

  @CanIgnoreReturnValue
  private JsonObject signIn(String token) {
    live.send("type", "auth", "token", token);
    return live.next("authenticated");
  }

  /** The gateway's tokens last an hour, so this one is shortened in the database. */
  private String tokenThatLasts(int seconds) {
    String token = member.wallet().signIn();
    site.sql(
        "update wallet_token set expires_at = now() + ? * interval '1 second' where sha256 = ?",
        seconds,
        Sha256.hex(token));
    return token;
  }
}
