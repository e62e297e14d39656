package dev.sluice.payouts;

import dev.sluice.accounts.Account;
import dev.sluice.accounts.AccountStore;
import dev.sluice.accounts.Party;
import dev.sluice.accounts.Tags;
import dev.sluice.books.Balance;
import dev.sluice.books.Needs;
import dev.sluice.books.Work;
import dev.sluice.database.Signal;
import dev.sluice.http.Refusal;
import dev.sluice.money.Asset;
import dev.sluice.policy.Guard;
import dev.sluice.stellar.Custody;
import dev.sluice.stellar.Tag;
import io.vertx.core.json.JsonObject;
import java.util.Map;
import java.util.Optional;

/** Starts and ends payouts in the internal ledger. Every feature that pays out uses this class. */
public final class Payouts {
  /** Signals that there is something new to send. */
  static final Signal QUEUED = new Signal("payouts");

  private final Custody custody;
  private final Map<String, PayoutPurpose> purposes;

  public Payouts(Custody custody, Map<String, PayoutPurpose> purposes) {
    this.custody = custody;
    this.purposes = Map.copyOf(purposes);
  }

  /**
   * Declares the rows that {@link #start} needs. If the order's owner is not its source, the caller
   * declares that account.
   */
  public void declare(Needs needs, String source, Asset asset, Destination destination) {
    PayoutControls.declare(needs, Account.isId(source) ? source : null, destination);
    needs.balance(source, asset);
    if (custody.owns(destination.address())) {
      destination.tag().ifPresent(tag -> depositor(tag).declareBalance(needs, Optional.of(asset)));
    }
  }

  /** Runs the compliance checks, moves the money into escrow and queues the payout. */
  public Payout start(Work work, Order order) {
    PayoutControls.check(work, order);
    if (Account.isId(order.source())) {
      AccountStore.get(work, order.source()).requireApproval(work);
    }
    return send(
        work, newPayout(work, order, Payout.Status.QUEUED), order.source(), "withdrawal.created");
  }

  /** Moves the money into escrow, where it stays until {@link #queueApproved} or {@link #fail}. */
  Payout hold(Work work, Order order) {
    Payout payout = newPayout(work, order, Payout.Status.AWAITING_APPROVAL);
    moveFrom(work, order.source(), payout, payout.id());
    return record(work, payout, "withdrawal.created");
  }

  /** Queues a payout that was awaiting approval, and runs the compliance checks again. */
  Payout queueApproved(Work work, Payout held) {
    if (held.status() != Payout.Status.AWAITING_APPROVAL) {
      throw new IllegalStateException(held.id() + " is " + held.status() + ", not held");
    }
    PayoutControls.check(work, held.order());
    return send(work, held.queued(null, held.effort()), held.id(), "withdrawal.approved");
  }

  /** Declares the payout, and the rows that {@link #confirm} and {@link #fail} need. */
  Optional<Payout> declareEnd(Needs needs, String id) {
    Optional<Payout> found = needs.row(PayoutStore.ROWS, id);
    found.ifPresent(
        payout -> {
          needs.balance(id, payout.order().asset());
          needs.balance(payout.order().source(), payout.order().asset());
          purpose(payout).ifPresent(purpose -> purpose.declare(needs, payout));
        });
    return found;
  }

  Payout confirm(Work work, Payout payout, long ledger) {
    return end(work, payout.confirmed(ledger), Balance.CUSTODY, "withdrawal.confirmed");
  }

  Payout confirmBy(Work work, Payout payout, String hash) {
    return end(
        work,
        payout.confirmedBy(hash, work.ledger().sequence()),
        Balance.CUSTODY,
        "withdrawal.confirmed");
  }

  /** Records a payout that has already been paid on the chain. */
  Payout recordPaid(Work work, Order order, String hash) {
    Payout payout = newPayout(work, order, Payout.Status.QUEUED);
    moveFrom(work, order.source(), payout, payout.id());
    return confirmBy(work, payout, hash);
  }

  Payout fail(Work work, Payout payout, String code) {
    return end(work, payout.failed(code), payout.order().source(), "withdrawal.failed");
  }

