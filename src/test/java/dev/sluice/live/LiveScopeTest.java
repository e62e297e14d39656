package dev.sluice.live;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.testing.Member;
import dev.sluice.testing.Sandbox;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import org.junit.jupiter.api.Test;

class LiveScopeTest {
  private static final Sandbox site = Sandbox.shared();

  private final Member member = site.member();

  @Test
  void everyTopicNeedsTheScopeRead() {
    try (LiveClient socket =
        LiveClient.signedIn(site.gateway(), key("scopes", List.of("bill", "spend", "manage")))) {
      for (String topic : List.of("balances", "events")) {
        socket.send("type", "subscribe", "topic", topic);
        assertThat(socket.error("insufficient_scope").getString("detail")).endsWith("scope read");
      }
    }
  }

  @Test
  void renewingWithAWeakerKeyEndsTheSubscriptions() {
    try (LiveClient socket = LiveClient.signedIn(site.gateway(), key("scopes", List.of("read")))) {
      socket.subscribe("balances");
      socket.next();
      socket.send("type", "auth", "token", key("scopes", List.of("bill")));
      socket.until(message -> "insufficient_scope".equals(message.getString("code")));
    }
  }

  @Test
  void aSocketClosesWhenItsTokenIsSignedOut() {
    String token = member.wallet().signIn();
    try (LiveClient socket = LiveClient.signedIn(site.gateway(), token)) {
      site.anonymous().withKey(token).delete("/auth").ok();
      assertThat(socket.awaitCloseReason()).startsWith("4401");
    }
  }

  @Test
  void aSocketKnowsWhenItsKeyExpires() {
    String expiry = Instant.now().plusSeconds(3600).truncatedTo(ChronoUnit.SECONDS).toString();
    try (LiveClient socket = new LiveClient(site.gateway())) {
      socket.send("type", "auth", "token", key("expires_at", expiry));
      assertThat(socket.next("authenticated").getString("expires_at")).isEqualTo(expiry);
    }
  }

  private String key(Object... fields) {
    return member.api().post("/v1/accounts/me/keys", fields).created().getString("api_key");
  }
}
