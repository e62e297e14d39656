package dev.sluice.accounts;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import dev.sluice.Internal;
import dev.sluice.config.Sha256;
import dev.sluice.database.Signal;
import dev.sluice.http.Authenticator;
import dev.sluice.http.Caller;
import dev.sluice.http.Refusal;
import io.vertx.core.Deployable;
import io.vertx.core.Future;
import io.vertx.core.Vertx;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/** Authenticates an API key or a wallet token, and caches the caller for a few seconds. */
public final class Credentials implements Authenticator {
  /** Signals that a key was revoked, or that an account's role or restrictions changed. */
  public static final Signal CHANGED = new Signal("credentials");

  /** The longest that a revoked key keeps working if the notification is lost. */
  private static final Duration CACHE_LIFETIME = Duration.ofSeconds(5);

  /** How long a key that is not in use still counts as {@linkplain #remembers remembered}. */
  private static final Duration MEMORY = Duration.ofHours(1);

  private static final int MAX_CACHED = 100_000;

  private final KeyStore keys;
  private final Tokens tokens;
  private final KeyUse use;
  private final AtomicLong changes = new AtomicLong();
  private final Cache<String, CacheEntry> cache =
      Caffeine.newBuilder().maximumSize(MAX_CACHED).expireAfterWrite(MEMORY).build();

  /** {@code asOf} is read before the query, so a change during the query makes the entry stale. */
  private record CacheEntry(CompletableFuture<Caller> caller, long asOf, long askedAtNanos) {
    @Nullable Caller ready() {
      return caller.isCompletedExceptionally() ? null : caller.getNow(null);
    }

    boolean isStale(long changes) {
      Caller ready = ready();
      return asOf != changes
          || System.nanoTime() - askedAtNanos >= CACHE_LIFETIME.toNanos()
          || (ready != null && hasExpired(ready));
    }
  }

  public Credentials(AccountStore accounts, KeyStore keys, Tokens tokens) {
    this.use = new KeyUse(keys);
    this.keys = keys;
    this.tokens = tokens;
  }

  /** Invalidates the cache, so that each caller's next request queries the database. */
  public void forget() {
    changes.incrementAndGet();
  }

  /** The verticle that stores the keys' times of last use. */
  @Internal
  public Deployable verticle() {
    return use;
  }

  @Internal
  @Override
  public boolean remembers(String bearer) {
    return cache.getIfPresent(Sha256.hex(bearer)) != null;
  }

  @Override
  public Future<Caller> authenticate(String bearer) {
    String hash = Sha256.hex(bearer);
    long asOf = changes.get();
    CacheEntry entry = cache.getIfPresent(hash);
    if (entry == null || entry.isStale(asOf)) {
      entry = lookUp(bearer, hash, asOf);
    }
    Caller ready = entry.ready();
    return ready != null
        ? Future.succeededFuture(ready)
        : Future.fromCompletionStage(entry.caller(), Vertx.currentContext());
  }

  /** Caches the pending result, so that concurrent requests with one key share one query. */
  private CacheEntry lookUp(String bearer, String hash, long asOf) {
    CacheEntry entry = new CacheEntry(new CompletableFuture<>(), asOf, System.nanoTime());
    cache.put(hash, entry);
    (Tokens.looksLikeToken(bearer) ? walletCaller(bearer, hash) : keys.caller(hash))
        .map(
            found ->
                found
                    .filter(caller -> !hasExpired(caller))
                    .orElseThrow(
                        () ->
                            Refusal.unauthorized(
                                "Authorization holds an unknown, revoked or expired key or token")))
        .onSuccess(
            caller -> {
              if (caller.token() == null) {
                use.note(caller.credential());
              }
              entry.caller().complete(caller);
            })
        .onFailure(
            failure -> {
              cache.asMap().remove(hash, entry);
              entry.caller().completeExceptionally(failure);
            });
    return entry;
  }

  /** The signature is checked too, so that tokens end with the master key that signed them. */
  private Future<Optional<Caller>> walletCaller(String token, String hash) {
    return tokens
        .account(token)
        .compose(
            signed ->
                signed.isPresent()
                    ? keys.walletCaller(hash)
                    : Future.succeededFuture(Optional.empty()));
  }

  private static boolean hasExpired(Caller caller) {
    Instant expiresAt = caller.expiresAt();
    return expiresAt != null && !Instant.now().isBefore(expiresAt);
  }
}
