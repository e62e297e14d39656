package dev.sluice.remittances;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.config.Sha256;
import dev.sluice.money.Amount;
import dev.sluice.testing.Client;
import dev.sluice.testing.Member;
import dev.sluice.testing.Sandbox;
import io.vertx.core.json.JsonArray;
import io.vertx.core.json.JsonObject;
import java.util.Collections;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** Pending remittances whose agent declines them, or is removed. */
class AbsentAgentTest {
  private static final Sandbox site = new Sandbox();
  private static final Client operator = site.member("role", "operator").api();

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
  void declineRefundsAtOnceFreesTheLimitAndIsCountedApart() {
    site.admin().put("/v1/limits/KES/KE", "asset", "USDC", "daily_limit", "100").ok();
    Member integrator = site.member();
    site.admin().post("/v1/integrators", "account", integrator.id(), "fee_bps", 100).created();
    String path =
        parties.pending("100", "currency", "KES", "country", "KE", "integrator", integrator.id());

    JsonObject declined = agent.post(path + "/decline", "reason", "No cash today").ok();

    assertThat(declined.getMap())
        .containsEntry("status", "cancelled")
        .containsEntry("declined", true)
        .containsEntry("reason", "No cash today");
    parties.assertBalances("1000", "0");
    assertThat(integrator.balance("USDC")).isEqualTo(Amount.ZERO);
    assertThat(parties.events(path)).endsWith("remittance.declined", "remittance.cancelled");
    sender.post(parties.pending("100", "currency", "KES", "country", "KE") + "/cancel").ok();
    assertThat(parties.agentRecord().getMap())
        .containsEntry("declined", 1)
        .containsEntry("failed", 0);
    assertThat(parties.read("/v1/remittances/stats").getInteger("declined")).isEqualTo(1);
    assertThat(parties.listed("declined=true")).containsExactly(path);
    assertThat(parties.listed("declined=false")).hasSize(1).doesNotContain(path);
    site.admin().delete("/v1/limits/KES/KE?asset=USDC").ok();
  }

  @Test
  void senderIsToldOnceOfARemovedAgentAndAnOperatorCanCancel() {
    String pending = parties.pending("100");
    String started = parties.processing("200");

    removeAgent();
    site.ledgers(1, 3600);

    assertThat(parties.events(pending))
        .containsExactly("remittance.created", "remittance.agent_removed");
    assertThat(parties.listed("agent_removed=true")).containsExactly(pending);
    operator.post(started + "/cancel").refused(409, "invalid_status");
    operator.post(pending + "/cancel", "reason", "The agent has left").ok();
    parties.assertBalances("800", "0");
    assertThat(parties.listed("agent_removed=true")).isEmpty();
    assertThat(
            site.sql(
                "select key from partner where id = ? and sweep_seconds is not null",
                parties.agent().id()))
        .isEmpty();
  }

  @Test
  void registeringTheAgentAgainPutsItsRemittancesBack() {
    String path = parties.pending("100");
    removeAgent();

    site.admin().post("/v1/agents", "account", parties.agent().id()).created();
    operator.post(path + "/cancel").refused(403, "forbidden");
    site.ledgers(1);

    assertThat(parties.history(path)).containsExactly("created", "agent_removed", "agent_restored");
    assertThat(parties.listed("agent_removed=true")).isEmpty();
    agent.post(path + "/confirm").ok();
  }

  @Test
  void theHistoryKeepsOnlyTheLastFiveRemovalsAndTheFlagAndTheVersionStayRight() {
    String path = parties.pending("100", "proof_commitment", Sha256.hex("code"));
    for (int round = 1; round <= 7; round++) {
      removeAgent();
      assertThat(parties.listed("agent_removed=true")).containsExactly(path);
      site.admin().post("/v1/agents", "account", parties.agent().id()).created();
      site.ledgers(1);
      if (round == 1) {
        agent.post(path + "/confirm", "proof", "wrong").refused(422, "invalid_proof");
      }
    }

    assertThat(parties.history(path)).hasSize(12).startsWith("created", "proof_rejected");
    assertThat(parties.events(path)).hasSize(16);
    assertThat(parties.read(path).getMap())
        .containsEntry("agent_removed", false)
        .containsEntry("proof_tries_left", 4)
        .containsEntry("version", 16);
    assertThat(agent.post(path + "/start").ok().getInteger("version")).isEqualTo(17);
  }

  @Test
  void aRemittanceThatCommitsAfterTheFirstSweepIsFoundByTheSecond() {
    RemittanceParties other = RemittanceParties.at(site);
    String late = other.pending("100");
    removeAgent();
    site.sql(
        "update remittance_terms set agent = ? where id = ?",
        parties.agent().id(),
        RemittanceParties.id(late));

    site.ledgers(1, 600);

    assertThat(parties.listed("agent_removed=true")).containsExactly(late);
  }

  @Test
  void severalPagesOfPendingRemittancesAreFlaggedInOneTick() {
    JsonArray batch = new JsonArray(Collections.nCopies(100, parties.request("1")));
    for (int sent = 0; sent < 6; sent++) {
      sender.post("/v1/remittances/batch", "remittances", batch).created();
    }

    removeAgent();

    assertThat(
            site.sql(
                "select count(*) from remittance where agent = ? and agent_removed",
                parties.agent().id()))
        .containsExactly("600");
  }

  private void removeAgent() {
    site.admin().delete("/v1/agents/" + parties.agent().id()).ok();
    site.ledgers(1);
  }
}
