package dev.sluice.accounts;

import static dev.sluice.database.SqlType.TEXT;
import static dev.sluice.database.SqlType.TIMESTAMP;

import dev.sluice.books.LockOrder;
import dev.sluice.books.RowTable;
import dev.sluice.books.Table;
import dev.sluice.database.Cells;
import dev.sluice.database.Database;
import dev.sluice.database.Listing;
import dev.sluice.database.TableSchema;
import dev.sluice.http.Caller;
import dev.sluice.http.Page;
import dev.sluice.http.Role;
import io.vertx.core.Future;
import io.vertx.sqlclient.Row;
import io.vertx.sqlclient.SqlClient;
import io.vertx.sqlclient.Tuple;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;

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
          .immutable("created_at", TIMESTAMP, ApiKey::createdAt)
          .mutable("revoked_at", TIMESTAMP, ApiKey::revokedAt)
          .build();

  private static final String CALLER =
      """
      select api_key.id, account, role from api_key join account on account.id = account
      where sha256 = $1 and revoked_at is null and not disabled
      """;

  private final Database database;

  public KeyStore(Database database) {
    this.database = database;
  }

  Future<Optional<Caller>> caller(String sha256) {
    return database.first(
        CALLER,
        Tuple.of(sha256),
        row ->
            new Caller(
                row.getString("account"),
                Cells.choice(row, "role", Role.class),
                row.getString("id")));
  }

  Future<List<ApiKey>> list(Page page, String account) {
    return page.fetch(
        database, new Listing("api_key").where("account = ?", Optional.of(account)), KeyStore::key);
  }

  private static ApiKey key(Row row) {
    return new ApiKey(
        row.getString("id"),
        row.getString("account"),
        row.getString("name"),
        row.getString("sha256"),
        row.getString("hint"),
        Cells.time(row, "created_at"),
        Cells.timeOrNull(row, "revoked_at"));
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
              "select * from api_key where account = any($1::text[]) and revoked_at is null",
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
