package dev.sluice.limits;

import dev.sluice.Internal;
import dev.sluice.accounts.Account;
import dev.sluice.accounts.AccountStore;
import dev.sluice.books.Balance;
import dev.sluice.books.LockOrder;
import dev.sluice.books.Needs;
import dev.sluice.books.RowTable;
import dev.sluice.books.Work;
import dev.sluice.database.Cells;
import dev.sluice.database.Database;
import dev.sluice.database.SqlType;
import dev.sluice.database.TableSchema;
import dev.sluice.stellar.Address;
import dev.sluice.stellar.Memo;
import io.vertx.core.Future;
import io.vertx.core.json.JsonArray;
import io.vertx.sqlclient.Row;
import io.vertx.sqlclient.Tuple;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The {@code saved_destinations} table, and the checks of a payment against it. */
@Internal
public final class DestinationStore {
  public static final String NOT_SAVED = "destination_not_saved";

  private static final String SELECT =
      "select * from saved_destinations where account = any($1::text[])";

  private static final TableSchema<SavedDestinations> SCHEMA =
      TableSchema.<SavedDestinations>of("saved_destinations")
          .key("account", SqlType.TEXT, SavedDestinations::account)
          .mutable("restricted", SqlType.BOOLEAN, SavedDestinations::restricted)
          .mutable("lifts_at", SqlType.TIMESTAMP, SavedDestinations::liftsAt)
          .mutable("delay_seconds", SqlType.BIGINT, saved -> saved.delay().toSeconds())
          .mutable(
              "destinations",
              SqlType.TEXT,
              saved ->
                  new JsonArray(saved.all().stream().map(SavedDestination::toJson).toList())
                      .encode())
          .mutable("version", SqlType.BIGINT, SavedDestinations::version)
          .build();

  private static final RowTable<SavedDestinations> CURRENT =
      RowTable.lookup(SavedDestinations::account, SELECT, DestinationStore::saved);

  /** A writer holds {@link AccountStore#LOCKED} too, since a trigger sets the account's flag. */
  static final RowTable<SavedDestinations> LOCKED =
      RowTable.updatable(
          LockOrder.ALLOWANCE,
          SavedDestinations::account,
          SELECT + " order by account for update",
          DestinationStore::saved,
          SCHEMA);

  private DestinationStore() {}

  /** Requests the list only of an account that is loaded, and has the flag. */
  public static void declare(Needs needs, String account) {
    if (needs.peek(AccountStore.BY_ID, account).filter(Account::hasDestinationLimit).isPresent()) {
      needs.row(CURRENT, account);
    }
  }

  /**
   * Rejects a payment to holders in the internal ledger. An escrow is never a saved destination.
   */
  public static void requireSaved(Work work, String account, List<String> payees) {
    Optional<SavedDestinations> limit = limit(work, account);
    if (limit.isEmpty()) {
      return;
    }
    for (String payee : payees) {
      if (!payee.equals(account) && !payee.equals(Balance.FEES)) {
        limit.get().require(saved -> names(work, saved, payee), payee, work.ledger().closedAt());
      }
    }
  }

  /** Rejects a payout to the chain. */
  public static void requireSaved(Work work, String account, Address address, @Nullable Memo memo) {
    limit(work, account)
        .ifPresent(
            limit ->
                limit.require(
                    saved -> saved.is(address.text(), memo),
                    address + (memo == null ? "" : " with that memo"),
                    work.ledger().closedAt()));
  }

  static Future<SavedDestinations> read(Database database, String account) {
    return database
        .first(SELECT, Tuple.tuple().addValue(new String[] {account}), DestinationStore::saved)
        .map(found -> found.orElseGet(() -> SavedDestinations.none(account)));
  }

  private static Optional<SavedDestinations> limit(Work work, String account) {
    return AccountStore.get(work, account).hasDestinationLimit()
        ? work.find(CURRENT, account)
            .filter(saved -> saved.isRestrictedAt(work.ledger().closedAt()))
        : Optional.empty();
  }

  /** A wallet that is saved with no memo stands for its account too, however that was loaded. */
  private static boolean names(Work work, SavedDestination saved, String payee) {
    return saved.is(payee, null)
        || work.peek(AccountStore.BY_ID, payee)
            .or(() -> work.peek(AccountStore.BY_ADDRESS, saved.target()))
            .filter(account -> account.id().equals(payee))
            .map(Account::address)
            .filter(address -> saved.is(address.text(), null))
            .isPresent();
  }

  private static SavedDestinations saved(Row row) {
    JsonArray all = new JsonArray(row.getString("destinations"));
    return new SavedDestinations(
        row.getString("account"),
        row.getBoolean("restricted"),
        Cells.timeOrNull(row, "lifts_at"),
        Duration.ofSeconds(row.getLong("delay_seconds")),
        IntStream.range(0, all.size())
            .mapToObj(all::getJsonObject)
            .map(SavedDestination::fromJson)
            .toList(),
        row.getLong("version"));
  }
}
