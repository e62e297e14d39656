package dev.sluice.payouts;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.payments.Shop;
import dev.sluice.stellar.Address;
import dev.sluice.stellar.Tag;
import dev.sluice.testing.Answer;
import dev.sluice.testing.Client;
import dev.sluice.testing.Member;
import dev.sluice.testing.Sandbox;
import dev.sluice.testing.Wait;
import dev.sluice.testing.Wallet;
import io.vertx.core.json.JsonArray;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/** One of every way in which money leaves for the chain, each with an owner of its own. */
final class WaysOut {
  /** Whose controls apply to a way out, besides the gateway's. */
  enum Kind {
    /** An account pays an address of its choice. */
    OWNER_TO_ADDRESS,
    /** An account pays its own wallet. */
    OWNER_TO_SELF,
    /** An admin pays an address on the operator's behalf. */
    OPERATOR_TO_ADDRESS
  }

  /**
   * @param start sets the payout off. It gives the response, unless the clock or a worker makes the
   *     payout and nobody gets one
   */
  record Way(String name, Kind kind, Supplier<Optional<Answer>> start) {}

  /** The memo that every payout to {@link #recipient} carries. */
  static final String MEMO = "7";

  private static final int CLAIM_AFTER_LEDGERS = 200;
  private static final long SETTLE_AFTER_SECONDS = 7200;

  final Wallet recipient;
  final List<Member> owners = new ArrayList<>();

  /** Everyone else whom the allow list and KYC would stop. */
  final List<Member> bystanders = new ArrayList<>();

  final List<Way> all = new ArrayList<>();

  private final Sandbox site;
  private final Client admin;

  WaysOut(Sandbox site) {
    this.site = site;
    this.admin = site.admin();
    this.recipient = site.wallet();
    site.fund(recipient.address(), "USDC", "1");
    addWithdrawals();
    addRefunds();
    addOperatorPayouts();
    addSettlements();
    addClaims();
  }

  private void addWithdrawals() {
    Client plain = owner().api();
    add(
        "withdrawal",
        Kind.OWNER_TO_ADDRESS,
        plain,
        "/v1/withdrawals",
        "asset",
        "USDC",
        "amount",
        "1");

    Client shared = owner().api();
    Member approver = bystander();
    shared
        .put(
            "/v1/accounts/me/approval-policy",
            "approvers",
            JsonArray.of(approver.id()),
            "threshold",
            1)
        .ok();
    String approval =
        post(shared, "/v1/withdrawals", "asset", "USDC", "amount", "1")
            .created()
            .getString("reference");
    all.add(
        new Way(
            "approved withdrawal",
            Kind.OWNER_TO_ADDRESS,
            () -> {
              approver.api().post("/v1/approvals/" + approval + "/approve");
              return Optional.empty();
            }));

    Client payroll = owner().api();
    String file =
        "destination,asset,amount,memo,memo_type\n"
            + recipient.address()
            + ",USDC,1,"
            + MEMO
            + ",id\n";
    all.add(
        new Way(
            "batch",
            Kind.OWNER_TO_ADDRESS,
            () -> {
              Answer started = payroll.send("POST", "/v1/batches?kind=withdrawals", file);
              if (started.status() == 201) {
                String batch = "/v1/batches/" + started.json().getString("id");
                Wait.until(
                    () ->
                        assertThat(payroll.get(batch).ok().getString("status"))
                            .isEqualTo("completed"));
              }
              return Optional.empty();
            }));
  }

  private void addRefunds() {
    Shop shop = new Shop(site, owner());
    String paid = paid(shop, "10", "10");
    add(
        "refund",
        Kind.OWNER_TO_ADDRESS,
        shop.api(),
        paid + "/refunds",
        "amount",
        "1",
        "reason",
        "Damaged");
    String settings = "/v1/accounts/" + shop.merchant().id() + "/payment-settings";
    admin.patch(settings, "refunds_need_approval", true).ok();
    String pending =
        post(shop.api(), paid + "/refunds", "amount", "1", "reason", "Damaged")
            .created()
            .getString("id");
    admin.patch(settings, "refunds_need_approval", false).ok();
    all.add(
        new Way(
            "processed refund",
            Kind.OWNER_TO_ADDRESS,
            () -> Optional.of(admin.post("/v1/refunds/" + pending + "/process"))));
    add("return", Kind.OWNER_TO_ADDRESS, shop.api(), paid(shop, "10", "1") + "/return");
    add("admin's return", Kind.OPERATOR_TO_ADDRESS, admin, paid(shop, "10", "1") + "/return");
  }

