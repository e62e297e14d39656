package dev.sluice.accounts;

import static dev.sluice.database.SqlType.TEXT;
import static dev.sluice.database.SqlType.TIMESTAMP;

import dev.sluice.books.LockOrder;
import dev.sluice.books.RowTable;
import dev.sluice.books.Table;
import dev.sluice.database.Cells;
import dev.sluice.database.Columns;
import dev.sluice.database.Database;
import dev.sluice.database.Listing;
import dev.sluice.database.TableSchema;
import dev.sluice.http.Caller;
import dev.sluice.http.Grant;
import dev.sluice.http.Page;
import dev.sluice.http.Refusal;
import dev.sluice.http.Role;
import dev.sluice.http.Scope;
import io.vertx.core.Future;
import io.vertx.sqlclient.Row;
import io.vertx.sqlclient.SqlClient;
import io.vertx.sqlclient.Tuple;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The {@code api_key} table. */
public final class KeyStore {
  /** Guarded by the lock on the account's row. */
  static final Table<String, AccountApiKeys> BY_ACCOUNT = new KeysByAccount();

  static final RowTable<ApiKey> BY_HASH =
      RowTable.lookup(
          ApiKey::sha256, "select * from api_key where sha256 = any($1::text[])", KeyStore::key);

  private static final TableSchema<ApiKey> SCHEMA =
      TableSchema.<ApiKey>of("api_key")
          .key("id", TEXT, ApiKey::id)
          .immutable("account", TEXT, ApiKey::account)
          .immutable("name", TEXT, ApiKey::name)
          .immutable("sha256", TEXT, ApiKey::sha256)
          .immutable("hint", TEXT, ApiKey::hint)
          .immutable("scopes", TEXT, key -> String.join(" ", Scope.names(key.grant().scopes())))
          .immutable("expires_at", TIMESTAMP, key -> key.grant().expiresAt())
          .immutable("shown_to", TEXT, key -> String.join(" ", key.grant().shownTo()))
          .immutable("created_at", TIMESTAMP, ApiKey::createdAt)
          .mutable("revoked_at", TIMESTAMP, ApiKey::revokedAt)
          .build();

  private static final String UNEXPIRED = "(expires_at is null or expires_at > now())";

  private static final String CALLER =
      """
      select api_key.*, role, disabled, %s from api_key join account on account.id = account
      where sha256 = $1 and revoked_at is null
      """
          .formatted(Admins.NEEDS_SECOND_ADMIN);

  private static final String WITH_LAST_USE = "api_key left join api_key_use using (id)";

  // In the order of the ids, so that two replicas cannot deadlock.
  private static final String RECORD_USE =
      """
      insert into api_key_use select * from unnest($1::text[], $2::timestamptz[]) order by 1
      on conflict (id) do update set last_used_at = greatest(api_key_use.last_used_at, excluded.last_used_at)
      """;

  private final Database database;

  public KeyStore(Database database) {
    this.database = database;
  }

  Future<Optional<Caller>> caller(String sha256) {
    return database
        .first(CALLER, Tuple.of(sha256), row -> row)
        .map(found -> found.map(KeyStore::enabledCaller));
  }

  /** Only the holder of a valid key learns that its account is disabled. */
  private static Caller enabledCaller(Row row) {
    if (row.getBoolean("disabled")) {
      throw Refusal.unauthorized("this key's account is disabled");
    }
    return new Caller(
        row.getString("account"),
        Cells.choice(row, "role", Role.class),
        row.getString("id"),
        grant(row),
        null,
        row.getBoolean("needs_second_admin"));
  }

  Future<Optional<Caller>> walletCaller(String sha256) {
    return WalletTokens.caller(database, sha256);
  }

  Future<List<ApiKey>> list(Page page, String account) {
    return page.fetch(
        database,
        new Listing(WITH_LAST_USE).where("account = ?", Optional.of(account)),
        row -> key(row, Cells.timeOrNull(row, "last_used_at")));
  }

  Future<?> recordUse(List<Map.Entry<String, Instant>> uses) {
    return database.execute(
        RECORD_USE, new Columns<>(uses).text(Map.Entry::getKey).time(Map.Entry::getValue).tuple());
  }

  private static ApiKey key(Row row) {
    return key(row, null);
  }

  private static ApiKey key(Row row, @Nullable Instant lastUsedAt) {
    return new ApiKey(
        row.getString("id"),
        row.getString("account"),
        row.getString("name"),
        row.getString("sha256"),
        row.getString("hint"),
        grant(row),
        Cells.time(row, "created_at"),
        Cells.timeOrNull(row, "revoked_at"),
        lastUsedAt);
  }

  private static Grant grant(Row row) {
    return new Grant(
        Scope.parse(words(row.getString("scopes"))),
        Cells.timeOrNull(row, "expires_at"),
        words(row.getString("shown_to")));
  }

  private static List<String> words(String stored) {
    return stored.isEmpty() ? List.of() : List.of(stored.split(" ", -1));
  }

  private static final class KeysByAccount implements Table<String, AccountApiKeys> {
    @Override
    public LockOrder order() {
      return LockOrder.KEYS;
    }

    @Override
    public String key(AccountApiKeys accountKeys) {
      return accountKeys.account();
    }

    @Override
    public Future<List<AccountApiKeys>> load(SqlClient sql, List<String> accounts) {
      return Database.list(
              sql,
              "select * from api_key where account = any($1::text[]) and revoked_at is null and "
                  + UNEXPIRED,
              Tuple.tuple().addValue(accounts.toArray(String[]::new)),
              KeyStore::key)
          .map(keys -> keys.stream().collect(Collectors.groupingBy(ApiKey::account)))
          .map(
              byAccount ->
                  byAccount.entrySet().stream()
                      .map(e -> new AccountApiKeys(e.getKey(), e.getValue()))
                      .toList());
    }

    @Override
    public Future<?> save(
        SqlClient sql, List<AccountApiKeys> created, List<AccountApiKeys> changed) {
      List<ApiKey> keys = new ArrayList<>();
      created.forEach(accountKeys -> keys.addAll(accountKeys.keys()));
      changed.forEach(accountKeys -> keys.addAll(accountKeys.keys()));
      return SCHEMA.upsert(sql, keys);
    }
  }
}
