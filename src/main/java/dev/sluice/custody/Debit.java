package dev.sluice.custody;

import dev.sluice.http.Json;
import dev.sluice.money.Amount;
import dev.sluice.money.Asset;
import dev.sluice.stellar.Address;
import dev.sluice.stellar.CustodyDebit;
import io.vertx.core.json.JsonObject;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * What one transaction took from custody or a cold account in one asset, if the gateway did not
 * store that transaction under its hash.
 *
 * @param destination where the first of its operations paid
 * @param amount the total of its operations, up to the largest amount
 * @param note the explanation
 * @param coldAccount the account that paid, if it was not custody
 */
record Debit(
    String id,
    String transactionHash,
    Asset asset,
    CustodyDebit.Kind kind,
    long ledger,
    Instant closedAt,
    @Nullable String destination,
    Amount amount,
    long operations,
    Status status,
    @Nullable String note,
    @Nullable Address coldAccount) {

  enum Status {
    /** It may be a fee bump of one of the gateway's transactions. It holds nothing yet. */
    CHECKING,
    /** It holds all payouts. */
    UNEXPLAINED,
    EXPLAINED
  }

  /** The operations of a transaction that have the same key make one debit. */
  static String key(CustodyDebit debit, @Nullable Address coldAccount) {
    return of("", debit, coldAccount).key();
  }

  String key() {
    return transactionHash + " " + asset + " " + kind + " " + coldAccount;
  }

  /** Starts with no operations. */
  static Debit of(String id, CustodyDebit first, @Nullable Address coldAccount) {
    return new Debit(
        id,
        first.transactionHash(),
        first.asset(),
        first.kind(),
        first.ledger(),
        first.closedAt(),
        first.to(),
        Amount.ZERO,
        0,
        Status.CHECKING,
        null,
        coldAccount);
  }

  Debit plus(Amount operation) {
    return new Debit(
        id,
        transactionHash,
        asset,
        kind,
        ledger,
        closedAt,
        destination,
        amount.plus(operation.min(amount.headroom())),
        operations + 1,
        status,
        note,
        coldAccount);
  }

  Debit become(Status next, @Nullable String explanation) {
    return new Debit(
        id,
        transactionHash,
        asset,
        kind,
        ledger,
        closedAt,
        destination,
        amount,
        operations,
        next,
        explanation,
        coldAccount);
  }

  JsonObject toJson() {
    return new Json()
        .put("id", id)
        .put("tx_hash", transactionHash)
        .put("kind", kind)
        .put("asset", asset)
        .put("amount", amount)
        .put("cold_account", coldAccount)
        .put("to", destination)
        .put("operations", operations)
        .put("status", status)
        .put("note", note)
        .put("ledger", ledger)
        .put("created_at", closedAt)
        .done();
  }
}
