package dev.sluice.remittances;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.config.Sha256;
import dev.sluice.money.Amount;
import dev.sluice.testing.Answer;
import dev.sluice.testing.Client;
import dev.sluice.testing.Member;
import dev.sluice.testing.Sandbox;
import dev.sluice.testing.Wait;
import io.vertx.core.json.JsonArray;
import io.vertx.core.json.JsonObject;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RemittanceTest {
  private static final Sandbox site = new Sandbox();
  private static final String CODE = "483-921-pickup";

  private final RemittanceParties parties = RemittanceParties.at(site);
  private final Client sender = parties.sender().api();
  private final Client agent = parties.agent().api();
  private final Client admin = site.admin();

  @AfterEach
  void booksBalance() {
    setFee(250);
    site.assertBalanced();
  }

  @AfterAll
  static void stop() {
    site.close();
  }

  @Test
  void feeIsFixedAtCreation() {
    Amount before = fees();
    String path = parties.pending("1000");
    setFee(900);

    JsonObject done = agent.post(path + "/confirm").ok();

    assertThat(done.getString("fee")).isEqualTo("25.0000000");
    parties.assertBalances("0", "975");
    assertThat(fees().minus(before)).isEqualTo(Amount.parse("25"));
    assertThat(parties.events(path))
        .containsExactly("remittance.created", "remittance.processing", "remittance.completed");
    assertThat(parties.read(path).getJsonArray("history").stream().map(JsonObject.class::cast))
        .extracting(step -> step.getString("step") + " " + step.getString("actor"))
        .containsExactly(
            "created " + parties.sender().id(),
            "processing " + parties.agent().id(),
            "completed " + parties.agent().id());
  }

  @ParameterizedTest
  @CsvSource({
    "0, 1000, 0.0000000",
    "250, 0.0000039, 0.0000000",
    "250, 0.0000079, 0.0000001",
    "10000, 1000, 1000.0000000"
  })
  void feeRoundsDownAndTheAgentGetsTheRest(int bps, String amount, String fee) {
    setFee(bps);

    JsonObject done = agent.post(parties.pending(amount) + "/confirm").ok();

    assertThat(done.getString("fee")).isEqualTo(fee);
    assertThat(parties.agent().balance("USDC"))
        .isEqualTo(Amount.parse(amount).minus(Amount.parse(fee)));
  }

  @Test
  void largestAmountsAreExactAndTheirTotalPassesOneAmount() {
    try (Sandbox own = new Sandbox()) {
      RemittanceParties rich = RemittanceParties.at(own);
      own.deposit(rich.sender(), Amount.MAX.minus(Amount.parse("1000")).toString(), "USDC");
      own.admin().post("/v1/agents", "account", rich.sender().id()).created();

      JsonObject out =
          rich.agent().api().post(rich.pending(Amount.MAX.toString()) + "/confirm").ok();
      RemittanceParties back =
          new RemittanceParties(own, /* sender= */ rich.agent(), /* agent= */ rich.sender());
      back.agent().api().post(back.pending(out.getString("agent_amount")) + "/confirm").ok();

      assertThat(out.getString("fee")).isEqualTo("23058430092.1369395");
      JsonObject volume =
          rich.read("/v1/remittances/stats").getJsonArray("completed_volume").getJsonObject(0);
      assertThat(volume.getString("amount")).isEqualTo("1821615977278.8182219");
      own.assertBalanced();
    }
  }

  @Test
  void integratorIsPaidWhatWasQuotedAndWithdrawsIt() {
    Member integrator = site.member();
    integrator.wallet().activate();
    admin.post("/v1/integrators", "account", integrator.id(), "fee_bps", 100).created();
    JsonObject quote =
        parties.read("/v1/remittances/quote?asset=USDC&amount=1000&integrator=" + integrator.id());
    String path = parties.pending("1000", "integrator", integrator.id());
    admin.post("/v1/integrators", "account", integrator.id(), "fee_bps", 9751).created();

    assertThat(agent.post(path + "/confirm").ok().getMap()).containsAllEntriesOf(quote.getMap());
    parties.assertBalances("0", "965");
    JsonObject withdrawal =
        integrator.api().post("/v1/withdrawals", "asset", "USDC", "amount", "10").created();
    site.closeLedgersUntil("/v1/withdrawals/" + withdrawal.getString("id"), "confirmed");
    assertThat(integrator.wallet().balance("USDC")).isEqualTo(Amount.parse("10"));

    parties.send("1", "integrator", integrator.id()).refused(422, "fees_exceed_amount");
    admin.delete("/v1/integrators/" + integrator.id()).ok();
    parties.send("1", "integrator", integrator.id()).refused(422, "integrator_not_registered");
  }

  @Test
  void onlyARegisteredAgentCanBeNamed() {
    parties.send("1", "agent", site.member().id()).refused(422, "agent_not_registered");
    String wallet = site.wallet().address();
    parties.send("1", "agent", wallet).refused(422, "agent_not_registered");
    sender.post("/v1/agents", "account", wallet).refused(403, "forbidden");

    JsonObject registered = admin.post("/v1/agents", "account", wallet).created();

    assertThat(parties.send("1", "agent", wallet).created().getString("agent"))
        .isEqualTo(registered.getString("id"));
    assertThat(sender.list("/v1/agents")).contains(registered);
    parties.send(agent, "1").refused(422, "same_account");
  }

  @Test
  void removedAgentTakesUpNothingNewAndItsEscrowsStillEnd() {
    String pending = parties.pending("100");
    String paid = parties.processing("200");
    String unpaid = parties.processing("300");
    String abandoned = parties.processing("400");

    admin.delete("/v1/agents/" + parties.agent().id()).ok();

    parties.send("1").refused(422, "agent_not_registered");
    agent.post(pending + "/start").refused(422, "agent_not_registered");
    agent.post(pending + "/confirm").refused(422, "agent_not_registered");
    sender.post(pending + "/cancel").ok();
    agent.post(paid + "/confirm").ok();
    agent.post(unpaid + "/fail").ok();
    sender.post(abandoned + "/dispute", "reason", "The agent has gone").ok();
    admin.post(abandoned + "/resolve", "winner", "sender").ok();
    parties.assertBalances("800", "195");
    assertThat(sender.list("/v1/agents"))
        .noneMatch(listed -> listed.getString("id").equals(parties.agent().id()));
  }

  @Test
  void confirmNeedsTheCodeWhoseHashTheAgentNeverSees() {
    String hash = Sha256.hex(CODE);
    String path = parties.pending("100", "proof_commitment", hash.toUpperCase(Locale.ROOT));

    agent.post(path + "/confirm").refused(422, "missing_proof");
    agent.post(path + "/confirm", "proof", hash).refused(422, "invalid_proof");
    assertThat(parties.read(path).getString("status")).isEqualTo("pending");
    Answer done = agent.post(path + "/confirm", "proof", CODE);

    assertThat(done.ok().getInteger("proof_tries_left")).isEqualTo(4);
    assertThat(parties.read(path).getString("proof_commitment")).isEqualTo(hash);
    assertThat(List.of(done, agent.get(path), agent.get("/v1/remittances"), admin.get(path)))
        .allSatisfy(answer -> assertThat(answer.body()).doesNotContainIgnoringCase(hash));
    assertThat(site.sql("select data from event").toString()).doesNotContain(hash, CODE);
  }

  @Test
  void fiveWrongProofsLockItHoweverManyComeAtOnce() {
    String path = parties.processing("100", "proof_commitment", Sha256.hex(CODE));
    for (int retry = 0; retry < 3; retry++) {
      agent.once("guess").post(path + "/confirm", "proof", "0").refused(422, "invalid_proof");
    }

    List<String> codes =
        Wait.all(
            20,
            guess -> agent.post(path + "/confirm", "proof", "g" + guess).json().getString("code"));

    assertThat(codes).containsOnly("invalid_proof", "proof_locked");
    assertThat(Collections.frequency(codes, "invalid_proof")).isEqualTo(4);
    agent.post(path + "/confirm", "proof", CODE).refused(422, "proof_locked");
    agent.post(path + "/dispute", "reason", "I paid, and mistyped the code").ok();
    admin.post(path + "/resolve", "winner", "agent").ok();
    parties.assertBalances("900", "97.5");
  }

  @Test
  void beneficiaryIsShownToThePartiesAndStaffAndStoredNowhereInTheClear() {
    JsonObject details =
        JsonObject.of("name", "Beneficiary Ñ", "bank_account", "CLABE-0021-SECRET");
    Answer first = parties.send(sender.once("with-details"), "10", "beneficiary", details);
    String path = "/v1/remittances/" + first.created().getString("id");
    JsonArray batch = JsonArray.of(parties.request("1", "beneficiary", details));
    sender.once("batch").post("/v1/remittances/batch", "remittances", batch).created();
    agent.once("confirm").post(path + "/confirm").ok();

    assertThat(parties.send(sender.once("with-details"), "10", "beneficiary", details).body())
        .isEqualTo(first.body());
    for (Client reader : List.of(sender, agent, site.member("role", "operator").api())) {
      assertThat(reader.get(path).ok().getJsonObject("beneficiary")).isEqualTo(details);
    }
    site.member().api().get(path).refused(404, "not_found");
    List<String> stored =
        site.sql(
            """
            select data from event
            union all select encode(body, 'escape') from answer
            union all select encode(beneficiary, 'escape') || remittance::text from remittance
            """);
    assertThat(stored.toString()).contains(RemittanceParties.id(path)).doesNotContain("CLABE");
  }

  @Test
  void batchIsAllOrNothingAndNamesTheItemAtFault() {
    String path = "/v1/remittances/batch";
    JsonArray tooMuch = JsonArray.of(parties.request("600"), parties.request("401"));
    JsonArray malformed = JsonArray.of(parties.request("600"), parties.request("x"));

    JsonObject refusal =
        sender.post(path, "remittances", tooMuch).refused(422, "insufficient_funds");
    sender.post(path, "remittances", malformed).invalid("remittances[1].amount");
    sender.post(path, "remittances", JsonArray.of()).invalid("remittances");

    assertThat(refusal.getString("detail")).startsWith("remittances[1]: ");
    assertThat(sender.list("/v1/remittances")).isEmpty();
    parties.assertBalances("1000", "0");
    JsonArray full = new JsonArray(Collections.nCopies(OpenBatch.MAX_ITEMS, parties.request("10")));
    assertThat(sender.post(path, "remittances", full).created().getJsonArray("data")).hasSize(100);
    parties.assertBalances("0", "0");
  }

  @Test
  void listsAndTotalsShowOnlyTheCallersOwn() {
    String open = parties.pending("1");
    String disputed = parties.disputed("2");
    agent.post(parties.processing("4") + "/fail").ok();
    for (int seconds : List.of(10, 30, 500)) {
      String path = parties.pending("100");
      site.ledgers(1, seconds);
      agent.post(path + "/confirm").ok();
    }
    Client stranger = site.member().api();
    String byAgent = "?agent=" + parties.agent().id();

    assertThat(ids(agent, "?status=pending")).containsExactly(RemittanceParties.id(open));
    assertThat(ids(admin, byAgent + "&needs_review=true"))
        .containsExactly(RemittanceParties.id(disputed));
    assertThat(ids(sender, "?disputed=false&overdue=false&asset=USDC")).hasSize(5);
    assertThat(ids(admin, "?sender=" + parties.sender().id())).hasSize(6);
    assertThat(ids(stranger, byAgent)).isEmpty();
    assertThat(stranger.get("/v1/remittances/stats" + byAgent).ok().getLong("count")).isZero();
    JsonObject totals = admin.get("/v1/remittances/stats" + byAgent).ok();
    assertThat(totals).isEqualTo(parties.read("/v1/remittances/stats"));
    assertThat(totals.getLong("count")).isEqualTo(6);
    assertThat(totals.getJsonArray("completed_volume").getJsonObject(0).getString("amount"))
        .isEqualTo("300.0000000");
    assertThat(parties.read("/v1/agents/" + parties.agent().id()).getJsonObject("record"))
        .isEqualTo(
            Client.object(
                "completed",
                3,
                "failed",
                1,
                "disputed",
                1,
                "declined",
                0,
                "complaints",
                0,
                "open_complaints",
                0,
                "open",
                2,
                "median_seconds_to_pay",
                30));
  }

  @Test
  void badInputNamesItsFieldAndChangesNothing() {
    parties.send("0").invalid("amount");
    parties.send("1", "currency", "PESO").invalid("currency");
    parties.send("1", "country", "MEX").invalid("country");
    parties.send("1", "expires_in_seconds", 0).invalid("expires_in_seconds");
    parties.send("1", "not_before", "tomorrow").invalid("not_before");
    parties.send("1", "proof_commitment", "abc").invalid("proof_commitment");
    parties.send("1", "beneficiary", "somebody").invalid("beneficiary");
    parties.send("1", "integrator", "nobody").invalid("integrator");
    parties.send("1000.0000001").refused(422, "insufficient_funds");
    sender.get("/v1/remittances?overdue=maybe").invalid("overdue");
    sender.get("/v1/remittances/quote?asset=USDC").invalid("amount");
    sender.post("/v1/remittances/rem_none/cancel").refused(404, "not_found");
    admin.post("/v1/remittances/rem_none/resolve", "winner", "both").invalid("winner");
    admin.post("/v1/integrators", "account", parties.agent().id()).invalid("fee_bps");
    admin.delete("/v1/agents/" + parties.sender().id()).refused(404, "not_found");

    parties.assertBalances("1000", "0");
  }

  private static List<String> ids(Client client, String query) {
    return client.list("/v1/remittances" + query).stream().map(one -> one.getString("id")).toList();
  }

  private void setFee(int bps) {
    admin.patch("/v1/settings", "remittance_fee_bps", bps).ok();
  }

  private Amount fees() {
    JsonArray balances = admin.get("/v1/fees").ok().getJsonArray("balances");
    return balances.isEmpty()
        ? Amount.ZERO
        : Amount.parse(balances.getJsonObject(0).getString("available"));
  }
}
