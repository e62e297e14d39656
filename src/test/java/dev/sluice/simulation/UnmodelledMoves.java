package dev.sluice.simulation;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.testing.Answer;
import dev.sluice.testing.Client;
import dev.sluice.testing.Member;
import dev.sluice.testing.Sandbox;
import dev.sluice.testing.Wait;
import io.vertx.core.json.JsonObject;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * The operations that no model predicts, for tests that compare the gateway with itself. They use
 * XLM and accounts of their own, and a rule may refuse any of them.
 */
public final class UnmodelledMoves implements Moves {
  /** The value of every private field that a move sends. */
  public static final String PRIVATE = "Only for the parties";

  private static final String POLICY = "/v1/accounts/me/approval-policy";
  private static final JsonObject METADATA = JsonObject.of("order", "A-1");

  private final Simulation world;
  private final Sandbox site;
  private final Client admin;
  private final List<Member> members;
  private final Member agent;
  private final Member shared;
  private final List<String> streams = new ArrayList<>();
  private int files;
  private int invoices;

  public UnmodelledMoves(Simulation world) {
    this.world = world;
    this.site = world.site();
    this.admin = site.admin();
    this.members = Stream.generate(site::member).limit(3).toList();
    this.agent = site.member();
    this.shared = site.member();
    everyone().forEach(member -> site.fund(member.depositAddress(), "XLM", "5000"));
    everyone().forEach(member -> site.fund(member.wallet().address(), "XLM", "5"));
    world.closeLedgers(1);
    admin.post("/v1/agents", "account", agent.id(), "commission_bps", 2000).created();
    admin.put("/v1/assets/XLM/withdrawal-rules", "fee", "0.01", "review_above", "40").ok();
    agent
        .api()
        .put(
            "/v1/settlement-schedules/XLM",
            "every_seconds",
            259_200,
            "source",
            "balance",
            "keep",
            "4990")
        .ok();
  }

  public List<Member> everyone() {
    return Stream.concat(members.stream(), Stream.of(agent, shared)).toList();
  }

  @Override
  public List<Runnable> moves() {
    return List.of(
        this::invoice,
        this::link,
        this::returnUnderpayment,
        this::settle,
        this::schedule,
        this::remit,
        this::withdraw,
        this::withdrawToMember,
        this::openStream,
        this::changeStream,
        this::batch,
        this::approval,
        this::returnTransfer,
        this::unmatchedDeposit,
        this::settings);
  }

  @Override
  public long held() {
    return 0;
  }

  @Override
  public void verify() {
    site.assertBalanced();
  }

  private void invoice() {
    Member shop = member();
    JsonObject item = JsonObject.of("description", "Tea", "quantity", 2, "unit_amount", "5");
    JsonObject invoice =
        shop.api()
            .post(
                "/v1/invoices",
                "asset",
                "XLM",
                "line_items",
                List.of(item),
                "splits",
                splits(),
                "metadata",
                METADATA)
            .created();
    if (invoices++ % 3 == 2) {
      shop.api().post("/v1/invoices/" + invoice.getString("id") + "/void").ok();
    } else {
      payAndRefund(shop, "/v1/payments/" + invoice.getString("payment"));
    }
  }

  private void link() {
    Member shop = member();
    String id =
        id(
            shop.api()
                .post(
                    "/v1/payment-links",
                    "asset",
                    "XLM",
                    "amount",
                    "10",
                    "max_uses",
                    2,
                    "splits",
                    splits())
                .created());
    for (int use = 0; use < 2; use++) {
      Answer opened = site.anonymous().post("/pay/" + id, "name", "Buyer " + use);
      assertThat(opened.status()).as(opened.body()).isBetween(200, 303);
    }
    String newest =
        id(shop.api().get("/v1/payments?limit=1").ok().getJsonArray("data").getJsonObject(0));
    payAndRefund(shop, "/v1/payments/" + newest);
    if (oneIn(2)) {
      shop.api().post("/v1/payment-links/" + id + "/deactivate").ok();
    }
  }

  private List<JsonObject> splits() {
    return List.of(
        JsonObject.of("to", agent.id(), "bps", 1000, "hold_seconds", 200_000),
        JsonObject.of("to", shared.id(), "fixed_amount", "1"));
  }

