package dev.sluice.streams;

import dev.sluice.database.Database;
import io.vertx.core.Future;
import io.vertx.core.json.JsonObject;
import io.vertx.sqlclient.Tuple;
import java.util.List;

/** Reads a stream's past states from its events, with bounded work however long it has run. */
final class StreamHistory {
  private static final int LATEST = 200;
  private static final int SAMPLES = 200;

  /** The expressions and the condition are those of the index {@code event_by_stream}. */
  static final String OF_STREAM =
      "type like 'stream.%' and split_part(left(data, 64), '\"', 4) collate \"C\" = $1";

  private static final String SELECT =
      """
      with own as not materialized (select position from event where %s),
      span as (select min(position) as first, max(position) as last from own),
      chosen as (
        (select position from own order by position desc limit %d)
        union
        select (select min(position) from own where position >= first + (last - first) * step / %d)
        from span, generate_series(0, %d) step
      )
      select data from event where position = any(array(select position from chosen)) order by position
      """
          .formatted(OF_STREAM, LATEST, SAMPLES, SAMPLES);

  private StreamHistory() {}

  /** The latest states, and an even sample of all of them from the first on. Oldest first. */
  static Future<List<JsonObject>> read(Database database, String id) {
    return database.list(
        SELECT,
        Tuple.of(id),
        row -> new JsonObject(row.getString("data")).put("metadata", new JsonObject()));
  }
}
