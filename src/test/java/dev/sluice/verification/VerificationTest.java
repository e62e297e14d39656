package dev.sluice.verification;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.testing.Answer;
import dev.sluice.testing.Client;
import dev.sluice.testing.FaultyNode;
import dev.sluice.testing.Installation;
import dev.sluice.testing.Rig;
import dev.sluice.testing.Sandbox;
import dev.sluice.testing.Wait;
import dev.sluice.testing.Wallet;
import io.vertx.core.json.JsonArray;
import io.vertx.core.json.JsonObject;
import java.time.Instant;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.stellar.sdk.SetOptionsOperation;

class VerificationTest {
  private static final Sandbox site = new Sandbox("SLUICE_ASSET_CHECK_TIMEOUT_MS", "2000");
  private static final int DAY_SECONDS = 86_400;

  private final Client admin = site.admin();
  private final HomeDomain domain = new HomeDomain();
  private final Wallet issuer = issuer(site, domain.name());
  private final String asset = "PESO:" + issuer.address();
  private final String path = "/v1/assets/" + asset;

  /** Keeps a later test's ledgers from causing a recheck on a port that this test has closed. */
  @AfterEach
  void forgetTheDomain() {
    site.sql("delete from asset_verification");
    domain.close();
  }

  @AfterAll
  static void stop() {
    site.close();
  }

  @Test
  void anAssetThatItsHomeDomainListsIsVerifiedAndItsFlagsCostPoints() {
    publish(issuer.address());
    assertThat(check()).isEqualTo("verified 100 listed");

    issuer.apply(new SetOptionsOperation.Builder().setSetFlags(1 | 2 | 8).build());

    assertThat(check()).isEqualTo("verified 80 listed");
    assertThat(admin.post(path + "/verification").body())
        .contains("auth_required", "auth_revocable", "clawback_enabled");
  }

  @Test
  void aLackOfEvidenceIsUnverifiedAndAnIssuerThatDoesNotExistIsSuspicious() {
    assertThat(check()).isEqualTo("unverified 40 toml_missing");
    domain.serve(HomeDomain.TOML, 200, "# padding\n".repeat(11_000));
    assertThat(check()).isEqualTo("unverified 40 toml_invalid");
    assertThat(check(admin, "USDC")).isEqualTo("unverified 40 no_home_domain");
    assertThat(check(admin, "XLM")).isEqualTo("verified 100 native_asset");
    assertThat(check(admin, "PESO:" + site.wallet().address()))
        .isEqualTo("suspicious 0 issuer_missing");
    assertThat(check(admin, "PESO:" + issuer(site, domain.name() + "/x?").address()))
        .isEqualTo("unverified 40 bad_home_domain");
  }

  @Test
  void anOutageIsUnknownAndStopsNothing() {
    admin.post("/v1/assets", "asset", asset).created();

    domain.serve(HomeDomain.TOML, 503, "Down");
    assertThat(check()).isEqualTo("unknown null toml_unreachable");
    domain.stall();
    assertThat(check()).isEqualTo("unknown null toml_unreachable");

    transfer().refused(422, "insufficient_funds");
    publish(issuer.address());
    site.ledgers(1, Verification.SOON.toSeconds());
    awaitStatus("verified");
  }

  @Test
  void redirectsAreFollowedButNotForEver() {
    domain.serve(HomeDomain.TOML, 302, "/moved.toml");
    domain.serve("/moved.toml", 200, listing(issuer.address()));
    assertThat(check()).isEqualTo("verified 100 listed");

    domain.serve("/moved.toml", 302, HomeDomain.TOML);

    assertThat(check()).isEqualTo("unverified 40 toml_missing");
    assertThat(domain.requests()).isEqualTo(2 + 4);
  }