  private void addOperatorPayouts() {
    site.fund(site.custody().address(), "USDC", "1");
    site.ledgers(1);
    String deposit = admin.list("/v1/deposits?status=unmatched").get(0).getString("id");
    add("deposit return", Kind.OPERATOR_TO_ADDRESS, admin, "/v1/deposits/" + deposit + "/return");
    add(
        "fee withdrawal",
        Kind.OPERATOR_TO_ADDRESS,
        admin,
        "/v1/fees/withdraw",
        "asset",
        "USDC",
        "amount",
        "0.01");
  }

  private void addSettlements() {
    Shop byHand = new Shop(site, owner());
    paid(byHand, "5", "5");
    add("settlement", Kind.OWNER_TO_ADDRESS, byHand.api(), "/v1/settlements", "asset", "USDC");

    Shop scheduled = new Shop(site, owner());
    paid(scheduled, "5", "5");
    String schedule = toRecipient("every_seconds", SETTLE_AFTER_SECONDS);
    scheduled.api().send("PUT", "/v1/settlement-schedules/USDC", schedule).ok();
    all.add(
        new Way(
            "scheduled settlement",
            Kind.OWNER_TO_ADDRESS,
            () -> {
              site.ledgers(1, SETTLE_AFTER_SECONDS);
              return Optional.empty();
            }));
  }

  private void addClaims() {
    Member payer = bystander();
    site.deposit(payer, "2", "USDC");
    Member claimant = owner();
    String stream = stream(payer, claimant);
    all.add(
        new Way(
            "claim",
            Kind.OWNER_TO_SELF,
            () -> Optional.of(claimant.api().post(stream + "/claim", "withdraw", true))));

    Member employee = owner();
    employee
        .api()
        .put(
            stream(payer, employee) + "/auto-claim",
            "every_ledgers",
            CLAIM_AFTER_LEDGERS,
            "withdraw",
            true)
        .ok();
    all.add(
        new Way(
            "automatic claim",
            Kind.OWNER_TO_SELF,
            () -> {
              site.ledgers(CLAIM_AFTER_LEDGERS);
              return Optional.empty();
            }));
  }

  /** A member with 10 USDC, who is known by an M address of its wallet. */
  private Member owner() {
    Wallet wallet = site.wallet();
    Member opened =
        site.member("address", new Address(wallet.address()).withTag(new Tag(7)).text());
    Member owner = new Member(opened.opened(), opened.api(), wallet);
    site.fund(wallet.address(), "USDC", "1");
    site.deposit(owner, "10", "USDC");
    owners.add(owner);
    return owner;
  }

  private Member bystander() {
    Member member = site.member();
    bystanders.add(member);
    return member;
  }

  private String paid(Shop shop, String price, String received) {
    String payment = shop.charge(price);
    site.fund(shop.address(payment), "USDC", received);
    site.ledgers(1);
    return payment;
  }

  private String stream(Member payer, Member to) {
    Object[] terms = {
      "recipient", to.id(), "asset", "USDC", "rate_per_ledger", "1", "deposit", "1"
    };
    return "/v1/streams/" + payer.api().post("/v1/streams", terms).created().getString("id");
  }

  private void add(String name, Kind kind, Client client, String path, Object... fields) {
    all.add(new Way(name, kind, () -> Optional.of(post(client, path, fields))));
  }

  private Answer post(Client client, String path, Object... fields) {
    return client.send("POST", path, toRecipient(fields));
  }

  private String toRecipient(Object... fields) {
    return Client.object(fields)
        .put("destination", recipient.address())
        .put("memo", MEMO)
        .put("memo_type", "id")
        .encode();
  }
}
