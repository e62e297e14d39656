package dev.sluice.streams;

import dev.sluice.accounts.Account;
import dev.sluice.accounts.AccountStore;
import dev.sluice.books.Needs;
import dev.sluice.books.Work;
import dev.sluice.http.Json;
import dev.sluice.http.Metadata;
import dev.sluice.http.Refusal;
import dev.sluice.money.Amount;
import dev.sluice.payouts.Destination;
import dev.sluice.payouts.Order;
import dev.sluice.payouts.Payouts;
import dev.sluice.policy.Guard;
import io.vertx.core.json.JsonObject;
import java.util.function.Supplier;

/** Pays what has accrued to the recipient's balance, and on to its wallet if asked. */
record Claims(Payouts payouts) {

  static void declareParties(Needs needs, Stream stream) {
    Guard.declare(needs);
    needs.row(AccountStore.BY_ID, stream.terms().payer());
    needs.row(AccountStore.BY_ID, stream.terms().recipient());
    needs.balance(stream.id(), stream.terms().asset());
  }

  void declare(Needs needs, Stream stream, boolean withdraw) {
    Terms terms = stream.terms();
    declareParties(needs, stream);
    needs.balance(terms.recipient(), terms.asset());
    if (withdraw) {
      needs
          .row(AccountStore.BY_ID, terms.recipient())
          .flatMap(recipient -> Destination.Asked.DEFAULT.or(recipient.address()))
          .ifPresent(wallet -> payouts.declare(needs, terms.recipient(), terms.asset(), wallet));
    }
  }

  /** Claims all that has accrued. Returns the stream, the amount and the id of any withdrawal. */
  JsonObject claim(Work work, Stream stream, boolean withdraw) {
    Terms terms = stream.terms();
    long now = work.ledger().sequence();
    Account recipient = AccountStore.get(work, terms.recipient());
    requireWalletFor(withdraw, recipient, "withdraw");
    Amount amount = stream.claimableAt(now);
    if (amount.isZero()) {
      return stream.toJson(now).put("amount", amount.toString()).putNull("withdrawal");
    }
    Guard.admitRelease(work, terms.asset(), recipient);
    Guard.requireNotBlocked(work, AccountStore.get(work, terms.payer()));
    work.move("stream.claim", stream.id(), terms.asset(), stream.id(), recipient.id(), amount);
    String withdrawal = withdraw ? withdraw(work, stream, amount) : null;
    return StreamRecorder.record(
        work,
        stream.claimedAt(now),
        "stream.claimed",
        new Json().put("amount", amount).put("withdrawal", withdrawal));
  }

  /** Withdraws a claimed amount to the recipient's wallet. Returns the withdrawal's id. */
  String withdraw(Work work, Stream stream, Amount amount) {
    Account recipient = AccountStore.get(work, stream.terms().recipient());
    Destination wallet =
        Destination.Asked.DEFAULT.require(recipient.address(), "the recipient has no address");
    Order order =
        Order.withdrawal(
            recipient.id(), stream.id(), stream.terms().asset(), amount, wallet, Metadata.NONE);
    return payouts.start(work, order).id();
  }

  /** Runs a step of an automatic claim, under the schedule's approval if that still holds. */
  static <R> R underScheduleApproval(Work work, Stream stream, Supplier<R> part) {
    AutoClaim schedule = stream.autoClaim();
    return schedule != null
            && schedule.approved()
            && !schedule.lacksApproval(AccountStore.get(work, stream.terms().recipient()))
        ? work.approvedFor(stream.terms().recipient(), part)
        : part.get();
  }

  static boolean withdrawsAutomatically(Stream stream) {
    return stream.autoClaim() != null && stream.autoClaim().withdraw();
  }

  static void requireWalletFor(boolean withdraw, Account recipient, String field) {
    if (withdraw && recipient.address() == null) {
      throw Refusal.rule("no_address", field + " needs the recipient's account to have an address");
    }
  }
}
