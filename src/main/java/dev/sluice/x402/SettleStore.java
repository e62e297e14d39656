package dev.sluice.x402;

import static dev.sluice.database.SqlType.TEXT;

import dev.sluice.books.Command;
import dev.sluice.books.LockOrder;
import dev.sluice.books.RowTable;
import dev.sluice.database.Database;
import dev.sluice.database.TableSchema;
import io.vertx.core.Future;
import io.vertx.sqlclient.Row;
import io.vertx.sqlclient.Tuple;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The tables {@code x402_settle_request} and {@code x402_success_report}. */
final class SettleStore {
  /** A settle request that queued a payment. Its repeats have the same digest. */
  record Request(String digest, String payment) {}

  private record Report(String digest, @Nullable String idempotencyKey) {}

  static final RowTable<Request> REQUESTS =
      RowTable.insertOnly(
          // A command that finds the payment's replay key taken must find this row too.
          LockOrder.AFTER_LOCKS,
          Request::digest,
          "select * from x402_settle_request where digest = any($1::text[])",
          SettleStore::request,
          TableSchema.<Request>of("x402_settle_request")
              .key("digest", TEXT, Request::digest)
              .immutable("payment", TEXT, Request::payment)
              .build());

  private static final RowTable<Report> REPORTS =
      RowTable.insertOnly(
          LockOrder.NONE,
          Report::digest,
          "select * from x402_success_report where digest = any($1::text[])",
          row -> new Report(row.getString("digest"), row.getString("idempotency_key")),
          TableSchema.<Report>of("x402_success_report")
              .key("digest", TEXT, Report::digest)
              .immutable("idempotency_key", TEXT, Report::idempotencyKey)
              .build());

  private final Database database;

  SettleStore(Database database) {
    this.database = database;
  }

  Future<Optional<Request>> find(String digest) {
    return database
        .list(
            "select * from x402_settle_request where digest = $1",
            Tuple.of(digest),
            SettleStore::request)
        .map(found -> found.stream().findAny());
  }

  /**
   * Whether this request may report the success: it is the first to ask, or has the first one's
   * idempotency key. If two replicas both find no report, the primary key fails one commit, which
   * then runs again.
   */
  static Command<Boolean> claimReport(String digest, Optional<String> idempotencyKey) {
    Report own = new Report(digest, idempotencyKey.orElse(null));
    return Command.of(
        needs -> needs.row(REPORTS, digest),
        work -> {
          Optional<Report> first = work.find(REPORTS, digest);
          if (first.isPresent()) {
            return idempotencyKey.isPresent() && first.get().equals(own);
          }
          work.put(REPORTS, own);
          return true;
        });
  }

  private static Request request(Row row) {
    return new Request(row.getString("digest"), row.getString("payment"));
  }
}
