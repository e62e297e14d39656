package dev.sluice.accounts;

import dev.sluice.books.Work;
import dev.sluice.config.Sha256;
import dev.sluice.database.Ids;
import dev.sluice.http.Grant;
import dev.sluice.http.Refusal;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An account's API keys that are neither revoked nor expired, and any that the current commit has
 * revoked.
 */
record AccountApiKeys(String account, List<ApiKey> keys) {
  static final int MAX_KEYS = 20;

  static AccountApiKeys of(Work work, String account) {
    return work.find(KeyStore.BY_ACCOUNT, account)
        .orElseGet(() -> new AccountApiKeys(account, List.of()));
  }

  List<ApiKey> active() {
    return keys.stream().filter(key -> key.revokedAt() == null).toList();
  }

  boolean hasUnlimitedKey() {
    return active().stream().anyMatch(key -> key.grant().isUnlimited());
  }

  ApiKey issue(Work work, @Nullable String name, String secret, Grant grant) {
    if (active().size() >= MAX_KEYS) {
      throw Refusal.rule(
          "too_many_keys", "an account has at most " + MAX_KEYS + " keys; revoke one first");
    }
    String hint = secret.substring(secret.length() - ApiKey.HINT_CHARACTERS);
    return store(
        work,
        new ApiKey(
            Ids.next("key"),
            account,
            name,
            Sha256.hex(secret),
            hint,
            grant,
            work.now(),
            null,
            null),
        "key.created");
  }

  ApiKey revoke(Work work, String keyId) {
    ApiKey key =
        active().stream()
            .filter(candidate -> candidate.id().equals(keyId))
            .findAny()
            .orElseThrow(() -> Refusal.notFound("key in use"));
    work.raise(Credentials.CHANGED);
    return store(work, key.revoked(work.now()), "key.revoked");
  }

  private ApiKey store(Work work, ApiKey key, String eventType) {
    List<ApiKey> next = new ArrayList<>(keys);
    next.removeIf(other -> other.id().equals(key.id()));
    next.add(key);
    work.put(KeyStore.BY_ACCOUNT, new AccountApiKeys(account, next));
    work.emit(eventType, key.toJson(), account);
    return key;
  }
}
