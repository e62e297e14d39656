package dev.sluice.compatibility;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import dev.sluice.config.Sha256;
import dev.sluice.testing.Answer;
import dev.sluice.testing.Client;
import dev.sluice.testing.Installation;
import dev.sluice.testing.Member;
import dev.sluice.testing.Postgres;
import dev.sluice.testing.Wait;
import dev.sluice.testing.Wallet;
import dev.sluice.x402.Purchase;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.json.JsonArray;
import io.vertx.core.json.JsonObject;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;

/**
 * Makes every kind of object through the API, some finished and some open, and notes what {@link
 * ReleasedDataTest} needs to finish them. A release that adds a kind of object adds it here.
 */
final class Story {
  static final String PICKUP_CODE = "7391-4402";
  static final JsonObject BENEFICIARY =
      JsonObject.of("name", "Zoë \"Z\" Ñúñez", "clabe", "0123\t4");

  private static final long DAY_SECONDS = 86_400;
  private static final long DECADE_SECONDS = 3650 * DAY_SECONDS;

  private final Installation site;
  private final String database;
  private final MerchantServer server;
  private final JsonObject keys = new JsonObject();
  private final JsonObject open = new JsonObject();
  private final JsonObject secrets = new JsonObject();
  private final JsonObject files = new JsonObject();
  private final JsonArray repeatable = new JsonArray();
  private final Member payer;
  private final Member payee;
  private final Member shop;
  private final Member agent;
  private final Member treasury;

  Story(Installation site, String database, MerchantServer server) {
    this.site = site;
    this.database = database;
    this.server = server;
    // A ledger never closes before the wall clock. A century ahead, the ledger's clock moves only
    // when a test moves it, so nothing here expires with the date on which the test runs.
    for (int decade = 0; decade < 10; decade++) {
      site.ledgers(1, DECADE_SECONDS);
    }
    payer = member("payer");
    payee = member("payee");
    shop = member("shop");
    agent = member("agent");
    treasury = member("treasury");
  }

  /** Ends with the gateway paused, which holds the last batch until a test resumes it. */
  JsonObject play() {
    accounts();
    webhooks();
    transfersAndStreams();
    remittances();
    payments();
    paywall();
    approvals();
    batches();
    payouts();
    runningBatch();
    return JsonObject.of(
        "keys",
        keys,
        "open",
        open,
        "secrets",
        secrets,
        "files",
        files,
        "repeatable",
        repeatable,
        "payee_wallet",
        new String(payee.wallet().key().getSecretSeed()));
  }

  private void accounts() {
    Client admin = site.admin();
    admin
        .patch(
            "/v1/settings", "remittance_fee_bps", 200, "payment_fee_bps", 100, "refund_fee_bps", 50)
        .ok();
    admin.patch("/v1/accounts/" + payer.id(), "kyc_status", "approved", "allowed", true).ok();
    admin.delete("/v1/accounts/" + site.member("role", "operator").id()).ok();
    payee.wallet().activate().signIn();
    shop.wallet().activate();
    site.fund(payer.depositAddress(), "USDC", "1000");
    site.fund(payer.depositAddress(), "XLM", "50");
    site.fund(treasury.depositAddress(), "USDC", "100");
    site.fund(site.anonymous().get("/sandbox").ok().getString("custody_account"), "USDC", "3");
    site.ledgers(1);
    open.put(
        "deposit",
        "/v1/deposits/" + admin.list("/v1/deposits?status=unmatched").get(0).getString("id"));
    String path = "/v1/accounts/" + payer.id() + "/keys";
    JsonObject revoked = repeatable(path, "name", "revoked");
    payer.api().delete(path + "/" + revoked.getString("id")).ok();
    secrets.put("revoked_key", revoked.getString("api_key"));
    payer.api().post("/v1/assets/USDC/reports", "reason", "Looks like another asset").created();
    admin.post("/v1/assets/USDC/verification").ok();
  }

