package dev.sluice.remittances;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.testing.Answer;
import dev.sluice.testing.Client;
import dev.sluice.testing.Sandbox;
import dev.sluice.testing.Wait;
import io.vertx.core.json.JsonArray;
import io.vertx.core.json.JsonObject;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class LimitTest {
  private static final Sandbox site = new Sandbox();
  private static final String MEXICO = "/v1/limits/MXN/MX";
  private static final int HOUR_SECONDS = 3600;

  private final RemittanceParties parties = RemittanceParties.at(site);
  private final Client sender = parties.sender().api();

  @BeforeEach
  void limitMexico() {
    site.admin().put("/v1/limits/mxn/Mx", "asset", "USDC", "daily_limit", "100").ok();
  }

  @AfterAll
  static void stop() {
    site.assertBalanced();
    site.close();
  }

  @Test
  void theLimitCanBeReachedExactlyInAnyLetterCaseByEachSender() {
    parties.send("60", "currency", "mxn", "country", "mx").created();
    assertThat(remaining()).isEqualTo("40.0000000");

    toMexico(sender, "40.0000001").refused(422, "daily_limit_exceeded");
    toMexico(sender, "40").created();

    toMexico(sender, "0.0000001").refused(422, "daily_limit_exceeded");
    parties.send("500", "currency", "PHP", "country", "PH").created();
    toMexico(site.memberWith("100", "USDC").api(), "100").created();
  }

  @Test
  void leavingTheCorridorOutEscapesNothing() {
    parties.send("101").refused(422, "daily_limit_exceeded");
    parties.send("30").created();
    parties.send("30", "currency", "MXN").created();
    parties.send("30", "country", "MX").created();

    toMexico(sender, "11").refused(422, "daily_limit_exceeded");
    parties.send("11").refused(422, "daily_limit_exceeded");
    parties.send("11", "country", "PH").created();
  }

  @Test
  void eachRemittanceLeavesTheWindowAfterItsOwnTwentyFourHours() {
    toMexico(sender, "70").created();
    site.ledgers(1, 12 * HOUR_SECONDS);
    toMexico(sender, "30").created();

    site.ledgers(1, 12 * HOUR_SECONDS - 1);
    toMexico(sender, "1").refused(422, "daily_limit_exceeded");
    site.ledgers(1, 1);

    assertThat(remaining()).isEqualTo("70.0000000");
    toMexico(sender, "71").refused(422, "daily_limit_exceeded");
    toMexico(sender, "70").created();
  }

  @Test
  void concurrentRequestsOnTwoReplicasCannotPassIt() {
    Client elsewhere = sender.at(site.replica().url());

    List<Integer> statuses =
        Wait.all(40, index -> toMexico(index % 2 == 0 ? sender : elsewhere, "10").status());

    assertThat(statuses).containsOnly(201, 422);
    parties.assertBalances("900", "0");
  }

  @Test
  void aCreateRetriedUnderItsKeyUsesTheAllowanceOnce() {
    List<String> ids =
        Wait.all(5, retry -> toMexico(sender.once("retried"), "60").created().getString("id"));

    assertThat(Set.copyOf(ids)).hasSize(1);
    assertThat(remaining()).isEqualTo("40.0000000");
  }

  @Test
  void aRefundGivesTheAllowanceBackAndAPayoutDoesNot() {
    sender.post(parties.pending("100") + "/cancel").ok();
    parties.agent().api().post(parties.processing("100") + "/fail").ok();
    parties.agent().api().post(parties.pending("25") + "/confirm").ok();

    assertThat(remaining()).isEqualTo("75.0000000");
  }

  @Test
  void aBatchIsCountedAsAWhole() {
    JsonArray batch = JsonArray.of(parties.request("60"), parties.request("60"));

    sender.post("/v1/remittances/batch", "remittances", batch).refused(422, "daily_limit_exceeded");

    assertThat(remaining()).isEqualTo("100.0000000");
  }

  @Test
  void aNewLimitCountsWhatWasSentBeforeIt() {
    site.admin().delete(MEXICO + "?asset=USDC").ok();
    site.admin().delete(MEXICO + "?asset=USDC").refused(404, "not_found");
    toMexico(sender, "150").created();

    limitMexico();

    JsonObject allowance = site.admin().list("/v1/limits?account=" + parties.sender().id()).get(0);
    assertThat(allowance.getString("used")).isEqualTo("150.0000000");
    assertThat(allowance.getString("remaining")).isEqualTo("0.0000000");
  }

  @Test
  void onlyAnAdminSetsALimitAndOnlyForARealCorridor() {
    sender.put(MEXICO, "asset", "USDC", "daily_limit", "9999").refused(403, "forbidden");
    sender.get("/v1/limits?account=" + parties.agent().id()).refused(403, "forbidden");
    site.admin().put("/v1/limits/MXN/MEX", "asset", "USDC", "daily_limit", "1").invalid("country");
    site.admin().put(MEXICO, "asset", "USDC", "daily_limit", 1).invalid("daily_limit");
  }

  private Answer toMexico(Client client, String amount) {
    return parties.send(client, amount, "currency", "MXN", "country", "MX");
  }

  private String remaining() {
    return sender.list(MEXICO).get(0).getString("remaining");
  }
}
