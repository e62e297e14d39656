package dev.sluice.payouts;

import dev.sluice.Internal;
import dev.sluice.accounts.Account;
import dev.sluice.accounts.AccountStore;
import dev.sluice.accounts.Party;
import dev.sluice.accounts.Tags;
import dev.sluice.books.Balance;
import dev.sluice.books.Needs;
import dev.sluice.books.Work;
import dev.sluice.database.Signal;
import dev.sluice.http.Refusal;
import dev.sluice.limits.DestinationStore;
import dev.sluice.limits.GatewayLimit;
import dev.sluice.limits.Outflows;
import dev.sluice.money.Amount;
import dev.sluice.money.Asset;
import dev.sluice.policy.Guard;
import dev.sluice.stellar.Custody;
import dev.sluice.stellar.Tag;
import io.vertx.core.json.JsonObject;
import java.util.List;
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
   * declares that account and its balance.
   */
  public void declare(Needs needs, String source, Asset asset, Destination destination) {
    PayoutControls.declare(needs, Account.isId(source) ? source : null, destination);
    needs.balance(source, asset);
    GatewayLimit.declare(needs, asset, false);
    if (!Account.isId(source)) {
      Outflows.declareSpender(needs, Outflows.OPERATOR, asset);
    }
    if (custody.owns(destination.address())) {
      destination.tag().ifPresent(tag -> depositor(tag).declareBalance(needs, Optional.of(asset)));
    }
  }

  /**
   * Runs the compliance checks, moves the amount and any fee into escrow, and queues the payout.
   */
  public Payout start(Work work, Order order) {
    return start(work, order, /* feeFromAmount= */ false);
  }

  /** As {@link #start}, for a sum that is fixed, such as a claim: any fee is taken out of it. */
  @Internal
  public Payout startLessFee(Work work, Order order) {
    return start(work, order, /* feeFromAmount= */ true);
  }

  private Payout start(Work work, Order order, boolean feeFromAmount) {
    PayoutControls.check(work, order);
    if (Account.isId(order.source())) {
      AccountStore.get(work, order.source()).requireApproval(work);
    }
    Payout payout = admit(work, order, Payout.Status.QUEUED, feeFromAmount);
    return send(work, payout, order.source(), "withdrawal.created");
  }

  /** Makes a new payout under the withdrawal rules. */
  private Payout admit(Work work, Order asked, Payout.Status status, boolean feeFromAmount) {
    if (custody.owns(asked.destination().address())) {
      String recipient = internalRecipient(work, asked).id();
      return newPayout(work, asked, status)
          .with(PayoutLimits.admitInternal(work, asked, recipient));
    }
    PayoutControls.requireSaved(work, asked);
    Amount fee = PayoutLimits.fee(work, asked);
    Order order = feeFromAmount ? PayoutLimits.lessFee(asked, fee) : asked;
    return newPayout(work, order, status).with(PayoutLimits.admit(work, order, fee));
  }

  /** Moves the money into escrow, where it stays until {@link #queueApproved} or {@link #fail}. */
  Payout hold(Work work, Order order) {
    Payout payout = admit(work, order, Payout.Status.AWAITING_APPROVAL, /* feeFromAmount= */ false);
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
          if (!payout.fee().isZero()) {
            needs.balance(Balance.FEES, payout.order().asset());
          }
          PayoutLimits.declareGiveBack(needs, payout);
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
    PayoutLimits.giveBack(work, payout);
    return end(work, payout.failed(code), payout.order().source(), "withdrawal.failed");
  }

  /**
   * Holds a queued payout that the controls stop, or releases one that they no longer stop. Needs
   * the rows of {@link PayoutControls#declare}.
   */
  static Payout applyControls(Work work, Payout queued) {
    Optional<String> reason = PayoutControls.waitingReason(work, queued);
    Optional<Payout> cleared =
        reason.isEmpty() ? PayoutLimits.reserve(work, queued) : Optional.empty();
    if (cleared.isEmpty()) {
      return holdFor(work, queued, reason.orElse(Reasons.GATEWAY_DAILY_LIMIT));
    }
    Payout free = cleared.get();
    if (!free.isHeld()) {
      return storeIfChanged(work, queued, free);
    }
    work.raise(QUEUED);
    return record(work, free.queued(null, free.effort().notBefore(0)), "withdrawal.resumed");
  }

  /** Holds a payout for a control. Meanwhile it takes no room under the gateway's daily limit. */
  static Payout holdFor(Work work, Payout queued, String control) {
    Payout uncounted = storeIfChanged(work, queued, PayoutLimits.leaveGatewayTotal(work, queued));
    return recordWaiting(work, uncounted, control);
  }

  private static Payout storeIfChanged(Work work, Payout before, Payout after) {
    if (!after.equals(before)) {
      work.put(PayoutStore.ROWS, after);
    }
    return after;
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
    work.moveUncontrolled(
        order.purpose(),
        payout.id(),
        order.asset(),
        holder,
        List.of(new Work.Share(to, payout.debited())));
  }

  static Payout newPayout(Work work, Order order, Payout.Status status) {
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
    if (ended.order().purpose().equals(Order.SWEEP)) {
      // A sweep changes nothing that is owed, so it has no escrow.
      return record(work, ended, type);
    }
    Asset asset = ended.order().asset();
    Amount earned = ended.status() == Payout.Status.CONFIRMED ? ended.fee() : Amount.ZERO;
    work.move(type, ended.id(), asset, ended.id(), holder, ended.debited().minus(earned));
    work.move("withdrawal.fee", ended.id(), asset, ended.id(), Balance.FEES, earned);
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
    Account recipient = internalRecipient(work, order);
    DestinationStore.requireSaved(work, order.source(), List.of(recipient.id()));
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

  private static Account internalRecipient(Work work, Order order) {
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
    return recipient;
  }

  private static Party depositor(Tag tag) {
    return new Party.ByTag("destination", tag);
  }

  private Optional<PayoutPurpose> purpose(Payout payout) {
    return Optional.ofNullable(purposes.get(payout.order().purpose()));
  }
}
