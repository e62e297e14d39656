package dev.sluice.remittances;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.config.Sha256;
import dev.sluice.testing.Answer;
import dev.sluice.testing.Client;
import dev.sluice.testing.Member;
import dev.sluice.testing.Sandbox;
import dev.sluice.testing.Wait;
import io.vertx.core.json.JsonObject;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** Locked pickup codes, evidence in a dispute, and complaints. */
class ContestedPayoutTest {
  private static final Sandbox site = new Sandbox();
  private static final Client operator = site.member("role", "operator").api();
  private static final String CODE = "0a1b2c3d4e5f";
  private static final Object[] CODED = {"proof_commitment", Sha256.hex(CODE)};

  private final RemittanceParties parties = RemittanceParties.at(site);
  private final Client sender = parties.sender().api();
  private final Client agent = parties.agent().api();

  @AfterEach
  void booksBalance() {
    site.assertBalanced();
  }

  @AfterAll
  static void stop() {
    site.close();
  }

  @Test
  void aConsoleCodeInCapitalsAndWithSpacesUsesNoTry() {
    String path = parties.pending("100", CODED);

    JsonObject done = agent.post(path + "/confirm", "proof", "0A1B 2C3D 4E5F ").ok();

    assertThat(done.getInteger("proof_tries_left")).isEqualTo(5);
    parties.assertBalances("900", "97.5");
  }

  @Test
  void fiveWrongCodesShowAsLockedUntilTheSenderSetsANewOne() {
    String path = parties.lock(parties.processing("100", CODED));
    assertThat(parties.read(path).getBoolean("locked")).isTrue();
    assertThat(parties.events(path)).endsWith("remittance.proof_rejected", "remittance.locked");
    assertThat(parties.listed("locked=true")).containsExactly(path);
    setCode(path, CODE).refused(422, "pickup_code_reused");

    assertThat(setCode(path, "second").ok().getMap())
        .containsEntry("locked", false)
        .containsEntry("proof_tries_left", 5)
        .containsEntry("proof_commitment", Sha256.hex("second"));

    assertThat(parties.listed("locked=true")).isEmpty();
    sender.post(path + "/cancel").refused(409, "invalid_status");
    assertThat(
            agent
                .post(path + "/confirm", "proof", CODE)
                .refused(422, "invalid_proof")
                .getString("detail"))
        .contains("the sender has set a new one");
    Answer done = agent.post(path + "/confirm", "proof", "second");
    parties.assertBalances("900", "97.5");
    assertThat(done.body() + site.sql("select data from event"))
        .doesNotContain(Sha256.hex("second"));
  }

  @Test
  void aRemittanceTakesThreeNewCodes() {
    String path = parties.pending("100", CODED);
    for (int code = 0; code < 3; code++) {
      setCode(parties.lock(path), "code " + code).ok();
    }

    setCode(parties.lock(path), "one more").refused(422, "too_many_pickup_codes");
    sender.post(path + "/cancel").ok();
    assertThat(parties.listed("locked=true")).isEmpty();
  }

  @Test
  void aReplacedCodeGetsNoSixthTryInADispute() {
    String path = parties.lock(parties.processing("100", CODED));
    setCode(path, "second").ok();
    agent.post(path + "/dispute", "reason", "I paid").ok();

    agent.post(path + "/proof", "proof", CODE).refused(422, "invalid_proof");

    assertThat(operator.get(path).ok().getBoolean("proof_accepted")).isFalse();
    assertThat(agent.post(path + "/proof", "proof", "second").ok().getMap())
        .containsEntry("proof_accepted", true)
        .containsEntry("proof_tries_left", 4);
  }

  @Test
  void theHistoryOfADisputeShowsTheRightCodeAndBothSides() {
    String path = parties.disputed("100", CODED);

    agent.post(path + "/proof", "proof", "guess").refused(422, "invalid_proof");
    agent.post(path + "/proof", "proof", CODE).ok();
    agent.post(path + "/proof", "proof", CODE).refused(409, "invalid_status");
    agent.post(path + "/statements", "text", "<b>Paid</b> at noon").ok();
    sender.post(path + "/statements", "text", "I will ask again").ok();

    assertThat(operator.get(path).ok().getMap())
        .containsEntry("proof_accepted", true)
        .containsEntry("needs_review", true)
        .containsEntry("reason", "No cash was handed over");
    parties.assertBalances("900", "0");
    sender.post(path + "/concede", "reason", "It did arrive").ok();
    assertThat(parties.history(path))
        .endsWith(
            "proof_rejected",
            "proof_accepted",
            "statement_added <b>Paid</b> at noon",
            "statement_added I will ask again",
            "conceded It did arrive",
            "completed It did arrive");
    parties.assertBalances("900", "97.5");
    agent.post(parties.disputed("1") + "/proof", "proof", CODE).refused(422, "no_pickup_code");
  }

