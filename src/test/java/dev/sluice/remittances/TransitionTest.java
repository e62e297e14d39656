package dev.sluice.remittances;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.testing.Answer;
import dev.sluice.testing.Client;
import dev.sluice.testing.Member;
import dev.sluice.testing.Sandbox;
import dev.sluice.testing.Wait;
import io.vertx.core.json.JsonArray;
import io.vertx.core.json.JsonObject;
import java.net.URI;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** Races and deadlines. {@link ActionTableTest} covers who may take each step. */
class TransitionTest {
  private static final Sandbox site = new Sandbox();
  private static final Client operator = site.member("role", "operator").api();
  private static URI replica;

  private final RemittanceParties parties = RemittanceParties.at(site);
  private final Client sender = parties.sender().api();
  private final Client agent = parties.agent().api();

  @BeforeAll
  static void startReplica() {
    replica = site.replica().url();
  }

  @AfterEach
  void booksBalance() {
    site.assertBalanced();
  }

  @AfterAll
  static void stop() {
    site.close();
  }

  @Test
  void ofFiftyConfirmsAndCancelsOnTwoReplicasExactlyOneWins() {
    String path = parties.pending("1000");

    List<Answer> answers =
        Wait.all(
            50,
            index -> {
              Client client = index % 2 == 0 ? agent : sender;
              return (index % 4 < 2 ? client : client.at(replica))
                  .post(path + (index % 2 == 0 ? "/confirm" : "/cancel"));
            });

    assertThat(answers).filteredOn(answer -> answer.status() == 200).hasSize(1);
    assertThat(answers).filteredOn(answer -> answer.status() == 409).hasSize(49);
    boolean paid = parties.read(path).getString("status").equals("completed");
    parties.assertBalances(paid ? "0" : "1000", paid ? "975" : "0");
  }

  @Test
  void whenTheSenderCancelsAsTheAgentStartsExactlyOneWins() {
    for (int round = 0; round < 20; round++) {
      String path = parties.pending("1");

      List<Integer> statuses =
          Wait.all(
              2,
              side ->
                  (side == 0
                          ? sender.post(path + "/cancel")
                          : agent.at(replica).post(path + "/start"))
                      .status());

      assertThat(statuses).containsExactlyInAnyOrder(200, 409);
      assertThat(parties.read(path).getString("status"))
          .isEqualTo(statuses.get(0) == 200 ? "cancelled" : "processing");
    }
  }

  @Test
  void atTheDeadlineOnlyThePendingOneIsRefundedAndTheOthersGoToReview() {
    String pending = parties.pending("100", "expires_in_seconds", 3600);
    String processing = parties.processing("200", "expires_in_seconds", 3600);
    String disputed = parties.disputed("400", "expires_in_seconds", 3600);

    closeAt(Instant.parse(parties.read(pending).getString("expires_at")).minusSeconds(1));
    parties.assertBalances("300", "0");
    site.ledgers(1);
    parties.assertBalances("400", "0");
    site.ledgers(3);

    parties.assertBalances("400", "0");
    assertThat(parties.read(pending).getString("reason")).isEqualTo("expired");
    assertThat(parties.events(pending))
        .containsExactly("remittance.created", "remittance.cancelled");
    assertThat(parties.events(processing)).containsOnlyOnce("remittance.overdue");
    assertThat(operator.list("/v1/remittances?needs_review=true&overdue=true"))
        .extracting(one -> one.getString("id"))
        .contains(RemittanceParties.id(processing), RemittanceParties.id(disputed));
  }

  @Test
  void anActionRespectsADeadlineThatTheTickHasNotReached() {
    String path = parties.pending("100", "expires_in_seconds", 60);
    site.sql(
        "update remittance_state set due_seconds = null where id = ?", RemittanceParties.id(path));
    site.ledgers(1, 60);
    assertThat(parties.read(path).getString("status")).isEqualTo("pending");

    JsonObject refusal = agent.post(path + "/confirm").refused(409, "invalid_status");

    assertThat(refusal.getString("detail")).endsWith("has expired");
    parties.assertBalances("1000", "0");
  }

  @Test
  void aBacklogOfSeveralPagesIsRefundedInOneTick() {
    JsonArray batch =
        new JsonArray(Collections.nCopies(100, parties.request("1", "expires_in_seconds", 60)));
    for (int sent = 0; sent < 6; sent++) {
      sender.post("/v1/remittances/batch", "remittances", batch).created();
    }

    site.ledgers(1, 60);

    parties.assertBalances("1000", "0");
  }

  @Test
  void timeLockHoldsThePayoutButNotTheRefund() {
    Instant unlock = closedAt().plusSeconds(3600);
    String path = parties.pending("100", "not_before", unlock.toString());
    sender.post(parties.pending("100", "not_before", unlock.toString()) + "/cancel").ok();
    parties
        .send("1", "not_before", unlock.toString(), "expires_in_seconds", 3600)
        .refused(422, "expires_while_locked");

    closeAt(unlock.minusSeconds(1));
    agent.post(path + "/start").refused(422, "time_locked");
    agent.post(path + "/confirm").refused(422, "time_locked");
    site.ledgers(1);

    agent.post(path + "/confirm").ok();
    parties.assertBalances("900", "97.5");
  }

  @Test
  void anOperatorCannotDecideItsOwnDispute() {
    Member staff = site.member("role", "operator");
    site.admin().post("/v1/agents", "account", staff.id()).created();
    String path = new RemittanceParties(site, parties.sender(), staff).disputed("100");

    staff.api().post(path + "/resolve", "winner", "agent").refused(403, "forbidden");
  }

  private static Instant closedAt() {
    return Instant.parse(site.anonymous().get("/v1/ledger").ok().getString("closed_at"));
  }

  private static void closeAt(Instant time) {
    site.ledgers(1, Duration.between(closedAt(), time).toSeconds());
  }
}
