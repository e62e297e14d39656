package dev.sluice.batches;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import dev.sluice.cli.Gateway;
import dev.sluice.money.Amount;
import dev.sluice.testing.Answer;
import dev.sluice.testing.Client;
import dev.sluice.testing.Member;
import dev.sluice.testing.Sandbox;
import dev.sluice.testing.Wait;
import dev.sluice.testing.Wallet;
import io.vertx.core.json.JsonArray;
import io.vertx.core.json.JsonObject;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;

/** What became of a batch's rows, the dry run's warnings, and running rows again. */
class OutcomeTest {
  private static final Sandbox SITE = new Sandbox();

  private final Payroll payroll = new Payroll(SITE, SITE.memberWith("1000", "USDC"));
  private final Client api = payroll.payer().api();
  private final Wallet ready = SITE.wallet().activate();
  private final Wallet missing = SITE.wallet();

  @AfterAll
  static void theBooksBalance() {
    try (SITE) {
      SITE.assertBalanced();
    }
  }

  @Test
  void rowsThatDidNotArriveSaySoAndRunAgainOnce() {
    Wallet exchange = SITE.wallet().activate();
    exchange.requireMemo();
    String file = withdrawals(ready, missing, exchange);
    assertThat(warnings(payroll.check("withdrawals", file)))
        .containsExactly("3 cannot_arrive", "4 cannot_arrive");
    String path = settle(payroll.start("withdrawals", file));

    assertThat(describe(path + "/rows", "status", "outcome", "failure_code"))
        .containsExactly(
            "succeeded confirmed null",
            "succeeded failed no_destination",
            "succeeded failed memo_required");
    assertThat(payroll.read(path).getJsonObject("outcomes"))
        .isEqualTo(JsonObject.of("confirmed", 1, "failed", 2));
    assertThat(describe("/v1/batches", "delivered", "undelivered", "in_progress", "retryable"))
        .containsExactly("1 2 0 2");
    assertThat(describe(path + "/rows?outcome=failed", "line")).containsExactly("3", "4");
    assertThat(api.get(path + "/rows?outcome=failed&limit=1").ok().getString("next_cursor"))
        .isEqualTo("3");
    assertThat(api.get(path + "/rows.csv").body())
        .contains(",failed,no_destination,\"The destination");

    missing.activate();
    assertThat(warnings(payroll.check("withdrawals", withdrawals(ready, missing))))
        .containsExactly("2 recently_paid");
    retry(api, path, 2).refused(409, "not_retryable");
    SITE.admin().post(path + "/retry").refused(403, "forbidden");
    SITE.member().api().post(path + "/retry").refused(404, "not_found");
    JsonObject check = api.post(path + "/retry?dry_run=true").ok();
    assertThat(check.getJsonArray("lines")).containsExactly(3, 4);
    assertThat(warnings(check)).containsExactly("4 cannot_arrive");

    JsonObject again = retry(api.once("again"), path, 3).created();
    assertThat(retry(api.once("again"), path, 3).created()).isEqualTo(again);
    retry(api, path, 3).refused(409, "not_retryable");
    api.withHeader("If-Match", "\"2\"").post(path + "/retry").refused(412, "version_changed");
    String successor = again.getString("id");
    assertThat(describe(settle("/v1/batches/" + successor) + "/rows", "line", "outcome"))
        .containsExactly("3 confirmed");
    assertThat(describe(path + "/rows", "successor")).containsExactly("null", successor, "null");
    assertThat(payroll.read(path).getInteger("retryable")).isEqualTo(1);
    assertThat(missing.balance("USDC")).isEqualTo(ready.balance("USDC"));
    assertThat(payroll.payer().balance("USDC")).isEqualTo(Amount.parse("980"));
  }

