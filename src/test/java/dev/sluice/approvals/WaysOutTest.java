package dev.sluice.approvals;

import static dev.sluice.payments.Shop.assertFields;
import static dev.sluice.testing.Client.object;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.http.Contract;
import dev.sluice.money.Amount;
import dev.sluice.payments.Shop;
import dev.sluice.testing.Member;
import dev.sluice.testing.Sandbox;
import dev.sluice.testing.Wallet;
import io.vertx.core.json.JsonArray;
import io.vertx.core.json.JsonObject;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;

/** Every route by which money could leave an account with an approval policy. */
class WaysOutTest {
  /** Each has a row in {@link #ways}. */
  private static final List<String> SPENDING =
      words(
          """
          createTransfer createWithdrawal createStream topUpStream resumeStream changeStreamRate claimStream
          setAutoClaim createRemittance createRemittanceBatch payFromBalance createRefund returnPayment
          createPayment createPaymentLink createInvoice createSettlement setSettlementSchedule
          setApprovalPolicy removeApprovalPolicy
          """);

  /**
   * These cannot wait for approval, so their commands reject an account with an approval policy.
   */
  private static final List<String> REJECTING = words("updateAccount");

  /** A batch waits as a whole, which {@code batches.OutcomeTest} checks. */
  private static final List<String> BATCHES = words("createBatch retryBatch");

  /**
   * These end or carry out what was approved, or are an operator's dealings with no account's
   * money.
   */
  private static final List<String> NOT_SPENDING =
      words(
          """
          updateSettings enableAsset updateAsset verifyAsset reportAsset signIn createAccount updateMyAccount
          signOut collectSecret
          disableAccount createKey revokeKey rotateKey assignDeposit returnDeposit cancelWithdrawal
          retryWithdrawal resolveWithdrawal releasePayoutHold recordForgottenPayout withdrawFees
          releaseWithdrawal rejectWithdrawal setWithdrawalRules setAccountWithdrawalRules
          restrictDestinations saveDestination removeSavedDestination
          returnTransfer cancelBatch x402Verify x402Settle createPaywall updatePaywall deletePaywall pausePaywall resumePaywall
          rotatePaywallSecret callPaywallRootPost callPaywallRootPut callPaywallRootPatch callPaywallRootDelete
          callPaywallPost callPaywallPut callPaywallPatch callPaywallDelete
          pauseStream closeStream stopAutoClaim sandboxRpc sandboxFund sandboxCloseLedgers
          startRemittance confirmRemittance failRemittance cancelRemittance disputeRemittance resolveRemittance
          declineRemittance setRemittancePickupCode presentRemittanceProof addRemittanceStatement
          concedeRemittance fileRemittanceComplaint closeRemittanceComplaint
          registerAgent updateAgent removeAgent registerIntegrator removeIntegrator setLimit removeLimit
          cancelPayment acceptPayment updatePaymentSettings deactivatePaymentLink useLink voidInvoice
          processRefund rejectRefund cancelRefund removeSettlementSchedule approve rejectApproval cancelApproval
          createWebhookEndpoint updateWebhookEndpoint deleteWebhookEndpoint pauseWebhookEndpoint
          resumeWebhookEndpoint rotateWebhookSecret testWebhookEndpoint replayWebhookFailures
          replayWebhookDelivery createWriteDown explainDebits confirmSigners setColdStorage removeColdStorage
          """);

  private static final Sandbox site = Shop.sandbox();

  private final ApprovalAccount approvalAccount = new ApprovalAccount(site);
  private final Member other = site.memberWith("100", "USDC");
  private final Shop shop = new Shop(site, approvalAccount.owner());

  /** {@code spent} is the total by which the balance falls. */
  private record Way(
      String operation, String action, String spent, String method, String path, JsonObject body) {}

  @Test
  void everyRouteThatChangesAnythingIsClassedAsSpendingOrNot() {
    List<String> operations = new ArrayList<>();
    new JsonObject(Contract.load().json().encode())
        .getJsonObject("paths")
        .forEach(
            path -> {
              for (String method : List.of("post", "put", "patch", "delete")) {
                Optional.ofNullable(((JsonObject) path.getValue()).getJsonObject(method))
                    .ifPresent(spec -> operations.add(spec.getString("operationId")));
              }
            });

    assertThat(operations)
        .as("a route that can take money out of an account must call Account.requireApproval")
        .containsExactlyInAnyOrderElementsOf(
            List.of(SPENDING, BATCHES, REJECTING, NOT_SPENDING).stream()
                .flatMap(List::stream)
                .toList());
  }

  @TestFactory
  List<DynamicTest> nothingHappensBeforeTheSecondApproval() {
    List<Way> ways = ways();
    assertThat(ways).extracting(Way::operation).hasSameElementsAs(SPENDING);
    approvalAccount.share();
    return ways.stream()
        .map(way -> DynamicTest.dynamicTest(way.action(), () -> checkRoute(way)))
        .toList();
  }