  /**
   * Holds a queued payout that the controls stop, or releases one that they no longer stop. Needs
   * the rows of {@link PayoutControls#declare}.
   */
  static Payout applyControls(Work work, Payout queued) {
    Optional<String> reason = PayoutControls.waitingReason(work, queued.order());
    if (reason.isPresent()) {
      return recordWaiting(work, queued, reason.get());
    }
    if (!queued.isHeld()) {
      return queued;
    }
    work.raise(QUEUED);
    return record(work, queued.queued(null, queued.effort().notBefore(0)), "withdrawal.resumed");
  }

  /** Records why a queued payout waits. Emits an event only if the reason is new. */
  static Payout recordWaiting(Work work, Payout queued, String reason) {
    if (reason.equals(queued.reason())) {
      return queued;
    }
    if (Reasons.isControl(reason)) {
      work.raise(WaitingVerticle.HELD);
    }
    return record(work, queued.waiting(reason), "withdrawal.waiting");
  }

  static Payout record(Work work, Payout payout, String eventType) {
    work.put(PayoutStore.ROWS, payout);
    work.emit(eventType, payout.toJson(), payout.parties());
    return payout;
  }

  /**
   * Queues the payout or settles it internally. {@code holder} has the money: it is the source, or
   * the payout's own escrow.
   */
  private Payout send(Work work, Payout payout, String holder, String eventType) {
    Destination destination = payout.order().destination();
    if (custody.owns(destination.address())) {
      return settleInternally(work, payout, holder, eventType);
    }
    if (!holder.equals(payout.id())) {
      moveFrom(work, holder, payout, payout.id());
    }
    work.raise(QUEUED);
    return applyControls(work, record(work, payout, eventType));
  }

  private static void moveFrom(Work work, String holder, Payout payout, String to) {
    Order order = payout.order();
    work.move(order.purpose(), payout.id(), order.asset(), holder, to, order.amount());
  }

  private static Payout newPayout(Work work, Order order, Payout.Status status) {
    return new Payout(
        work.newId("wd"),
        order,
        work.ledger().sequence(),
        work.now(),
        status,
        null,
        null,
        null,
        Payout.Effort.NONE,
        1);
  }

  private Payout end(Work work, Payout ended, String holder, String type) {
    work.move(type, ended.id(), ended.order().asset(), ended.id(), holder, ended.order().amount());
    record(work, ended, type);
    purpose(ended).ifPresent(purpose -> purpose.finished(work, ended));
    return ended;
  }

  /**
   * Settles a payout to one of the gateway's own deposit addresses in the internal ledger. On the
   * chain, custody would pay itself, which is not a deposit and would credit nobody.
   */
  private static Payout settleInternally(
      Work work, Payout payout, String holder, String eventType) {
    Order order = payout.order();
    Optional<Tag> tag =
        order
            .destination()
            .tag()
            .filter(t -> Tags.owner(work, t).filter(Account::isId).isPresent());
    if (tag.isEmpty() || !order.purpose().equals(Order.WITHDRAWAL)) {
      throw Refusal.rule(
          "own_address",
          "destination is this gateway's custody account, and no account here can take this payment");
    }
    Account recipient = depositor(tag.get()).resolve(work);
    if (recipient.id().equals(order.source())) {
      throw Refusal.rule("own_address", "destination is your own deposit address");
    }
    Guard.admit(work, order.asset(), recipient);
    moveFrom(work, holder, payout, recipient.id());
    record(work, payout, eventType);
    Payout confirmed =
        record(work, payout.confirmed(work.ledger().sequence()), "withdrawal.confirmed");
    work.emit(
        "withdrawal.received",
        confirmed.toJson().put("metadata", new JsonObject()),
        recipient.id());
    return confirmed;
  }

  private static Party depositor(Tag tag) {
    return new Party.ByTag("destination", tag);
  }

  private Optional<PayoutPurpose> purpose(Payout payout) {
    return Optional.ofNullable(purposes.get(payout.order().purpose()));
  }
}
