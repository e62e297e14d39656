package dev.sluice.approvals;

import static dev.sluice.approvals.ApprovalAccount.pending;
import static dev.sluice.payments.Shop.assertFields;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sluice.books.Books;
import dev.sluice.books.BooksVerticle;
import dev.sluice.books.Command;
import dev.sluice.bus.Bus;
import dev.sluice.config.MasterKey;
import dev.sluice.database.Database;
import dev.sluice.database.DatabaseUrl;
import dev.sluice.database.SignalVerticle;
import dev.sluice.http.Fields;
import dev.sluice.http.Refusal;
import dev.sluice.money.Amount;
import dev.sluice.payments.Shop;
import dev.sluice.payouts.Payouts;
import dev.sluice.payouts.Withdraw;
import dev.sluice.remittances.OpenRemittance;
import dev.sluice.stellar.Address;
import dev.sluice.stellar.Custody;
import dev.sluice.stellar.Network;
import dev.sluice.streams.OpenStream;
import dev.sluice.streams.Rate;
import dev.sluice.testing.Answer;
import dev.sluice.testing.Client;
import dev.sluice.testing.Installation;
import dev.sluice.testing.Member;
import dev.sluice.testing.Sandbox;
import dev.sluice.testing.Wait;
import dev.sluice.testing.Wallet;
import dev.sluice.transfers.SendTransfer;
import io.vertx.core.Vertx;
import io.vertx.core.json.JsonArray;
import io.vertx.core.json.JsonObject;
import java.net.URI;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ApprovalTest {
  private static final Sandbox site = new Sandbox();
  private static final URI replica = site.replica().url();

  private final ApprovalAccount approvalAccount = new ApprovalAccount(site);
  private final Client api = approvalAccount.api();
  private final Member payee = site.member();

  @BeforeEach
  void share() {
    approvalAccount.share();
  }

  @AfterEach
  void booksBalance() {
    site.admin().patch("/v1/settings", "paused", false).ok();
    site.assertBalanced();
  }

  @AfterAll
  static void stop() {
    site.close();
  }

  @Test
  void approversListItAndTheSecondOneRunsIt() {
    String approval = pending(transfer(api.once("rent"), "100"));
    assertThat(pending(transfer(api.once("rent"), "100"))).isEqualTo(approval);

    List<JsonObject> inbox = approvalAccount.approver(2).list("/v1/approvals?status=pending");
    assertThat(inbox).hasSize(1);
    assertFields(
        inbox.get(0).getJsonArray("outlays").getJsonObject(0), "amount", 100, "to", payee.id());
    assertThat(payee.api().list("/v1/approvals")).isEmpty();
    payee.api().post(approval + "/approve").refused(404, "not_found");
    api.post(approval + "/approve").refused(403, "forbidden");
    site.admin().post(approval + "/approve").refused(403, "forbidden");
    approvalAccount.approver(0).post(approval + "/approve").ok();
    approvalAccount.approver(0).post(approval + "/approve").refused(409, "already_voted");
    approvalAccount.expectBalance("1000");

    JsonObject executed = approvalAccount.approver(1).post(approval + "/approve").ok();

    assertFields(
        api.get("/v1/transfers/" + executed.getJsonArray("results").getString(0)).ok(),
        "amount",
        100);
    approvalAccount.approver(2).post(approval + "/approve").refused(409, "invalid_status");
    approvalAccount.expectBalance("900");
    assertThat(approvalAccount.approvers().get(2).eventTypes(Shop.id(approval)))
        .containsExactly(
            "approval.created", "approval.voted", "approval.voted", "approval.executed");
  }

  @Test
  void votesThatRaceOnTwoReplicasRunItOnce() {
    for (int round = 0; round < 5; round++) {
      String approval = pending(transfer(api, "10"));

      List<Answer> answers =
          Wait.all(
              6,
              index ->
                  (index % 2 == 0
                          ? approvalAccount.approver(index % 3)
                          : approvalAccount.approver(index % 3).at(replica))
                      .post(approval + "/approve"));

      assertThat(answers)
          .extracting(Answer::status)
          .containsExactlyInAnyOrder(200, 200, 409, 409, 409, 409);
    }
    approvalAccount.expectBalance("950");
  }

  @Test
  void itIsRejectedOnceTheThresholdIsOutOfReach() {
    String approval = pending(transfer(api, "10"));

    assertFields(
        approvalAccount.approver(0).post(approval + "/reject", "reason", "Too much").ok(),
        "status",
        "pending");
    assertFields(approvalAccount.approver(1).post(approval + "/reject").ok(), "status", "rejected");

    approvalAccount.approver(2).post(approval + "/approve").refused(409, "invalid_status");
    approvalAccount.expectBalance("1000");
  }

  @Test
  void aWithdrawalIsHeldAndSentOnlyOnceApproved() {
    Wallet wallet = approvalAccount.owner().wallet().activate();
    Answer created = api.post("/v1/withdrawals", "asset", "USDC", "amount", "40");
    String withdrawal = "/v1/withdrawals/" + created.created().getString("id");
    site.ledgers(1);
    site.ledgers(1);
    assertFields(api.get(withdrawal).ok(), "status", "awaiting_approval");
    site.admin().post(withdrawal + "/retry").refused(409, "invalid_status");
    approvalAccount.expectBalance("960");
    site.assertBalanced();

    approvalAccount.approveTwice(pending(created));

    site.closeLedgersUntil(withdrawal, "confirmed");
    assertThat(wallet.balance("USDC")).isEqualTo(Amount.parse("40"));
  }

  @ParameterizedTest
  @CsvSource({
    "rejected, approval_rejected",
    "expired, approval_expired",
    "cancelled, cancelled",
    "failed, approval_failed"
  })
  void aWithdrawalThatIsNotApprovedGivesItsMoneyBack(String end, String code) {
    Answer created =
        api.post(
            "/v1/withdrawals",
            "asset",
            "USDC",
            "amount",
            "40",
            "destination",
            payee.wallet().address());
    String withdrawal = "/v1/withdrawals/" + created.created().getString("id");
    String approval = pending(created);

    switch (end) {
      case "rejected" ->
          List.of(0, 1)
              .forEach(index -> approvalAccount.approver(index).post(approval + "/reject").ok());
      case "expired" -> site.ledgers(1, 3600);
      case "cancelled" -> api.post(withdrawal + "/cancel").ok();
      default -> {
        site.admin().patch("/v1/accounts/" + payee.id(), "blocked", true).ok();
        assertFields(approvalAccount.approveTwice(approval), "failure_code", "destination_blocked");
      }
    }

    assertFields(api.get(approval).ok(), "status", end);
    assertFields(api.get(withdrawal).ok(), "status", "failed", "failure_code", code);
    approvalAccount.approver(2).post(approval + "/approve").refused(409, "invalid_status");
    approvalAccount.expectBalance("1000");
  }

  @Test
  void aRequestIsCheckedWhenItIsMadeAndAgainWhenItRuns() {
    transfer(api, "1001").refused(422, "insufficient_funds");
    String first = pending(transfer(api, "600"));
    String second = pending(transfer(api, "600"));
    approvalAccount.approveTwice(first);

    assertFields(
        approvalAccount.approveTwice(second),
        "status",
        "failed",
        "failure_code",
        "insufficient_funds");

    approvalAccount.expectBalance("400");
  }

  @Test
  void theLastVoteCanBeCastAgainAfterAPause() {
    String approval = pending(transfer(api, "10"));
    site.admin().patch("/v1/settings", "paused", true).ok();
    approvalAccount.approver(0).post(approval + "/approve").ok();
    approvalAccount.approver(1).post(approval + "/approve").refused(503, "paused");
    site.admin().patch("/v1/settings", "paused", false).ok();

    assertFields(
        approvalAccount.approver(1).post(approval + "/approve").ok(), "status", "executed");
  }

  @Test
  void anApprovalCoversNoMoreThanItShowed() {
    Shop shop = new Shop(site, approvalAccount.owner());
    Wallet customer = shop.customer("100");
    String payment = shop.paidBy(customer, "10");
    String refundOfAll = pending(api.post(payment + "/refunds", "reason", "Cancelled"));
    String settlement = pending(api.post("/v1/settlements", "asset", "USDC"));
    shop.paidBy(customer, "50");

    String made = approvalAccount.approveTwice(settlement).getJsonArray("results").getString(0);
    shop.expect("/v1/settlements/" + made, "amount", 10);

    shop.pay(customer, payment, "5");
    api.post(payment + "/accept").ok();
    assertFields(
        approvalAccount.approveTwice(refundOfAll),
        "status",
        "failed",
        "failure_code",
        "request_changed");
    shop.expect(payment, "refunding", 0);
  }

  @Test
  void formerApproversCannotFinishWhatWasRequestedUnderTheOldPolicy() {
    String old = pending(transfer(api, "10"));
    approvalAccount.approver(0).post(old + "/approve").ok();
    approvalAccount.approveTwice(
        pending(
            api.put(
                ApprovalAccount.POLICY, "approvers", JsonArray.of(payee.id()), "threshold", 1)));

    assertFields(
        approvalAccount.approver(1).post(old + "/approve").ok(), "failure_code", "policy_changed");

    approvalAccount.expectBalance("1000");
    assertThat(api.get(ApprovalAccount.POLICY).ok().getJsonArray("approvers"))
        .containsExactly(payee.id());
    payee.api().post(pending(api.delete(ApprovalAccount.POLICY)) + "/approve").ok();
    transfer(api, "10").created();
  }

  @Test
  void onlyTheAccountOrStaffCancel() {
    String approval = pending(transfer(api, "10"));

    approvalAccount.approver(0).post(approval + "/cancel").refused(403, "forbidden");

    assertFields(api.post(approval + "/cancel").ok(), "status", "cancelled");
  }

  @Test
  void approversSeeTheBeneficiaryButEventsDoNotAndNobodySeesTheCommitment() {
    site.admin().post("/v1/agents", "account", payee.id()).created();
    String commitment = "ab".repeat(32);
    String approval =
        pending(
            api.post(
                "/v1/remittances",
                "agent",
                payee.id(),
                "asset",
                "USDC",
                "amount",
                "5",
                "proof_commitment",
                commitment,
                "beneficiary",
                JsonObject.of("name", "Hidden name")));

    assertThat(approvalAccount.approver(0).get(approval).body())
        .contains("Hidden name")
        .doesNotContain(commitment);

    String made = approvalAccount.approveTwice(approval).getJsonArray("results").getString(0);
    assertFields(api.get("/v1/remittances/" + made).ok(), "proof_commitment", commitment);
    assertThat(api.list("/v1/events").toString()).doesNotContain("Hidden name");
    assertThat(site.sql("select 1 from approval where position('Hidden name' in body) > 0"))
        .isEmpty();
  }

  @Test
  void aPolicyMustBeOneThatCanBeMet() {
    Client own = payee.api();
    String one = approvalAccount.ids().getString(0);

    own.put(ApprovalAccount.POLICY, "approvers", approvalAccount.ids(), "threshold", 4)
        .invalid("threshold");
    own.put(ApprovalAccount.POLICY, "approvers", JsonArray.of(), "threshold", 1)
        .invalid("approvers");
    own.put(
            ApprovalAccount.POLICY,
            "approvers",
            JsonArray.of(one, approvalAccount.approvers().get(0).wallet().address()),
            "threshold",
            2)
        .refused(422, "duplicate_approver");
    own.put(ApprovalAccount.POLICY, "approvers", JsonArray.of(one, payee.id()), "threshold", 2)
        .refused(422, "same_account");
    own.put(ApprovalAccount.POLICY, "approvers", JsonArray.of("acct_x"), "threshold", 1)
        .refused(422, "unknown_account");
    own.delete("/v1/accounts/" + approvalAccount.owner().id() + "/approval-policy")
        .refused(404, "not_found");

    assertThat(own.get(ApprovalAccount.POLICY).ok().getInteger("threshold")).isZero();
  }

  @Test
  void theCommandsThemselvesRefuseWhoeverRunsThem() {
    site.admin().post("/v1/agents", "account", payee.id()).created();
    Custody custody = new Custody(Network.STANDALONE, new Address(site.custody().address()));
    MasterKey key = MasterKey.parse(Installation.MASTER_KEY);
    String owner = approvalAccount.owner().id();
    Fields body =
        new Fields(
            Client.object(
                "to",
                payee.id(),
                "recipient",
                payee.id(),
                "agent",
                payee.id(),
                "asset",
                "USDC",
                "amount",
                "1",
                "deposit",
                "1",
                "rate_per_ledger",
                "1"),
            "");
    List<Command<?>> commands =
        List.of(
            SendTransfer.read(owner, body, custody),
            Withdraw.read(new Payouts(custody, Map.of()), owner, body),
            OpenStream.read(owner, body, custody, new Rate(Duration.ofSeconds(5))),
            OpenRemittance.read(owner, body, custody, key));
    Vertx vertx = Vertx.vertx();
    try {
      Bus bus = new Bus(vertx);
      Database database = new Database(vertx, DatabaseUrl.parse(site.databaseUrl()), 1);
      Books books = new Books(vertx, bus, key, 10);
      vertx
          .deployVerticle(
              new BooksVerticle(
                  books,
                  database,
                  bus,
                  new SignalVerticle(database, bus),
                  new io.micrometer.core.instrument.simple.SimpleMeterRegistry()))
          .await();
      for (Command<?> command : commands) {
        Command<?> underAnothersApproval =
            Command.of(
                command::declare, work -> work.approvedFor(payee.id(), () -> command.apply(work)));
        for (Command<?> tried : List.of(command, underAnothersApproval)) {
          assertThatThrownBy(() -> books.submit(tried).await())
              .isInstanceOfSatisfying(
                  Refusal.class,
                  refusal -> assertThat(refusal.code()).isEqualTo("approval_required"));
        }
      }
    } finally {
      vertx.close().await();
    }
    approvalAccount.expectBalance("1000");
  }

  private Answer transfer(Client client, String amount) {
    return client.post("/v1/transfers", "to", payee.id(), "asset", "USDC", "amount", amount);
  }
}
