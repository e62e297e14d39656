package dev.sluice.webhooks;

import static dev.sluice.database.SqlType.BIGINT;
import static dev.sluice.database.SqlType.BOOLEAN;
import static dev.sluice.database.SqlType.BYTEA;
import static dev.sluice.database.SqlType.TEXT;
import static dev.sluice.database.SqlType.TIMESTAMP;

import dev.sluice.books.LockOrder;
import dev.sluice.books.RowTable;
import dev.sluice.database.Cells;
import dev.sluice.database.Database;
import dev.sluice.database.Listing;
import dev.sluice.database.Signal;
import dev.sluice.database.TableSchema;
import dev.sluice.events.TypePattern;
import dev.sluice.http.Caller;
import dev.sluice.http.Page;
import dev.sluice.http.Refusal;
import io.vertx.core.Future;
import io.vertx.core.buffer.Buffer;
import io.vertx.sqlclient.Row;
import io.vertx.sqlclient.Tuple;
import java.net.URI;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;

/** The {@code webhook_endpoint} table. */
final class EndpointStore {
  /** Signalled when an endpoint has changed or a replay has been requested. */
  static final Signal CHANGED = new Signal("webhooks");

  private static final String BY_IDS = "select * from webhook_endpoint where id = any($1::text[])";
  private static final TableSchema<Endpoint> SCHEMA =
      TableSchema.<Endpoint>of("webhook_endpoint")
          .key("id", TEXT, Endpoint::id)
          .immutable("account", TEXT, Endpoint::account)
          .mutable("url", TEXT, row -> row.subscription().url())
          .mutable("description", TEXT, row -> row.subscription().description())
          .mutable("event_types", TEXT, EndpointStore::eventTypes)
          .mutable("all_accounts", BOOLEAN, row -> row.subscription().allAccounts())
          .mutable(
              "header_names", TEXT, row -> String.join(" ", row.subscription().headers().names()))
          .mutable("headers", BYTEA, row -> row.subscription().headers().values())
          .mutable("status", TEXT, Endpoint::status)
          .mutable("disabled_reason", TEXT, Endpoint::disabledReason)
          .mutable("secret", BYTEA, row -> row.secrets().current())
          .mutable("previous_secret", BYTEA, row -> row.secrets().previous())
          .mutable(
              "previous_secret_expires_at", TIMESTAMP, row -> row.secrets().previousExpiresAt())
          .immutable("created_at", TIMESTAMP, Endpoint::createdAt)
          .mutable("updated_at", TIMESTAMP, Endpoint::updatedAt)
          .mutable("version", BIGINT, Endpoint::version)
          .build();

  // Written by hand because a new endpoint also stores the event log's current position, so that it
  // receives only later events. The update lists every mutable column of the schema.
  private static final String UPSERT =
      """
      insert into webhook_endpoint (%s, after_position)
      select *, (select position from event_head) from %s
      on conflict (id) do update
      set (url, description, event_types, all_accounts, status, disabled_reason, secret, previous_secret,
           previous_secret_expires_at, header_names, headers, updated_at, version)
        = (excluded.url, excluded.description, excluded.event_types, excluded.all_accounts, excluded.status,
           excluded.disabled_reason, excluded.secret, excluded.previous_secret,
           excluded.previous_secret_expires_at, excluded.header_names, excluded.headers,
           excluded.updated_at, excluded.version)
      """
          .formatted(SCHEMA.names(), SCHEMA.unnest("given"));

  private static final String QUEUE_STATE =
      """
      select (select waiting_until from webhook_lane where endpoint = $1 and waiting_until > now()),
             (select position from webhook_position where endpoint = $1)
      """;

  static final RowTable<Endpoint> LOCKED =
      new RowTable<>(
          LockOrder.ENDPOINT,
          Endpoint::id,
          BY_IDS + " order by id for no key update",
          EndpointStore::endpoint,
          UPSERT,
          SCHEMA::bind);

  /** How many endpoints an account has. */
  record EndpointCount(String account, long endpoints) {}

  /** Not locked: replicas that race can exceed the limit by a few, which does no harm. */
  static final RowTable<EndpointCount> COUNTS =
      RowTable.lookup(
          EndpointCount::account,
          """
          select account, count(*) from webhook_endpoint
          where account = any($1::text[]) and status <> 'deleted' group by account
          """,
          row -> new EndpointCount(row.getString(0), row.getLong(1)));

  private final Database database;

  EndpointStore(Database database) {
    this.database = database;
  }

  /** Fails with a 404 unless the caller manages it. */
  Future<Endpoint> managed(String id, Caller caller) {
    return database
        .first(
            "select * from webhook_endpoint where id = $1", Tuple.of(id), EndpointStore::endpoint)
        .map(found -> managed(found, caller));
  }

  static Endpoint managed(Optional<Endpoint> found, Caller caller) {
    return found
        .filter(endpoint -> endpoint.isManagedBy(caller))
        .orElseThrow(() -> Refusal.notFound("webhook endpoint"));
  }

  Future<List<Endpoint>> list(Page page, Optional<String> account) {
    Listing listing =
        new Listing("(select * from webhook_endpoint where status <> 'deleted') endpoint");
    return page.fetch(database, listing.where("account = ?", account), EndpointStore::endpoint);
  }

  Future<QueueState> queueState(String id) {
    return database
        .list(
            QUEUE_STATE,
            Tuple.of(id),
            row -> new QueueState(Cells.timeOrNull(row, "waiting_until"), row.getLong("position")))
        .map(rows -> rows.get(0));
  }

  static Endpoint endpoint(Row row) {
    return new Endpoint(
        row.getString("id"),
        row.getString("account"),
        new Subscription(
            URI.create(row.getString("url")),
            row.getString("description"),
            Arrays.stream(row.getString("event_types").split(" ")).map(TypePattern::new).toList(),
            row.getBoolean("all_accounts"),
            headers(row)),
        Cells.choice(row, "status", Endpoint.Status.class),
        row.getValue("disabled_reason") == null
            ? null
            : Cells.choice(row, "disabled_reason", Endpoint.Reason.class),
        new Endpoint.Secrets(
            row.getBuffer("secret"),
            row.getBuffer("previous_secret"),
            Cells.timeOrNull(row, "previous_secret_expires_at")),
        Cells.time(row, "created_at"),
        Cells.time(row, "updated_at"),
        row.getLong("version"));
  }

  private static EndpointHeaders.Sealed headers(Row row) {
    Buffer values = row.getBuffer("headers");
    return values == null
        ? EndpointHeaders.Sealed.NONE
        : new EndpointHeaders.Sealed(List.of(row.getString("header_names").split(" ")), values);
  }

  private static String eventTypes(Endpoint endpoint) {
    return endpoint.subscription().eventTypes().stream()
        .map(TypePattern::text)
        .collect(Collectors.joining(" "));
  }
}
