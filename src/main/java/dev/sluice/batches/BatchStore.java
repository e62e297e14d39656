package dev.sluice.batches;

import static dev.sluice.database.SqlType.BIGINT;
import static dev.sluice.database.SqlType.BYTEA;
import static dev.sluice.database.SqlType.TEXT;
import static dev.sluice.database.SqlType.TIMESTAMP;

import dev.sluice.books.LockOrder;
import dev.sluice.books.RowTable;
import dev.sluice.database.Cells;
import dev.sluice.database.Database;
import dev.sluice.database.Enums;
import dev.sluice.database.Listing;
import dev.sluice.database.ReadAllowance;
import dev.sluice.database.SizedQuery;
import dev.sluice.database.TableSchema;
import dev.sluice.database.UnreadableRows;
import dev.sluice.http.Page;
import io.vertx.core.Future;
import io.vertx.sqlclient.Row;
import io.vertx.sqlclient.Tuple;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;

/** The tables {@code batch} and {@code batch_chunk}. */
final class BatchStore {
  /** The outcomes of a chunk that has run, to be written to its row. */
  record ChunkResult(Chunk chunk, String outcomes, long failed) {}

  /** All of a chunk's successors, to be written to its row. */
  record Successors(String batch, long rowsBefore, String json) {}

  /** Version 1 is the reader of release 0.1.0. */
  private static final long READER_VERSION = 2;

  private static final TableSchema<Batch> BATCH_SCHEMA =
      TableSchema.<Batch>of("batch")
          .key("id", TEXT, Batch::id)
          .immutable("account", TEXT, batch -> batch.source().account())
          .immutable("kind", TEXT, batch -> batch.source().kind())
          .immutable("digest", TEXT, batch -> batch.source().digest())
          .immutable("reader_version", BIGINT, batch -> READER_VERSION)
          .immutable("duplicate_of", TEXT, batch -> batch.source().duplicateOf())
          .immutable("row_count", BIGINT, batch -> batch.source().rows())
          .immutable("summary", TEXT, batch -> batch.source().summary())
          .immutable("created_at", TIMESTAMP, batch -> batch.source().createdAt())
          .immutable("retry_of", TEXT, batch -> batch.source().retryOf())
          .immutable("approval", TEXT, batch -> batch.source().approval())
          .mutable("approved_revision", BIGINT, Batch::approvedRevision)
          .mutable("retried", BIGINT, Batch::retried)
          .mutable("status", TEXT, Batch::status)
          .mutable("waiting_for", TEXT, Batch::waitingFor)
          .mutable("succeeded", BIGINT, Batch::succeeded)
          .mutable("failed", BIGINT, Batch::failed)
          .mutable("ended_at", TIMESTAMP, Batch::endedAt)
          .mutable("version", BIGINT, Batch::version)
          .build();

  private static final TableSchema<Chunk> CHUNK_SCHEMA =
      TableSchema.<Chunk>of("batch_chunk")
          .key("batch", TEXT, Chunk::batch)
          .key("rows_before", BIGINT, Chunk::rowsBefore)
          .immutable("row_count", BIGINT, Chunk::rows)
          .immutable("last_line", BIGINT, Chunk::lastLine)
          .immutable("sealed", BYTEA, Chunk::sealed)
          .build();

  private static final TableSchema<ChunkResult> OUTCOME_SCHEMA =
      TableSchema.<ChunkResult>of("batch_chunk")
          .key("batch", TEXT, result -> result.chunk().batch())
          .key("rows_before", BIGINT, result -> result.chunk().rowsBefore())
          .mutable("outcomes", TEXT, ChunkResult::outcomes)
          .mutable("failed", BIGINT, ChunkResult::failed)
          .build();

  private static final TableSchema<Successors> SUCCESSOR_SCHEMA =
      TableSchema.<Successors>of("batch_chunk")
          .key("batch", TEXT, Successors::batch)
          .key("rows_before", BIGINT, Successors::rowsBefore)
          .mutable("successors", TEXT, Successors::json)
          .build();

