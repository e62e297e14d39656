package dev.sluice.masterkey;

import dev.sluice.Internal;
import dev.sluice.bus.Rounds;
import dev.sluice.bus.Timeouts;
import dev.sluice.config.MasterKey;
import dev.sluice.database.Database;
import dev.sluice.database.Ids;
import dev.sluice.database.SweepVerticle;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.vertx.core.Future;
import io.vertx.core.VerticleBase;
import io.vertx.sqlclient.Tuple;
import java.time.Duration;

/** Tells the database which master keys this replica has, and follows a rotation. */
@Internal
public final class MasterKeyVerticle extends VerticleBase {
  public static final SweepVerticle.Sweep SWEEP =
      new SweepVerticle.Sweep(
          """
          delete from replica_master_key where replica = any(array(
            select replica from replica_master_key where seen_at < $1 limit $2))
          """,
          Duration.ofDays(1));

  private static final long EVERY_MILLIS = 2000;
  private static final Duration GOODBYE_TIMEOUT = Duration.ofSeconds(1);
  private static final String ANNOUNCE =
      """
      insert into replica_master_key values ($1, $2, $3, now())
      on conflict (replica) do update set encrypts_with = excluded.encrypts_with, seen_at = excluded.seen_at
      """;

  private final Database database;
  private final MasterKey key;
  private final String replica = Ids.next("rep");
  private final Rounds rounds = new Rounds("Following the master key", this::follow);
  private volatile boolean unfinished;

  public MasterKeyVerticle(Database database, MasterKey key, MeterRegistry meters) {
    this.database = database;
    this.key = key;
    Gauge.builder("sluice.master.key.rotation.unfinished", () -> unfinished ? 1 : 0)
        .description(
            "Whether a secret may still be encrypted under another key than SLUICE_MASTER_KEY")
        .register(meters);
  }

  @Override
  public Future<?> start() {
    return follow().onSuccess(followed -> rounds.startEvery(vertx, EVERY_MILLIS));
  }

  @Override
  public Future<?> stop() {
    rounds.stop();
    return Timeouts.within(
            GOODBYE_TIMEOUT,
            database.execute(
                "delete from replica_master_key where replica = $1", Tuple.of(replica)))
        .otherwiseEmpty();
  }

  /**
   * Announces first: a rotation that commits meanwhile either sees this replica or is seen by it.
   */
  private Future<?> follow() {
    String[] fingerprints =
        key.configuredKeys().stream().map(MasterKey::fingerprint).toArray(String[]::new);
    return database
        .execute(ANNOUNCE, Tuple.of(replica, fingerprints, key.inUse().fingerprint()))
        .compose(announced -> KeyHistory.read(database))
        .map(
            history -> {
              unfinished = history.isRotationUnfinished(key);
              history.applyTo(key);
              return history;
            });
  }
}
