package dev.sluice.accounts;

import static dev.sluice.database.SqlType.TEXT;
import static dev.sluice.database.SqlType.TIMESTAMP;

import dev.sluice.books.Command;
import dev.sluice.books.LockOrder;
import dev.sluice.books.Needs;
import dev.sluice.books.RowTable;
import dev.sluice.books.Work;
import dev.sluice.database.Cells;
import dev.sluice.database.SweepVerticle;
import dev.sluice.database.TableSchema;
import dev.sluice.http.Refusal;
import dev.sluice.stellar.Address;
import java.time.Duration;
import java.time.Instant;

/** Marks a verified SEP-10 challenge as used, and finds or creates its wallet's account. */
public record SignIn(String challengeHash, Instant expiresAt, Address wallet)
    implements Command<Account> {
  private record Used(String hash, Instant expiresAt) {}

  private static final TableSchema<Used> SCHEMA =
      TableSchema.<Used>of("used_challenge")
          .key("hash", TEXT, Used::hash)
          .immutable("expires_at", TIMESTAMP, Used::expiresAt)
          .build();

  private static final RowTable<Used> USED =
      RowTable.insertOnly(
          LockOrder.AFTER_LOCKS,
          Used::hash,
          "select * from used_challenge where hash = any($1::text[])",
          row -> new Used(row.getString("hash"), Cells.time(row, "expires_at")),
          SCHEMA);

  /** Deletes used challenges well after their expiry, in case the replicas' clocks disagree. */
  public static final SweepVerticle.Sweep SWEEP =
      new SweepVerticle.Sweep(
          """
          delete from used_challenge
          where hash = any(array(select hash from used_challenge where expires_at < $1 limit $2))
          """,
          Duration.ofHours(1));

  @Override
  public void declare(Needs needs) {
    new Party.ByWallet(wallet)
        .declare(needs)
        .ifPresent(account -> UnopenedAccounts.declareSignIn(needs, account.id()));
    needs.row(USED, challengeHash);
  }

  @Override
  public Account apply(Work work) {
    if (work.find(USED, challengeHash).isPresent()) {
      throw Refusal.invalid("transaction", "has been used; ask for a new challenge");
    }
    work.put(USED, new Used(challengeHash, expiresAt));
    Account account = new Party.ByWallet(wallet).resolve(work);
    if (account.standing().disabled()) {
      throw Refusal.forbidden("this wallet's account is disabled");
    }
    UnopenedAccounts.recordSignIn(work, account.id());
    return account;
  }
}