  @Test
  void ofManyRetriesOnTwoReplicasOneRuns() {
    String path = settle(payroll.start("withdrawals", withdrawals(missing)));
    missing.activate();
    try (Gateway replica = SITE.replica()) {
      List<Answer> answers =
          Wait.all(6, at -> (at % 2 == 0 ? api : api.at(replica.url())).post(path + "/retry"));
      assertThat(answers).extracting(Answer::status).containsOnlyOnce(201).containsOnly(201, 409);
    }
    assertThat(api.list("/v1/batches")).hasSize(2);
    settle("/v1/batches/" + api.list(path + "/rows").get(0).getString("successor"));
    assertThat(missing.balance("USDC")).isEqualTo(Amount.parse("10"));
  }

  @Test
  void rowsThatWereUploadedAgainAreNotAlsoRetried() {
    String path = settle(payroll.start("withdrawals", withdrawals(ready, missing)));
    missing.activate();
    settle(payroll.start("withdrawals", withdrawals(missing)));

    assertThat(warnings(api.post(path + "/retry?dry_run=true").ok()))
        .containsExactly("3 recently_paid");
    api.post(path + "/retry").refused(409, "duplicate_batch");
  }

  @Test
  void aPaymentOfAnyKindAndSpellingCountsAsRecent() {
    Member payee = SITE.member();
    api.post("/v1/transfers", "to", payee.id(), "asset", "USDC", "amount", "10").created();
    String file =
        "to,asset,amount\n%s,USDC,10\n%s,USDC,10\n%s,USDC,11\n%3$s,USDC,11\n"
            .formatted(payee.wallet().address(), payee.depositAddress(), payee.id());

    JsonObject check = payroll.check("transfers", file);

    assertThat(warnings(check))
        .containsExactly("2 recently_paid", "3 recently_paid", "5 repeated_row");
    assertThat(check.getInteger("wallet_rows")).isEqualTo(1);
    assertThat(warnings(payroll.check("withdrawals", withdrawals(payee.wallet().activate()))))
        .containsExactly("2 recently_paid");
  }

  @Test
  void aRemittanceRunsAgainOnlyOnceItsMoneyIsBack() {
    Member agent = SITE.member();
    SITE.admin().post("/v1/agents", "account", agent.id()).created();
    String file = "agent,asset,amount\n%1$s,USDC,100\n%1$s,USDC,200\n".formatted(agent.id());
    assertThat(
            payroll
                .check("remittances", file)
                .getJsonArray("fees")
                .getJsonObject(0)
                .getString("amount"))
        .isEqualTo("7.5000000");
    payroll.send("remittances&max_fee=7.49", file).refused(409, "fee_changed");
    String path = payroll.start("remittances&max_fee=7.5", file);
    payroll.await(path, "status", "completed");
    api.post(path + "/retry").refused(409, "not_retryable");
    assertThat(warnings(payroll.check("remittances", file))).hasSize(2);

    String first = api.list(path + "/rows").get(0).getString("id");
    agent.api().post("/v1/remittances/" + first + "/decline", "reason", "No cash").ok();

    assertThat(describe(path + "/rows", "outcome", "failure_code"))
        .containsExactly("cancelled declined", "pending null");
    assertThat(api.post(path + "/retry").created().getInteger("rows")).isEqualTo(1);
  }

  @Test
  void withdrawalFeesCountInTheTotalAndAreHeldToWhatWasConfirmed() {
    SITE.admin().put("/v1/assets/USDC/withdrawal-rules/" + payroll.payer().id(), "fee", "495").ok();
    String file = withdrawals(ready, missing);

    JsonObject check = payroll.check("withdrawals", file);

    assertThat(check.getJsonArray("totals").getJsonObject(0).getString("amount"))
        .isEqualTo("1010.0000000");
    assertThat(Payroll.errors(check)).containsExactly("3 insufficient_funds");
    payroll.send("withdrawals&max_fee=494", withdrawals(ready)).refused(409, "fee_changed");

    Member approver = share();
    JsonObject asked = accepted(payroll.send("withdrawals", withdrawals(ready)));
    SITE.admin().put("/v1/assets/USDC/withdrawal-rules/" + payroll.payer().id(), "fee", "496").ok();
    vote(approver, asked, "approve");
    String path = settle("/v1/batches/" + asked.getString("target"));
    assertThat(describe(path + "/rows", "code")).containsExactly("fee_changed");
  }