  private void webhooks() {
    JsonObject endpoint =
        shop.api()
            .post(
                "/v1/webhook-endpoints",
                "url",
                server.url("/hook"),
                "event_types",
                List.of("invoice.*"))
            .created();
    String path = "/v1/webhook-endpoints/" + endpoint.getString("id");
    assertThat(shop.api().post(path + "/test").status()).isLessThan(300);
    Wait.until(() -> assertThat(shop.api().list(path + "/deliveries?status=succeeded")).hasSize(1));
    shop.api().post(path + "/pause").ok();
    open.put("endpoint", path);
    secrets.put("endpoint", endpoint.getString("secret"));
  }

  private void transfersAndStreams() {
    repeatable(
        "/v1/transfers",
        "to",
        payee.id(),
        "asset",
        "USDC",
        "amount",
        "10.0000001",
        "description",
        "Rent\n½",
        "metadata",
        JsonObject.of("order", "7"),
        "splits",
        List.of(JsonObject.of("to", agent.id(), "bps", 1000)));
    String closed = stream("rate_per_ledger", "0.5");
    String paused =
        stream("rate", JsonObject.of("amount", "100", "per", "day"), "on_dry", "accrue");
    open.put("stream", stream("rate_per_ledger", "0.01"));
    open.put(
        "auto_claim",
        stream("rate_per_ledger", "0.01", "auto_claim", JsonObject.of("every_ledgers", 1000)));
    site.ledgers(3);
    payee.api().post(open.getString("stream") + "/claim").ok();
    payer.api().post(closed + "/close").ok();
    payer.api().post(paused + "/pause").ok();
    open.put("paused_stream", paused);
  }

  private void remittances() {
    site.admin().post("/v1/agents", "account", agent.id()).created();
    site.admin().post("/v1/integrators", "account", payee.id(), "fee_bps", 50).created();
    site.admin().put("/v1/limits/MXN/MX", "asset", "USDC", "daily_limit", "500").ok();
    agent.api().post(remittance() + "/confirm", "bank_reference", "SPEI-1").ok();
    payer.api().post(remittance() + "/cancel", "reason", "Wrong agent").ok();
    open.put(
        "remittance",
        remittance("proof_commitment", Sha256.hex(PICKUP_CODE), "integrator", payee.id()));
    open.put("expiring_remittance", remittance("expires_in_seconds", DAY_SECONDS));
    String disputed = remittance();
    agent.api().post(disputed + "/start").ok();
    payer.api().post(disputed + "/dispute", "reason", "Not received").ok();
    open.put("disputed_remittance", disputed);
  }

  private void payments() {
    String first = paidPayment();
    String refund = refund(first, "2");
    site.admin().post(refund + "/process").ok();
    site.closeLedgersUntil(refund, "completed");
    site.closeLedgersUntil(create(shop, "/v1/settlements", "asset", "USDC"), "completed");
    paidPayment();
    open.put(
        "settlement",
        create(
            shop,
            "/v1/settlements",
            "asset",
            "USDC",
            "agent",
            agent.id(),
            "currency",
            "MXN",
            "rate",
            "17.25",
            "beneficiary",
            BENEFICIARY));
    shop.api().patch("/v1/accounts/" + shop.id() + "/payment-settings", "tolerance_bps", 10).ok();
    open.put("refund", refund(paidPayment(), "1"));
    shop.api()
        .put(
            "/v1/settlement-schedules/USDC",
            "every_seconds",
            DAY_SECONDS,
            "agent",
            agent.id(),
            "currency",
            "MXN",
            "rate",
            "17",
            "beneficiary",
            BENEFICIARY)
        .ok();
    String partlyPaid = payment();
    site.fund(
        shop.api().get(partlyPaid).ok().getJsonObject("deposit").getString("address"), "USDC", "5");
    site.ledgers(1);
    open.put("partly_paid", partlyPaid).put("expiring_payment", payment());
    open.put(
        "link", create(shop, "/v1/payment-links", "asset", "USDC", "amount", "4", "max_uses", 3));
    open.put(
        "invoice",
        create(
            shop,
            "/v1/invoices",
            "asset",
            "USDC",
            "number",
            "2026-1",
            "line_items",
            List.of(JsonObject.of("description", "Beans", "quantity", 2, "unit_amount", "1.5"))));
  }

