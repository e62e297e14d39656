package dev.sluice.checkout;

import dev.sluice.books.LedgerTime;
import dev.sluice.database.Database;
import dev.sluice.http.Refusal;
import dev.sluice.money.Asset;
import dev.sluice.payments.Charge;
import dev.sluice.payments.PayeeCheck;
import dev.sluice.payments.Payment;
import dev.sluice.payments.PaymentLink;
import dev.sluice.payments.Terms;
import dev.sluice.transfers.Split;
import io.vertx.core.Future;
import java.time.Instant;
import java.util.List;
import java.util.function.Predicate;

/** Decides whether a page may ask its customer for money. */
record Availability(PayeeCheck payees, Database database) {

  Future<Boolean> of(Payment payment) {
    if (!payment.isOpen()) {
      return Future.succeededFuture(false);
    }
    Terms terms = payment.terms();
    // A stopped ledger clock expires nothing, but money sent after the deadline would arrive late.
    return check(
        terms.merchant(),
        terms.asset(),
        terms.splits(),
        ledger -> !ledger.stale() || Instant.now().isBefore(terms.expiresAt()));
  }

  Future<Boolean> of(PaymentLink link) {
    if (link.needsApproval()) {
      return Future.succeededFuture(false);
    }
    Charge charge = link.charge();
    return check(
        charge.merchant(),
        charge.asset(),
        charge.splits(),
        ledger -> isKnownUnexpired(link, ledger));
  }

  private Future<Boolean> check(
      String merchant, Asset asset, List<Split> splits, Predicate<LedgerTime> inTime) {
    return payees
        .refusal(merchant, asset, splits)
        .compose(
            refusal ->
                refusal.isPresent()
                    ? Future.succeededFuture(false)
                    : LedgerTime.read(database).map(inTime::test));
  }

  private static boolean isKnownUnexpired(PaymentLink link, LedgerTime ledger) {
    try {
      link.requireKnownUnexpired(ledger, Instant.now());
      return true;
    } catch (Refusal stale) {
      return false;
    }
  }
}
