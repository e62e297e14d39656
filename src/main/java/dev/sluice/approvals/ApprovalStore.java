package dev.sluice.approvals;

import static dev.sluice.database.SqlType.BIGINT;
import static dev.sluice.database.SqlType.BYTEA;
import static dev.sluice.database.SqlType.TEXT;
import static dev.sluice.database.SqlType.TIMESTAMP;

import dev.sluice.accounts.Quorum;
import dev.sluice.books.LockOrder;
import dev.sluice.books.RowTable;
import dev.sluice.books.Work;
import dev.sluice.database.Cells;
import dev.sluice.database.Database;
import dev.sluice.database.Listing;
import dev.sluice.database.TableSchema;
import dev.sluice.http.Page;
import io.vertx.core.Future;
import io.vertx.core.json.JsonArray;
import io.vertx.core.json.JsonObject;
import io.vertx.sqlclient.Row;
import io.vertx.sqlclient.Tuple;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/**
 * The {@code approval} table, and {@code approval_party}, which says who may list each approval.
 */
final class ApprovalStore {
  static final String DUE =
      """
      select due_second, id from approval where due_second <= $1 and (due_second, id) > ($2, $3)
      order by due_second, id limit $4
      """;

  /** The pending approvals whose account has had a change of policy. */
  static final String OUTDATED =
      """
      select approval.id from approval join account on account.id = approval.account
      where due_second is not null and action <> 'admin_request'
        and (account.quorum, account.quorum_revision) is distinct from (approval.quorum, approval.quorum_revision)
      """;

  private static final TableSchema<Approval> SCHEMA =
      TableSchema.<Approval>of("approval")
          .key("id", TEXT, Approval::id)
          .immutable("account", TEXT, Approval::account)
          .immutable("requester", TEXT, row -> row.proposal().sealed().requester())
          .immutable("action", TEXT, row -> row.proposal().action())
          .immutable("target", TEXT, Approval::target)
          .immutable("pinned", TEXT, row -> row.proposal().sealed().pinned())
          .immutable("body", BYTEA, row -> row.proposal().sealed().body())
          .immutable("quorum", TEXT, row -> row.proposal().quorum().encode())
          .immutable("quorum_revision", BIGINT, row -> row.proposal().quorum().revision())
          .immutable(
              "outlays",
              TEXT,
              row -> new JsonArray(row.proposal().outlays().stream().map(Outlay::toJson).toList()))
          .immutable("expires_at", TIMESTAMP, row -> row.proposal().expiresAt())
          .immutable("created_at", TIMESTAMP, row -> row.proposal().createdAt())
          .immutable("terms_before", TEXT, row -> row.proposal().before())
          .mutable("status", TEXT, Approval::status)
          .mutable(
              "votes", TEXT, row -> new JsonArray(row.votes().stream().map(Vote::toJson).toList()))
          .mutable("results", TEXT, row -> new JsonArray(row.results()))
          .mutable("failure_code", TEXT, row -> row.failure() == null ? null : row.failure().code())
          .mutable(
              "failure_detail", TEXT, row -> row.failure() == null ? null : row.failure().detail())
          .mutable(
              "due_second",
              BIGINT,
              row ->
                  row.status() == Approval.Status.PENDING
                      ? row.proposal().expiresAt().getEpochSecond()
                      : null)
          .mutable("version", BIGINT, Approval::version)
          .mutable("response", BYTEA, Approval::sealedResponse)
          .build();

  static final RowTable<Approval> ROWS =
      RowTable.updatable(
          LockOrder.APPROVAL,
          Approval::id,
          "select * from approval where id = any($1::text[]) order by id for update",
          ApprovalStore::approval,
          SCHEMA);

  /** Lists leave out the request bodies, which can be large. */
  private static final String LISTED =
      """
      (select id, account, requester, action, target, pinned, ''::bytea as body, quorum, quorum_revision, outlays,
         expires_at, created_at, status, votes, results, failure_code, failure_detail, version, response,
         null::text as terms_before
       from approval) approval
      """;

  private record ApprovalParty(String party, String approval) {}

  private static final TableSchema<ApprovalParty> PARTY_SCHEMA =
      TableSchema.<ApprovalParty>of("approval_party")
          .key("party", TEXT, ApprovalParty::party)
          .key("id", TEXT, ApprovalParty::approval)
          .build();

  private static final RowTable<ApprovalParty> PARTIES =
      RowTable.insertOnly(
          LockOrder.NONE,
          entry -> entry.party() + entry.approval(),
          "",
          row -> new ApprovalParty(row.getString("party"), row.getString("id")),
          PARTY_SCHEMA);

  private final Database database;

  ApprovalStore(Database database) {
    this.database = database;
  }

  static Approval create(Work work, Approval approval) {
    for (String party : approval.parties()) {
      work.put(PARTIES, new ApprovalParty(party, approval.id()));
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

  Future<List<Approval>> list(
      Page page,
      Optional<String> party,
      Optional<Approval.Status> status,
      Optional<String> action) {
    Listing listing =
        new Listing(party.isPresent() ? LISTED + "join approval_party using (id)" : LISTED)
            .where("party = ?", party)
            .where("status = ?", status)
            .where("action = ?", action);
    return page.fetch(database, listing, ApprovalStore::approval);
  }

  private static Approval approval(Row row) {
    String failureCode = row.getString("failure_code");
    return new Approval(
        row.getString("id"),
        new Proposal(
            row.getString("action"),
            new Request(
                row.getString("account"),
                row.getString("requester"),
                row.getString("target"),
                row.getBuffer("body"),
                row.getString("pinned")),
            Quorum.decode(row.getString("quorum")).withRevision(row.getLong("quorum_revision")),
            items(row, "outlays", item -> Outlay.decode((JsonObject) item)),
            Cells.time(row, "expires_at"),
            Cells.time(row, "created_at"),
            row.getString("terms_before")),
        Cells.choice(row, "status", Approval.Status.class),
        items(row, "votes", item -> Vote.decode((JsonObject) item)),
        items(row, "results", Object::toString),
        failureCode == null
            ? null
            : new Approval.Failure(failureCode, row.getString("failure_detail")),
        row.getLong("version"),
        row.getBuffer("response"));
  }

  private static <T> List<T> items(Row row, String column, Function<Object, T> decode) {
    return new JsonArray(row.getString(column)).stream().map(decode).toList();
  }
}
