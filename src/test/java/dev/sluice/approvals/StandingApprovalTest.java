package dev.sluice.approvals;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.money.Amount;
import dev.sluice.payments.Shop;
import dev.sluice.testing.Answer;
import dev.sluice.testing.Installation;
import dev.sluice.testing.Member;
import dev.sluice.testing.Wait;
import io.vertx.core.json.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** An approval ends with the policy that gave it. */
class StandingApprovalTest {
  private static final String SCHEDULES = "/v1/settlement-schedules";

  private final Installation site = Shop.sandbox();
  private final ApprovalAccount shared = new ApprovalAccount(site);
  private final Shop shop = new Shop(site, shared.owner());
  private final Member payer = site.memberWith("1000", "USDC");

  @ParameterizedTest(name = "stored by 0.1.0: {0}")
  @ValueSource(booleans = {false, true})
  void aScheduleStopsUntilTheNewPolicyApprovesIt(boolean old) {
    site.fund(shared.owner().wallet().address(), "USDC", "1");
    setPolicy(1).ok();
    String id = approve(setSchedule(), 1).getJsonArray("results").getString(0);
    if (old) {
      site.sql("delete from settlement_schedule_approval where schedule = ?", id);
      eraseRevision();
    }
    sellAndAwaitSettlements(1);

    approve(setPolicy(2), 1);
    site.ledgers(1);
    Wait.until(
        () -> assertThat(schedule().getString("last_failure_code")).isEqualTo("approval_required"));
    assertThat(shared.owner().eventTypes(id)).endsWith("settlement_schedule.failed");

    String due = schedule().getString("next_at");
    sellAndPassAnHour();
    Wait.until(() -> assertThat(schedule().getString("next_at")).isNotEqualTo(due));
    assertThat(shared.api().list("/v1/settlements")).hasSize(1);

    approve(setSchedule(), 2);
    assertThat(schedule().getString("last_failure_code")).isNull();
    sellAndAwaitSettlements(2);
    shared.api().delete(SCHEDULES + "/USDC").ok();
  }

  @ParameterizedTest(name = "stored by 0.1.0: {0}")
  @ValueSource(booleans = {false, true})
  void anAutomaticWithdrawalOnlyClaimsUntilTheNewPolicyApprovesIt(boolean old) {
    shared.owner().wallet().activate();
    setPolicy(1).ok();
    String stream = openStream();
    approve(withdrawEvery(stream, 10), 1);
    if (old) {
      site.sql("update stream set auto_quorum_revision = 0 where id = ?", Shop.id(stream));
      eraseRevision();
    }
    awaitClaim(stream);
    assertThat(withdrawals()).hasSize(1);

    approve(setPolicy(2), 1);
    site.ledgers(1);
    Wait.until(() -> assertThat(needsApproval(stream)).isTrue());
    assertThat(shared.owner().eventTypes(Shop.id(stream))).endsWith("stream.auto_claim_changed");
    awaitClaim(stream);
    assertThat(withdrawals()).hasSize(1);

    approve(withdrawEvery(stream, 10), 2);
    assertThat(needsApproval(stream)).isFalse();
    awaitClaim(stream);
    assertThat(withdrawals()).hasSize(2);
    payer.api().post(stream + "/close").ok();
  }

  @ParameterizedTest(name = "replaced: {0}")
  @ValueSource(booleans = {false, true})
  void theUpgradeEndsApprovalsWhosePolicyWasReplacedBeforeIt(boolean replaced) throws IOException {
    site.fund(shared.owner().wallet().address(), "USDC", "1");
    setPolicy(1).ok();
    String id = approve(setSchedule(), 1).getJsonArray("results").getString(0);
    String stream = openStream();
    approve(withdrawEvery(stream, 10), 1);
    site.sql("delete from settlement_schedule_approval where schedule = ?", id);
    site.sql("update stream set auto_quorum_revision = 0 where id = ?", Shop.id(stream));
    eraseRevision();
    if (replaced) {
      site.sql(
          "update account set quorum = '2' || substr(quorum, 2) || ' ' || ? where id = ?",
          shared.approver(1).get("/v1/accounts/me").ok().getString("id"),
          shared.owner().id());
    }

    site.sql(
        Files.readString(
            Path.of("src/main/resources/db/migration/V22__approvals_of_replaced_policies.sql")));

    awaitClaim(stream);
    assertThat(withdrawals()).hasSize(replaced ? 0 : 1);
    payer.api().post(stream + "/close").ok();
    if (replaced) {
      Wait.until(
          () ->
              assertThat(schedule().getString("last_failure_code")).isEqualTo("approval_required"));
    } else {
      sellAndAwaitSettlements(1);
    }
    shared.api().delete(SCHEDULES + "/USDC").ok();
  }

