package dev.sluice.remittances;

import static dev.sluice.database.SqlType.BIGINT;
import static dev.sluice.database.SqlType.BOOLEAN;
import static dev.sluice.database.SqlType.BYTEA;
import static dev.sluice.database.SqlType.STROOPS;
import static dev.sluice.database.SqlType.TEXT;
import static dev.sluice.database.SqlType.TIMESTAMP;

import dev.sluice.books.LockOrder;
import dev.sluice.books.Table;
import dev.sluice.database.Cells;
import dev.sluice.database.Columns;
import dev.sluice.database.Database;
import dev.sluice.database.Listing;
import dev.sluice.database.TableSchema;
import dev.sluice.http.Metadata;
import dev.sluice.http.Page;
import dev.sluice.money.BasisPoints;
import io.vertx.core.Future;
import io.vertx.sqlclient.Row;
import io.vertx.sqlclient.SqlClient;
import io.vertx.sqlclient.Tuple;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.ObjIntConsumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Stores a remittance in two tables, fixed terms and changing state, which the view {@code
 * remittance} joins.
 */
public final class RemittanceStore {
  /** Selects the balance that each open remittance's escrow should hold, for the audit. */
  public static final String ESCROWS =
      "select id, asset, stroops from remittance where status in ('pending', 'processing')";

  static final String DUE =
      """
      select due_seconds, id from remittance_state
      where due_seconds <= $1 and (due_seconds, id) > ($2, $3)
      order by due_seconds, id limit $4
      """;

  /**
   * The pending remittances whose flag disagrees with their agent's registration, for the agents
   * that are due a sweep. They are paged by id alone, so the due point is only handed back.
   */
  static final String AGENT_FLAG_OUTDATED =
      """
      select $2::bigint, found.id from partner, lateral (
        select id from remittance
        where agent = partner.id and id > $3 and status = 'pending' and agent_removed = partner.registered
        order by id limit $4) found
      where partner.sweep_seconds <= $1 order by found.id limit $4
      """;

  static final Table<String, Remittance> ROWS = new Locked();

  // "limit 1" forces an index lookup for each row, whatever the planner's size estimates are.
  private static final String LOCK =
      """
      select * from (select * from remittance_state where id = any($1::text[]) order by id for update) state
      join lateral (select * from remittance_terms where id = state.id limit 1) terms using (id)
      """;

  private static final TableSchema<Remittance> TERMS =
      TableSchema.<Remittance>of("remittance_terms")
          .key("id", TEXT, Remittance::id)
          .immutable("sender", TEXT, row -> row.terms().sender())
          .immutable("agent", TEXT, row -> row.terms().agent())
          .immutable("source", TEXT, row -> row.terms().funding().source())
          .immutable("purpose", TEXT, row -> row.terms().funding().purpose())
          .immutable("reference", TEXT, row -> row.terms().funding().reference())
          .immutable("asset", TEXT, Remittance::asset)
          .immutable("stroops", STROOPS, Remittance::amount)
          .immutable("fee_bps", BIGINT, row -> row.terms().quote().feeRate().value())
          .immutable("integrator", TEXT, row -> row.terms().quote().integrator())
          .immutable(
              "integrator_fee_bps", BIGINT, row -> row.terms().quote().integratorRate().value())
          .immutable("currency", TEXT, row -> row.terms().corridor().currency())
          .immutable("country", TEXT, row -> row.terms().corridor().country())
          .immutable("not_before", TIMESTAMP, row -> row.terms().notBefore())
          .immutable("expires_at", TIMESTAMP, row -> row.terms().expiresAt())
          .immutable(
              "proof_commitment",
              TEXT,
              row -> row.terms().commitment() == null ? null : row.terms().commitment().hex())
          .immutable("beneficiary", BYTEA, row -> row.terms().sealedBeneficiary())
          .immutable("metadata", TEXT, row -> row.terms().metadata())
          .immutable("created_at", TIMESTAMP, row -> row.terms().createdAt())
          .immutable("opened_at", TIMESTAMP, row -> row.history().get(0).at())
          .build();

  private static final TableSchema<Remittance> STATE =
      TableSchema.<Remittance>of("remittance_state")
          .key("id", TEXT, Remittance::id)
          .mutable("status", TEXT, Remittance::status)
          .mutable("history", TEXT, row -> Step.encode(row.history()))
          .mutable("disputed", BOOLEAN, Remittance::isDisputed)
          .mutable("overdue", BOOLEAN, Remittance::isOverdue)
          .mutable(
              "ended_at",
              TIMESTAMP,
              row -> row.status().isFinal() ? row.lastEscrowStep().at() : null)
          .mutable(
              "due_seconds", BIGINT, row -> row.dueAt().map(Instant::getEpochSecond).orElse(null))
          .build();

