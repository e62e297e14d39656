package dev.sluice.batches;

import static dev.sluice.batches.Payroll.errors;
import static dev.sluice.batches.Payroll.firstDetail;
import static dev.sluice.batches.Payroll.total;
import static dev.sluice.batches.Payroll.transfers;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sluice.config.MasterKey;
import dev.sluice.money.Amount;
import dev.sluice.testing.Answer;
import dev.sluice.testing.Client;
import dev.sluice.testing.Installation;
import dev.sluice.testing.Member;
import dev.sluice.testing.Sandbox;
import dev.sluice.testing.Wait;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.json.JsonArray;
import io.vertx.core.json.JsonObject;
import java.net.URI;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;

class BatchTest {
  private static final Sandbox SITE = new Sandbox();

  private final Payroll payroll = Payroll.of(SITE, "1000");
  private final Member payer = payroll.payer();
  private final Member payee = SITE.member();

  @AfterAll
  static void theBooksBalance() {
    try (SITE) {
      SITE.assertBalanced();
    }
  }

  @Test
  void aDryRunLeavesNoTrace() {
    String stranger = SITE.wallet().address();
    String count =
        "select (select count(*) from posting) || ' ' || (select count(*) from account) || ' ' || (select count(*) from batch)";
    List<String> before = SITE.sql(count);
    int events = payer.api().list("/v1/events").size();
    JsonObject found = payroll.check("transfers", transfers(450, row -> stranger));
    assertThat(found.getInteger("rows")).isEqualTo(450);
    assertThat(total(found)).isEqualTo("450.0000000");
    assertThat(SITE.sql(count)).isEqualTo(before);
    assertThat(payer.api().list("/v1/events")).hasSize(events);
  }

  @Test
  void aDryRunThatIsMisspeltIsNoRealRun() {
    String file = "to,asset,amount\n" + payee.id() + ",USDC,1\n";

    payer.api().send("POST", "/v1/batches?kind=transfers&dry_run", file).invalid("dry_run");
    payer.api().send("POST", "/v1/batches?kind=transfers&dryrun", file).invalid("dryrun");

    assertThat(payer.api().list("/v1/batches")).isEmpty();
  }

  @Test
  void aFileWithErrorsOfStateMovesNothingAndNamesThemAll() {
    Member blocked = SITE.member();
    SITE.admin().patch("/v1/accounts/" + blocked.id(), "blocked", true).ok();
    Map<Integer, String> odd =
        Map.of(3, blocked.id(), 250, payer.id(), 1050, "acct_" + "0".repeat(31));
    String file = transfers(1100, row -> odd.getOrDefault(row, payee.id()));
    List<String> expected =
        List.of(
            "5 account_blocked",
            "252 same_account",
            "1002 insufficient_funds",
            "1052 unknown_account");
    assertThat(errors(payroll.check("transfers", file))).isEqualTo(expected);
    assertThat(errors(payroll.send("transfers", file).refused(422, "invalid_rows")))
        .isEqualTo(expected);
    assertThat(payer.balance("XLM")).isEqualTo(Amount.parse("1000"));
    assertThat(payer.api().list("/v1/batches")).isEmpty();
  }

  @Test
  void aTotalMayPassWhatOneAmountCanHold() {
    String row = payee.id() + ",XLM," + Amount.MAX + "\n";
    JsonObject found = payroll.check("transfers", "to,asset,amount\n" + row + row);
    assertThat(firstDetail(found)).contains("needs 1844674407370.9551614 XLM");
  }

