package dev.sluice.limits;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.testing.Client;
import dev.sluice.testing.Member;
import io.vertx.core.json.JsonObject;
import org.junit.jupiter.api.Test;

class SavedDestinationsTest extends RulesFixture {
  private static final String NOT_SAVED = "destination_not_saved";

  private final Client api = member.api();
  private final String saved = "/v1/accounts/" + member.id() + "/saved-destinations";

  @Test
  void aNewDestinationRaisesAnEventAndIsUsableAfterTheDelay() {
    Member old = site.member();
    api.post(saved, "destination", old.wallet().address()).created();
    api.put(saved, "restricted", true, "delay_seconds", 3600).ok();
    transfer(old.id(), "1").created();
    transfer(old.wallet().address(), "1").created();
    transfer(old.depositAddress(), "1").created();

    JsonObject added =
        api.post(saved, "destination", wallet.address(), "name", "Treasury").created();
    api.post(saved, "destination", wallet.address()).refused(409, "already_saved");
    assertThat(api.list("/v1/events?type=saved_destinations.added")).hasSize(2);
    site.ledgers(1, 3500);
    assertThat(withdraw("1").refused(422, NOT_SAVED).getString("detail"))
        .contains("cannot be used before");
    site.ledgers(1, 100);
    confirmed(withdraw("1").created());
    api.post(
            "/v1/withdrawals",
            "asset",
            "USDC",
            "amount",
            "1",
            "destination",
            wallet.address(),
            "memo",
            "2")
        .refused(422, NOT_SAVED);

    api.delete(saved + "/" + added.getJsonObject("changed").getString("id")).ok();
    withdraw("1").refused(422, NOT_SAVED);
  }

  @Test
  void liftingTheLimitTakesTheSameDelayAndCanBeCalledOff() {
    String friend = site.member().id();
    api.put(saved, "restricted", true).ok();
    api.put(saved, "restricted", false, "delay_seconds", 60).refused(422, "delay_fixed");
    assertThat(api.put(saved, "restricted", false).ok().getString("lifts_at")).isNotNull();
    assertThat(api.list("/v1/events?type=saved_destinations.lifting")).hasSize(1);
    api.put(saved, "restricted", true).ok();
    site.ledgers(1, DAY_SECONDS);
    transfer(friend, "1").refused(422, NOT_SAVED);

    api.put(saved, "restricted", false).ok();
    site.ledgers(1, DAY_SECONDS - 100);
    transfer(friend, "1").refused(422, NOT_SAVED);
    site.ledgers(1, 100);
    transfer(friend, "1").created();
    assertThat(api.get(saved).ok().getBoolean("restricted")).isFalse();
  }

  @Test
  void aQueuedPayoutToADestinationThatIsNotSavedWaitsEvenIfItIsReleased() {
    admin.put(RULES, "review_above", "0").ok();
    String held = path(withdraw("1").created());
    api.put(saved, "restricted", true).ok();

    assertThat(admin.post(held + "/release").ok().getString("waiting_reason")).isEqualTo(NOT_SAVED);
  }

  @Test
  void aStreamToSomebodyWhoIsNotSavedCannotBeResumedOrSpedUp() {
    String to = site.member().id();
    String stream =
        "/v1/streams/"
            + api.post(
                    "/v1/streams",
                    "recipient",
                    to,
                    "asset",
                    "USDC",
                    "rate_per_ledger",
                    "0.1",
                    "deposit",
                    "500")
                .created()
                .getString("id");
    api.put(saved, "restricted", true, "delay_seconds", 60).ok();

    api.post(stream + "/rate", "rate_per_ledger", "500").refused(422, NOT_SAVED);
    api.post(stream + "/rate", "rate_per_ledger", "0.01").ok();
    api.post(stream + "/pause").ok();
    api.post(stream + "/resume").refused(422, NOT_SAVED);

    api.post(saved, "destination", to).created();
    site.ledgers(1, 60);
    api.post(stream + "/resume").ok();
    api.post(stream + "/close").ok();
  }

  @Test
  void onlyItsOwnerChangesAList() {
    admin.get(saved).ok();
    admin.put(saved, "restricted", true).refused(403, "forbidden");
    site.member().api().get(saved).refused(404, "not_found");
    api.post(saved, "destination", "nobody").invalid("destination");
    api.post(saved, "destination", site.member().id(), "memo", "1").invalid("memo");
  }
}