  @Test
  void aStreamsRowFollowsTheStream() {
    String file =
        "recipient,asset,deposit,rate_per_ledger\n" + SITE.member().id() + ",USDC,100,0.001\n";
    String stream = payroll.run("streams", file).get(0).getString("id");
    api.post("/v1/streams/" + stream + "/pause").ok();

    assertThat(api.list("/v1/batches").get(0).getJsonObject("outcomes"))
        .isEqualTo(JsonObject.of("paused", 1));
    assertThat(warnings(payroll.check("streams", file))).containsExactly("2 recently_paid");
  }

  @Test
  void aSharedAccountsFileIsApprovedOnceAndItsRetryAgain() {
    Member approver = share();
    Member payee = SITE.member();
    String file = Payroll.transfers(1201, row -> payee.id()).replace("XLM,1,", "USDC,0.5,");
    assertThat(payroll.check("transfers", file).getBoolean("needs_approval")).isTrue();
    JsonObject first = accepted(payroll.send("transfers", file));
    String path = "/v1/batches/" + first.getString("target");

    assertThat(first.getJsonArray("outlays").getJsonObject(0).getString("amount"))
        .isEqualTo("600.5000000");
    assertThat(approver.api().get(path).ok().getString("waiting_for")).isEqualTo("approval");
    approver.api().get(path + "/rows").ok();
    approver.api().post(path + "/cancel").refused(404, "not_found");
    payee.api().get(path + "/rows").refused(404, "not_found");
    api.post(path + "/retry").refused(409, "invalid_status");
    assertThat(payroll.check("transfers", file).getJsonArray("warnings")).hasSize(1201);
    vote(approver, first, "reject");
    assertThat(payroll.read(path).getInteger("cancelled")).isEqualTo(1201);

    JsonObject second = accepted(api.post(path + "/retry"));
    assertThat(payee.balance("USDC")).isEqualTo(Amount.ZERO);
    vote(approver, second, "approve");

    assertThat(
            payroll
                .await("/v1/batches/" + second.getString("target"), "status", "completed")
                .getInteger("delivered"))
        .isEqualTo(1201);
    assertThat(payee.balance("USDC")).isEqualTo(Amount.parse("600.5"));
    api.post(path + "/retry").refused(409, "not_retryable");
  }

  @Test
  void anApprovedFileWhoseRowsFailSaysSoInTheListOfApprovals() {
    Member approver = share();
    JsonObject asked = accepted(payroll.send("withdrawals", withdrawals(ready, missing)));
    vote(approver, asked, "approve");
    settle("/v1/batches/" + asked.getString("target"));

    JsonObject outcome =
        approver.api().list("/v1/approvals").get(0).getJsonArray("outcomes").getJsonObject(0);
    assertThat(outcome.getString("failure_code")).isEqualTo("rows_unpaid");
    assertThat(outcome.getJsonObject("batch").getJsonObject("outcomes"))
        .isEqualTo(JsonObject.of("confirmed", 1, "failed", 1));
  }

  @Test
  void aRetryCanNameEveryLineOfTheLargestFile() {
    String path = settle(payroll.start("withdrawals", withdrawals(missing)));
    JsonArray lines = new JsonArray(IntStream.rangeClosed(2, 50_001).boxed().toList());

    assertThat(api.post(path + "/retry", "lines", lines).body()).contains("no row at line 3 ");
  }

