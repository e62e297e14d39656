package dev.sluice.accounts;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.moandjiezana.toml.Toml;
import dev.sluice.stellar.Address;
import dev.sluice.stellar.Tag;
import dev.sluice.testing.Answer;
import dev.sluice.testing.Sandbox;
import dev.sluice.testing.Wait;
import dev.sluice.testing.Wallet;
import io.vertx.core.json.JsonObject;
import java.net.URLEncoder;
import java.nio.ByteBuffer;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.stellar.sdk.KeyPair;
import org.stellar.sdk.SetOptionsOperation;
import org.stellar.sdk.Signer;

class WalletSignInTest {
  private final Sandbox site = Sandbox.shared();
  private final Wallet wallet = site.wallet();

  @Test
  void aWalletThatWasPaidCanSignInToItsMoney() {
    site.memberWith("5", "XLM")
        .api()
        .post("/v1/transfers", "to", wallet.address(), "asset", "XLM", "amount", "2")
        .created();

    JsonObject me = site.anonymous().withKey(wallet.signIn()).get("/v1/accounts/me").ok();

    assertThat(me.getString("address")).isEqualTo(wallet.address());
    assertThat(me.getJsonArray("balances").getJsonObject(0).getString("available"))
        .isEqualTo("2.0000000");
  }

  @Test
  void aChallengeWorksOnce() {
    String signed = Wallet.sign(challenge(""), wallet.key());

    List<Answer> answers = Wait.all(6, index -> submit(signed));

    assertThat(answers)
        .extracting(Answer::status)
        .containsExactlyInAnyOrder(200, 400, 400, 400, 400, 400);
    assertThat(submit(signed).json().getString("error")).contains("has been used");
  }

  @Test
  void signersMustReachTheMediumThreshold() {
    KeyPair one = KeyPair.random();
    KeyPair two = KeyPair.random();
    wallet
        .activate()
        .apply(
            new SetOptionsOperation.Builder().setSigner(Signer.ed25519PublicKey(one), 1).build(),
            new SetOptionsOperation.Builder()
                .setSigner(Signer.ed25519PublicKey(two), 1)
                .setMasterKeyWeight(0)
                .setMediumThreshold(2)
                .build());

    submit(Wallet.sign(challenge(""), wallet.key())).invalid("transaction");
    submit(Wallet.sign(challenge(""), one)).invalid("transaction");
    submit(Wallet.sign(challenge(""), one, one)).invalid("transaction");
    submit(Wallet.sign(challenge(""), one, two, KeyPair.random())).invalid("transaction");
    assertThat(submit(Wallet.sign(challenge(""), one, two)).ok().getString("token")).isNotEmpty();
  }

  @Test
  void anythingButOurSignedChallengeIsRefused() {
    byte[] altered = Base64.getDecoder().decode(challenge(""));
    altered[200] ^= 1;
    // An envelope that declares two billion operations.
    byte[] huge = ByteBuffer.allocate(200).putInt(0, 2).putInt(60, Integer.MAX_VALUE - 8).array();

    submit(challenge("")).invalid("transaction");
    submit(Wallet.sign(challenge(""), KeyPair.random())).invalid("transaction");
    submit(Base64.getEncoder().encodeToString(altered)).invalid("transaction");
    submit(Base64.getEncoder().encodeToString(huge)).invalid("transaction");
    submit("not base64").invalid("transaction");
    site.anonymous().get("/auth?account=" + site.custody().address()).invalid("account");
    site.anonymous()
        .get("/auth?account=" + wallet.address() + "&home_domain=other.example")
        .invalid("home_domain");
  }

  @Test
  void aTokenThatWasTamperedWithIsRefused() {
    String[] mine = wallet.signIn().split("\\.", -1);
    String[] theirs = site.wallet().signIn().split("\\.", -1);
    String unsigned =
        Base64.getUrlEncoder()
            .withoutPadding()
            .encodeToString("{\"alg\":\"none\"}".getBytes(UTF_8));

    for (String token :
        List.of(
            mine[0] + "." + theirs[1] + "." + mine[2],
            unsigned + "." + theirs[1] + ".",
            unsigned + "." + theirs[1],
            "eyJ.")) {
      site.anonymous().withKey(token).get("/v1/accounts/me").refused(401, "unauthorized");
    }
  }

  @Test
  void eachUserOfASharedAccountHasAnAccountOfItsOwn() {
    String form =
        "transaction=" + URLEncoder.encode(Wallet.sign(challenge("&memo=7"), wallet.key()), UTF_8);
    String token = site.anonymous().send("POST", "/auth", form).ok().getString("token");

    assertThat(site.anonymous().withKey(token).get("/v1/accounts/me").ok().getString("address"))
        .isEqualTo(new Address(wallet.address()).withTag(new Tag(7)).text());
  }

  @Test
  void everyErrorIsPlainJsonWithItsReasonUnderError() {
    for (Answer refused :
        List.of(
            site.anonymous().get("/auth"),
            site.anonymous().get("/auth?acount=" + wallet.address()),
            site.anonymous().send("POST", "/auth", "{"),
            submit(challenge("")))) {
      assertThat(refused.header("content-type")).hasValue("application/json");
      assertThat(refused.json().getString("error"))
          .isNotBlank()
          .isEqualTo(refused.refused(400, "invalid_request").getString("detail"));
    }
    Answer problem = site.anonymous().withHeader("Accept", "application/problem+json").get("/auth");
    assertThat(problem.header("content-type")).hasValue("application/problem+json");
  }

  @Test
  void stellarTomlNamesTheOrganizationAndEachEnabledAsset() {
    Toml toml = new Toml().read(site.anonymous().get("/.well-known/stellar.toml").body());

    assertThat(toml.getString("DOCUMENTATION.ORG_NAME")).isEqualTo("localhost");
    assertThat(toml.getList("ACCOUNTS")).containsExactly(site.custody().address());
    assertThat(toml.getTables("CURRENCIES"))
        .extracting(Toml::toMap)
        .contains(
            Map.of("code", "native"),
            Map.of("code", "USDC", "issuer", site.asset("USDC").issuer()));
  }

  private String challenge(String more) {
    return site.anonymous()
        .get("/auth?account=" + wallet.address() + more)
        .ok()
        .getString("transaction");
  }

  private Answer submit(String envelope) {
    return site.anonymous().post("/auth", "transaction", envelope);
  }
}