  @Test
  void aRunGivesEachRowItsResult() {
    String newcomer = SITE.wallet().address();
    String path =
        payroll.start("transfers", transfers(450, row -> row % 2 == 0 ? payee.id() : newcomer));
    JsonObject done = payroll.await(path, "status", "completed");
    assertThat(done.getInteger("succeeded")).isEqualTo(450);
    assertThat(payer.eventTypes(done.getString("id")))
        .containsExactly("batch.created", "batch.updated", "batch.updated", "batch.completed");
    List<JsonObject> rows = payer.api().list(path + "/rows");
    assertThat(rows)
        .extracting(row -> row.getInteger("line"))
        .isEqualTo(IntStream.range(2, 452).boxed().toList());
    assertThat(
            payroll.read("/v1/transfers/" + rows.get(449).getString("id")).getString("description"))
        .isEqualTo("row 449");
    assertThat(payee.balance("XLM")).isEqualTo(Amount.parse("225"));
    assertThat(payer.api().get(path + "/rows.csv").body().lines()).hasSize(451);
    payer.api().post(path + "/cancel").refused(409, "invalid_status");
    for (String part : List.of("", "/rows", "/rows.csv")) {
      payee.api().get(path + part).refused(404, "not_found");
    }
    payee.api().post(path + "/cancel").refused(404, "not_found");
    assertThat(payee.api().list("/v1/batches")).isEmpty();
    assertThat(SITE.admin().list("/v1/batches?status=completed&account=" + payer.id())).hasSize(1);
  }

  @Test
  void noCellOfTheDownloadIsAFormula() {
    String path =
        payroll.start(
            "transfers", "to,asset,amount,description\n" + payee.id() + ",XLM,1,=1+1;@A1");
    payroll.await(path, "status", "completed");
    assertThat(payer.api().get(path + "/rows.csv").body())
        .startsWith(
            "\uFEFFline,status,id,party,asset,amount,note,code,detail,outcome,failure_code,failure_detail,successor,terms\r\n2,succeeded,tr_")
        .contains(",'=1+1;'@A1,");
  }

  @Test
  void theSameRowsRunOnceUnlessThatIsOverridden() {
    String file = transfers(2, row -> payee.id());
    URI replica = SITE.replica().url();
    List<Answer> answers =
        Wait.all(
            6,
            thread ->
                (thread % 2 == 0 ? payer.api() : payer.api().at(replica))
                    .send("POST", "/v1/batches?kind=transfers", file));
    assertThat(answers)
        .extracting(Answer::status)
        .containsExactlyInAnyOrder(201, 409, 409, 409, 409, 409);
    String first =
        payroll.send("transfers", file).refused(409, "duplicate_batch").getString("duplicate_of");
    payroll.await("/v1/batches/" + first, "status", "completed");
    String again = payroll.start("transfers&allow_duplicate=true", file);
    assertThat(payroll.await(again, "status", "completed").getString("duplicate_of"))
        .isEqualTo(first);
    assertThat(payee.balance("XLM")).isEqualTo(Amount.parse("4"));
    assertThat(Payroll.of(SITE, "2").run("transfers", file)).hasSize(2);
  }

  @Test
  void aReplayGetsTheFirstAnswerThoughTheMoneyIsGoneAndTheGatewayPaused() {
    String file = "to,asset,amount\n" + payee.id() + ",XLM,1000";
    Client once = payer.api().once("may");
    JsonObject first = once.send("POST", "/v1/batches?kind=transfers", file).created();
    payroll.await("/v1/batches/" + first.getString("id"), "status", "completed");
    SITE.admin().patch("/v1/settings", "paused", true).ok();
    try {
      assertThat(once.send("POST", "/v1/batches?kind=transfers", file).created()).isEqualTo(first);
      payroll.send("transfers&dry_run=true", file).refused(503, "paused");
    } finally {
      payroll.unpause();
    }
    once.send("POST", "/v1/batches?kind=transfers", file + "0")
        .refused(409, "idempotency_conflict");
  }

