package dev.sluice.accounts;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.payments.Shop;
import dev.sluice.testing.Client;
import dev.sluice.testing.Member;
import dev.sluice.testing.Sandbox;
import dev.sluice.testing.Wait;
import io.vertx.core.json.JsonObject;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import org.junit.jupiter.api.Test;

class KeyScopeTest {
  private static final String KEYS = "/v1/accounts/me/keys";
  private static final Sandbox site = Shop.sandbox();

  private final Member member = site.member();

  @Test
  void aListShowsScopesExpiryAndLastUse() {
    String expiry = inSeconds(3600);
    JsonObject made =
        member
            .api()
            .post(KEYS, "name", "Website", "scopes", List.of("bill", "read"), "expires_at", expiry)
            .created();
    Shop.assertFields(listed(made), "name", "Website", "expires_at", expiry, "last_used_at", null);
    assertThat(listed(made).getJsonArray("scopes")).containsExactly("read", "bill");

    assertThat(using(made).get("/v1/accounts/me").ok().getJsonArray("scopes"))
        .containsExactly("read", "bill");
    Wait.until(() -> assertThat(listed(made).getString("last_used_at")).isNotNull());

    String rowVersion = "select xmin::text from api_key_use where id = ?";
    List<String> before = site.sql(rowVersion, made.getString("id"));
    // Another key's first use shows when the next write has happened.
    JsonObject later = member.api().post(KEYS).created();
    member.api().patch("/v1/accounts/me", "name", "Clears the cache").ok();
    using(made).get("/v1/payments").ok();
    using(later).get("/v1/payments").ok();
    Wait.until(() -> assertThat(listed(later).getString("last_used_at")).isNotNull());
    assertThat(site.sql(rowVersion, made.getString("id"))).isEqualTo(before);
  }

  @Test
  void badScopesAndTimesAreRefused() {
    member.api().post(KEYS, "scopes", List.of()).invalid("scopes");
    member.api().post(KEYS, "scopes", List.of("root")).invalid("scopes[0]");
    member.api().post(KEYS, "expires_at", inSeconds(-1)).invalid("expires_at");
  }

  @Test
  void aKeyEndsAtItsExpiryAndMakesNoneThatOutlivesIt() {
    String expiry = inSeconds(3600);
    JsonObject made = member.api().post(KEYS, "expires_at", expiry).created();
    using(made).post(KEYS, "expires_at", inSeconds(7200)).refused(403, "insufficient_scope");
    assertThat(using(made).post(KEYS).created().getString("expires_at")).isEqualTo(expiry);
    JsonObject lasting = member.api().post(KEYS).created();
    using(made)
        .post(KEYS + "/" + lasting.getString("id") + "/rotate")
        .refused(403, "insufficient_scope");
    JsonObject next = member.api().post(KEYS + "/" + made.getString("id") + "/rotate").ok();
    assertThat(next.getString("expires_at")).isEqualTo(expiry);

    site.sql("update api_key set expires_at = now() where id = ?", next.getString("id"));
    using(next).get("/v1/accounts/me").refused(401, "unauthorized");
  }

  @Test
  void anAdminsKeyThatExpiresGivesNoWalletLastingAccess() {
    Client expiring = using(site.admin().post(KEYS, "expires_at", inSeconds(3600)).created());
    String wallet = site.wallet().address();
    String bare =
        "/v1/accounts/" + expiring.post("/v1/accounts", "name", "Bare").created().getString("id");
    String account = "/v1/accounts/" + member.id();

    expiring
        .post("/v1/accounts", "name", "Heir", "role", "admin", "address", wallet)
        .refused(403, "insufficient_scope");
    expiring.patch(bare, "address", wallet).refused(403, "insufficient_scope");
    expiring.patch(account, "role", "admin").refused(403, "insufficient_scope");

    expiring.patch(account, "role", "member").ok();
    expiring.post("/v1/accounts", "name", "Customer", "address", wallet).created();
  }

  @Test
  void aSecretIsReplayedOnlyToTheKeyThatAskedForIt() {
    Client equal = using(member.api().post(KEYS).created());
    JsonObject first = member.api().once("rollout").post(KEYS).created();
    equal.once("rollout").post(KEYS).refused(409, "idempotency_conflict");
    assertThat(member.api().once("rollout").post(KEYS).created()).isEqualTo(first);

    Object[] charge = {"asset", "USDC", "amount", "1"};
    assertThat(member.api().once("order").post("/v1/payments", charge).created())
        .isEqualTo(equal.once("order").post("/v1/payments", charge).created());
  }

  @Test
  void anAdminsLimitedKeyOpensAccountsWithKeysNoStronger() {
    JsonObject made = site.admin().post(KEYS, "scopes", List.of("read", "manage")).created();
    JsonObject opened = using(made).post("/v1/accounts", "name", "Shop").created();
    assertThat(using(opened).get("/v1/accounts/me").ok().getJsonArray("scopes"))
        .containsExactly("read", "manage");
    using(made)
        .patch("/v1/accounts/" + member.id(), "role", "admin")
        .refused(403, "insufficient_scope");
    site.admin().delete(KEYS + "/" + made.getString("id")).ok();
  }

  @Test
  void signingOutEndsThatTokenAlone() {
    Client leaving = site.anonymous().withKey(member.wallet().signIn());
    Client staying = site.anonymous().withKey(member.wallet().signIn());
    leaving.get("/v1/accounts/me").ok();
    leaving.delete("/auth").ok();
    leaving.get("/v1/accounts/me").refused(401, "unauthorized");
    staying.get("/v1/accounts/me").ok();
    member.api().delete("/auth").invalid("Authorization");
  }

  private Client using(JsonObject made) {
    return site.anonymous().withKey(made.getString("api_key"));
  }

  private JsonObject listed(JsonObject made) {
    return member.api().list(KEYS).stream()
        .filter(key -> key.getString("id").equals(made.getString("id")))
        .findAny()
        .orElseThrow();
  }

  private static String inSeconds(long seconds) {
    return Instant.now().plusSeconds(seconds).truncatedTo(ChronoUnit.SECONDS).toString();
  }
}
