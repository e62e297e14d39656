package dev.sluice.payments;

import dev.sluice.books.LedgerTime;
import dev.sluice.books.Work;
import dev.sluice.http.Json;
import dev.sluice.money.Amount;
import io.vertx.core.json.JsonObject;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A bill with line items. It is paid through one payment, from which it takes its status. */
public record Invoice(
    String id,
    String merchant,
    String payment,
    List<LineItem> items,
    @Nullable String note,
    Instant dueAt) {
  static final String PREFIX = "inv";

  /** An invoice's status. An overdue invoice can still be paid. */
  public enum Status {
    OPEN,
    OVERDUE,
    PAID,
    VOID
  }

  public Status status(Payment charge, LedgerTime ledger) {
    if (charge.isOpen()) {
      return ledger.closedAt().isAfter(dueAt) ? Status.OVERDUE : Status.OPEN;
    }
    return charge.credit() == null ? Status.VOID : Status.PAID;
  }

  void emit(Work work, String eventType, Payment charge) {
    work.emit(eventType, toJson(charge, work.ledger()), merchant);
  }

  JsonObject toJson(Payment charge, LedgerTime ledger) {
    Terms terms = charge.terms();
    return new Json()
        .put("id", id)
        .put("merchant", merchant)
        .put("status", status(charge, ledger))
        .put("number", terms.details().reference())
        .put("customer", terms.details().customer().toJson())
        .put("description", terms.details().description())
        .put("note", note)
        .put("metadata", terms.details().metadata())
        .put("asset", terms.asset())
        .put("line_items", items.stream().map(LineItem::toJson).toList())
        .put("total", terms.amount())
        .put("amount_due", charge.amountDue())
        .put("paid_asset", charge.credit() == null ? null : charge.credit().asset())
        .put("paid", charge.credit() == null ? Amount.ZERO : charge.credit().paid())
        .put("payment", payment)
        .put("url", terms.siteUrl() + "/invoices/" + id)
        .put("checkout_url", PaymentJson.checkoutUrl(charge))
        .put("due_at", dueAt)
        .put("created_at", terms.createdAt())
        .put("version", charge.version())
        .done();
  }
}