  @Test
  void aDisputeSharesTheFiveTriesAndTakesNoNewCode() {
    String path = parties.processing("100", CODED);
    agent.post(path + "/confirm", "proof", "a").refused(422, "invalid_proof");
    agent.post(path + "/confirm", "proof", "b").refused(422, "invalid_proof");
    agent.post(path + "/dispute", "reason", "I paid").ok();

    List<String> codes =
        Wait.all(
            10,
            guess -> agent.post(path + "/proof", "proof", "g" + guess).json().getString("code"));

    assertThat(Collections.frequency(codes, "invalid_proof")).isEqualTo(3);
    agent.post(path + "/proof", "proof", CODE).refused(422, "proof_locked");
    setCode(path, "second").refused(409, "remittance_disputed");
  }

  @Test
  void eachPartyHasItsOwnTenStatements() {
    String path = parties.disputed("100");
    sender.post(path + "/statements", "text", "x".repeat(501)).invalid("text");
    for (int made = 0; made < 10; made++) {
      sender.post(path + "/statements", "text", "é".repeat(500)).ok();
    }

    sender.post(path + "/statements", "text", "More").refused(422, "too_many_statements");
    agent.post(path + "/statements", "text", "My turn").ok();
    agent.post(path + "/concede").ok();
    parties.assertBalances("1000", "0");
  }

  @Test
  void aComplaintLeavesTheMoneyTheStatusAndTheEndOfTheHistoryAlone() {
    String path = parties.pending("100");
    JsonObject done = agent.post(path + "/confirm", "bank_reference", "SPEI-1").ok();
    Object secondsToPay = parties.agentRecord().getValue("median_seconds_to_pay");
    site.ledgers(1, 3600);

    sender.post(path + "/complaint", "reason", "I never got the cash").ok();
    agent.post(path + "/statements", "text", "I have a receipt").ok();

    assertThat(parties.listed("complaint_open=true")).containsExactly(path);
    assertThat(parties.agentRecord().getMap())
        .containsEntry("complaints", 1)
        .containsEntry("open_complaints", 1);
    JsonObject closed = operator.post(path + "/complaint/close", "answer", "It is signed").ok();
    for (String field : List.of("status", "reason", "history", "complain_before", "needs_review")) {
      assertThat(closed.getValue(field)).as(field).isEqualTo(done.getValue(field));
    }
    assertThat(closed.getInteger("version")).isEqualTo(done.getInteger("version") + 3);
    JsonObject complaint = parties.read(path).getJsonArray("complaints").getJsonObject(0);
    assertThat(complaint.getString("reason")).isEqualTo("I never got the cash");
    assertThat(complaint.getJsonArray("statements").getJsonObject(0).getString("reason"))
        .isEqualTo("I have a receipt");
    assertThat(complaint.getString("answer")).isEqualTo("It is signed");
    assertThat(parties.listed("complaint_open=true")).isEmpty();
    assertThat(parties.agentRecord().getMap())
        .containsEntry("complaints", 1)
        .containsEntry("open_complaints", 0)
        .containsEntry("median_seconds_to_pay", secondsToPay);
    parties.assertBalances("900", "97.5");
  }

  @Test
  void complaintsAreTakenFor180DaysAndThreeTimes() {
    String path = parties.pending("100");
    JsonObject done = agent.post(path + "/confirm").ok();
    String other = parties.pending("100");
    Instant deadline =
        Instant.parse(agent.post(other + "/confirm").ok().getString("complain_before"));
    assertThat(Instant.parse(done.getJsonArray("history").getJsonObject(2).getString("at")))
        .isEqualTo(deadline.minus(Duration.ofDays(180)));
    site.ledgers(1, Duration.ofDays(180).toSeconds() - 1);

    for (int filed = 0; filed < 3; filed++) {
      sender.post(path + "/complaint", "reason", "No cash").ok();
      operator.post(path + "/complaint/close", "answer", "Answer " + filed).ok();
    }

    sender.post(path + "/complaint", "reason", "No cash").refused(422, "too_many_complaints");
    assertThat(parties.read(path).getJsonArray("complaints")).hasSize(3);
    site.ledgers(1, 1);
    sender.post(other + "/complaint", "reason", "No cash").refused(422, "complaint_too_late");
  }

  @Test
  void anOperatorCannotCloseAComplaintAboutItself() {
    Member staff = site.member("role", "operator");
    site.admin().post("/v1/agents", "account", staff.id()).created();
    String path = new RemittanceParties(site, parties.sender(), staff).pending("100");
    staff.api().post(path + "/confirm").ok();
    sender.post(path + "/complaint", "reason", "No cash").ok();

    staff.api().post(path + "/complaint/close", "answer", "All is well").refused(403, "forbidden");
  }

  private Answer setCode(String path, String code) {
    return sender.post(path + "/pickup-code", "proof_commitment", Sha256.hex(code));
  }
}
