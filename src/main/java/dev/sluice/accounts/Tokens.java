package dev.sluice.accounts;

import dev.sluice.config.MasterKey;
import dev.sluice.database.Ids;
import io.vertx.core.Future;
import io.vertx.core.Vertx;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.json.JsonObject;
import io.vertx.ext.auth.JWTOptions;
import io.vertx.ext.auth.authentication.TokenCredentials;
import io.vertx.ext.auth.jwt.JWTAuth;
import io.vertx.ext.auth.jwt.JWTAuthOptions;
import java.time.Instant;
import java.util.Base64;
import java.util.Optional;

/** The JSON Web Tokens that wallets get for a signed challenge. */
public final class Tokens {
  private static final int LIFETIME_SECONDS = 3600;
  private static final int NONCE_CHARACTERS = 32;
  private static final int CLOCK_LEEWAY_SECONDS = 5;

  private final JWTAuth jwt;

  public Tokens(Vertx vertx, MasterKey masterKey) {
    String key = Base64.getUrlEncoder().withoutPadding().encodeToString(masterKey.derive("tokens"));
    this.jwt =
        JWTAuth.create(
            vertx,
            new JWTAuthOptions()
                .addJwk(JsonObject.of("kty", "oct", "alg", "HS256", "k", key))
                .setJWTOptions(new JWTOptions().setLeeway(CLOCK_LEEWAY_SECONDS)));
  }

  static boolean looksLikeToken(String bearer) {
    return bearer.startsWith("eyJ") && bearer.indexOf('.') > 0;
  }

  /** {@code token} must be one that this class issued: its signature is not checked. */
  static Instant expiryOf(String token) {
    byte[] claims = Base64.getUrlDecoder().decode(token.split("\\.", -1)[1]);
    return Instant.ofEpochSecond(Buffer.buffer(claims).toJsonObject().getLong("exp"));
  }

  /** The nonce keeps whoever has the signing key and a backup from making the same token again. */
  String issue(String issuer, String subject, String challengeHash, String account) {
    return jwt.generateToken(
        JsonObject.of("iss", issuer, "sub", subject, "jti", challengeHash, "account", account)
            .put("nonce", Ids.random(NONCE_CHARACTERS)),
        new JWTOptions().setAlgorithm("HS256").setExpiresInSeconds(LIFETIME_SECONDS));
  }

  /** The token's account, if this gateway issued the token and it has not expired. */
  Future<Optional<String>> account(String token) {
    return Future.succeededFuture(new TokenCredentials(token))
        .compose(jwt::authenticate)
        .map(user -> Optional.ofNullable(user.<String>get("account")))
        .otherwise(Optional.empty());
  }
}
