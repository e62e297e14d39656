package dev.sluice.approvals;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.payments.Shop;
import dev.sluice.testing.Answer;
import dev.sluice.testing.Client;
import dev.sluice.testing.Member;
import dev.sluice.testing.Sandbox;
import dev.sluice.testing.Wait;
import io.vertx.core.json.JsonObject;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** A gateway that requires two admins. The first admin's key plays the stolen one. */
class TwoAdminsTest {
  private static final String SETTINGS = "/v1/settings";

  private static Sandbox site;
  private static Client first;
  private static String firstId;
  private static Member second;
  private static Member victim;

  @BeforeAll
  static void start() {
    site = new Sandbox("SLUICE_GAUGE_SECONDS", "1");
    first = site.admin();
    firstId = first.get("/v1/accounts/me").ok().getString("id");
    victim = site.memberWith("100", "USDC");
    first.patch(SETTINGS, "two_admins", true).refused(409, "too_few_admins");
    second = site.member("role", "admin");
    assertThat(first.patch(SETTINGS, "two_admins", true).ok().getBoolean("two_admins")).isTrue();
  }

  @AfterAll
  static void stop() {
    site.close();
  }

  @Test
  void oneAdminsKeyTakesNoAccount() {
    String account = "/v1/accounts/" + victim.id();
    String key = first.list(account + "/keys").get(0).getString("id");
    String bare = "/v1/accounts/" + open("member").getString("id");
    String thief = site.wallet().address();
    JsonObject before = first.get(account).ok();
    int keys = first.list(account + "/keys").size();
    List<String> asked =
        Stream.of(
                first.post(account + "/keys"),
                first.post(account + "/keys/" + key + "/rotate"),
                first.patch(account, "role", "admin"),
                first.patch(account, "blocked", true, "role", "admin"),
                first.patch(bare, "address", thief),
                first.patch("/v1/accounts/" + firstId, "address", thief),
                first.put(
                    account + "/approval-policy", "approvers", List.of(firstId), "threshold", 1),
                first.patch(account + "/payment-settings", "refunds_need_approval", true),
                first.post("/v1/accounts", "name", "Accomplice", "role", "admin"),
                first.post("/v1/agents", "account", victim.id()),
                first.put("/v1/assets/USDC/withdrawal-rules", "review_above", "1000000"),
                first.patch(SETTINGS, "payment_fee_bps", 10_000),
                first.patch(SETTINGS, "two_admins", false))
            .map(TwoAdminsTest::waits)
            .toList();

    Client ownSecondKey = using(first.post("/v1/accounts/me/keys").created());
    for (String approval : asked) {
      first.post(approval + "/approve").refused(403, "forbidden");
      ownSecondKey.post(approval + "/approve").refused(403, "forbidden");
      first.post(approval + "/collect").refused(409, "invalid_status");
      victim.api().get(approval).refused(404, "not_found");
      reject(second.api(), approval);
    }
    assertThat(first.get(account).ok()).isEqualTo(before);
    assertThat(first.list(account + "/keys")).hasSize(keys);
    assertThat(first.get(SETTINGS).ok().getBoolean("two_admins")).isTrue();
    site.assertBalanced();
  }

  @Test
  void aKeyIsShownOnceToTheAdminWhoAsked() {
    String keys = "/v1/accounts/" + victim.id() + "/keys";
    String approval = waits(first.once("key").post(keys, "scopes", List.of("read")));
    assertThat(waits(first.once("key").post(keys, "scopes", List.of("read")))).isEqualTo(approval);
    int before = first.list(keys).size();

    List<Answer> votes = Wait.all(4, index -> second.api().post(approval + "/approve"));
    assertThat(votes).extracting(Answer::status).containsExactlyInAnyOrder(200, 409, 409, 409);
    assertThat(first.list(keys)).hasSize(before + 1);
    second.api().post(approval + "/collect").refused(403, "forbidden");
    assertThat(first.get(approval).ok().getJsonObject("admin_request").getBoolean("secret_waiting"))
        .isTrue();

    JsonObject key = first.post(approval + "/collect").ok().getJsonObject("response");
    assertThat(using(key).get("/v1/accounts/me").ok().getString("id")).isEqualTo(victim.id());
    first.post(approval + "/collect").refused(409, "invalid_status");
    assertThat(votes + first.get(approval).body() + first.list("/v1/events"))
        .doesNotContain(key.getString("api_key"));
    assertThat(second.eventTypes(approval.replaceAll(".*/", "")))
        .containsExactly(
            "approval.created", "approval.voted", "approval.executed", "approval.collected");
  }