  private void paywall() {
    JsonObject paywall =
        shop.api()
            .post(
                "/v1/paywalls",
                "upstream_url",
                server.url("/api"),
                "prices",
                List.of(
                    JsonObject.of(
                        "method", "GET", "path", "/premium", "asset", "USDC", "amount", "1")))
            .created();
    open.put("paywall", "/v1/paywalls/" + paywall.getString("id"));
    secrets.put("paywall", paywall.getString("secret"));
    site.fund(payee.wallet().address(), "USDC", "10");
    site.ledgers(1);
    buy(site, payee.wallet(), paywall.getString("id"));
  }

  /** Pays for one call through a paywall. The call waits for its ledger. */
  static void buy(Installation site, Wallet wallet, String paywall) {
    String path = "/paywall/" + paywall + "/premium";
    String demand = site.anonymous().get(path).header("PAYMENT-REQUIRED").orElseThrow();
    JsonObject price =
        Buffer.buffer(Base64.getDecoder().decode(demand))
            .toJsonObject()
            .getJsonArray("accepts")
            .getJsonObject(0);
    Client paying =
        site.anonymous().withHeader("PAYMENT-SIGNATURE", new Purchase(wallet, price).header());
    int before = site.admin().list("/v1/x402-payments").size();
    CompletableFuture<Answer> call = CompletableFuture.supplyAsync(() -> paying.get(path));
    Wait.until(
        () -> {
          // The signature lasts a few ledgers only, so none closes until the transfer is sent.
          List<JsonObject> sent = site.admin().list("/v1/x402-payments");
          if (sent.size() > before && sent.get(0).getValue("tx_hash") != null) {
            site.ledgers(1);
          }
          assertThat(call).isDone();
        });
    assertThat(call.join().status()).as(call.join().body()).isEqualTo(200);
    site.ledgers(1);
  }

  private void approvals() {
    treasury
        .api()
        .put(
            "/v1/accounts/" + treasury.id() + "/approval-policy",
            "approvers",
            List.of(payer.id(), payee.id()),
            "threshold",
            2)
        .ok();
    for (Map.Entry<String, JsonObject> request :
        List.of(
            Map.entry("/v1/transfers", JsonObject.of("to", agent.id())),
            Map.entry("/v1/withdrawals", JsonObject.of("destination", payee.wallet().address())))) {
      String body = request.getValue().put("asset", "USDC").put("amount", "7").encode();
      assertThat(treasury.api().send("POST", request.getKey(), body).status()).isLessThan(300);
    }
    for (JsonObject approval : treasury.api().list("/v1/approvals?status=pending")) {
      payer
          .api()
          .post("/v1/approvals/" + approval.getString("id") + "/approve", "reason", "Fine")
          .ok();
    }
  }

  /** Each file has a row with only what is required, which shows any default that is added. */
  private void batches() {
    files.put(
        "transfers",
        "to,asset,amount,description\n%1$s,USDC,1,\n%1$s,XLM,2.5,Bonus\n".formatted(payee.id()));
    files.put(
        "withdrawals",
        "destination,asset,amount,memo\n%1$s,USDC,1,\n%1$s,USDC,2.5,May\n"
            .formatted(shop.wallet().address()));
    files.put(
        "streams",
        "recipient,asset,deposit,rate_per_ledger,on_dry\n%1$s,USDC,1,0.5,\n%1$s,USDC,2,0.5,stop\n"
            .formatted(agent.id()));
    files.put(
        "remittances",
        "agent,asset,amount,currency,country,beneficiary.name\n%1$s,USDC,1,,,\n%1$s,USDC,2,MXN,MX,Zoë\n"
            .formatted(agent.id()));
    for (String kind : files.fieldNames()) {
      String id = upload(payer.api(), kind, files.getString(kind)).created().getString("id");
      Wait.until(
          () ->
              assertThat(payer.api().get("/v1/batches/" + id).ok().getInteger("succeeded"))
                  .isEqualTo(2));
    }
    for (JsonObject withdrawal : payer.api().list("/v1/withdrawals")) {
      site.closeLedgersUntil("/v1/withdrawals/" + withdrawal.getString("id"), "confirmed");
    }
  }

