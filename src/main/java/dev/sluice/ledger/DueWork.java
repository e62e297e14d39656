package dev.sluice.ledger;

import dev.sluice.Internal;
import dev.sluice.books.Books;
import dev.sluice.books.Command;
import dev.sluice.database.Database;
import dev.sluice.database.DatabaseUnavailable;
import io.vertx.core.Future;
import io.vertx.core.Promise;
import io.vertx.sqlclient.Tuple;
import java.util.function.Function;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * A runner of due jobs: it processes the objects that are due at a ledger, a bounded page at a
 * time.
 */
public final class DueWork {
  private static final Logger LOG = LoggerFactory.getLogger(DueWork.class);

  /** Half a batch, so that requests share each commit with a long backlog. */
  private static final long PAGE_SIZE = 256;

  private final Database database;
  private final Books books;
  private final String select;
  private final long pageSize;

  private record Due(long at, String id) {}

  /**
   * Takes the query that finds due objects.
   *
   * @param select gives up to {@code $4} rows of a {@code bigint} due point and an id, in that
   *     order, that are due by {@code $1} and come after {@code ($2, $3)}
   */
  public DueWork(Database database, Books books, String select) {
    this(database, books, select, PAGE_SIZE);
  }

  /** With a smaller page, for objects so large that a commit must not load hundreds of them. */
  @Internal
  public DueWork(Database database, Books books, String select, long pageSize) {
    this.pageSize = pageSize;
    this.database = database;
    this.books = books;
    this.select = select;
  }

  /**
   * Runs one command for each object that is due by {@code now}. Other replicas run the same ones,
   * so a command must do nothing when it finds its object no longer due.
   */
  public Future<Void> run(long now, Function<String, Command<?>> command) {
    Promise<Void> finished = Promise.promise();
    runAfter(new Due(-1, ""), now, command, finished);
    return finished.future();
  }

  /**
   * Pages by key, so an object whose command keeps failing is skipped and cannot starve the rest.
   */
  private void runAfter(
      Due last, long now, Function<String, Command<?>> command, Promise<Void> finished) {
    database
        .list(
            select,
            Tuple.of(now, last.at(), last.id(), pageSize),
            row -> new Due(row.getLong(0), row.getString(1)))
        .compose(
            page ->
                Future.all(page.stream().map(due -> submit(due.id(), command)).toList()).map(page))
        .onFailure(finished::fail)
        .onSuccess(
            page -> {
              if (page.size() < pageSize) {
                finished.complete();
              } else {
                runAfter(page.get(page.size() - 1), now, command, finished);
              }
            });
  }

  private Future<?> submit(String id, Function<String, Command<?>> command) {
    return books
        .submit(command.apply(id))
        .mapEmpty()
        .recover(
            failure -> {
              if (failure instanceof DatabaseUnavailable) {
                return Future.failedFuture(failure);
              }
              LOG.error(
                  "The due work of {} broke; it is tried again at the next ledger", id, failure);
              return Future.succeededFuture();
            });
  }
}