  @Test
  void anAdminCannotSecondItselfWithAKeyThatItHasSeen() {
    JsonObject third = open("admin");
    Client puppet = using(third);
    Client descendant = using(puppet.post("/v1/accounts/me/keys").created());
    String byFirst = waits(first.patch(SETTINGS, "two_admins", false));
    String byPuppet = waits(descendant.patch(SETTINGS, "two_admins", false));

    puppet.post(byFirst + "/approve").refused(403, "forbidden");
    descendant.post(byFirst + "/approve").refused(403, "forbidden");
    first.post(byPuppet + "/approve").refused(403, "forbidden");

    approve(waits(first.patch("/v1/accounts/" + third.getString("id"), "role", "member")));
    assertFails(byPuppet, "requester_changed");
    reject(second.api(), byFirst);
  }

  @Test
  void aRequestFailsIfItsKeyWasRevokedOrItsObjectHasChanged() {
    JsonObject key = first.post("/v1/accounts/me/keys").created();
    String byRevoked = waits(using(key).patch(SETTINGS, "refund_fee_bps", 1));
    second.api().delete("/v1/accounts/" + firstId + "/keys/" + key.getString("id")).ok();
    assertFails(byRevoked, "requester_changed");

    Client pinned =
        first.withHeader("If-Match", "\"" + first.get(SETTINGS).ok().getLong("version") + "\"");
    String earlier = waits(pinned.patch(SETTINGS, "refund_fee_bps", 2));
    String later = waits(pinned.patch(SETTINGS, "refund_fee_bps", 3));
    second
        .api()
        .withHeader("If-Match", "\"9\"")
        .post(earlier + "/approve")
        .refused(412, "version_changed");
    approve(earlier);
    assertFails(later, "version_changed");
    pinned.patch(SETTINGS, "refund_fee_bps", 4).refused(412, "version_changed");
    assertThat(first.get(SETTINGS).ok().getInteger("refund_fee_bps")).isEqualTo(2);
  }

  @Test
  void aRequestExpiresAfterADay() {
    String approval = waits(first.patch(SETTINGS, "refund_fee_bps", 5));
    site.ledgers(1);
    assertThat(first.list("/v1/approvals?status=pending&action=admin_request")).hasSize(1);
    Wait.until(
        () ->
            assertThat(site.ops().get("/metrics").body())
                .contains("sluice_admins_waiting_requests 1.0", "sluice_admins_required 2.0"));
    site.ledgers(1, Duration.ofHours(25).toSeconds());
    site.closeLedgersUntil(approval, "expired");
    second.api().post(approval + "/approve").refused(409, "invalid_status");
  }

  @Test
  void aBadRequestIsRefusedAtOnce() {
    first.patch(SETTINGS, "refund_fee_bps", -1).invalid("refund_fee_bps");
    first.post("/v1/accounts/acct_none/keys").refused(404, "not_found");
    first.patch("/v1/accounts/" + second.id(), "role", "member").refused(409, "too_few_admins");
    first.delete("/v1/accounts/" + second.id()).refused(409, "too_few_admins");
  }

  @Test
  void oneAdminStopsThingsAloneAndTwoStartThemAgain() {
    String account = "/v1/accounts/" + second.id();
    first.patch(SETTINGS, "paused", true).ok();
    first.patch(account, "blocked", true).ok();
    approve(waits(first.patch(SETTINGS, "paused", false)));
    approve(waits(first.patch(account, "blocked", false)));
    assertThat(first.get(SETTINGS).ok().getBoolean("paused")).isFalse();
    assertThat(first.get(account).ok().getBoolean("blocked")).isFalse();
  }

  @Test
  void anAdminsOwnCaseWaitsAndAnotherAccountsDoesNot() {
    approve(
        waits(
            first.patch(
                "/v1/accounts/" + second.id() + "/payment-settings",
                "refunds_need_approval",
                true)));
    String payment = new Shop(site, second).charge("10");
    victim.api().post(payment + "/pay").ok();
    List<String> refunds =
        Stream.of("1", "2")
            .map(
                amount ->
                    second
                        .api()
                        .post(payment + "/refunds", "amount", amount, "reason", "Torn")
                        .created())
            .map(refund -> "/v1/refunds/" + refund.getString("id"))
            .toList();

    first.post(refunds.get(0) + "/process").ok();
    String approval = waits(second.api().post(refunds.get(1) + "/process"));
    assertThat(first.get(refunds.get(1)).ok().getString("status")).isEqualTo("pending");
    assertThat(first.post(approval + "/approve").ok().getString("status")).isEqualTo("executed");
    assertThat(first.get(refunds.get(1)).ok().getString("status")).isEqualTo("completed");
    site.assertBalanced();
  }