  static Answer upload(Client api, String kind, String file) {
    return api.withHeader("Content-Type", "text/csv")
        .send("POST", "/v1/batches?kind=" + kind, file);
  }

  private void payouts() {
    site.closeLedgersUntil(withdrawal("1", payer.wallet().address()), "failed");
    site.ledgers(5);
    String inFlight = withdrawal("11", payee.wallet().address());
    Wait.until(
        () ->
            assertThat(payer.api().get(inFlight).ok().getString("status")).isEqualTo("submitted"));
    open.put("in_flight", inFlight).put("queued", withdrawal("13", payee.wallet().address()));
  }

  /** A small batch would end at once, so a trigger refuses its first chunk until the pause. */
  private void runningBatch() {
    Postgres.run(
        database,
        "create trigger hold before update on batch for each row execute function refuse_change()");
    String file = "to,asset,amount\n%1$s,XLM,3\n%1$s,XLM,4\n".formatted(shop.id());
    String path = "/v1/batches/" + upload(payer.api(), "transfers", file).created().getString("id");
    site.admin().patch("/v1/settings", "paused", true).ok();
    Postgres.run(database, "drop trigger hold on batch");
    Wait.until(
        () -> assertThat(payer.api().get(path).ok().getString("waiting_for")).isEqualTo("paused"));
    open.put("batch", path);
  }

  private Member member(String name) {
    Member member = site.member("name", name);
    keys.put(name, member.key());
    return member;
  }

  /** Sends the payer's request under an idempotency key, and notes it with its answer. */
  @CanIgnoreReturnValue
  private JsonObject repeatable(String path, Object... fields) {
    String key = "once-" + repeatable.size();
    String body = Client.object(fields).encode();
    JsonObject answer = payer.api().once(key).send("POST", path, body).created();
    repeatable.add(JsonObject.of("path", path, "key", key, "request", body, "answer", answer));
    return answer;
  }

  private String stream(Object... terms) {
    return create(
        payer,
        "/v1/streams",
        Client.object(terms)
            .put("recipient", payee.id())
            .put("asset", "USDC")
            .put("deposit", "20"));
  }

  private String remittance(Object... terms) {
    return create(
        payer,
        "/v1/remittances",
        Client.object(
                "agent",
                agent.id(),
                "asset",
                "USDC",
                "amount",
                "30",
                "currency",
                "MXN",
                "country",
                "MX",
                "beneficiary",
                BENEFICIARY)
            .mergeIn(Client.object(terms)));
  }

  private String payment() {
    return create(
        shop,
        "/v1/payments",
        "asset",
        "USDC",
        "amount",
        "20",
        "expires_in_seconds",
        DAY_SECONDS,
        "customer",
        JsonObject.of("email", "customer@example.com"),
        "splits",
        List.of(JsonObject.of("to", agent.id(), "bps", 500)));
  }

  @CanIgnoreReturnValue
  private String paidPayment() {
    String path = payment();
    payer.api().post(path + "/pay").ok();
    return path;
  }

  private String refund(String payment, String amount) {
    JsonObject refund =
        shop.api().post(payment + "/refunds", "amount", amount, "reason", "Damaged").created();
    return "/v1/refunds/" + refund.getString("id");
  }

  private String withdrawal(String amount, String destination) {
    return create(
        payer, "/v1/withdrawals", "asset", "USDC", "amount", amount, "destination", destination);
  }

  private static String create(Member member, String list, Object... fields) {
    return create(member, list, Client.object(fields));
  }

  /** Gives the new object's path. */
  private static String create(Member member, String list, JsonObject body) {
    return list + "/" + member.api().send("POST", list, body.encode()).created().getString("id");
  }
}
