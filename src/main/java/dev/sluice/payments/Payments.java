package dev.sluice.payments;

import dev.sluice.approvals.PolicyChanges;
import dev.sluice.books.Balance;
import dev.sluice.books.Books;
import dev.sluice.books.Command;
import dev.sluice.books.Needs;
import dev.sluice.books.Work;
import dev.sluice.database.Database;
import dev.sluice.database.Enums;
import dev.sluice.http.Refusal;
import dev.sluice.ledger.DeadlineVerticle;
import dev.sluice.ledger.DueWork;
import dev.sluice.ledger.Ticks;
import dev.sluice.money.Amount;
import dev.sluice.money.Asset;
import io.vertx.core.Deployable;
import java.time.Duration;
import java.util.List;
import java.util.Optional;

/** Applies a payment's changes to the internal ledger, and updates its link or invoice with it. */
public final class Payments {
  private Payments() {}

  /** Declares the payment, and the other rows that {@link #record} reads. */
  public static Optional<Payment> declare(Needs needs, String id) {
    Optional<Payment> found = needs.row(PaymentStore.ROWS, id);
    // A payment changes its link only until it is confirmed. An invoice has its payment's version.
    found
        .filter(payment -> payment.credit() == null)
        .map(payment -> payment.terms().link())
        .ifPresent(link -> needs.row(LinkStore.ROWS, link));
    found
        .map(payment -> payment.terms().invoice())
        .ifPresent(invoice -> needs.row(InvoiceStore.ROWS, invoice));
    return found;
  }

  public static Payment get(Work work, String id) {
    return work.find(PaymentStore.ROWS, id).orElseThrow(() -> Refusal.notFound("payment"));
  }

  /**
   * Stores a changed payment. A change of status emits its own event, before {@code eventTypes}. A
   * version that would have no event gets {@code payment.updated}.
   */
  public static Payment record(Work work, Payment changed, String... eventTypes) {
    Payment before = get(work, changed.id());
    Payment after = changed.nextVersion();
    work.put(PaymentStore.ROWS, after);
    if (after.status() != before.status()) {
      emit(work, "payment." + Enums.name(after.status()), after);
    } else if (eventTypes.length == 0) {
      emit(work, "payment.updated", after);
    }
    updateLinkOrInvoice(work, before, after);
    for (String type : eventTypes) {
      emit(work, type, after);
    }
    return after;
  }

  public static Payment fail(Work work, Payment payment, Payment.Failure reason) {
    return record(work, payment.become(Payment.Status.FAILED, reason));
  }

  /**
   * Returns the verticle that expires open payments, releases held splits and flags links that need
   * approval, after each ledger's deposits are recorded.
   */
  public static Deployable verticle(Ticks ticks, Database database, Books books) {
    return new DeadlineVerticle(
        ticks,
        "payments",
        new DueWork(
            database, books, PolicyChanges.dueOrOutdated(PaymentStore.DUE, LinkApproval.OUTDATED)),
        id ->
            id.startsWith(PaymentLink.PREFIX + "_") ? LinkApproval.follow(id) : applyDeadline(id));
  }

  private static Command<Payment> applyDeadline(String id) {
    return Command.of(
        needs -> declare(needs, id).ifPresent(payment -> HeldSplits.declare(needs, payment)),
        work -> {
          Payment payment = get(work, id);
          return payment.isDueAt(work.ledger())
              ? fail(work, payment, Payment.Failure.EXPIRED)
              : releaseHolds(work, payment);
        });
  }

  private static Payment releaseHolds(Work work, Payment payment) {
    Payment after = HeldSplits.releaseDue(work, payment);
    if (!PaymentJson.forMerchant(after).equals(PaymentJson.forMerchant(payment))) {
      return record(work, after);
    }
    // At most the time of a delayed release's next try has changed, and that is not shown.
    if (!after.equals(payment)) {
      work.put(PaymentStore.ROWS, after);
    }
    return after;
  }

