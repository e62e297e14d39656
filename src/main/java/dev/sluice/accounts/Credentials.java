package dev.sluice.accounts;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import dev.sluice.config.Sha256;
import dev.sluice.database.Signal;
import dev.sluice.http.Authenticator;
import dev.sluice.http.Caller;
import dev.sluice.http.Refusal;
import io.vertx.core.Future;
import io.vertx.core.Vertx;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicLong;

/** Authenticates an API key or a wallet token, and caches the caller for a few seconds. */
public final class Credentials implements Authenticator {
  /** Signals that a key was revoked, or that an account's role or restrictions changed. */
  public static final Signal CHANGED = new Signal("credentials");

  /** The longest that a revoked key keeps working if the notification is lost. */
  private static final Duration CACHE_LIFETIME = Duration.ofSeconds(5);

  private static final int MAX_CACHED = 100_000;

  private final AccountStore accounts;
  private final KeyStore keys;
  private final Tokens tokens;
  private final AtomicLong changes = new AtomicLong();
  private final Cache<String, CacheEntry> cache =
      Caffeine.newBuilder().maximumSize(MAX_CACHED).expireAfterWrite(CACHE_LIFETIME).build();

  /** {@code asOf} is read before the query, so a change during the query makes the entry stale. */
  private record CacheEntry(CompletableFuture<Caller> caller, long asOf) {}

  public Credentials(AccountStore accounts, KeyStore keys, Tokens tokens) {
    this.accounts = accounts;
    this.keys = keys;
    this.tokens = tokens;
  }

  /** Invalidates the cache, so that each caller's next request queries the database. */
  public void forget() {
    changes.incrementAndGet();
  }

  @Override
  public Future<Caller> authenticate(String bearer) {
    String hash = Sha256.hex(bearer);
    long asOf = changes.get();
    CacheEntry entry = cache.getIfPresent(hash);
    if (entry == null || entry.asOf() != asOf) {
      entry = lookUp(bearer, hash, asOf);
    }
    Caller ready = entry.caller().isCompletedExceptionally() ? null : entry.caller().getNow(null);
    return ready != null
        ? Future.succeededFuture(ready)
        : Future.fromCompletionStage(entry.caller(), Vertx.currentContext());
  }

  /** Caches the pending result, so that concurrent requests with one key share one query. */
  private CacheEntry lookUp(String bearer, String hash, long asOf) {
    CacheEntry entry = new CacheEntry(new CompletableFuture<>(), asOf);
    cache.put(hash, entry);
    (Tokens.looksLikeToken(bearer) ? walletCaller(bearer) : keys.caller(hash))
        .map(
            found ->
                found.orElseThrow(
                    () ->
                        Refusal.unauthorized(
                            "Authorization holds an unknown, revoked or expired key or token")))
        .onSuccess(entry.caller()::complete)
        .onFailure(
            failure -> {
              cache.asMap().remove(hash, entry);
              entry.caller().completeExceptionally(failure);
            });
    return entry;
  }

  private Future<Optional<Caller>> walletCaller(String token) {
    return tokens
        .account(token)
        .compose(id -> id.map(accounts::find).orElse(Future.succeededFuture(Optional.empty())))
        .map(
            found ->
                found
                    .filter(account -> !account.standing().disabled())
                    .map(account -> new Caller(account.id(), account.role(), account.id())));
  }
}