  @Test
  void withdrawalsAndStreamsAreThoseOfTheSingleRequests() {
    String wallet = payee.wallet().activate().address();
    String withdrawal =
        payroll
            .run(
                "withdrawals",
                "destination,asset,amount,memo,memo type,Metadata.Run\n"
                    + wallet
                    + ",XLM,5,77,ID,May")
            .get(0)
            .getString("id");
    JsonObject paid = SITE.closeLedgersUntil("/v1/withdrawals/" + withdrawal, "confirmed");
    assertThat(paid.getMap())
        .containsEntry("destination", wallet)
        .containsEntry("memo", "77")
        .containsEntry("memo_type", "id");
    assertThat(paid.getJsonObject("metadata")).isEqualTo(JsonObject.of("run", "May"));

    String streams =
        "Recipient;Asset;Deposit;Rate per ledger;Rate amount;Rate per;On dry;Auto claim every ledgers\n"
            + (payee.id() + ";XLM;10;0,5;;;Stop;7\n")
            + (payee.id() + ";XLM;20;;1;hour\n");
    assertThat(total(payroll.check("streams", streams))).isEqualTo("30.0000000");
    JsonObject stream =
        payroll.read("/v1/streams/" + payroll.run("streams", streams).get(0).getString("id"));
    assertThat(stream.getMap())
        .containsEntry("rate_per_ledger", "0.5000000")
        .containsEntry("on_dry", "stop");
    assertThat(stream.getJsonObject("auto_claim").getInteger("every_ledgers")).isEqualTo(7);
    assertThat(payer.balance("XLM")).isEqualTo(Amount.parse("965"));
  }

  @Test
  void aCellMayHoldTheJsonOfItsField() {
    Member partner = SITE.member();
    String splits = JsonArray.of(JsonObject.of("to", partner.id(), "bps", 1000)).encode();
    payroll.run("transfers", "to\tasset\tamount\tsplits\n" + payee.id() + "\tXLM\t10\t" + splits);
    assertThat(partner.balance("XLM")).isEqualTo(Amount.parse("1"));
  }

  @Test
  void aBeneficiaryReachesTheRemittanceAndIsStoredOnlySealed() {
    String file = "agent,asset,amount,Beneficiary Name\n" + payee.id() + ",XLM,5,Rosalind Quux";
    assertThat(errors(payroll.check("remittances", file)))
        .singleElement()
        .asString()
        .matches("2 .*agent.*");
    SITE.admin().post("/v1/agents", "account", payee.id()).created();
    String id = payroll.run("remittances", file).get(0).getString("id");
    assertThat(payroll.read("/v1/remittances/" + id).getJsonObject("beneficiary"))
        .isEqualTo(JsonObject.of("name", "Rosalind Quux"));
    assertThat(SITE.sql("select b::text from batch b union all select outcomes from batch_chunk"))
        .noneMatch(row -> String.valueOf(row).contains("Quux"));
    List<String> stored =
        SITE.sql(
            "select batch || ' ' || encode(sealed, 'hex') from batch_chunk where outcomes like ?",
            "%" + id + "%");
    String[] parts = stored.get(0).split(" ", 2);
    Chunk chunk =
        new Chunk(parts[0], 0, 1, 2, Buffer.buffer(HexFormat.of().parseHex(parts[1])), null, null);
    assertThat(chunk.open(MasterKey.parse(Installation.MASTER_KEY)).get(0).request())
        .contains("Quux");
    assertThatThrownBy(() -> chunk.open(MasterKey.parse(MasterKey.generate())))
        .hasMessageContaining("does not open");
  }

  @Test
  void aDailyLimitCountsTheWholeFile() {
    SITE.admin().post("/v1/agents", "account", payee.id()).created();
    SITE.admin().put("/v1/limits/KES/KE", "asset", "XLM", "daily_limit", "448").ok();
    String file =
        "agent,asset,amount,currency,country\n" + (payee.id() + ",XLM,1,kes,ke\n").repeat(450);
    try {
      assertThat(errors(payroll.check("remittances", file)))
          .containsExactly("450 daily_limit_exceeded", "451 daily_limit_exceeded");
    } finally {
      SITE.admin().put("/v1/limits/KES/KE", "asset", "XLM", "daily_limit", "100000").ok();
    }
  }
}
