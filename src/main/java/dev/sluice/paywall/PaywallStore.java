package dev.sluice.paywall;

import static dev.sluice.database.SqlType.BIGINT;
import static dev.sluice.database.SqlType.TEXT;
import static dev.sluice.database.SqlType.TIMESTAMP;
import static java.util.Objects.requireNonNull;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import dev.sluice.books.LockOrder;
import dev.sluice.books.RowTable;
import dev.sluice.database.Cells;
import dev.sluice.database.Database;
import dev.sluice.database.Listing;
import dev.sluice.database.TableSchema;
import dev.sluice.http.Page;
import dev.sluice.stellar.Tag;
import io.vertx.core.Future;
import io.vertx.core.json.JsonArray;
import io.vertx.core.json.JsonObject;
import io.vertx.sqlclient.Row;
import io.vertx.sqlclient.Tuple;
import java.net.URI;
import java.util.List;
import java.util.Optional;

/** The {@code paywall} table. */
final class PaywallStore {
  private static final String BY_IDS = "select * from paywall where id = any($1::text[])";

  static final RowTable<Owner> OWNERS =
      RowTable.lookup(
          Owner::paywall,
          "select id, account from paywall where id = any($1::text[])",
          row -> new Owner(row.getString("id"), row.getString("account")));

  private static final TableSchema<Paywall> SCHEMA =
      TableSchema.<Paywall>of("paywall")
          .key("id", TEXT, Paywall::id)
          .immutable("account", TEXT, Paywall::account)
          .immutable("tag", TEXT, Paywall::tag)
          .immutable("created_at", TIMESTAMP, Paywall::createdAt)
          .mutable("name", TEXT, paywall -> paywall.setup().name())
          .mutable("upstream_url", TEXT, paywall -> paywall.setup().upstream())
          .mutable("prices", TEXT, paywall -> paywall.setup().prices().toJson().encode())
          .mutable("status", TEXT, Paywall::status)
          .mutable("secret_number", BIGINT, Paywall::secretNumber)
          .mutable("master_key_number", BIGINT, Paywall::masterKeyNumber)
          .mutable("version", BIGINT, Paywall::version)
          .build();

  static final RowTable<Paywall> LOCKED =
      RowTable.updatable(
          LockOrder.ENDPOINT,
          Paywall::id,
          BY_IDS + " order by id for update",
          PaywallStore::paywall,
          SCHEMA);

  private static final int MAX_CACHED_PRICES = 20_000;

  private final Database database;

  /**
   * Parsed paywalls, so that a call need not parse every route. The key includes the version, so an
   * entry is never stale.
   */
  private final Cache<String, Paywall> parsed =
      Caffeine.newBuilder()
          .maximumWeight(MAX_CACHED_PRICES)
          .<String, Paywall>weigher((key, paywall) -> paywall.setup().prices().all().size())
          .build();

  /** The account that receives a paywall's revenue. It never changes, so it needs no lock. */
  record Owner(String paywall, String account) {}

  PaywallStore(Database database) {
    this.database = database;
  }

  Future<Optional<Paywall>> find(String id) {
    return database.first(
        "select * from paywall where id = $1 and status <> 'deleted'",
        Tuple.of(id),
        row -> requireNonNull(parsed.get(id + " " + row.getLong("version"), key -> paywall(row))));
  }

  Future<List<Paywall>> list(Page page, Optional<String> account) {
    Listing listing = new Listing("(select * from paywall where status <> 'deleted') paywall");
    return page.fetch(database, listing.where("account = ?", account), PaywallStore::paywall);
  }

  private static Paywall paywall(Row row) {
    List<Price> prices =
        new JsonArray(row.getString("prices"))
            .stream().map(price -> Price.decode((JsonObject) price)).toList();
    return new Paywall(
        row.getString("id"),
        row.getString("account"),
        Tag.parse(row.getString("tag")),
        new Paywall.Setup(
            row.getString("name"),
            URI.create(row.getString("upstream_url")),
            new PriceList(prices)),
        Cells.choice(row, "status", Paywall.Status.class),
        row.getLong("secret_number"),
        row.getInteger("master_key_number"),
        Cells.time(row, "created_at"),
        row.getLong("version"));
  }
}
