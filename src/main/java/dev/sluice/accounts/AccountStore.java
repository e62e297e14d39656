package dev.sluice.accounts;

import static dev.sluice.database.SqlType.BIGINT;
import static dev.sluice.database.SqlType.BOOLEAN;
import static dev.sluice.database.SqlType.TEXT;
import static dev.sluice.database.SqlType.TIMESTAMP;

import dev.sluice.Internal;
import dev.sluice.books.LockOrder;
import dev.sluice.books.RowTable;
import dev.sluice.books.Work;
import dev.sluice.database.Cells;
import dev.sluice.database.Database;
import dev.sluice.database.Listing;
import dev.sluice.database.TableSchema;
import dev.sluice.http.Metadata;
import dev.sluice.http.Page;
import dev.sluice.http.Role;
import dev.sluice.stellar.Address;
import dev.sluice.stellar.Tag;
import io.vertx.core.Future;
import io.vertx.sqlclient.Row;
import io.vertx.sqlclient.Tuple;
import java.util.List;
import java.util.Optional;

/** The {@code account} table. */
public final class AccountStore {
  private static final String BY_ADDRESSES =
      "select * from account where address = any($1::text[])";
  private static final String BY_IDS = "select * from account where id = any($1::text[])";
  private static final TableSchema<Account> SCHEMA =
      TableSchema.<Account>of("account")
          .key("id", TEXT, Account::id)
          .mutable("name", TEXT, Account::name)
          .mutable("address", TEXT, Account::address)
          .immutable("tag", TEXT, Account::tag)
          .mutable("role", TEXT, Account::role)
          .mutable("disabled", BOOLEAN, account -> account.standing().disabled())
          .mutable("blocked", BOOLEAN, account -> account.standing().blocked())
          .mutable("allowed", BOOLEAN, account -> account.standing().allowed())
          .mutable("pooled", BOOLEAN, account -> account.standing().pooled())
          .mutable("kyc_status", TEXT, account -> account.standing().kyc())
          .mutable("kyc_expires_at", TIMESTAMP, account -> account.standing().kycExpiresAt())
          .mutable("metadata", TEXT, Account::metadata)
          .immutable("created_at", TIMESTAMP, Account::createdAt)
          .mutable("version", BIGINT, Account::version)
          .mutable(
              "quorum",
              TEXT,
              account -> account.quorum() == null ? null : account.quorum().encode())
          .mutable("quorum_revision", BIGINT, Account::quorumRevision)
          .build();

  /** For reading an account, and for creating one. */
  public static final RowTable<Account> BY_ID =
      table(LockOrder.NONE, BY_IDS).withRelated(Identities::declare);

  public static final RowTable<Account> BY_ADDRESS =
      RowTable.lookup(
          account -> String.valueOf(account.address()), BY_ADDRESSES, AccountStore::account);

  /** For changing an account or its keys. */
  public static final RowTable<Account> LOCKED =
      table(LockOrder.ACCOUNT, BY_IDS + " order by id for no key update")
          .withRelated(Identities::declare);

  private final Database database;

  public AccountStore(Database database) {
    this.database = database;
  }

  public Future<Optional<Account>> find(String id) {
    return database.first(
        "select * from account where id = $1", Tuple.of(id), AccountStore::account);
  }

  /** Reads the identities of those of the accounts that exist, outside a command. */
  @Internal
  public Future<List<Identities>> identities(List<String> ids) {
    return findAll(BY_IDS, ids)
        .compose(
            accounts -> {
              List<String> bases =
                  accounts.stream()
                      .flatMap(account -> Identities.baseOf(account.address()).stream())
                      .map(Address::text)
                      .toList();
              return findAll(BY_ADDRESSES, bases)
                  .map(found -> accounts.stream().map(one -> identities(one, found)).toList());
            });
  }

  private static Identities identities(Account account, List<Account> bases) {
    Optional<Account> base =
        Identities.baseOf(account.address())
            .flatMap(key -> bases.stream().filter(one -> key.equals(one.address())).findAny());
    return new Identities(account.address(), account, base.orElse(null));
  }

  private Future<List<Account>> findAll(String select, List<String> keys) {
    return keys.isEmpty()
        ? Future.succeededFuture(List.of())
        : database.list(
            select, Tuple.tuple().addValue(keys.toArray(String[]::new)), AccountStore::account);
  }

  Future<List<Account>> list(Page page, Listing listing) {
    return page.fetch(database, listing, AccountStore::account);
  }

  /** Gets an account that is known to exist, such as the caller's. Accounts are never deleted. */
  public static Account get(Work work, String id) {
    return work.find(BY_ID, id).orElseThrow();
  }

  private static RowTable<Account> table(LockOrder order, String select) {
    return RowTable.updatable(order, Account::id, select, AccountStore::account, SCHEMA);
  }

  private static Account account(Row row) {
    String address = row.getString("address");
    String quorum = row.getString("quorum");
    return new Account(
        row.getString("id"),
        row.getString("name"),
        address == null ? null : new Address(address),
        new Tag(Long.parseUnsignedLong(row.getString("tag"))),
        Cells.choice(row, "role", Role.class),
        new Standing(
            row.getBoolean("disabled"),
            row.getBoolean("blocked"),
            row.getBoolean("allowed"),
            Cells.choice(row, "kyc_status", Standing.Kyc.class),
            Cells.timeOrNull(row, "kyc_expires_at"),
            row.getBoolean("pooled")),
        quorum == null ? null : Quorum.decode(quorum).withRevision(row.getLong("quorum_revision")),
        new Metadata(row.getString("metadata")),
        Cells.time(row, "created_at"),
        row.getLong("version"),
        row.getBoolean("has_destination_limit"));
  }
}
