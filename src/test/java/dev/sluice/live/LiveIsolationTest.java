package dev.sluice.live;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.testing.Member;
import dev.sluice.testing.Sandbox;
import dev.sluice.testing.Wait;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** One account's sockets and rows do not affect another's. */
class LiveIsolationTest {
  private static Sandbox site;

  @BeforeAll
  static void start() {
    site = new Sandbox("SLUICE_LIVE_MAX_SOCKETS_PER_ACCOUNT", "2");
  }

  @AfterAll
  static void stop() {
    site.close();
  }

  private final Member payer = site.memberWith("100", "USDC");
  private final Member other = site.member();

  @Test
  void anAccountHasALimitOfSocketsOverAllItsKeys() {
    String secondKey = payer.api().post("/v1/accounts/me/keys").created().getString("api_key");
    try (LiveClient first = LiveClient.signedIn(site.gateway(), payer.key())) {
      try (LiveClient second = LiveClient.signedIn(site.gateway(), secondKey);
          LiveClient third = new LiveClient(site.gateway());
          LiveClient others = LiveClient.signedIn(site.gateway(), other.key())) {
        third.send("type", "auth", "token", secondKey);
        assertThat(third.awaitCloseReason()).startsWith("4429 too_many_sockets");

        second.send("type", "auth", "token", payer.key());
        second.next("authenticated");
        others.assertQuiet();
      }
      Wait.until(
          () ->
              assertThat(site.ops().get("/metrics").body())
                  .containsPattern("sluice_live_sockets\\S* 1.0"));
      LiveClient.signedIn(site.gateway(), payer.key()).close();
      first.assertQuiet();
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"on_dry = 'damaged'", "metadata = '{'"})
  void anUnreadableStreamEndsOnlyItsOwnSubscription(String damage) {
    String damaged = HttpSteps.stream(payer, other, "0.01", "10");
    String sound = HttpSteps.stream(payer, other, "0.01", "10");
    site.sql("update stream set " + damage + " where id = ?", damaged);
    try (LiveClient client = LiveClient.signedIn(site.gateway(), payer.key())) {
      client.subscribe("stream:" + damaged);
      client.error("internal_error");
      client.subscribe("stream:" + sound);
      client.next("stream");

      long ledger = site.ledgers(1);

      assertThat(client.next("stream").getLong("ledger")).isEqualTo(ledger);
    }
  }
}
