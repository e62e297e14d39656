package dev.sluice.limits;

import static dev.sluice.payments.Shop.assertFields;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.money.Amount;
import dev.sluice.payments.Shop;
import dev.sluice.testing.Member;
import dev.sluice.testing.Wait;
import io.vertx.core.json.JsonArray;
import io.vertx.core.json.JsonObject;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Bulk files, automatic claims and schedules under the withdrawal rules. */
class UnattendedPaymentsTest extends RulesFixture {
  @Test
  void aDryRunCountsTheWholeFile() {
    String file = "to,asset,amount\n" + (site.member().id() + ",USDC,1\n").repeat(202);
    admin.put(RULES, "daily_limit", "201").ok();

    JsonArray errors =
        member
            .api()
            .send("POST", "/v1/batches?kind=transfers&dry_run=true", file)
            .json()
            .getJsonArray("errors");

    assertThat(errors).hasSize(1);
    assertThat(errors.getJsonObject(0).getString("code")).isEqualTo("daily_limit_exceeded");
    assertThat(errors.getJsonObject(0).getInteger("line")).isEqualTo(203);
    assertThat(used()).isEqualTo("0.0000000");
  }

  @Test
  void anAutomaticClaimSaysThatItIsOverTheDailyLimitAndLaterPaysTheFeeAndWaitsForReview() {
    Member employee = site.member();
    String own = RULES + "/" + employee.id();
    admin.put(own, "daily_limit", "5").ok();
    String stream =
        "/v1/streams/"
            + member
                .api()
                .post(
                    "/v1/streams",
                    "recipient",
                    employee.id(),
                    "asset",
                    "USDC",
                    "rate_per_ledger",
                    "10",
                    "deposit",
                    "10",
                    "auto_claim",
                    JsonObject.of("every_ledgers", 1, "withdraw", true))
                .created()
                .getString("id");
    site.until(
        () -> {
          JsonObject seen = employee.api().get(stream).ok();
          assertThat(seen.getJsonObject("delivery")).isNotNull();
          assertFields(seen.getJsonObject("delivery"), "failure_code", "daily_limit_exceeded");
          assertFields(seen, "claimable", 10);
        });

    admin.put(own, "fee", "1", "review_above", "5").ok();
    assertFields(awaitPayout(employee), "amount", 9, "fee", 1, "review", "required");
    member.api().post(stream + "/close").ok();
    admin.put(own).ok();
  }

  @Test
  void aScheduleFailsOverTheDailyLimitAndLaterPaysTheFeeAndWaitsForReview() {
    Shop shop = new Shop(site, member);
    shop.paidBy(shop.customer("20"), "20");
    admin.put(RULES, "daily_limit", "5").ok();
    String schedule = "/v1/settlement-schedules/USDC";
    member.api().put(schedule, "every_seconds", 3600, "destination", wallet.address()).ok();
    Wait.until(
        () -> {
          site.ledgers(1, 3600);
          assertFields(
              member.api().list("/v1/settlement-schedules").get(0),
              "last_failure_code",
              "daily_limit_exceeded");
        });

    admin.put(RULES, "fee", "1", "review_above", "5").ok();
    assertFields(awaitPayout(member), "amount", 19, "fee", 1, "review", "required");
    member.api().delete(schedule).ok();
    assertThat(wallet.balance("USDC")).isEqualTo(Amount.parse("1"));
  }

  private static JsonObject awaitPayout(Member of) {
    Wait.until(
        () -> {
          site.ledgers(1, 3600);
          assertThat(of.api().list("/v1/withdrawals")).isNotEmpty();
        });
    List<JsonObject> payouts = of.api().list("/v1/withdrawals");
    assertThat(payouts).hasSize(1);
    return payouts.get(0);
  }
}
