package dev.sluice.accounts;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.config.MasterKey;
import dev.sluice.http.Contract;
import dev.sluice.money.Amount;
import dev.sluice.payments.Shop;
import dev.sluice.testing.Answer;
import dev.sluice.testing.Client;
import dev.sluice.testing.Installation;
import dev.sluice.testing.Member;
import dev.sluice.testing.Sandbox;
import io.vertx.core.Vertx;
import io.vertx.core.json.JsonArray;
import io.vertx.core.json.JsonObject;
import io.vertx.ext.auth.JWTOptions;
import io.vertx.ext.auth.jwt.JWTAuth;
import io.vertx.ext.auth.jwt.JWTAuthOptions;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.Test;

/** What the thief of one secret can do: each test holds that secret and nothing else. */
class StolenKeyTest {
  private static final Sandbox site = Shop.sandbox();

  private final Member victim = site.memberWith("100", "USDC");
  private final Member thief = site.member();

  @Test
  void aReadKeyChangesNothingAndSeesNoSecret() {
    JsonObject endpoint =
        victim
            .api()
            .post(
                "/v1/webhook-endpoints",
                "url",
                site.gateway().url() + "/hook",
                "event_types",
                List.of("batch.*"))
            .created();
    Client stolen = keyWith("read");

    assertThat(allowedWrites(stolen)).isEmpty();

    String path = "/v1/webhook-endpoints/" + endpoint.getString("id");
    for (String read : List.of(path, "/v1/accounts/me", "/v1/accounts/me/keys", "/v1/events")) {
      Answer answer = stolen.get(read);
      answer.ok();
      assertThat(answer.body()).doesNotContain(endpoint.getString("secret"), victim.key());
    }
    victim.api().delete(path).ok();
    assertNothingTaken();
  }

  @Test
  void aBillKeyHasNoWayToMoveOrRedirectMoney() {
    Client stolen = keyWith("bill");
    assertThat(allowedWrites(stolen))
        .containsExactlyInAnyOrder(
            "createPayment",
            "cancelPayment",
            "createPaymentLink",
            "deactivatePaymentLink",
            "createInvoice",
            "voidInvoice");
    JsonArray splits = JsonArray.of(JsonObject.of("to", thief.id(), "bps", 9000));
    for (String path : List.of("/v1/payments", "/v1/payment-links", "/v1/invoices")) {
      assertThat(
              stolen
                  .post(path, "asset", "USDC", "splits", splits)
                  .refused(403, "insufficient_scope")
                  .getString("detail"))
          .isEqualTo("splits needs the scope spend");
      stolen.get(path).ok();
    }
    stolen.get("/v1/accounts/me").refused(403, "insufficient_scope");

    Shop shop = new Shop(site, new Member(victim.opened(), stolen, victim.wallet()));
    String paid = shop.charge("10");
    thief.api().get(paid).refused(404, "not_found");
    Member customer = site.memberWith("10", "USDC");
    customer.api().post(paid + "/pay").ok();
    stolen.post(paid + "/cancel").refused(409, "invalid_status");
    stolen.post(shop.charge("5") + "/cancel").ok();

    assertThat(victim.balance("USDC")).isEqualTo(Amount.parse("110"));
    assertThat(thief.balance("USDC")).isEqualTo(Amount.ZERO);
  }

  /** A field that names an account or a destination must not reach a bill key unnoticed. */
  @Test
  void theFieldsThatABillKeyMaySendNameNobodyToPay() {
    JsonObject contract = new JsonObject(Contract.load().json().encode());
    for (String path : List.of("/v1/payments", "/v1/payment-links", "/v1/invoices")) {
      JsonObject spec = contract.getJsonObject("paths").getJsonObject(path).getJsonObject("post");
      JsonObject schema =
          spec.getJsonObject("requestBody")
              .getJsonObject("content")
              .getJsonObject("application/json")
              .getJsonObject("schema");
      if (schema.containsKey("$ref")) {
        String name = schema.getString("$ref").replaceAll(".*/", "");
        schema = contract.getJsonObject("components").getJsonObject("schemas").getJsonObject(name);
      }
      assertThat(schema.getJsonObject("properties").fieldNames())
          .filteredOn(field -> !spec.getJsonObject("x-field-scopes").containsKey(field))
          .contains("asset")
          .isSubsetOf(
              "asset amount expires_in_seconds expires_at max_uses reference customer description metadata return_url line_items due_at number note max_fee"
                  .split(" "));
    }
  }