  /** Declares the balances that {@link #credit} changes for this asset. */
  static void declareCredit(Needs needs, Payment payment, Asset asset) {
    Terms terms = payment.terms();
    needs.balance(payment.id(), asset);
    needs.balance(terms.merchant(), asset);
    terms.splits().forEach(split -> needs.balance(split.account(), asset));
    payment.splitProgress().holds().forEach(hold -> needs.balance(hold.id(), asset));
    if (terms.fee().value() > 0) {
      needs.balance(Balance.FEES, asset);
    }
  }

  /** Records an amount that the caller has just moved into the payment's escrow. */
  static Payment receive(Work work, ReceivedPayment part) {
    work.put(ReceivedPaymentStore.ROWS, part);
    Payment found = get(work, part.payment());
    // After downtime, late money can be ingested before the expiry job has reached its payment.
    Payment before = found.isOverdueFor(part) ? fail(work, found, Payment.Failure.EXPIRED) : found;
    Payment after = before.withReceived(part, work.now());
    boolean confirmed = before.isOpen() && !after.isOpen();
    if (confirmed) {
      after = distribute(work, before, after, part.asset(), after.requireCredit().paid());
    }
    return confirmed && after.funds().heldIn(part.asset()).isEmpty()
        ? record(work, after)
        : record(work, after, "payment.exception");
  }

  /** Credits the funds held in an asset. The caller must {@link #record} the returned payment. */
  static Payment credit(Work work, Payment payment, Asset asset) {
    return distribute(
        work,
        payment,
        payment.credited(asset, work.now()),
        asset,
        payment.requireHeld(asset).amount());
  }

  /**
   * Moves the amount that {@code credited} has gained over {@code before} from the payment's escrow
   * to the merchant, the platform and the splits. Returns the payment with its holds.
   */
  private static Payment distribute(
      Work work, Payment before, Payment credited, Asset asset, Amount amount) {
    Terms terms = before.terms();
    Division allocation = before.divide(asset, amount);
    boolean first = before.credit() == null;
    String kind = first ? "payment" : "payment.extra";
    work.move(kind, before.id(), asset, before.id(), shares(terms, allocation, amount));
    Sale.record(
        work,
        terms.merchant(),
        kind,
        before.id(),
        asset,
        amount,
        allocation.fee(),
        allocation.restOf(amount));
    Payment after =
        first
            ? credited.withCredit(
                credited
                    .requireCredit()
                    .withConfirmedLedgerTime(Charge.deadline(work, Duration.ZERO)))
            : credited;
    for (int index = 0; index < terms.splits().size(); index++) {
      after = HeldSplits.allot(work, after, index, asset, allocation.splits().get(index));
    }
    return after;
  }

  static void emit(Work work, String type, Payment payment) {
    work.emit(type, PaymentJson.forMerchant(payment), payment.terms().merchant());
  }

  /**
   * The fee is posted in the same entry as the merchant's share, which is how a report finds it.
   */
  private static List<Work.Share> shares(Terms terms, Division allocation, Amount amount) {
    return List.of(
        new Work.Share(terms.merchant(), allocation.restOf(amount)),
        new Work.Share(Balance.FEES, allocation.fee()));
  }

  private static void updateLinkOrInvoice(Work work, Payment before, Payment after) {
    Terms terms = after.terms();
    boolean paid = after.credit() != null;
    boolean ended = after.status() != before.status() && before.credit() == null && !after.isOpen();
    if (ended && terms.link() != null) {
      PaymentLink link = work.find(LinkStore.ROWS, terms.link()).orElseThrow();
      link.plusCounts(paid ? 1 : 0, before.isOpen() ? -1 : 0).record(work, "payment_link.updated");
    }
    if (terms.invoice() != null) {
      String ending = paid ? "invoice.paid" : "invoice.voided";
      work.find(InvoiceStore.ROWS, terms.invoice())
          .orElseThrow()
          .emit(work, ended ? ending : "invoice.updated", after);
    }
  }
}
