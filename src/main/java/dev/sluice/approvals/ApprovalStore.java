package dev.sluice.approvals;

import dev.sluice.accounts.Quorum;
import dev.sluice.books.LockOrder;
import dev.sluice.books.RowTable;
import dev.sluice.books.Work;
import dev.sluice.database.Cells;
import dev.sluice.database.Columns;
import dev.sluice.database.Database;
import dev.sluice.database.Listing;
import dev.sluice.http.Page;
import io.vertx.core.Future;
import io.vertx.core.json.JsonArray;
import io.vertx.core.json.JsonObject;
import io.vertx.sqlclient.Row;
import io.vertx.sqlclient.Tuple;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** The {@code approval} table, and the index of who may list each. */
final class ApprovalStore {
  static final String DUE =
      """
      select due_second, id from approval where due_second <= $1 and (due_second, id) > ($2, $3)
      order by due_second, id limit $4
      """;

  static final RowTable<Approval> ROWS =
      new RowTable<>(
          LockOrder.APPROVAL,
          Approval::id,
          "select * from approval where id = any($1::text[]) order by id for update",
          ApprovalStore::approval,
          """
          insert into approval (id, account, requester, action, target, pinned, body, quorum, outlays,
            expires_at, created_at, status, votes, results, failure_code, failure_detail, due_second, version)
          select * from unnest($1::text[], $2::text[], $3::text[], $4::text[], $5::text[], $6::text[],
            $7::bytea[], $8::text[], $9::text[], $10::timestamptz[], $11::timestamptz[], $12::text[],
            $13::text[], $14::text[], $15::text[], $16::text[], $17::bigint[], $18::bigint[])
          on conflict (id) do update set (status, votes, results, failure_code, failure_detail, due_second, version)
            = (excluded.status, excluded.votes, excluded.results, excluded.failure_code,
               excluded.failure_detail, excluded.due_second, excluded.version)
          """,
          ApprovalStore::columns);

  /** A page leaves out the bodies, which can be large. */
  private static final String LISTED =
      """
      (select id, account, requester, action, target, pinned, ''::bytea as body, quorum, outlays,
         expires_at, created_at, status, votes, results, failure_code, failure_detail, version
       from approval) approval
      """;

  private record Seat(String party, String approval) {}

  private static final RowTable<Seat> SEATS =
      new RowTable<>(
          LockOrder.NONE,
          seat -> seat.party() + seat.approval(),
          "",
          row -> new Seat(row.getString("party"), row.getString("id")),
          "insert into approval_party (party, id) select * from unnest($1::text[], $2::text[])",
          columns -> columns.text(Seat::party).text(Seat::approval));

  private final Database database;

  ApprovalStore(Database database) {
    this.database = database;
  }

  static Approval create(Work work, Approval approval) {
    for (String party : approval.parties()) {
      work.put(SEATS, new Seat(party, approval.id()));
    }
    return record(work, approval, "approval.created");
  }

  static Approval record(Work work, Approval approval, String eventType) {
    work.put(ROWS, approval);
    work.emit(eventType, approval.toJson(), approval.parties());
    return approval;
  }

  Future<Optional<Approval>> find(String id) {
    return database.first(
        "select * from approval where id = $1", Tuple.of(id), ApprovalStore::approval);
  }

  Future<List<Approval>> list(Page page, Optional<String> party, Optional<Approval.Status> status) {
    Listing listing =
        new Listing(party.isPresent() ? LISTED + "join approval_party using (id)" : LISTED)
            .where("party = ?", party)
            .where("status = ?", status);
    return page.fetch(database, listing, ApprovalStore::approval);
  }

  private static Columns<Approval> columns(Columns<Approval> columns) {
    return columns
        .text(Approval::id)
        .text(Approval::account)
        .text(row -> row.proposal().sealed().requester())
        .text(row -> row.proposal().action())
        .text(Approval::target)
        .text(row -> row.proposal().sealed().pinned())
        .bytes(row -> row.proposal().sealed().body())
        .text(row -> row.proposal().quorum().encode())
        .text(row -> new JsonArray(row.proposal().outlays().stream().map(Outlay::toJson).toList()))
        .time(row -> row.proposal().expiresAt())
        .time(row -> row.proposal().createdAt())
        .text(Approval::status)
        .text(row -> new JsonArray(row.votes().stream().map(Vote::toJson).toList()))
        .text(row -> new JsonArray(row.results()))
        .text(row -> row.failure() == null ? null : row.failure().code())
        .text(row -> row.failure() == null ? null : row.failure().detail())
        .number(
            row ->
                row.status() == Approval.Status.PENDING
                    ? row.proposal().expiresAt().getEpochSecond()
                    : null)
        .number(Approval::version);
  }

  private static Approval approval(Row row) {
    String failureCode = row.getString("failure_code");
    return new Approval(
        row.getString("id"),
        new ApprovalPreview(
            row.getString("action"),
            new Request(
                row.getString("account"),
                row.getString("requester"),
                row.getString("target"),
                row.getBuffer("body"),
                row.getString("pinned")),
            Quorum.decode(row.getString("quorum")),
            items(row, "outlays", item -> Outlay.decode((JsonObject) item)),
            Cells.time(row, "expires_at"),
            Cells.time(row, "created_at")),
        Cells.choice(row, "status", Approval.Status.class),
        items(row, "votes", item -> Vote.decode((JsonObject) item)),
        items(row, "results", Object::toString),
        failureCode == null
            ? null
            : new Approval.Failure(failureCode, row.getString("failure_detail")),
        row.getLong("version"));
  }

  private static <T> List<T> items(Row row, String column, Function<Object, T> decode) {
    return new JsonArray(row.getString(column)).stream().map(decode).toList();
  }
}