  /** Refunds go to a balance, to a wallet, and to an address that cannot receive them. */
  private void payAndRefund(Member shop, String payment) {
    Member buyer = other(shop);
    allowed(buyer.api().post(payment + "/pay"));
    for (String to : List.of(buyer.id(), buyer.wallet().address(), site.wallet().address())) {
      allowed(
              shop.api()
                  .post(payment + "/refunds", "amount", "0.5", "reason", "Torn", "destination", to))
          .ifPresent(refund -> admin.post("/v1/refunds/" + id(refund) + "/process").ok());
    }
  }

  private void returnUnderpayment() {
    Member shop = member();
    JsonObject payment = shop.api().post("/v1/payments", "asset", "XLM", "amount", "9").created();
    site.fund(payment.getJsonObject("deposit").getString("address"), "XLM", "4");
    world.closeLedgers(1);
    shop.api()
        .post("/v1/payments/" + id(payment) + "/return", "destination", agent.wallet().address())
        .ok();
  }

  private void settle() {
    members.forEach(shop -> allowed(shop.api().post("/v1/settlements", "asset", "XLM")));
  }

  private void schedule() {
    Client shop = member().api();
    String path = "/v1/settlement-schedules/XLM";
    switch (world.random().nextInt(4)) {
      case 0 -> shop.put(path, "every_seconds", 86_400, "delay_seconds", 3600).ok();
      case 1 -> shop.put(path, "every_seconds", 86_400, "source", "balance", "keep", "4990").ok();
      case 2 ->
          shop.put(
                  path,
                  "every_seconds",
                  172_800,
                  "agent",
                  agent.id(),
                  "currency",
                  "MXN",
                  "rate",
                  "17",
                  "beneficiary",
                  JsonObject.of("name", PRIVATE))
              .ok();
      default -> {
        shop.put(path, "every_seconds", 60).ok();
        shop.delete(path).ok();
      }
    }
  }

  private void remit() {
    allowed(
            member()
                .api()
                .post(
                    "/v1/remittances",
                    "agent",
                    agent.id(),
                    "asset",
                    "XLM",
                    "amount",
                    "7",
                    "beneficiary",
                    JsonObject.of("name", PRIVATE)))
        .ifPresent(sent -> agent.api().post("/v1/remittances/" + id(sent) + "/confirm").ok());
    admin.patch("/v1/agents/" + agent.id(), "commission_bps", world.random().nextInt(5000)).ok();
  }

  /** Less than the network's reserve cannot open an account, so that withdrawal fails. */
  private void withdraw() {
    Client from = member().api();
    allowed(from.post("/v1/withdrawals", "asset", "XLM", "amount", "3"));
    allowed(
        from.post(
            "/v1/withdrawals",
            "asset",
            "XLM",
            "amount",
            "0.1",
            "destination",
            site.wallet().address()));
    String decision = world.pick(List.of("/release", "/reject"));
    allowed(from.post("/v1/withdrawals", "asset", "XLM", "amount", "41"))
        .ifPresent(large -> allowed(admin.post("/v1/withdrawals/" + id(large) + decision)));
  }

  private void withdrawToMember() {
    allowed(
        member()
            .api()
            .post(
                "/v1/withdrawals",
                "asset",
                "XLM",
                "amount",
                "2",
                "destination",
                agent.depositAddress(),
                "metadata",
                METADATA));
  }

  /**
   * Some runs claim less than the withdrawal's fee, and some go to a wallet that does not exist.
   */
  private void openStream() {
    openStream(agent, world.pick(List.of("0.0005", "0.01")), oneIn(2));
    openStream(site.member(), "0.01", true);
  }

  private void openStream(Member recipient, String rate, boolean withdraw) {
    JsonObject schedule = JsonObject.of("every_ledgers", 8, "withdraw", withdraw);
    allowed(
            member()
                .api()
                .post(
                    "/v1/streams",
                    "recipient",
                    recipient.id(),
                    "asset",
                    "XLM",
                    "deposit",
                    "0.3",
                    "rate_per_ledger",
                    rate,
                    "auto_claim",
                    schedule))
        .ifPresent(stream -> streams.add("/v1/streams/" + id(stream)));
  }