  @Test
  void theAddressOfASharedAccountCannotBeSet() {
    String path =
        "/v1/accounts/"
            + site.admin().post("/v1/accounts", "name", "Club").created().getString("id");
    site.admin()
        .put(path + "/approval-policy", "approvers", approvalAccount.ids(), "threshold", 1)
        .ok();

    site.admin().patch(path, "address", site.wallet().address()).refused(422, "approval_required");

    site.admin().patch(path, "name", "Renamed").ok();
    ApprovalAccount.pending(site.admin().delete(path + "/approval-policy"));
  }

  @Test
  void standingOrdersPayOutOnlyIfTheyWereApproved() {
    approvalAccount.owner().wallet().activate();
    String stream = stream(other, approvalAccount.owner());
    approvalAccount.api().put(stream + "/auto-claim", "every_ledgers", 1, "withdraw", true).ok();
    approvalAccount.api().put("/v1/settlement-schedules/USDC", "every_seconds", 60).ok();
    other.api().post(shop.charge("10") + "/pay").ok();
    approvalAccount.share();
    other
        .api()
        .post(
            "/v1/streams",
            "recipient",
            approvalAccount.owner().id(),
            "asset",
            "USDC",
            "rate_per_ledger",
            "1",
            "deposit",
            "1",
            "auto_claim",
            object("every_ledgers", 1, "withdraw", true))
        .refused(422, "approval_required");
    String closing = stream(other, approvalAccount.owner());

    site.ledgers(1, 120);

    shop.expect(stream, "claimed", 0.01);
    assertFields(
        approvalAccount.api().list("/v1/settlement-schedules").get(0),
        "last_failure_code",
        "approval_required");
    site.ledgers(1);
    other.api().post(stream + "/close").ok();
    assertThat(approvalAccount.api().list("/v1/withdrawals")).isEmpty();

    approvalAccount.approveTwice(
        ApprovalAccount.pending(
            approvalAccount
                .api()
                .put(closing + "/auto-claim", "every_ledgers", 1, "withdraw", true)));
    approvalAccount.approveTwice(
        ApprovalAccount.pending(
            approvalAccount.api().put("/v1/settlement-schedules/USDC", "every_seconds", 60)));
    site.ledgers(1, 120);
    other.api().post(closing + "/close").ok();
    approvalAccount.api().delete("/v1/settlement-schedules/USDC").ok();

    assertThat(approvalAccount.api().list("/v1/withdrawals"))
        .extracting(made -> made.getString("purpose"))
        .containsExactlyInAnyOrder("withdrawal", "settlement");
  }

  @Test
  void whatTakesNothingOutNeedsNoApproval() {
    String paying = stream(approvalAccount.owner(), other);
    String earning = stream(other, approvalAccount.owner());
    String held = shop.charge("10");
    other.api().post(shop.charge("1") + "/pay").ok();
    shop.pay(shop.customer("3"), held, "3");
    approvalAccount.share();

    approvalAccount.api().post(paying + "/rate", "rate_per_ledger", "0.001").ok();
    approvalAccount.api().post(paying + "/pause").ok();
    approvalAccount.api().post(paying + "/close").ok();
    approvalAccount.api().post(earning + "/claim").ok();
    approvalAccount.api().put(earning + "/auto-claim", "every_ledgers", 1000).ok();
    approvalAccount.api().post(held + "/return").ok();
    shop.charge("5");

    assertThat(approvalAccount.api().list("/v1/approvals")).isEmpty();
  }

  private void checkRoute(Way way) {
    Amount before = approvalAccount.owner().balance("USDC");
    Amount after =
        new Amount(
            before.stroops() - new BigDecimal(way.spent()).movePointRight(7).longValueExact());
    int eventsBefore = approvalAccount.api().list("/v1/events").size();
    boolean held = way.action().equals("withdrawal");

    String approval =
        ApprovalAccount.pending(
            approvalAccount.api().send(way.method(), way.path(), way.body().encode()));
    assertFields(
        approvalAccount.approver(0).post(approval + "/approve").ok(),
        "status",
        "pending",
        "action",
        way.action());

    assertThat(approvalAccount.owner().balance("USDC")).isEqualTo(held ? after : before);
    assertThat(eventsAfter(eventsBefore))
        .isEqualTo(held ? List.of("withdrawal.created") : List.of());

    assertFields(
        approvalAccount.approver(2).post(approval + "/approve").ok(),
        "failure_detail",
        null,
        "status",
        "executed");

    assertThat(approvalAccount.owner().balance("USDC")).isEqualTo(after);
    assertThat(eventsAfter(eventsBefore)).hasSizeGreaterThan(held ? 1 : 0);
  }

  private List<String> eventsAfter(int count) {
    return approvalAccount.api().list("/v1/events").stream()
        .skip(count)
        .map(event -> event.getString("type"))
        .filter(type -> !type.startsWith("approval."))
        // The payout worker signs the payouts of earlier cases asynchronously.
        .filter(type -> !type.equals("withdrawal.submitted"))
        .toList();
  }

