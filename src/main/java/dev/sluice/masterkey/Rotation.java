package dev.sluice.masterkey;

import dev.sluice.Internal;
import dev.sluice.config.MasterKey;
import dev.sluice.config.StartupException;
import dev.sluice.database.Database;
import dev.sluice.database.Ids;
import dev.sluice.events.Event;
import dev.sluice.events.EventStore;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.json.JsonObject;
import io.vertx.pgclient.PgConnection;
import io.vertx.sqlclient.SqlClient;
import io.vertx.sqlclient.Tuple;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;

/**
 * Makes {@code SLUICE_MASTER_KEY} the database's key, and encrypts everything under it. Blocks.
 *
 * <p>One commit switches the key and keeps the old one encrypted under the new. Every value is
 * therefore readable at every moment, and a rotation that is killed can simply be run again.
 */
@Internal
public record Rotation(Database database, MasterKey key, Consumer<String> progress) {
  private static final int MAX_PASSES = 20;
  private static final Duration PAUSE = Duration.ofMillis(200);

  /** Longer than a replica counts as running after it was last seen. */
  private static final int MAX_PAUSES = 100;

  private static final String RUNNING =
      "select count(*) from replica_master_key where seen_at > now() - interval '15 seconds' and ";

  /** Returns whether nothing is left under an earlier key. */
  public boolean run() {
    KeyHistory history = KeyHistory.read(database).await();
    history.applyTo(key);
    if (history.fingerprint().equals(key.fingerprint())) {
      progress.accept("The database already uses SLUICE_MASTER_KEY.");
    } else {
      switchKey();
      KeyHistory.read(database).await().applyTo(key);
      progress.accept("The database uses the new key.");
    }
    if (!awaitReplicas()) {
      progress.accept(
          "A running gateway still encrypts under an old key. Restart it with the new key, and run this again.");
      return false;
    }
    boolean cleared = true;
    for (SealedColumn column : SealedColumn.ALL) {
      cleared &= reencrypt(column);
    }
    if (cleared) {
      transaction(this::markCleared);
    }
    progress.accept(
        cleared
            ? "Nothing is encrypted under an old key. Remove SLUICE_OLD_MASTER_KEYS."
            : "Some rows stayed locked. Run this again.");
    return cleared;
  }

  private void switchKey() {
    transaction(
        sql -> {
          // Holds off another rotation, and a replica that is starting.
          sql.query("lock table replica_master_key in exclusive mode").execute().await();
          // The first is SLUICE_MASTER_KEY. A replica stops following once that one is retired.
          long lacking =
              sql.preparedQuery(RUNNING + "fingerprints[1] <> $1")
                  .execute(Tuple.of(key.fingerprint()))
                  .await()
                  .iterator()
                  .next()
                  .getLong(0);
          if (lacking > 0) {
            throw new StartupException(
                "SLUICE_MASTER_KEY: running gateways that lack this key: "
                    + lacking
                    + ". Restart each with it as SLUICE_MASTER_KEY, and with the present key in SLUICE_OLD_MASTER_KEYS");
          }
          KeyHistory history = KeyHistory.read(sql).await();
          history.applyTo(key);
          if (history.fingerprint().equals(key.fingerprint())) {
            return;
          }
          List<MasterKey> earlier = history.open(key);
          for (int number = 0; number < earlier.size(); number++) {
            sql.preparedQuery(
                    """
            insert into retired_master_key (number, sealed) values ($1, $2)
            on conflict (number) do update set sealed = excluded.sealed
            """)
                .execute(Tuple.of(number, Buffer.buffer(key.wrap(earlier.get(number), number))))
                .await();
          }
          sql.preparedQuery("update gateway set master_key_fingerprint = $1")
              .execute(Tuple.of(key.fingerprint()))
              .await();
          emit(sql, "master_key.rotated", earlier.size());
        });
  }

  private boolean awaitReplicas() {
    for (int pauses = 0; pauses < MAX_PAUSES; pauses++) {
      if (database
              .list(
                  RUNNING + "encrypts_with <> $1",
                  Tuple.of(key.fingerprint()),
                  row -> row.getLong(0))
              .await()
              .get(0)
          == 0) {
        return true;
      }
      LockSupport.parkNanos(PAUSE.toNanos());
    }
    return false;
  }

  /** Repeats until a pass finds nothing, since a commit in flight can add a value behind a pass. */
  private boolean reencrypt(SealedColumn column) {
    long replaced = 0;
    for (int pass = 0; pass < MAX_PASSES; pass++) {
      Reencryption.Counts counts = Reencryption.run(database, key, column);
      replaced += counts.replaced();
      if (counts.found() == 0) {
        String damaged =
            counts.unreadable() == 0
                ? ""
                : "; " + counts.unreadable() + " open with no key, and were left";
        progress.accept("  " + column + ": " + replaced + " encrypted again" + damaged);
        return true;
      }
      if (counts.replaced() < counts.found()) {
        LockSupport.parkNanos(PAUSE.toNanos());
      }
    }
    progress.accept("  " + column + ": not finished");
    return false;
  }

  private void markCleared(SqlClient sql) {
    // A later rotation's keys are not this one's to clear.
    int rotations = key.numberInUse();
    if (sql.preparedQuery(
                "update retired_master_key set cleared_at = now() where cleared_at is null and number < $1")
            .execute(Tuple.of(rotations))
            .await()
            .rowCount()
        > 0) {
      emit(sql, "master_key.reencrypted", rotations);
    }
  }

  private static void emit(SqlClient sql, String type, int rotations) {
    long ledger =
        sql.query("select sequence from ledger").execute().await().iterator().next().getLong(0);
    Event event =
        new Event(
            0,
            Ids.next("evt"),
            type,
            Instant.now().truncatedTo(ChronoUnit.MILLIS),
            ledger,
            List.of(),
            null,
            JsonObject.of("rotations", rotations).encode());
    EventStore.append(sql, List.of(event)).await();
  }

  /** Closing the connection rolls back whatever did not commit. */
  private void transaction(Consumer<SqlClient> statements) {
    PgConnection sql = database.connect().await();
    try {
      sql.query("begin").execute().await();
      statements.accept(sql);
      sql.query("commit").execute().await();
    } finally {
      sql.close().otherwiseEmpty().await();
    }
  }
}
