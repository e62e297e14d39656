package dev.sluice.accounts;

import static dev.sluice.database.SqlType.TEXT;
import static dev.sluice.database.SqlType.TIMESTAMP;

import dev.sluice.Internal;
import dev.sluice.books.Command;
import dev.sluice.books.LockOrder;
import dev.sluice.books.RowTable;
import dev.sluice.books.Work;
import dev.sluice.config.Sha256;
import dev.sluice.database.Cells;
import dev.sluice.database.Database;
import dev.sluice.database.SqlType;
import dev.sluice.database.SweepVerticle;
import dev.sluice.database.TableSchema;
import dev.sluice.http.Caller;
import dev.sluice.http.Grant;
import dev.sluice.http.Refusal;
import dev.sluice.http.Reply;
import dev.sluice.http.Role;
import io.vertx.core.Future;
import io.vertx.core.json.JsonObject;
import io.vertx.sqlclient.Tuple;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;

/**
 * The {@code wallet_token} table: the hashes of the tokens that the gateway has issued. A token
 * works only while it has a row here, so the key that signs tokens is not enough to make one.
 */
@Internal
public final class WalletTokens {
  private record Issued(String sha256, String account, Instant expiresAt, boolean signedOut) {}

  private static final TableSchema<Issued> SCHEMA =
      TableSchema.<Issued>of("wallet_token")
          .key("sha256", TEXT, Issued::sha256)
          .immutable("account", TEXT, Issued::account)
          .immutable("expires_at", TIMESTAMP, Issued::expiresAt)
          .mutable("signed_out", SqlType.BOOLEAN, Issued::signedOut)
          .build();

  /** Never loaded: a row is written whole, and only ever changes to signed out. */
  private static final RowTable<Issued> ROWS =
      RowTable.updatable(
          LockOrder.NONE,
          Issued::sha256,
          "",
          row ->
              new Issued(
                  row.getString("sha256"),
                  row.getString("account"),
                  Cells.time(row, "expires_at"),
                  row.getBoolean("signed_out")),
          SCHEMA);

  private static final String CALLER =
      """
      select account, role, expires_at, %s from wallet_token join account on account.id = account
      where sha256 = $1 and not signed_out and not disabled
      """
          .formatted(Admins.NEEDS_SECOND_ADMIN);

  public static final SweepVerticle.Sweep SWEEP =
      new SweepVerticle.Sweep(
          """
          delete from wallet_token
          where sha256 = any(array(select sha256 from wallet_token where expires_at < $1 limit $2))
          """,
          Duration.ofHours(1));

  private WalletTokens() {}

  static void store(Work work, String token, String account) {
    work.put(ROWS, new Issued(Sha256.hex(token), account, Tokens.expiryOf(token), false));
  }

  static Command<Reply> signOut(Caller caller) {
    Caller.Token token = caller.token();
    if (token == null) {
      throw Refusal.invalid("Authorization", "must be a wallet's token; revoke an API key instead");
    }
    return Command.of(
        needs -> {},
        work -> {
          work.put(ROWS, new Issued(token.sha256(), caller.account(), token.expiresAt(), true));
          work.raise(Credentials.CHANGED);
          return Reply.ok(JsonObject.of("signed_out", true));
        });
  }

  static Future<Optional<Caller>> caller(Database database, String sha256) {
    return database.first(
        CALLER,
        Tuple.of(sha256),
        row ->
            new Caller(
                row.getString("account"),
                Cells.choice(row, "role", Role.class),
                row.getString("account"),
                Grant.FULL,
                new Caller.Token(sha256, Cells.time(row, "expires_at")),
                row.getBoolean("needs_second_admin")));
  }
}