  // Only a conflict on the id updates the row. A conflict on the digest fails the commit, which is
  // then retried.
  static final RowTable<Batch> ROWS =
      RowTable.updatable(
          LockOrder.BATCH,
          Batch::id,
          "select * from batch where id = any($1::text[]) order by id for no key update",
          BatchStore::batch,
          BATCH_SCHEMA);

  /** The newest batch with each digest. */
  static final RowTable<Batch> BY_DIGEST =
      RowTable.lookup(
          batch -> batch.source().digest(),
          """
          select newest.* from unnest($1::text[]) as asked (digest), lateral (
            select * from batch where digest = asked.digest order by id desc limit 1) newest
          """,
          BatchStore::batch);

  static final RowTable<Chunk> NEW_CHUNKS =
      writeOnly(
          chunk -> Chunk.storageKey(chunk.batch(), chunk.rowsBefore()),
          CHUNK_SCHEMA.insertSql(),
          CHUNK_SCHEMA);

  static final RowTable<ChunkResult> OUTCOMES =
      writeOnly(
          result -> Chunk.storageKey(result.chunk().batch(), result.chunk().rowsBefore()),
          """
          update batch_chunk set (outcomes, failed) = (ran.outcomes, ran.failed)
          from %s
          where (batch_chunk.batch, batch_chunk.rows_before) = (ran.batch, ran.rows_before)
          """
              .formatted(OUTCOME_SCHEMA.unnest("ran")),
          OUTCOME_SCHEMA);

  static final RowTable<Successors> SUCCESSORS =
      writeOnly(
          marked -> Chunk.storageKey(marked.batch(), marked.rowsBefore()),
          """
          update batch_chunk set successors = marked.successors from %s
          where (batch_chunk.batch, batch_chunk.rows_before) = (marked.batch, marked.rows_before)
          """
              .formatted(SUCCESSOR_SCHEMA.unnest("marked")),
          SUCCESSOR_SCHEMA);

  private static final String WAITING_CHUNKS =
      """
      select batch_chunk.* from batch join batch_chunk on batch_chunk.batch = batch.id
      where status = 'running' and account = $1 and kind = $2 and outcomes is null
        and (batch_chunk.batch, rows_before) > ($3, $4)
      order by batch_chunk.batch, rows_before limit $5
      """;

  private static final String CHOSEN_CHUNKS =
      "select * from batch_chunk where batch = $1 and rows_before = any($2::bigint[])";

  private static final String CHUNKS =
      """
      select * from batch_chunk
      where batch = $1 and last_line > $2
        and case $3::text when 'succeeded' then failed < row_count
                          when 'failed' then failed > 0
                          when 'any' then true
                          else outcomes is null end
      order by rows_before limit $4
      """;

  private final Database database;

  BatchStore(Database database) {
    this.database = database;
  }

  Future<Optional<Batch>> find(String id) {
    return database.first("select * from batch where id = $1", Tuple.of(id), BatchStore::batch);
  }

  Future<List<Batch>> list(Page page, Optional<String> account, Optional<Batch.Status> status) {
    Listing listing =
        new Listing("batch").where("account = ?", account).where("status = ?", status);
    return page.fetch(database, listing, BatchStore::batch);
  }

  /** The sizes of the account's batches that release 0.1.0 read. */
  Future<Set<Long>> firstReaderRowCounts(String account, Kind kind) {
    return database
        .list(
            "select distinct row_count from batch where account = $1 and kind = $2 and reader_version = 1",
            Tuple.of(account, Enums.name(kind)),
            row -> row.getLong("row_count"))
        .map(Set::copyOf);
  }

  /** Of these digests, the one of the newest batch that release 0.1.0 read. */
  Future<Optional<String>> firstReaderDigest(Set<String> digests) {
    return digests.isEmpty()
        ? Future.succeededFuture(Optional.empty())
        : database.first(
            "select digest from batch where digest = any($1::text[]) and reader_version = 1 order by id desc limit 1",
            Tuple.tuple().addArrayOfString(digests.toArray(String[]::new)),
            row -> row.getString("digest"));
  }

