package dev.sluice.http;

import dev.sluice.Internal;
import dev.sluice.config.Environment;
import dev.sluice.database.Database;
import dev.sluice.database.Ids;
import dev.sluice.database.Listing;
import dev.sluice.database.ReadAllowance;
import dev.sluice.database.TimeRange;
import dev.sluice.database.UnreadableRows;
import io.vertx.core.Future;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.json.JsonObject;
import io.vertx.sqlclient.Row;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;

/**
 * The pagination parameters of a list request.
 *
 * @param allowance the bytes that it may read. A page that runs out of them is shorter.
 * @param range the creation times that it asks for
 */
public record Page(
    int limit,
    Optional<String> cursor,
    @Internal ReadAllowance allowance,
    @Internal TimeRange range) {
  public static final int DEFAULT_LIMIT = 50;
  public static final int MAX_LIMIT = 200;

  @Internal
  public Page {}

  public Page(int limit, Optional<String> cursor) {
    this(limit, cursor, ReadAllowance.UNLIMITED, TimeRange.ALL);
  }

  public static Page of(Fields query) {
    int limit =
        query
            .optional("limit", text -> (int) Environment.wholeNumber(text, 1, MAX_LIMIT))
            .orElse(DEFAULT_LIMIT);
    return new Page(
        limit, query.optional("cursor", text -> text), ReadAllowance.UNLIMITED, query.timeRange());
  }

  /** How many rows to read. One extra row shows whether there is a next page. */
  public int rowsToRead() {
    return limit + 1;
  }

  /** The cursor of a list that is ordered by a number. */
  public Optional<Long> position() {
    return checked(text -> text.matches("[0-9]{1,18}")).map(Long::parseLong);
  }

  /** Reads this page of a listing, whose cursor is an id. */
  public <T> Future<List<T>> fetch(Database database, Listing listing, Function<Row, T> reader) {
    return listing
        .within(range)
        .fetch(database, checked(Ids::isWellFormed), rowsToRead(), allowance, reader);
  }

  /**
   * Builds the response from up to {@link #rowsToRead} rows. It leaves out a row whose view fails.
   */
  public <T> Reply reply(List<T> rows, Function<T, String> cursorOf, Function<T, JsonObject> view) {
    List<T> shown = rows.subList(0, Math.min(limit, rows.size()));
    // One row at a time, since a tree of JSON can be many times the size of its text.
    Buffer body = Buffer.buffer("{\"data\":[");
    String separator = "";
    for (T row : shown) {
      try {
        Buffer item = view.apply(row).toBuffer();
        body.appendString(separator).appendBuffer(item);
        separator = ",";
      } catch (Refusal refusal) {
        throw refusal;
      } catch (RuntimeException failure) {
        UnreadableRows.report(row.getClass().getSimpleName() + " " + cursorOf.apply(row), failure);
      }
    }
    String next =
        rows.size() > limit ? cursorOf.apply(shown.get(limit - 1)) : allowance.cut().orElse(null);
    return Reply.json(
        200, body.appendString("],\"next_cursor\":" + io.vertx.core.json.Json.encode(next) + "}"));
  }

  @Internal
  public static Reply emptyReply() {
    return Reply.json(200, Buffer.buffer("{\"data\":[],\"next_cursor\":null}"));
  }

  /** The cursor, after checking that it has the format that this list issues. */
  public Optional<String> checked(Predicate<String> wellFormed) {
    if (cursor.isPresent() && !wellFormed.test(cursor.get())) {
      throw Refusal.invalid("cursor", "must be a cursor that this list gave");
    }
    return cursor;
  }
}
