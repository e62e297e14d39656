package dev.sluice.custody;

import static dev.sluice.database.SqlType.BIGINT;
import static dev.sluice.database.SqlType.BOOLEAN;
import static dev.sluice.database.SqlType.TEXT;
import static dev.sluice.database.SqlType.TIMESTAMP;

import dev.sluice.books.Books;
import dev.sluice.books.Command;
import dev.sluice.books.LockOrder;
import dev.sluice.books.RowTable;
import dev.sluice.books.Work;
import dev.sluice.database.Cells;
import dev.sluice.database.Database;
import dev.sluice.database.TableSchema;
import dev.sluice.http.Json;
import dev.sluice.stellar.Address;
import dev.sluice.stellar.ChainState;
import dev.sluice.stellar.Signers;
import io.vertx.core.Future;
import io.vertx.core.json.JsonObject;
import io.vertx.sqlclient.Row;
import io.vertx.sqlclient.Tuple;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Notices when an account's signers or thresholds change. Use it from one event loop. */
final class SignerWatch {
  private static final RowTable<Seen> ROWS =
      RowTable.updatable(
          LockOrder.VERIFICATION,
          Seen::account,
          "select * from account_signers where account = any($1::text[]) order by account for update",
          SignerWatch::read,
          TableSchema.<Seen>of("account_signers")
              .key("account", TEXT, Seen::account)
              .mutable("signers", TEXT, Seen::signers)
              .mutable("single_key", BOOLEAN, Seen::singleKey)
              .mutable("ledger", BIGINT, Seen::ledger)
              .mutable("changed_at", TIMESTAMP, Seen::changedAt)
              .mutable("version", BIGINT, Seen::version)
              .build());

  private static final String WATCHED =
      """
      select * from account_signers
      where account in (select custody_account collate "C" from gateway union select account from cold_holding)
      order by account
      """;

  private final Books books;

  /** What the database is known to have, so that an unchanged account costs no query. */
  private final Map<Address, String> stored = new HashMap<>();

  /**
   * An account's signers.
   *
   * @param signers JSON, from {@link Signers#toJson}
   * @param changedAt null until they differ from what was first seen
   */
  record Seen(
      String account,
      String signers,
      boolean singleKey,
      long ledger,
      @Nullable Instant changedAt,
      long version) {
    JsonObject toJson() {
      return new Json()
          .put("account", account)
          .put("changed_at", changedAt)
          .put("version", version)
          .done()
          .mergeIn(new JsonObject(signers));
    }
  }

  SignerWatch(Books books) {
    this.books = books;
  }

  /** Custody and the cold accounts. */
  static Future<List<JsonObject>> list(Database database) {
    return database.list(WATCHED, Tuple.tuple(), row -> read(row).toJson());
  }

  Future<?> compare(Address account, ChainState chain) {
    Optional<Signers> found =
        chain
            .signers(account)
            .filter(signers -> !signers.toJson().encode().equals(stored.get(account)));
    if (found.isEmpty()) {
      return Future.succeededFuture();
    }
    return books
        .submit(
            Command.of(
                needs -> needs.row(ROWS, account.text()),
                work -> record(work, account, found.get(), chain.ledger())))
        .onSuccess(seen -> stored.put(account, seen.signers()));
  }

  /** A node that is behind the last change cannot undo it. */
  private static Seen record(Work work, Address account, Signers signers, long ledger) {
    String text = signers.toJson().encode();
    Optional<Seen> before = work.find(ROWS, account.text());
    if (before.filter(seen -> seen.signers().equals(text) || seen.ledger() >= ledger).isPresent()) {
      return before.get();
    }
    Seen after =
        new Seen(
            account.text(),
            text,
            signers.yieldsToOneKey(),
            ledger,
            before.isPresent() ? work.now() : null,
            before.map(Seen::version).orElse(0L) + 1);
    work.put(ROWS, after);
    before.ifPresent(
        seen ->
            work.emit(
                "signers.changed", after.toJson().put("previous", new JsonObject(seen.signers()))));
    return after;
  }

  private static Seen read(Row row) {
    return new Seen(
        row.getString("account"),
        row.getString("signers"),
        row.getBoolean("single_key"),
        row.getLong("ledger"),
        Cells.timeOrNull(row, "changed_at"),
        row.getLong("version"));
  }
}
