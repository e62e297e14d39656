package dev.sluice.accounts;

import static dev.sluice.database.SqlType.TEXT;
import static dev.sluice.database.SqlType.TIMESTAMP;

import dev.sluice.Internal;
import dev.sluice.books.LockOrder;
import dev.sluice.books.Needs;
import dev.sluice.books.RowTable;
import dev.sluice.books.Work;
import dev.sluice.database.Cells;
import dev.sluice.database.Database;
import dev.sluice.database.TableSchema;
import dev.sluice.http.Refusal;
import io.vertx.core.Future;
import io.vertx.sqlclient.Tuple;
import java.time.Instant;
import java.util.Collection;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Tells whether an account was opened by being paid, and nobody has ever had access to it. A
 * sign-in, a new key and this check all hold the account's lock, so none of them can miss another.
 */
@Internal
public final class UnopenedAccounts {
  /**
   * An account's first event is its creation. If a payment opened it, that commit emitted the next.
   */
  private static final String NEVER_KEYED_AND_PAID =
      """
      select id from account where id = any($1::text[])
        and not exists (select from api_key where api_key.account = account.id)
        and (select count(distinct event.created_at) = 1
                    and bool_or(type in ('transfer.created', 'stream.created', 'deposit.credited'))
             from (select position from event_party where event_party.account = account.id order by position limit 2) earliest,
               lateral (select type, created_at from event where event.position = earliest.position limit 1) event)
      """;

  /** {@code at} is null for an account from before sign-ins were recorded. */
  private record FirstSignIn(String account, @Nullable Instant at) {}

  private static final RowTable<FirstSignIn> SIGN_INS =
      RowTable.insertOnly(
          LockOrder.AFTER_LOCKS,
          FirstSignIn::account,
          "select * from wallet_sign_in where account = any($1::text[])",
          row -> new FirstSignIn(row.getString("account"), Cells.timeOrNull(row, "first_at")),
          TableSchema.<FirstSignIn>of("wallet_sign_in")
              .key("account", TEXT, FirstSignIn::account)
              .immutable("first_at", TIMESTAMP, FirstSignIn::at)
              .build());

  private static final RowTable<String> CANDIDATES =
      new RowTable<>(
          LockOrder.AFTER_LOCKS,
          id -> id,
          NEVER_KEYED_AND_PAID,
          row -> row.getString("id"),
          "",
          columns -> columns);

  private UnopenedAccounts() {}

  /** Those of the accounts that are unopened, read outside a command. */
  public static Future<Set<String>> among(Database database, Collection<String> accounts) {
    return database
        .list(
            NEVER_KEYED_AND_PAID
                + " and not exists (select from wallet_sign_in where wallet_sign_in.account = account.id)",
            Tuple.tuple().addArrayOfString(accounts.toArray(String[]::new)),
            row -> row.getString("id"))
        .map(Set::copyOf);
  }

  public static void declare(Needs needs, String account) {
    declareSignIn(needs, account);
    needs.row(KeyStore.BY_ACCOUNT, account);
    needs.row(CANDIDATES, account);
  }

  /** Rejects the command unless the account is unopened. */
  public static void require(Work work, String account) {
    Optional<FirstSignIn> signIn = work.find(SIGN_INS, account);
    if (signIn.isPresent()) {
      throw inUse(
          signIn.get().at() == null
              ? "the account is from before sign-ins were recorded, so its wallet may have signed in"
              : "the account's wallet has signed in");
    }
    // The second test sees a key that was made earlier in this commit.
    if (work.find(CANDIDATES, account).isEmpty()
        || work.find(KeyStore.BY_ACCOUNT, account).isPresent()) {
      throw inUse("the account has had a key, or was not opened by being paid");
    }
  }

  static void declareSignIn(Needs needs, String account) {
    needs.row(AccountStore.LOCKED, account);
    needs.row(SIGN_INS, account);
  }

  /** An account that is new in this commit could not be declared, and has no record yet. */
  static void recordSignIn(Work work, String account) {
    if (work.peek(SIGN_INS, account).isEmpty()) {
      work.put(SIGN_INS, new FirstSignIn(account, work.now()));
    }
  }

  private static Refusal inUse(String detail) {
    return Refusal.conflict("account_in_use", detail);
  }
}
