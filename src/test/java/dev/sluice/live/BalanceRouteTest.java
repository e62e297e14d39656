package dev.sluice.live;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.testing.Member;
import dev.sluice.testing.Sandbox;
import io.vertx.core.json.JsonObject;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** An account can read over HTTP where its money is, and whether it can move it. */
class BalanceRouteTest {
  private final Sandbox site = Sandbox.shared();
  private final Member payer = site.memberWith("100", "USDC");
  private final Member other = site.member();

  @Test
  void eachStroopIsAvailableLockedOrTheRecipientsToClaim() {
    site.admin().post("/v1/agents", "account", other.id()).created();
    payer
        .api()
        .post("/v1/remittances", "agent", other.id(), "asset", "USDC", "amount", "15")
        .created();
    payer
        .api()
        .post(
            "/v1/streams",
            "recipient",
            other.id(),
            "asset",
            "USDC",
            "deposit",
            "30",
            "rate_per_ledger",
            "2")
        .created();
    site.ledgers(3);

    assertThat(figures(payer)).containsExactly("55", "0", "24", "15");
    assertThat(figures(other)).containsExactly("0", "6", "0", "0");
  }

  @Test
  void standingNamesTheControlThatStopsTheAccount() {
    String path = "/v1/accounts/me/standing";
    assertThat(other.api().get(path).ok())
        .isEqualTo(JsonObject.of("paused", false, "restriction", null));

    site.admin().patch("/v1/accounts/" + other.id(), "blocked", true).ok();

    assertThat(other.api().get(path).ok().getString("restriction")).isEqualTo("account_blocked");
  }

  @Test
  void neitherIsShownToAnotherMember() {
    payer.api().get("/v1/accounts/" + other.id() + "/balances").refused(404, "not_found");
    payer.api().get("/v1/accounts/" + other.id() + "/standing").refused(404, "not_found");
  }

  private static List<String> figures(Member member) {
    JsonObject balance =
        member.api().get("/v1/accounts/me/balances").ok().getJsonArray("balances").getJsonObject(0);
    return Stream.of("available", "claimable", "in_streams", "in_escrows")
        .map(name -> balance.getString(name).replace(".0000000", ""))
        .toList();
  }
}
