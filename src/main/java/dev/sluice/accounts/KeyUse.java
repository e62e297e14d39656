package dev.sluice.accounts;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import dev.sluice.bus.Rounds;
import io.vertx.core.Future;
import io.vertx.core.VerticleBase;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/**
 * Records when keys are used. A key is noted at most once a minute, and all the notes are written
 * together.
 */
final class KeyUse extends VerticleBase {
  private static final Duration PRECISION = Duration.ofMinutes(1);
  private static final long WRITE_EVERY_MILLIS = 2000;
  private static final int MAX_KEYS = 100_000;
  private static final int KEYS_PER_STATEMENT = 5000;

  private final KeyStore store;
  private final Cache<String, Boolean> noted =
      Caffeine.newBuilder().maximumSize(MAX_KEYS).expireAfterWrite(PRECISION).build();
  private final Map<String, Instant> unwritten = new ConcurrentHashMap<>();
  private final Rounds rounds = new Rounds("Recording the use of keys", this::write);

  KeyUse(KeyStore store) {
    this.store = store;
  }

  /** Any thread may call it. */
  void note(String keyId) {
    if (unwritten.size() < MAX_KEYS && noted.asMap().putIfAbsent(keyId, true) == null) {
      unwritten.put(keyId, Instant.now().truncatedTo(ChronoUnit.MILLIS));
    }
  }

  @Override
  public Future<?> start() {
    rounds.startEvery(vertx, WRITE_EVERY_MILLIS);
    return Future.succeededFuture();
  }

  @Override
  public Future<?> stop() {
    rounds.stop();
    return Future.succeededFuture();
  }

  private Future<?> write() {
    List<Map.Entry<String, Instant>> uses =
        unwritten.entrySet().stream().limit(KEYS_PER_STATEMENT).map(Map.Entry::copyOf).toList();
    return uses.isEmpty()
        ? Future.succeededFuture()
        : store
            .recordUse(uses)
            .onSuccess(done -> uses.forEach(use -> unwritten.remove(use.getKey(), use.getValue())));
  }
}
