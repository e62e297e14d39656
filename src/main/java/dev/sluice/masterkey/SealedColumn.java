package dev.sluice.masterkey;

import java.util.List;
import java.util.stream.Collectors;

/**
 * A column that is encrypted under the master key.
 *
 * @param keys the columns of the table's primary key
 * @param place SQL for the text that was authenticated with the value
 * @param sealedIf SQL that leaves out the rows whose value is plain
 * @param pageRows how many rows fit in memory at a time
 */
record SealedColumn(
    String table, String column, List<String> keys, String place, String sealedIf, int pageRows) {
  private static final int SMALL_ROWS = 500;
  private static final int LARGE_ROWS = 16;

  static final List<SealedColumn> ALL =
      List.of(
          byId("webhook_endpoint", "secret", "id", SMALL_ROWS),
          byId("webhook_endpoint", "previous_secret", "id", SMALL_ROWS),
          byId("webhook_endpoint", "headers", "id || '/headers'", SMALL_ROWS),
          byId("remittance_terms", "beneficiary", "id", SMALL_ROWS),
          byId("approval", "body", "id", LARGE_ROWS),
          byId("approval", "response", "id || ' response'", LARGE_ROWS),
          new SealedColumn(
              "settlement_schedule", "beneficiary", List.of("key"), "id", "true", SMALL_ROWS),
          new SealedColumn(
              "batch_chunk",
              "sealed",
              List.of("batch", "rows_before"),
              "batch || ' ' || rows_before",
              "true",
              LARGE_ROWS),
          // Only responses that hold a secret are encrypted. The others are a JSON object, or
          // empty.
          new SealedColumn(
              "answer",
              "body",
              List.of("key"),
              "key::text",
              """
              body <> '' and not (substr(body, 1, 2) in ('{"', '{}') and substr(body, length(body)) = '}')
              """,
              LARGE_ROWS));

  private static SealedColumn byId(String table, String column, String place, int pageRows) {
    return new SealedColumn(table, column, List.of("id"), place, "true", pageRows);
  }

  /** Takes the {@code position} of the last row read, unless it is the first page. */
  String page(boolean first) {
    String key = String.join(", ", keys);
    String after =
        first
            ? "true"
            : "(%s) > (select %1$s from json_populate_record(null::%s, $1::text::json))"
                .formatted(key, table);
    // The inner limit bounds a page's time where few rows are encrypted, and the outer one its
    // bytes.
    return """
        select * from (
          select *, row_number() over (order by %1$s desc) = 1 as last from (
            select %1$s, ctid::text as at, %2$s as place, json_build_object(%3$s)::text as position,
              case when %4$s then %5$s end as value
            from %6$s where %7$s order by %1$s limit 2000) scanned) marked
        where value is not null or last order by %1$s limit %8$s
        """
        .formatted(
            key,
            place,
            keys.stream().map(name -> "'" + name + "', " + name).collect(Collectors.joining(", ")),
            sealedIf,
            column,
            table,
            after,
            pageRows);
  }

  /** Skips a row that is locked or has changed, so it never waits for a commit or undoes one. */
  String replace() {
    return """
        update %1$s set %2$s = given.fresh from unnest($1::text[]::tid[], $2::bytea[], $3::bytea[]) given (at, stale, fresh)
        where %1$s.ctid = given.at and %2$s = given.stale
          and %1$s.ctid = any(array(select ctid from %1$s where ctid = any($1::text[]::tid[]) for update skip locked))
        """
        .formatted(table, column);
  }

  @Override
  public String toString() {
    return table + "." + column;
  }
}
