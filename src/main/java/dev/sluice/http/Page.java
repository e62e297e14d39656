package dev.sluice.http;

import dev.sluice.config.Environment;
import dev.sluice.database.Database;
import dev.sluice.database.Ids;
import dev.sluice.database.Listing;
import dev.sluice.database.UnreadableRows;
import io.vertx.core.Future;
import io.vertx.core.json.JsonObject;
import io.vertx.sqlclient.Row;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;

/** The pagination parameters of a list request. */
public record Page(int limit, Optional<String> cursor) {
  public static final int DEFAULT_LIMIT = 50;
  public static final int MAX_LIMIT = 200;

  public static Page of(Fields query) {
    int limit =
        query
            .optional("limit", text -> (int) Environment.wholeNumber(text, 1, MAX_LIMIT))
            .orElse(DEFAULT_LIMIT);
    return new Page(limit, query.optional("cursor", text -> text));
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
    return listing.fetch(database, checked(Ids::isWellFormed), rowsToRead(), reader);
  }

  /**
   * Builds the response from up to {@link #rowsToRead} rows. It leaves out a row whose view fails.
   */
  public <T> Reply reply(List<T> rows, Function<T, String> cursorOf, Function<T, JsonObject> view) {
    List<T> shown = rows.subList(0, Math.min(limit, rows.size()));
    List<JsonObject> data = new ArrayList<>(shown.size());
    for (T row : shown) {
      try {
        data.add(view.apply(row));
      } catch (Refusal refusal) {
        throw refusal;
      } catch (RuntimeException failure) {
        UnreadableRows.report(row.getClass().getSimpleName() + " " + cursorOf.apply(row), failure);
      }
    }
    return Reply.ok(
        new Json()
            .put("data", data)
            .put("next_cursor", rows.size() > limit ? cursorOf.apply(shown.get(limit - 1)) : null)
            .done());
  }

  /** The cursor, after checking that it has the format that this list issues. */
  public Optional<String> checked(Predicate<String> wellFormed) {
    if (cursor.isPresent() && !wellFormed.test(cursor.get())) {
      throw Refusal.invalid("cursor", "must be a cursor that this list gave");
    }
    return cursor;
  }
}