  @Test
  void aWaitingFileEndsWithItsApprovalAndStartsOnlyWhole() {
    Member approver = share();
    String file =
        "to,asset,amount\n%s,USDC,300\n%s,USDC,300\n".formatted(approver.id(), SITE.member().id());
    List<JsonObject> asked =
        IntStream.range(0, 4)
            .mapToObj(at -> accepted(payroll.send("transfers&allow_duplicate=true", file)))
            .toList();
    List<String> paths =
        asked.stream().map(one -> "/v1/batches/" + one.getString("target")).toList();

    api.post(paths.get(0) + "/cancel").ok();
    assertThat(api.get("/v1/approvals/" + asked.get(0).getString("id")).ok().getString("status"))
        .isEqualTo("cancelled");
    vote(approver, asked.get(1), "approve");
    payroll.await(paths.get(1), "status", "completed");
    assertThat(vote(approver, asked.get(2), "approve").getString("failure_code"))
        .isEqualTo("insufficient_funds");
    assertThat(payroll.read(paths.get(2)).getInteger("cancelled")).isEqualTo(2);
    vote(approver, accepted(api.delete("/v1/accounts/me/approval-policy")), "approve");

    SITE.closeLedgersUntil(paths.get(3), "cancelled");
    assertThat(payroll.payer().balance("USDC")).isEqualTo(Amount.parse("400"));
  }

  @Test
  void rowsThatRunAfterAChangeOfPolicyAreNotApproved() {
    Member approver = share();
    JsonObject asked = accepted(payroll.send("withdrawals", withdrawals(ready)));
    JsonObject change =
        accepted(
            api.put(
                "/v1/accounts/me/approval-policy",
                "approvers",
                JsonArray.of(SITE.member().id()),
                "threshold",
                1));
    String id = asked.getString("target");
    // Hides the chunk, so that the batch stands still between its approval and the change.
    SITE.sql("update batch_chunk set rows_before = 1 where batch = '" + id + "'");
    vote(approver, asked, "approve");
    vote(approver, change, "approve");
    SITE.sql("update batch_chunk set rows_before = 0 where batch = '" + id + "'");

    payroll.await("/v1/batches/" + id, "status", "completed");
    assertThat(describe("/v1/batches/" + id + "/rows", "code"))
        .containsExactly("approval_required");
  }

  private Member share() {
    Member approver = SITE.member();
    api.put(
            "/v1/accounts/me/approval-policy",
            "approvers",
            JsonArray.of(approver.id()),
            "threshold",
            1)
        .ok();
    return approver;
  }

  private static JsonObject accepted(Answer answer) {
    assertThat(answer.status()).as(answer.body()).isEqualTo(202);
    return answer.json();
  }

  @CanIgnoreReturnValue
  private static JsonObject vote(Member approver, JsonObject approval, String decision) {
    return approver.api().post("/v1/approvals/" + approval.getString("id") + "/" + decision).ok();
  }

  private static Answer retry(Client client, String path, int line) {
    return client.post(path + "/retry", "lines", JsonArray.of(line));
  }

  @CanIgnoreReturnValue
  private String settle(String path) {
    payroll.await(path, "status", "completed");
    SITE.closeLedgersUntil(path, "in_progress", "0");
    return path;
  }

  private List<String> describe(String path, String... fields) {
    return api.list(path).stream()
        .map(
            row ->
                Arrays.stream(fields)
                    .map(name -> String.valueOf(row.getValue(name)))
                    .collect(Collectors.joining(" ")))
        .toList();
  }

  private static String withdrawals(Wallet... wallets) {
    return Arrays.stream(wallets)
        .map(wallet -> wallet.address() + ",USDC,10\n")
        .collect(Collectors.joining("", "destination,asset,amount\n", ""));
  }

  private static List<String> warnings(JsonObject check) {
    assertThat(check.getJsonArray("errors")).isEmpty();
    return Payroll.errors(JsonObject.of("errors", check.getJsonArray("warnings")));
  }
}
