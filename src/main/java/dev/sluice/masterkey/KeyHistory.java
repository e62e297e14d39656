package dev.sluice.masterkey;

import dev.sluice.Internal;
import dev.sluice.config.MasterKey;
import dev.sluice.config.StartupException;
import dev.sluice.database.Cells;
import dev.sluice.database.Database;
import io.vertx.core.Future;
import io.vertx.core.buffer.Buffer;
import io.vertx.sqlclient.Row;
import io.vertx.sqlclient.RowSet;
import io.vertx.sqlclient.SqlClient;
import io.vertx.sqlclient.Tuple;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The master keys that a database has had.
 *
 * @param fingerprint that of the key in use
 * @param retired the earlier keys, oldest first, encrypted under the key in use
 * @param reencrypted whether nothing else is still encrypted under an earlier key
 */
@Internal
public record KeyHistory(
    String fingerprint, List<Buffer> retired, @Nullable Instant rotatedAt, boolean reencrypted) {
  private static final String SELECT =
      """
      select master_key_fingerprint, sealed, retired_at, cleared_at
      from gateway left join retired_master_key on true order by number
      """;

  public static Future<KeyHistory> read(Database database) {
    return database.execute(SELECT, Tuple.tuple()).map(KeyHistory::of);
  }

  static Future<KeyHistory> read(SqlClient sql) {
    return sql.preparedQuery(SELECT).execute().map(KeyHistory::of);
  }

  /** Makes {@code configured} follow this history. Throws if its settings do not fit it. */
  public void applyTo(MasterKey configured) {
    List<MasterKey> keys = open(configured);
    if (keys.subList(0, retired.size()).stream()
        .anyMatch(key -> key.fingerprint().equals(configured.fingerprint()))) {
      throw new StartupException("SLUICE_MASTER_KEY has been retired, and must not be used again");
    }
    configured.follow(keys);
  }

  /** Whether a secret may still be encrypted under another key than {@code configured}. */
  boolean isRotationUnfinished(MasterKey configured) {
    return !reencrypted || !fingerprint.equals(configured.fingerprint());
  }

  /** Every key in order, with the one in use last. */
  List<MasterKey> open(MasterKey configured) {
    MasterKey inUse =
        configured.configuredKeys().stream()
            .filter(key -> key.fingerprint().equals(fingerprint))
            .findAny()
            .orElseThrow(
                () ->
                    new StartupException(
                        "SLUICE_MASTER_KEY is not the key that this database's secrets are stored under, and SLUICE_OLD_MASTER_KEYS does not have that key"));
    List<MasterKey> keys = new ArrayList<>();
    retired.forEach(wrapped -> keys.add(inUse.unwrap(wrapped.getBytes(), keys.size())));
    keys.add(inUse);
    return keys;
  }

  private static KeyHistory of(RowSet<Row> rows) {
    List<Row> retired = rows.stream().filter(row -> row.getBuffer("sealed") != null).toList();
    return new KeyHistory(
        rows.iterator().next().getString("master_key_fingerprint"),
        retired.stream().map(row -> row.getBuffer("sealed")).toList(),
        retired.isEmpty() ? null : Cells.time(retired.get(retired.size() - 1), "retired_at"),
        retired.stream().allMatch(row -> row.getValue("cleared_at") != null));
  }
}