  @Test
  void theScheduleCatchesAnImpostorWhomAnOutageDoesNotClear() {
    admin.post("/v1/assets", "asset", asset).created();
    publish(issuer.address());
    assertThat(check()).startsWith("verified");
    publish(site.wallet().address());

    site.ledgers(1, DAY_SECONDS);

    awaitStatus("suspicious");
    transfer().refused(422, "asset_suspicious");
    domain.serve(HomeDomain.TOML, 500, "Down");
    assertThat(check()).isEqualTo("suspicious 10 toml_unreachable");
    transfer().refused(422, "asset_suspicious");
    publish(issuer.address());
    assertThat(check()).startsWith("verified");
    transfer().refused(422, "insufficient_funds");
  }

  @Test
  void aReportReachesTheOperatorAndBringsTheNextCheckForwardButDecidesNothing() {
    admin.post("/v1/assets", "asset", asset).created();
    Client member = site.member().api();
    member.get(path + "/verification").refused(404, "not_found");
    member.post(path + "/verification").refused(403, "forbidden");
    publish(issuer.address());
    Instant checked =
        Instant.parse(admin.post(path + "/verification").ok().getString("checked_at"));

    JsonObject report = member.post(path + "/reports", "reason", "Cannot be redeemed").created();

    member.post(path + "/reports", "reason", "Again").refused(409, "already_reported");
    member.get(path + "/reports").refused(403, "forbidden");
    assertThat(admin.list(path + "/reports")).containsExactly(report);
    JsonObject last = member.get(path + "/verification").ok();
    assertThat(last.getString("status")).isEqualTo("verified");
    assertThat(Instant.parse(last.getString("next_check_at"))).isEqualTo(checked.plusSeconds(600));
  }

  @Test
  void outsideTheSandboxLoopbackIsNeverAskedAndASilentNodeMeansUnknown() {
    try (Rig rig = new Rig(0)) {
      String inner = "PESO:" + issuer(rig, domain.name()).address();

      assertThat(check(rig.admin(), inner)).isEqualTo("unverified 40 address_forbidden");
      assertThat(domain.requests()).isZero();

      rig.node().on("getLedgerEntries", (parameters, truth) -> FaultyNode.error(-32603, "down"));
      assertThat(check(rig.admin(), inner)).isEqualTo("unknown null node_unreachable");
    }
  }

  @Test
  void aMalformedAssetIsRefused() {
    admin.post("/v1/assets/PESO:GABC/verification").invalid("asset");
    admin.post("/v1/assets/NONE/verification").refused(422, "unknown_asset");
  }

  private static Wallet issuer(Installation where, String homeDomain) {
    Wallet wallet = where.wallet().activate();
    wallet.apply(new SetOptionsOperation.Builder().setHomeDomain(homeDomain).build());
    return wallet;
  }

  private void publish(String listedIssuer) {
    domain.serve(HomeDomain.TOML, 200, listing(listedIssuer));
  }

  private static String listing(String listedIssuer) {
    return "[DOCUMENTATION]\nORG_NAME=\"Issuer\"\n[[CURRENCIES]]\ncode=\"PESO\"\nissuer=\""
        + listedIssuer
        + "\"\n";
  }

  private String check() {
    return check(admin, asset);
  }

  /** The status, the score and the last reason. */
  private static String check(Client client, String name) {
    JsonObject found = client.post("/v1/assets/" + name + "/verification").ok();
    JsonArray reasons = found.getJsonArray("reasons");
    String last = reasons.getJsonObject(reasons.size() - 1).getString("code");
    return found.getString("status") + " " + found.getInteger("score") + " " + last;
  }

  private void awaitStatus(String status) {
    Wait.until(
        () ->
            assertThat(admin.get(path + "/verification").ok().getString("status"))
                .isEqualTo(status));
  }

  /** Compliance checks run before the balance check, so an empty account shows their result. */
  private Answer transfer() {
    return admin.post("/v1/transfers", "to", site.member().id(), "asset", asset, "amount", "1");
  }
}
