package dev.sluice.books;

import dev.sluice.config.Sha256;
import dev.sluice.database.Cells;
import dev.sluice.database.SqlType;
import dev.sluice.database.SweepVerticle;
import dev.sluice.database.TableSchema;
import dev.sluice.http.Caller;
import io.vertx.core.buffer.Buffer;
import io.vertx.sqlclient.Row;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.time.Instant;
import java.util.UUID;

/** Idempotency records: the first response to each caller's {@code Idempotency-Key}. */
public final class AnswerStore {
  /** A commit loads hundreds of records, so larger bodies load only once memory is reserved. */
  private static final int MAX_INLINE_BODY_BYTES = 8 << 10;

  /**
   * @param body empty if it is too large to load with the record; see {@link #WHOLE}
   */
  record StoredResponse(
      String key, Buffer fingerprint, int status, Buffer body, int bodyBytes, Instant createdAt) {
    boolean isWhole() {
      return body.length() == bodyBytes;
    }
  }

  private static final TableSchema<StoredResponse> SCHEMA =
      TableSchema.<StoredResponse>of("answer")
          .key("key", SqlType.UUID, StoredResponse::key)
          .immutable("fingerprint", SqlType.BYTEA, StoredResponse::fingerprint)
          .immutable("status", SqlType.BIGINT, StoredResponse::status)
          .immutable("body", SqlType.BYTEA, StoredResponse::body)
          .immutable("created_at", SqlType.TIMESTAMP, StoredResponse::createdAt)
          .build();

  // Insert only: if another replica has stored the same key meanwhile, this batch must fail.
  static final RowTable<StoredResponse> ROWS =
      RowTable.insertOnly(
          LockOrder.AFTER_LOCKS,
          StoredResponse::key,
          """
          select key, fingerprint, status, created_at, octet_length(body) as body_bytes,
            case when octet_length(body) <= %d then body else '' end as body
          from answer where key = any($1::text[]::uuid[])
          """
              .formatted(MAX_INLINE_BODY_BYTES),
          AnswerStore::response,
          SCHEMA);

  /** The same records with their bodies, however large. */
  static final RowTable<StoredResponse> WHOLE =
      RowTable.lookup(
          StoredResponse::key,
          "select *, octet_length(body) as body_bytes from answer where key = any($1::text[]::uuid[])",
          AnswerStore::response);

  private AnswerStore() {}

  private static StoredResponse response(Row row) {
    return new StoredResponse(
        row.getUUID("key").toString(),
        row.getBuffer("fingerprint"),
        row.getInteger("status"),
        row.getBuffer("body"),
        row.getInteger("body_bytes"),
        Cells.time(row, "created_at"));
  }

  /** 128 bits of a hash: the index stays small whatever keys callers choose. */
  static String key(Caller caller, String idempotencyKey) {
    ByteBuffer hash = ByteBuffer.wrap(Sha256.of(caller.account() + " " + idempotencyKey));
    return new UUID(hash.getLong(), hash.getLong()).toString();
  }

  public static SweepVerticle.Sweep sweep(Duration keep) {
    return new SweepVerticle.Sweep(
        """
        delete from answer
        where key = any(array(
          select key from answer where created_at < $1 order by created_at limit $2))
        """,
        keep);
  }
}
