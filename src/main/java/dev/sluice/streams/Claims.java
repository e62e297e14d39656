package dev.sluice.streams;

import dev.sluice.accounts.Account;
import dev.sluice.accounts.AccountStore;
import dev.sluice.books.MaxFee;
import dev.sluice.books.Needs;
import dev.sluice.books.Work;
import dev.sluice.http.Json;
import dev.sluice.http.Metadata;
import dev.sluice.http.Refusal;
import dev.sluice.money.Amount;
import dev.sluice.payouts.Destination;
import dev.sluice.payouts.Order;
import dev.sluice.payouts.Payout;
import dev.sluice.payouts.Payouts;
import dev.sluice.policy.Guard;
import io.vertx.core.json.JsonObject;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Pays what has accrued to the recipient's balance, and on to its wallet if asked. */
record Claims(Payouts payouts) {

  static void declareParties(Needs needs, Stream stream) {
    Guard.declare(needs);
    needs.row(AccountStore.BY_ID, stream.terms().payer());
    needs.row(AccountStore.BY_ID, stream.terms().recipient());
    needs.balance(stream.id(), stream.terms().asset());
  }

  void declare(Needs needs, Stream stream, boolean withdraw) {
    declareParties(needs, stream);
    needs.balance(stream.terms().recipient(), stream.terms().asset());
    if (withdraw) {
      declareDestination(needs, stream, Destination.Asked.DEFAULT);
      if (stream.autoClaim() != null) {
        declareDestination(needs, stream, stream.autoClaim().to());
      }
    }
  }

  void declareDestination(Needs needs, Stream stream, Destination.Asked to) {
    Terms terms = stream.terms();
    needs
        .row(AccountStore.BY_ID, terms.recipient())
        .flatMap(recipient -> to.or(recipient.address()))
        .ifPresent(wallet -> payouts.declare(needs, terms.recipient(), terms.asset(), wallet));
  }

  /** Claims all that has accrued. Returns the stream, the amount and the id of any withdrawal. */
  JsonObject claim(Work work, Stream stream, boolean withdraw, MaxFee maxFee) {
    requireWalletFor(withdraw, AccountStore.get(work, stream.terms().recipient()), "withdraw");
    long now = stream.terms().pointOf(work.ledger());
    Amount amount = stream.claimableAt(now);
    if (amount.isZero()) {
      return stream.toJson(work.ledger()).put("amount", amount.toString()).putNull("withdrawal");
    }
    release(work, stream, amount);
    String withdrawal = null;
    if (withdraw) {
      Payout payout = withdraw(work, stream, Destination.Asked.DEFAULT, amount);
      maxFee.require(payout.fee());
      withdrawal = payout.id();
    }
    return StreamRecorder.record(
        work, stream.claimedAt(now), "stream.claimed", paid(amount, withdrawal));
  }

  /**
   * Claims all that has accrued, and withdraws it with what earlier withdrawals failed to bring.
   */
  Stream claimAndDeliver(Work work, Stream stream, Destination.Asked to) {
    long now = stream.terms().pointOf(work.ledger());
    Amount amount = stream.claimableAt(now);
    if (amount.isZero() && stream.undelivered().isZero()) {
      return stream;
    }
    if (!amount.isZero()) {
      release(work, stream, amount);
    }
    Sent sent = deliver(work, stream.claimedAt(now), to, amount);
    if (sent.withdrawal() != null) {
      StreamRecorder.record(work, sent.stream(), "stream.claimed", paid(amount, sent.withdrawal()));
    }
    if (stream.delivery() != null && sent.stream().delivery() == null) {
      StreamRecorder.record(work, sent.stream(), "stream.delivery_recovered");
    }
    return sent.stream();
  }

  /**
   * A stream after an automatic withdrawal, and the withdrawal's id if there was anything to send.
   */
  record Sent(Stream stream, @Nullable String withdrawal) {}

  /**
   * Withdraws {@code claimed}, which is already in the recipient's balance, and as much of the
   * undelivered money as is still there.
   */
  Sent deliver(Work work, Stream stream, Destination.Asked to, Amount claimed) {
    Amount amount = claimed;
    if (!stream.undelivered().isZero()) {
      Amount held = work.balance(stream.terms().recipient(), stream.terms().asset());
      amount = claimed.plus(stream.undelivered().min(held.minus(claimed)));
    }
    if (amount.isZero()) {
      return new Sent(
          stream.undelivered().isZero() ? stream : stream.withDelivery(null).atVersionOf(stream),
          null);
    }
    Payout payout = withdraw(work, stream, to, amount);
    Delivery failing = stream.delivery();
    if (failing == null) {
      return new Sent(stream, payout.id());
    }
    // A payout to one of this gateway's own deposit addresses arrives at once.
    boolean arrived = payout.status() == Payout.Status.CONFIRMED;
    return new Sent(
        stream.withDelivery(arrived ? null : failing.resent()).atVersionOf(stream), payout.id());
  }

  /** Throws the error with which a withdrawal to this destination would be rejected now. */
  void checkDestination(Work work, Stream stream, Destination.Asked to) {
    work.rehearse(() -> withdraw(work, stream, to, Amount.ZERO));
  }

  static Json paid(Amount amount, @Nullable String withdrawal) {
    return new Json().put("amount", amount).put("withdrawal", withdrawal);
  }

  private static void release(Work work, Stream stream, Amount amount) {
    Terms terms = stream.terms();
    Guard.admitRelease(work, terms.asset(), AccountStore.get(work, terms.recipient()));
    Guard.requireNotBlocked(work, AccountStore.get(work, terms.payer()));
    work.move("stream.claim", stream.id(), terms.asset(), stream.id(), terms.recipient(), amount);
  }

  private Payout withdraw(Work work, Stream stream, Destination.Asked to, Amount amount) {
    Account recipient = AccountStore.get(work, stream.terms().recipient());
    Destination wallet = to.require(recipient.address(), "the recipient has no address");
    return payouts.startLessFee(
        work,
        Order.withdrawal(
            recipient.id(), stream.id(), stream.terms().asset(), amount, wallet, Metadata.NONE));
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