  /** Columns that most remittances leave at their defaults, and so never write. */
  private static final TableSchema<Remittance> RARE_STATE =
      TableSchema.<Remittance>of("remittance_state")
          .key("id", TEXT, Remittance::id)
          .mutable("new_commitments", TEXT, row -> encode(row.newCommitments()))
          .mutable("declined", BOOLEAN, Remittance::isDeclined)
          .mutable("locked", BOOLEAN, Remittance::isLocked)
          .mutable("agent_removed", BOOLEAN, Remittance::isAgentRemoved)
          .mutable("complained", BOOLEAN, row -> row.count(Step.Kind.COMPLAINT_FILED) > 0)
          .mutable("complaint_open", BOOLEAN, Remittance::hasOpenComplaint)
          .mutable("dropped_steps", BIGINT, Remittance::droppedSteps)
          .build();

  /** Written only for a remittance whose agent earns a commission. */
  private static final TableSchema<Remittance> COMMISSION =
      TableSchema.<Remittance>of("remittance_state")
          .key("id", TEXT, Remittance::id)
          .mutable("commission_bps", BIGINT, row -> row.terms().commissionRate().value())
          .build();

  /** A history of this length counts against the size of a commit. */
  private static final int LARGE_HISTORY_CHARACTERS = 1024;

  private final Database database;

  public RemittanceStore(Database database) {
    this.database = database;
  }

  public Future<Optional<Remittance>> find(String id) {
    return database.first(
        "select * from remittance where id = $1", Tuple.of(id), RemittanceStore::remittance);
  }

  Future<List<Remittance>> list(Page page, Listing listing) {
    return page.fetch(database, listing, RemittanceStore::remittance);
  }

  /** Reads a row of the {@code remittance} view. */
  public static Remittance remittance(Row row) {
    String commitment = row.getString("proof_commitment");
    return new Remittance(
        row.getString("id"),
        new Terms(
            row.getString("sender"),
            row.getString("agent"),
            new Funding(
                row.getString("source"), row.getString("purpose"), row.getString("reference")),
            new Quote(
                Cells.asset(row),
                Cells.amount(row, "stroops"),
                new BasisPoints(row.getInteger("fee_bps")),
                row.getString("integrator"),
                new BasisPoints(row.getInteger("integrator_fee_bps"))),
            Corridor.of(row),
            Cells.timeOrNull(row, "not_before"),
            Cells.timeOrNull(row, "expires_at"),
            commitment == null ? null : new Commitment(commitment),
            row.getBuffer("beneficiary"),
            new Metadata(row.getString("metadata")),
            Cells.time(row, "created_at"),
            new BasisPoints(row.getInteger("commission_bps"))),
        Cells.choice(row, "status", Remittance.Status.class),
        Step.decode(row.getString("history")),
        decode(row.getString("new_commitments")),
        row.getLong("dropped_steps"));
  }

  private static @Nullable String encode(List<Commitment> commitments) {
    return commitments.isEmpty()
        ? null
        : commitments.stream().map(Commitment::hex).collect(Collectors.joining(" "));
  }

  private static List<Commitment> decode(@Nullable String stored) {
    return stored == null
        ? List.of()
        : Arrays.stream(stored.split(" ", -1)).map(Commitment::new).toList();
  }

  /** Whether a step can have moved a column of {@link #RARE_STATE} from its default. */
  private static boolean hasRareState(Remittance remittance) {
    for (Step step : remittance.history()) {
      switch (step.kind()) {
        case PROOF_REJECTED, DECLINED, AGENT_REMOVED, COMPLAINT_FILED -> {
          return true;
        }
        default -> {}
      }
    }
    return false;
  }

  private static final class Locked implements Table<String, Remittance> {
    @Override
    public LockOrder order() {
      return LockOrder.REMITTANCE;
    }

    @Override
    public String key(Remittance row) {
      return row.id();
    }

    @Override
    public Future<List<Remittance>> load(SqlClient sql, List<String> ids) {
      return loadMeasured(sql, ids, (id, bytes) -> {});
    }

    @Override
    public Future<List<Remittance>> loadMeasured(
        SqlClient sql, List<String> ids, ObjIntConsumer<String> largeRows) {
      Tuple keys = new Columns<>(ids).text(id -> id).tuple();
      return Database.list(
          sql,
          LOCK,
          keys,
          row -> {
            int size = row.getString("history").length();
            if (size >= LARGE_HISTORY_CHARACTERS) {
              largeRows.accept(row.getString("id"), size);
            }
            return remittance(row);
          });
    }

    @Override
    public Future<?> save(SqlClient sql, List<Remittance> created, List<Remittance> changed) {
      List<Future<?>> writes = new ArrayList<>();
      if (!created.isEmpty()) {
        writes.add(TERMS.insert(sql, created));
        writes.add(STATE.insert(sql, created));
        List<Remittance> earning =
            created.stream().filter(row -> row.terms().commissionRate().value() > 0).toList();
        if (!earning.isEmpty()) {
          writes.add(COMMISSION.update(sql, earning));
        }
      }
      if (!changed.isEmpty()) {
        writes.add(STATE.update(sql, changed));
      }
      List<Remittance> rare = changed.stream().filter(RemittanceStore::hasRareState).toList();
      if (!rare.isEmpty()) {
        writes.add(RARE_STATE.update(sql, rare));
      }
      return Future.all(writes);
    }
  }
}