  private void changeStream() {
    if (streams.size() > 2) {
      admin.post(streams.remove(1) + "/close", "reason", "Ended").ok();
    }
  }

  /**
   * Its payee is blocked while it waits for approval, so its rows fail and one is run again. The
   * first file is longer than one commit.
   */
  private void batch() {
    Member payee = site.member();
    Member approver = share();
    String file = "to,asset,amount\n" + (payee.id() + ",XLM,0.01\n").repeat(files++ == 0 ? 201 : 2);
    JsonObject asked = shared.api().send("POST", "/v1/batches?kind=transfers", file).json();
    String path = "/v1/batches/" + asked.getString("target");
    admin.patch("/v1/accounts/" + payee.id(), "blocked", true).ok();
    approver.api().post("/v1/approvals/" + id(asked) + "/approve").ok();
    awaitCompleted(path);
    admin.patch("/v1/accounts/" + payee.id(), "blocked", false).ok();
    unshare(approver);
    awaitCompleted(
        "/v1/batches/" + id(shared.api().post(path + "/retry", "lines", List.of(2)).created()));
  }

  /** Sets a policy on the shared account, and returns its approver. */
  private Member share() {
    Member approver = member();
    shared
        .api()
        .put(
            POLICY, "approvers", List.of(approver.id()), "threshold", 1, "expires_in_seconds", 3600)
        .ok();
    return approver;
  }

  private void unshare(Member approver) {
    approver
        .api()
        .post("/v1/approvals/" + id(shared.api().delete(POLICY).json()) + "/approve")
        .ok();
  }

  private void approval() {
    Member approver = share();
    String transfer =
        id(
            shared
                .api()
                .post("/v1/transfers", "to", agent.id(), "asset", "XLM", "amount", "1")
                .json());
    approver
        .api()
        .post("/v1/approvals/" + transfer + world.pick(List.of("/approve", "/reject")))
        .ok();
    String withdrawal =
        shared
            .api()
            .post("/v1/withdrawals", "asset", "XLM", "amount", "2")
            .created()
            .getString("reference");
    if (oneIn(2)) {
      approver.api().post("/v1/approvals/" + withdrawal + "/approve").ok();
    }
    unshare(approver);
  }

  private void returnTransfer() {
    allowed(
            member()
                .api()
                .post(
                    "/v1/transfers", "to", site.wallet().address(), "asset", "XLM", "amount", "1"))
        .ifPresent(
            sent -> admin.post("/v1/transfers/" + id(sent) + "/return", "reason", "Exchange").ok());
  }

  private void unmatchedDeposit() {
    site.fund(site.custody().address(), "XLM", "3");
    world.closeLedgers(1);
    String path = "/v1/deposits/" + id(admin.list("/v1/deposits?status=unmatched").get(0));
    switch (world.random().nextInt(3)) {
      case 0 -> admin.post(path + "/assign", "account", member().id()).ok();
      case 1 -> allowed(admin.post(path + "/return", "destination", agent.wallet().address()));
      default -> {}
    }
  }

  private void settings() {
    Client own = member().api();
    own.patch("/v1/accounts/me", "name", "Member " + world.amount()).ok();
    own.patch("/v1/accounts/me/payment-settings", "tolerance_bps", world.random().nextInt(100))
        .ok();
    allowed(own.post("/v1/accounts/me/saved-destinations", "destination", site.wallet().address()));
    allowed(
        admin.post(
            "/v1/fees/withdraw",
            "asset",
            "XLM",
            "amount",
            "0.02",
            "destination",
            agent.wallet().address()));
  }

  private void awaitCompleted(String path) {
    Wait.until(() -> assertThat(admin.get(path).ok().getString("status")).isEqualTo("completed"));
  }

  /** Empty if a rule refused the request. */
  private static Optional<JsonObject> allowed(Answer answer) {
    assertThat(answer.status()).as(answer.body()).isIn(200, 201, 409, 422);
    return answer.status() < 300 ? Optional.of(answer.json()) : Optional.empty();
  }

  private static String id(JsonObject object) {
    return object.getString("id");
  }

  private Member member() {
    return world.pick(members);
  }

  private Member other(Member member) {
    return members.get((members.indexOf(member) + 1) % members.size());
  }

  private boolean oneIn(int cases) {
    return world.random().nextInt(cases) == 0;
  }
}
