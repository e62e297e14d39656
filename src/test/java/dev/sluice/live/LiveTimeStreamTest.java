package dev.sluice.live;

import static dev.sluice.testing.Client.object;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.testing.Member;
import dev.sluice.testing.Sandbox;
import io.vertx.core.json.JsonObject;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.Test;

class LiveTimeStreamTest {
  private final Sandbox site = Sandbox.shared();
  private final Member payer = site.memberWith("100", "USDC");
  private final Member recipient = site.member();

  @Test
  void socketsFollowACliffAndAnEndAsHttpDoes() {
    // No ledger closes before the wall clock, so steps are exact only once the network is ahead.
    site.ledgers(2, 60);
    Instant now = payer.api().get("/v1/ledger").ok().getInstant("closed_at");
    String id =
        payer
            .api()
            .post(
                "/v1/streams",
                "recipient",
                recipient.id(),
                "asset",
                "USDC",
                "deposit",
                "10",
                "rate",
                object("amount", "60", "per", "minute"),
                "cliff_at",
                now.plusSeconds(2).toString(),
                "ends_at",
                now.plusSeconds(3).toString())
            .created()
            .getString("id");
    try (LiveClient live = LiveClient.signedIn(site.gateway(), recipient.key())) {
      live.subscribe("balances");
      live.next("balances");
      for (String claimable : List.of("0.0000000", "2.0000000", "3.0000000", "3.0000000")) {
        long ledger = site.ledgers(1, 1);
        List<JsonObject> seen = live.until(message -> message.getLong("ledger") == ledger);
        assertThat(
                seen.get(seen.size() - 1)
                    .getJsonArray("data")
                    .getJsonObject(0)
                    .getString("claimable"))
            .isEqualTo(claimable);
      }
      live.subscribe("stream:" + id);
      assertThat(live.next("stream").getJsonObject("data"))
          .isEqualTo(payer.api().get("/v1/streams/" + id).ok());
    }
  }
}