  @Test
  void rulesCommissionsAndReturnsWaitAndThenRun() {
    JsonObject opened = open("member");
    String id = opened.getString("id");
    Client member = using(opened);
    site.fund(opened.getJsonObject("deposit").getString("address"), "USDC", "10");
    site.ledgers(1);

    approve(waits(first.post("/v1/agents", "account", id)));
    approve(waits(first.patch("/v1/agents/" + id, "commission_bps", 25)));
    assertThat(first.list("/v1/agents"))
        .extracting(agent -> agent.getInteger("commission_bps"))
        .contains(25);

    String transfer =
        "/v1/transfers/"
            + member
                .post(
                    "/v1/transfers", "to", site.wallet().address(), "asset", "USDC", "amount", "4")
                .created()
                .getString("id");
    String giveBack = waits(first.post(transfer + "/return", "reason", "Sent to an exchange"));
    assertThat(first.get(transfer).ok().getValue("returned")).isNull();
    approve(giveBack);
    assertThat(first.get(transfer).ok().getValue("returned")).isNotNull();
    first.get(giveBack).ok();

    String rules = "/v1/assets/USDC/withdrawal-rules/" + id;
    String override = waits(first.put(rules, "daily_limit", "1"));
    assertThat(first.get(rules).ok().getString("daily_limit")).isNull();
    approve(override);
    first.get(override).ok();
    member
        .post("/v1/transfers", "to", firstId, "asset", "USDC", "amount", "2")
        .refused(422, "daily_limit_exceeded");
  }

  @Test
  void anAdminReleasesAnotherAccountsWithdrawalAloneButNotItsOwn() {
    second.wallet().activate();
    site.deposit(second, "10", "USDC");
    approve(
        waits(first.put("/v1/assets/USDC/withdrawal-rules/" + second.id(), "review_above", "1")));
    List<String> held =
        Stream.of("2", "3")
            .map(amount -> second.api().post("/v1/withdrawals", "asset", "USDC", "amount", amount))
            .map(answer -> "/v1/withdrawals/" + answer.created().getString("id"))
            .toList();

    String approval = waits(second.api().post(held.get(0) + "/release"));
    first.post(held.get(1) + "/release").ok();
    site.closeLedgersUntil(held.get(1), "confirmed");
    assertThat(first.get(held.get(0)).ok().getString("review")).isEqualTo("required");
    first.post(approval + "/approve").ok();
    site.closeLedgersUntil(held.get(0), "confirmed");
    approve(waits(first.put("/v1/assets/USDC/withdrawal-rules/" + second.id())));
  }

  @Test
  void theConfiguredKeyGoesToAnAdminWhoHasLostItsKeys() {
    JsonObject third = open("admin");
    String account = "/v1/accounts/" + third.getString("id");
    first.delete(account + "/keys/" + first.list(account + "/keys").get(0).getString("id")).ok();
    String recovery = "a-recovery-key-of-32-characters-or-more";
    site.replica("SLUICE_ADMIN_KEY", recovery);
    assertThat(site.anonymous().withKey(recovery).get("/v1/accounts/me").ok().getString("id"))
        .isEqualTo(third.getString("id"));
    first.delete(account).ok();
  }

  @Test
  void twoAdminsTurnItOff() {
    approve(waits(first.patch(SETTINGS, "two_admins", false)));
    first.patch(SETTINGS, "two_admins", true).ok();
    reject(second.api(), waits(first.patch(SETTINGS, "two_admins", false)));
  }

  /** Asserts a 202, and gives the approval's path. */
  private static String waits(Answer answer) {
    assertThat(answer.status()).as(answer.body()).isEqualTo(202);
    assertThat(answer.json().getString("action")).isEqualTo("admin_request");
    return "/v1/approvals/" + answer.json().getString("id");
  }

  private static void approve(String approval) {
    JsonObject voted = second.api().post(approval + "/approve").ok();
    assertThat(voted.getString("status")).as(voted.encode()).isEqualTo("executed");
  }

  private static void reject(Client admin, String approval) {
    assertThat(admin.post(approval + "/reject").ok().getString("status")).isEqualTo("rejected");
  }

  private static void assertFails(String approval, String code) {
    assertThat(second.api().post(approval + "/approve").ok().getString("failure_code"))
        .isEqualTo(code);
  }

  private static JsonObject made(String approval) {
    approve(approval);
    return first.post(approval + "/collect").ok().getJsonObject("response");
  }

  private static JsonObject open(String role) {
    return made(waits(first.post("/v1/accounts", "name", "New", "role", role)));
  }

  private static Client using(JsonObject made) {
    return site.anonymous().withKey(made.getString("api_key"));
  }
}
