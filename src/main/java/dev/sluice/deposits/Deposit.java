package dev.sluice.deposits;

import dev.sluice.accounts.Account;
import dev.sluice.books.Work;
import dev.sluice.database.Enums;
import dev.sluice.http.Json;
import dev.sluice.http.Refusal;
import dev.sluice.stellar.IncomingPayment;
import dev.sluice.stellar.Memo;
import io.vertx.core.json.JsonObject;
import org.jspecify.annotations.Nullable;

/**
 * A payment into custody. Until it is credited or returned, its funds are held in an escrow balance
 * under the deposit's id.
 *
 * @param reason why it is unmatched
 * @param payout the withdrawal that returns it
 */
public record Deposit(
    String id,
    IncomingPayment payment,
    Status status,
    @Nullable String reason,
    @Nullable String account,
    @Nullable String payout,
    long version) {

  static final String ASSET_STOPPED = "asset_stopped";

  public enum Status {
    CREDITED,
    UNMATCHED,
    RETURNED
  }

  /** Finds the deposit of the payment that is being recorded, for use by its {@link TagOwner}. */
  public static Deposit of(Work work, IncomingPayment payment) {
    return work.find(DepositStore.BY_EVENT, payment.eventId()).orElseThrow();
  }

  static Deposit requireUnmatched(Work work, String id) {
    Deposit deposit =
        work.find(DepositStore.ROWS, id).orElseThrow(() -> Refusal.notFound("deposit"));
    if (deposit.status() != Status.UNMATCHED) {
      throw Refusal.invalidStatus("this deposit is already " + Enums.name(deposit.status()));
    }
    return deposit;
  }

  /** Whether it pays a merchant, and is kept back only because its asset is stopped. */
  boolean awaitsAsset() {
    return status == Status.UNMATCHED && ASSET_STOPPED.equals(reason);
  }

  Deposit creditedTo(String holder) {
    return new Deposit(id, payment, Status.CREDITED, null, holder, null, version + 1);
  }

  Deposit returnedBy(String payoutId) {
    return new Deposit(id, payment, Status.RETURNED, null, null, payoutId, version + 1);
  }

  Deposit unmatched(String why) {
    return new Deposit(id, payment, Status.UNMATCHED, why, null, payout, version + 1);
  }

  /** Stores the deposit and emits the event for its status. */
  Deposit record(Work work) {
    work.put(DepositStore.ROWS, this);
    work.emit("deposit." + Enums.name(status), toJson(), parties());
    return this;
  }

  String[] parties() {
    return account != null && Account.isId(account) ? new String[] {account} : new String[0];
  }

  JsonObject toJson() {
    Memo memo = payment.memo();
    return new Json()
        .put("id", id)
        .put("account", account)
        .put("asset", payment.asset())
        .put("amount", payment.amount())
        .put("from", payment.from())
        .put("tag", payment.tag().orElse(null))
        .put("memo", memo == null ? null : memo.value())
        .put("memo_type", memo == null ? null : memo.type())
        .put("status", status)
        .put("reason", reason)
        .put("withdrawal", payout)
        .put("ledger", payment.ledger())
        .put("tx_hash", payment.transactionHash())
        .put("event_id", payment.eventId())
        .put("created_at", payment.closedAt())
        .put("version", version)
        .done();
  }
}
