package dev.sluice.accounts;

import dev.sluice.database.Ids;
import dev.sluice.http.Caller;
import dev.sluice.http.Grant;
import dev.sluice.http.Json;
import dev.sluice.http.Scope;
import io.vertx.core.json.JsonObject;
import java.time.Instant;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * An API key as it is stored: a hash, never the secret. Secrets are long and random, so a slow hash
 * would add nothing.
 *
 * @param hint the secret's last characters, to tell keys apart
 * @param lastUsedAt read only for lists
 */
record ApiKey(
    String id,
    String account,
    @Nullable String name,
    String sha256,
    String hint,
    Grant grant,
    Instant createdAt,
    @Nullable Instant revokedAt,
    @Nullable Instant lastUsedAt) {

  static final int HINT_CHARACTERS = 4;

  static String newSecret() {
    return "sk_" + Ids.random(48);
  }

  /**
   * The grant of a key that {@code maker} makes for an account. Whoever holds the maker's key can
   * see the new one, so it is marked as shown to them.
   */
  static Grant grantFrom(
      Caller maker, @Nullable String account, Set<Scope> scopes, @Nullable Instant expiresAt) {
    Set<String> shownTo = new TreeSet<>(maker.grant().shownTo());
    if (maker.needsSecondAdmin()) {
      shownTo.add(maker.account());
    }
    shownTo.removeIf(admin -> admin.equals(account));
    Grant grant = new Grant(scopes, expiresAt, List.copyOf(shownTo));
    maker.grant().requireCovers(grant, "the new key");
    return grant;
  }

  ApiKey revoked(Instant at) {
    return new ApiKey(id, account, name, sha256, hint, grant, createdAt, at, lastUsedAt);
  }

  JsonObject toJson() {
    return new Json()
        .put("id", id)
        .put("account", account)
        .put("name", name)
        .put("hint", hint)
        .put("scopes", Scope.names(grant.scopes()))
        .put("expires_at", grant.expiresAt())
        .put("shown_to", grant.shownTo())
        .put("last_used_at", lastUsedAt)
        .put("created_at", createdAt)
        .put("revoked_at", revokedAt)
        .done();
  }
}