  /**
   * The wallets exist and no ledger closes while a case runs, so no payout ends in the middle of
   * one.
   */
  private List<Way> ways() {
    approvalAccount.owner().wallet().activate();
    Wallet customer = shop.customer("100");
    site.admin().post("/v1/agents", "account", other.id()).created();
    String running = stream(approvalAccount.owner(), other);
    String paused = stream(approvalAccount.owner(), other);
    approvalAccount.api().post(paused + "/pause").ok();
    String earning = stream(other, approvalAccount.owner());
    String paid = shop.paidBy(customer, "20");
    String underpaid = shop.charge("20");
    shop.pay(customer, underpaid, "5");
    String outbid = shop.charge("20");
    shop.pay(customer, outbid, "5");
    shop.pay(shop.customer("6"), outbid, "6");
    String bill = new Shop(site, other).charge("3");
    JsonArray splits = JsonArray.of(object("to", other.id(), "bps", 5000));
    JsonObject remittance = usdc("1", "agent", other.id());
    return List.of(
        post(
            "createTransfer",
            "transfer",
            "1",
            "/v1/transfers",
            usdc("1", "to", site.wallet().address())),
        post("createWithdrawal", "withdrawal", "1", "/v1/withdrawals", usdc("1")),
        post(
            "createWithdrawal",
            "withdrawal",
            "1",
            "/v1/withdrawals",
            usdc("1", "destination", other.depositAddress())),
        post(
            "createStream",
            "open_stream",
            "2",
            "/v1/streams",
            object(
                "recipient",
                other.id(),
                "asset",
                "USDC",
                "rate_per_ledger",
                "0.01",
                "deposit",
                "2")),
        post("topUpStream", "top_up_stream", "1", running + "/top-up", object("amount", "1")),
        post("resumeStream", "resume_stream", "0", paused + "/resume", object()),
        post(
            "changeStreamRate",
            "raise_stream_rate",
            "0",
            running + "/rate",
            object("rate_per_ledger", "0.02")),
        post(
            "claimStream", "claim_and_withdraw", "0", earning + "/claim", object("withdraw", true)),
        new Way(
            "setAutoClaim",
            "auto_withdraw",
            "0",
            "PUT",
            earning + "/auto-claim",
            object("every_ledgers", 1000, "withdraw", true)),
        post("createRemittance", "remittance", "1", "/v1/remittances", remittance),
        post(
            "createRemittanceBatch",
            "remittance_batch",
            "2",
            "/v1/remittances/batch",
            object("remittances", JsonArray.of(remittance, remittance))),
        post("payFromBalance", "pay", "3", bill + "/pay", object()),
        post(
            "createRefund",
            "refund",
            "4",
            paid + "/refunds",
            object("amount", "4", "reason", "Late")),
        post(
            "createRefund",
            "refund",
            "1",
            paid + "/refunds",
            object("amount", "1", "reason", "Late", "destination", other.id())),
        post(
            "returnPayment",
            "return",
            "0",
            underpaid + "/return",
            object("destination", other.id())),
        post("returnPayment", "return", "0", outbid + "/return", object()),
        post(
            "createPayment",
            "payment_with_splits",
            "0",
            "/v1/payments",
            usdc("1", "splits", splits)),
        post(
            "createPaymentLink",
            "link_with_splits",
            "0",
            "/v1/payment-links",
            usdc("1", "splits", splits)),
        post(
            "createInvoice",
            "invoice_with_splits",
            "0",
            "/v1/invoices",
            object(
                "asset",
                "USDC",
                "splits",
                splits,
                "line_items",
                JsonArray.of(object("description", "Tea", "unit_amount", "1")))),
        post("createSettlement", "settlement", "15", "/v1/settlements", object("asset", "USDC")),
        new Way(
            "setSettlementSchedule",
            "settlement_schedule",
            "0",
            "PUT",
            "/v1/settlement-schedules/USDC",
            object("every_seconds", 31_536_000)),
        new Way(
            "setApprovalPolicy",
            "set_policy",
            "0",
            "PUT",
            ApprovalAccount.POLICY,
            object("approvers", approvalAccount.ids(), "threshold", 2)),
        new Way(
            "removeApprovalPolicy",
            "remove_policy",
            "0",
            "DELETE",
            ApprovalAccount.POLICY,
            object()));
  }

  private static Way post(
      String operation, String action, String spent, String path, JsonObject body) {
    return new Way(operation, action, spent, "POST", path, body);
  }

  private static JsonObject usdc(String amount, Object... fields) {
    return object(fields).put("asset", "USDC").put("amount", amount);
  }

  private static String stream(Member payer, Member recipient) {
    return "/v1/streams/"
        + payer
            .api()
            .post(
                "/v1/streams",
                "recipient",
                recipient.id(),
                "asset",
                "USDC",
                "rate_per_ledger",
                "0.01",
                "deposit",
                "10")
            .created()
            .getString("id");
  }

  private static List<String> words(String text) {
    return List.of(text.strip().split("\\s+", -1));
  }
}
