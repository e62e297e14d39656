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
import dev.sluice.http.Refusal;
import dev.sluice.stellar.Address;
import dev.sluice.stellar.ChainState;
import dev.sluice.stellar.Signers;
import io.vertx.core.Future;
import io.vertx.core.json.JsonObject;
import io.vertx.sqlclient.Row;
import io.vertx.sqlclient.SqlClient;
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
              .mutable("confirmed_signers", TEXT, Seen::confirmedSigners)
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
   * @param confirmedSigners as they were first seen, or as an admin last confirmed them
   * @param changedAt null until they differ from what was first seen
   */
  record Seen(
      String account,
      String signers,
      String confirmedSigners,
      boolean singleKey,
      long ledger,
      @Nullable Instant changedAt,
      long version) {
    /** The chain counts too, since it can show a change that is not stored yet. */
    boolean isConfirmed(ChainState chain) {
      return signers.equals(confirmedSigners)
          && (chain.ledger() <= ledger
              || chain
                  .signers(new Address(account))
                  .map(found -> found.toJson().encode().equals(confirmedSigners))
                  .orElse(true));
    }

    JsonObject toJson() {
      return new Json()
          .put("account", account)
          .put("changed_at", changedAt)
          .put("confirmed", signers.equals(confirmedSigners))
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

  static Future<List<Seen>> watched(SqlClient sql) {
    return Database.list(sql, WATCHED, Tuple.tuple(), SignerWatch::read);
  }

  /** Accepts the signers that the admin saw at {@code version}, and no later ones. */
  static Command<Seen> confirm(Address account, long version) {
    return Command.of(
        needs -> needs.row(ROWS, account.text()),
        work -> {
          Seen seen =
              work.find(ROWS, account.text())
                  .orElseThrow(
                      () -> Refusal.invalid("account", "is not custody or a cold account"));
          if (seen.signers().equals(seen.confirmedSigners())) {
            throw Refusal.invalidStatus("these signers are confirmed already");
          }
          if (seen.version() != version) {
            throw Refusal.invalidStatus("the signers are not at that version; look at them again");
          }
          Seen after =
              new Seen(
                  seen.account(),
                  seen.signers(),
                  seen.signers(),
                  seen.singleKey(),
                  seen.ledger(),
                  seen.changedAt(),
                  version + 1);
          work.put(ROWS, after);
          work.emit("signers.confirmed", after.toJson());
          return after;
        });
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
            before.map(Seen::confirmedSigners).orElse(text),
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
        row.getString("confirmed_signers"),
        row.getBoolean("single_key"),
        row.getLong("ledger"),
        Cells.timeOrNull(row, "changed_at"),
        row.getLong("version"));
  }
}