  @Test
  void aManageKeyReachesNoKeyThatSpends() {
    String keys = "/v1/accounts/me/keys";
    victim.api().once("deploy").post(keys).created();
    Client stolen = keyWith("manage");
    String strongest =
        stolen.list(keys).stream()
            .filter(key -> key.getJsonArray("scopes").contains("spend"))
            .findAny()
            .orElseThrow()
            .getString("id");

    stolen.post(keys, "scopes", List.of("spend")).refused(403, "insufficient_scope");
    stolen.post(keys + "/" + strongest + "/rotate").refused(403, "insufficient_scope");
    stolen.once("deploy").post(keys).refused(409, "idempotency_conflict");
    stolen
        .patch("/v1/accounts/" + victim.id(), "address", thief.wallet().address())
        .refused(403, "insufficient_scope");
    Client child = site.anonymous().withKey(stolen.post(keys).created().getString("api_key"));
    for (Client key : List.of(stolen, child)) {
      key.post("/v1/transfers", "to", thief.id(), "asset", "USDC", "amount", "1")
          .refused(403, "insufficient_scope");
      key.put("/v1/settlement-schedules/USDC", "destination", thief.wallet().address())
          .refused(403, "insufficient_scope");
    }
    assertNothingTaken();
  }

  @Test
  void aManageKeyCanLockTheOwnerOutUntilAnAdminHelps() {
    String account = "/v1/accounts/" + victim.id();
    String owners = victim.api().list(account + "/keys").get(0).getString("id");
    Client stolen = keyWith("manage");
    stolen.put(account + "/approval-policy", "approvers", List.of(thief.id()), "threshold", 1).ok();
    stolen.delete(account + "/keys/" + owners).ok();
    victim.api().get(account).refused(401, "unauthorized");

    for (JsonObject key : site.admin().list(account + "/keys")) {
      if (key.getString("revoked_at") == null) {
        site.admin().delete(account + "/keys/" + key.getString("id")).ok();
      }
    }
    stolen.get(account + "/keys").refused(401, "unauthorized");
    Client owner = madeByAdmin(victim);
    Answer removal = owner.delete(account + "/approval-policy");
    assertThat(removal.status()).isEqualTo(202);
    madeByAdmin(thief).post("/v1/approvals/" + removal.json().getString("id") + "/approve").ok();

    owner
        .post("/v1/transfers", "to", site.member().id(), "asset", "USDC", "amount", "100")
        .created();
    assertThat(thief.balance("USDC")).isEqualTo(Amount.ZERO);
  }

  @Test
  void theMasterKeyAloneSignsInAsNobody() {
    String key =
        Base64.getUrlEncoder()
            .withoutPadding()
            .encodeToString(MasterKey.parse(Installation.MASTER_KEY).derive("tokens"));
    Vertx vertx = Vertx.vertx();
    try {
      JWTAuth forger =
          JWTAuth.create(
              vertx,
              new JWTAuthOptions().addJwk(JsonObject.of("kty", "oct", "alg", "HS256", "k", key)));
      Tokens gateways = new Tokens(vertx, MasterKey.parse(Installation.MASTER_KEY));
      for (String account :
          List.of(site.admin().get("/v1/accounts/me").ok().getString("id"), victim.id())) {
        String forged =
            forger.generateToken(
                JsonObject.of("account", account), new JWTOptions().setExpiresInSeconds(60));
        assertThat(gateways.account(forged).await()).as("the signature is good").contains(account);
        site.anonymous().withKey(forged).get("/v1/accounts/me").refused(401, "unauthorized");
      }
    } finally {
      vertx.close().await();
    }
  }

  private Client keyWith(String scope) {
    JsonObject key = victim.api().post("/v1/accounts/me/keys", "scopes", List.of(scope)).created();
    return site.anonymous().withKey(key.getString("api_key"));
  }

  private static Client madeByAdmin(Member owner) {
    JsonObject key = site.admin().post("/v1/accounts/" + owner.id() + "/keys").created();
    return site.anonymous().withKey(key.getString("api_key"));
  }

  private void assertNothingTaken() {
    assertThat(victim.balance("USDC")).isEqualTo(Amount.parse("100"));
  }

  /** Tries every write that takes a key, and names those that are not refused with 403. */
  private static List<String> allowedWrites(Client key) {
    List<String> allowed = new ArrayList<>();
    JsonObject paths = Contract.load().json().getJsonObject("paths");
    for (String path : paths.fieldNames()) {
      for (String method : List.of("POST", "PUT", "PATCH", "DELETE")) {
        JsonObject spec = paths.getJsonObject(path).getJsonObject(method.toLowerCase(Locale.ROOT));
        if (spec == null || spec.containsKey("security")) {
          continue;
        }
        Answer answer = key.send(method, path.replaceAll("\\{\\w+}", "none"), "");
        if (answer.status() != 403) {
          allowed.add(spec.getString("operationId"));
        } else if (!spec.containsKey("x-role")) {
          assertThat(answer.refused(403, "insufficient_scope").getString("detail"))
              .endsWith("needs the scope " + spec.getString("x-scope"));
        }
      }
    }
    return allowed;
  }
}
