package dev.sluice.payments;

import dev.sluice.books.Balance;
import dev.sluice.books.Books;
import dev.sluice.books.Command;
import dev.sluice.books.Needs;
import dev.sluice.books.Work;
import dev.sluice.database.Database;
import dev.sluice.database.Enums;
import dev.sluice.http.Json;
import dev.sluice.http.Refusal;
import dev.sluice.ledger.DeadlineVerticle;
import dev.sluice.ledger.DueWork;
import dev.sluice.ledger.Ticks;
import dev.sluice.money.Amount;
import dev.sluice.money.Asset;
import dev.sluice.transfers.Split;
import io.vertx.core.Deployable;
import java.util.List;
import java.util.Optional;

/** Applies a payment's changes to the internal ledger, and updates its link or invoice with it. */
public final class Payments {
  private Payments() {}

  /** Declares the payment, and the other rows that {@link #record} reads. */
  public static Optional<Payment> declare(Needs needs, String id) {
    Optional<Payment> found = needs.row(PaymentStore.ROWS, id);
    // A payment changes its link or invoice only until it is confirmed.
    Optional<Terms> unpaid = found.filter(payment -> payment.credit() == null).map(Payment::terms);
    unpaid.map(Terms::link).ifPresent(link -> needs.row(LinkStore.ROWS, link));
    unpaid.map(Terms::invoice).ifPresent(invoice -> needs.row(InvoiceStore.ROWS, invoice));
    return found;
  }

  public static Payment get(Work work, String id) {
    return work.find(PaymentStore.ROWS, id).orElseThrow(() -> Refusal.notFound("payment"));
  }

  /**
   * Stores a changed payment. A change of status emits its own event, before {@code eventTypes}.
   */
  public static Payment record(Work work, Payment changed, String... eventTypes) {
    Payment before = get(work, changed.id());
    Payment after = changed.nextVersion();
    work.put(PaymentStore.ROWS, after);
    if (after.status() != before.status()) {
      emit(work, "payment." + Enums.name(after.status()), after);
      if (before.credit() == null && !after.isOpen()) {
        updateLinkOrInvoice(work, before, after);
      }
    }
    for (String type : eventTypes) {
      emit(work, type, after);
    }
    return after;
  }

  public static Payment fail(Work work, Payment payment, Payment.Failure reason) {
    return record(work, payment.become(Payment.Status.FAILED, reason));
  }

  /** Returns the verticle that expires open payments, after each ledger's deposits are recorded. */
  public static Deployable verticle(Ticks ticks, Database database, Books books) {
    return new DeadlineVerticle(
        ticks, "payments", new DueWork(database, books, PaymentStore.DUE), Payments::expire);
  }

  private static Command<Payment> expire(String id) {
    return Command.of(
        needs -> declare(needs, id),
        work -> {
          Payment payment = get(work, id);
          return payment.isDueAt(work.ledger())
              ? fail(work, payment, Payment.Failure.EXPIRED)
              : payment;
        });
  }

  /** Declares the balances that {@link #credit} changes for this asset. */
  static void declareCredit(Needs needs, Payment payment, Asset asset) {
    Terms terms = payment.terms();
    needs.balance(payment.id(), asset);
    needs.balance(terms.merchant(), asset);
    terms.splits().forEach(split -> needs.balance(split.account(), asset));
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
      distribute(work, before, part.asset(), after.requireCredit().paid());
    }
    return confirmed && after.funds().heldIn(part.asset()).isEmpty()
        ? record(work, after)
        : record(work, after, "payment.exception");
  }

  /** Credits the funds held in an asset. The caller must {@link #record} the returned payment. */
  static Payment credit(Work work, Payment payment, Asset asset) {
    distribute(work, payment, asset, payment.requireHeld(asset).amount());
    return payment.credited(asset, work.now());
  }

  /** Moves an amount from the payment's escrow to the merchant, the platform and the splits. */
  private static void distribute(Work work, Payment payment, Asset asset, Amount amount) {
    Terms terms = payment.terms();
    Division allocation = Division.of(amount, terms);
    String kind = payment.credit() == null ? "payment" : "payment.extra";
    work.move(kind, payment.id(), asset, payment.id(), shares(terms, allocation, amount));
    Sale.record(
        work,
        terms.merchant(),
        kind,
        payment.id(),
        asset,
        amount,
        allocation.fee(),
        allocation.restOf(amount));
    for (int index = 0; index < terms.splits().size(); index++) {
      paySplit(work, payment, terms.splits().get(index), asset, allocation.splits().get(index));
    }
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

  private static void paySplit(
      Work work, Payment payment, Split split, Asset asset, Amount amount) {
    if (amount.isZero()) {
      return;
    }
    work.move("payment.split", payment.id(), asset, payment.id(), split.account(), amount);
    Json share =
        new Json()
            .put("payment", payment.id())
            .put("merchant", payment.terms().merchant())
            .put("to", split.account())
            .put("asset", asset)
            .put("amount", amount);
    work.emit("split.received", share.done(), split.account());
  }

  private static void updateLinkOrInvoice(Work work, Payment before, Payment after) {
    Terms terms = after.terms();
    boolean paid = after.credit() != null;
    if (terms.link() != null) {
      PaymentLink link = work.find(LinkStore.ROWS, terms.link()).orElseThrow();
      work.put(LinkStore.ROWS, link.plusCounts(paid ? 1 : 0, before.isOpen() ? -1 : 0));
    }
    if (terms.invoice() != null) {
      work.find(InvoiceStore.ROWS, terms.invoice())
          .orElseThrow()
          .emit(work, paid ? "invoice.paid" : "invoice.voided", after);
    }
  }
}