  @Test
  void settingTheOldTermsAgainRevivesNothing() {
    setPolicy(1).ok();
    String stream = openStream();
    approve(withdrawEvery(stream, 1000), 1);
    site.ledgers(1);
    approve(setPolicy(2), 1);
    approve(setPolicy(1), 2);

    JsonObject closed = payer.api().post(stream + "/close").ok();

    assertThat(Amount.parse(closed.getString("amount")).isZero()).isFalse();
    assertThat(withdrawals()).isEmpty();
  }

  @Test
  void removingThePolicyEndsTheNeedForApproval() {
    String stream = openStream();
    withdrawEvery(stream, 1000).ok();
    setSchedule().ok();
    setPolicy(1).ok();
    site.ledgers(1);
    Wait.until(() -> assertThat(needsApproval(stream)).isTrue());
    Wait.until(
        () -> assertThat(schedule().getString("last_failure_code")).isEqualTo("approval_required"));

    approve(shared.api().delete(ApprovalAccount.POLICY), 1);
    site.ledgers(1);

    Wait.until(() -> assertThat(needsApproval(stream)).isFalse());
    Wait.until(() -> assertThat(schedule().getString("last_failure_code")).isNull());
    shared.api().delete(SCHEDULES + "/USDC").ok();
    payer.api().post(stream + "/close").ok();
  }

  @Test
  void aPendingWithdrawalIsReleasedWhenThePolicyChanges() {
    setPolicy(1).ok();
    String approval =
        ApprovalAccount.pending(
            shared.api().post("/v1/withdrawals", "asset", "USDC", "amount", "10"));
    shared.expectBalance("990");

    approve(setPolicy(2), 1);
    site.ledgers(1);

    Wait.until(() -> shop.expect(approval, "status", "failed", "failure_code", "policy_changed"));
    shared.expectBalance("1000");
  }

  /** Leaves the policy as the migration leaves one from release 0.1.0. */
  private void eraseRevision() {
    site.sql("update account set quorum_revision = 0 where id = ?", shared.owner().id());
  }

  private Answer setPolicy(int size) {
    return shared
        .api()
        .put(
            ApprovalAccount.POLICY,
            "approvers",
            shared.approvers().stream().limit(size).map(Member::id).toList(),
            "threshold",
            size);
  }

  private JsonObject approve(Answer asked, int votes) {
    String approval = ApprovalAccount.pending(asked);
    JsonObject last =
        votes == 1
            ? shared.approver(0).post(approval + "/approve").ok()
            : shared.approveTwice(approval);
    assertThat(last.getString("status")).isEqualTo("executed");
    return last;
  }

  private Answer setSchedule() {
    return shared.api().put(SCHEDULES + "/USDC", "every_seconds", 3600);
  }

  private JsonObject schedule() {
    return shared.api().list(SCHEDULES).get(0);
  }

  private void sellAndPassAnHour() {
    payer.api().post(shop.charge("5") + "/pay").ok();
    site.ledgers(1, 3600);
  }

  private void sellAndAwaitSettlements(int count) {
    sellAndPassAnHour();
    Wait.until(() -> assertThat(shared.api().list("/v1/settlements")).hasSize(count));
    site.closeLedgersUntil(
        "/v1/settlements/" + schedule().getString("last_settlement"), "completed");
  }

  private String openStream() {
    return "/v1/streams/"
        + payer
            .api()
            .post(
                "/v1/streams",
                "recipient",
                shared.owner().id(),
                "asset",
                "USDC",
                "deposit",
                "500",
                "rate_per_ledger",
                "1")
            .created()
            .getString("id");
  }

  private Answer withdrawEvery(String stream, int ledgers) {
    return shared.api().put(stream + "/auto-claim", "every_ledgers", ledgers, "withdraw", true);
  }

  private boolean needsApproval(String stream) {
    return shop.read(stream).getJsonObject("auto_claim").getBoolean("needs_approval");
  }

  private void awaitClaim(String stream) {
    JsonObject before = shop.read(stream);
    site.ledgers(
        (int)
            (before.getJsonObject("auto_claim").getLong("next_ledger") - before.getLong("ledger")));
    Wait.until(
        () ->
            assertThat(shop.read(stream).getString("claimed"))
                .isNotEqualTo(before.getString("claimed")));
  }

  private List<JsonObject> withdrawals() {
    return shared.api().list("/v1/withdrawals");
  }
}