  Future<Optional<Running>> runningAfter(String id) {
    return database.first(
        """
        select * from batch
        where status = 'running' and waiting_for is distinct from 'approval' and id > $1
        order by id limit 1
        """,
        Tuple.of(id),
        row ->
            new Running(
                row.getString("id"), UnreadableRows.skipping(BatchStore::batch).apply(row)));
  }

  /** A running batch, which is empty if its row is unreadable. */
  record Running(String id, Optional<Batch> batch) {}

  Future<Chunk> nextChunk(Batch batch) {
    return database
        .first(
            "select * from batch_chunk where batch = $1 and rows_before = $2",
            Tuple.of(batch.id(), batch.rowsDone()),
            BatchStore::chunk)
        .map(Optional::orElseThrow);
  }

  /** Chunks that end after {@code line} and may contain a row with {@code status}. */
  Future<List<Chunk>> chunks(
      String id, long line, Optional<Result.Status> status, long limit, ReadAllowance allowance) {
    return new SizedQuery(CHUNKS, "rows_before", "last_line")
        .read(
            database,
            Tuple.of(id, line, status.map(Enums::name).orElse("any"), limit),
            allowance,
            BatchStore::chunk);
  }

  /** The chunks that start after these numbers of rows. */
  Future<List<Chunk>> chunksAt(String id, Long[] rowsBefore, ReadAllowance allowance) {
    return new SizedQuery(CHOSEN_CHUNKS, "rows_before", "last_line")
        .read(database, Tuple.of(id).addArrayOfLong(rowsBefore), allowance, BatchStore::chunk);
  }

  /** The chunks of the account's running batches that have yet to run. */
  Future<List<Chunk>> waitingChunks(String account, Kind kind, Optional<Chunk> after, long limit) {
    return database.list(
        WAITING_CHUNKS,
        Tuple.of(
            account,
            Enums.name(kind),
            after.map(Chunk::batch).orElse(""),
            after.map(Chunk::rowsBefore).orElse(0L),
            limit),
        BatchStore::chunk);
  }

  /** Whether the batch's approval names this account as an approver. */
  Future<Boolean> isApprover(Batch batch, String account) {
    return database
        .first(
            "select from approval_party where party = $1 and id = $2",
            Tuple.of(account, batch.source().approval()),
            row -> true)
        .map(Optional::isPresent);
  }

  /** A table that commands write while holding the batch's lock, and never read. */
  private static <V> RowTable<V> writeOnly(
      Function<V, String> keyOf, String statement, TableSchema<V> schema) {
    return new RowTable<>(
        LockOrder.NONE,
        keyOf,
        "",
        row -> {
          throw new UnsupportedOperationException("this table is only written");
        },
        statement,
        schema::bind);
  }

  private static Batch batch(Row row) {
    return new Batch(
        row.getString("id"),
        new Batch.Source(
            row.getString("account"),
            Cells.choice(row, "kind", Kind.class),
            row.getString("digest"),
            row.getString("duplicate_of"),
            row.getLong("row_count"),
            row.getString("summary"),
            Cells.time(row, "created_at"),
            row.getString("retry_of"),
            row.getString("approval")),
        Cells.choice(row, "status", Batch.Status.class),
        row.getString("waiting_for"),
        row.getLong("succeeded"),
        row.getLong("failed"),
        Cells.timeOrNull(row, "ended_at"),
        row.getLong("approved_revision"),
        row.getLong("retried"),
        row.getLong("version"));
  }

  private static Chunk chunk(Row row) {
    return new Chunk(
        row.getString("batch"),
        row.getLong("rows_before"),
        row.getLong("row_count"),
        row.getLong("last_line"),
        row.getBuffer("sealed"),
        row.getString("outcomes"),
        row.getString("successors"));
  }
}
