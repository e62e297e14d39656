package dev.sluice.cli;

import dev.sluice.approvals.Approvals;
import dev.sluice.books.Books;
import dev.sluice.checkout.CheckoutRoutes;
import dev.sluice.database.Database;
import dev.sluice.payments.InvoiceRoutes;
import dev.sluice.payments.LinkRoutes;
import dev.sluice.payments.MerchantRoutes;
import dev.sluice.payments.PaymentRoutes;
import dev.sluice.payments.Payments;
import dev.sluice.payments.SalesRoutes;
import dev.sluice.refunds.RefundRoutes;
import dev.sluice.stellar.Custody;
import java.util.List;

/** Builds the feature for payments, refunds and the checkout. */
final class PaymentWiring {
  private PaymentWiring() {}

  static Feature feature(SharedServices core, Approvals approvals) {
    Books books = core.books();
    Database database = core.database();
    Custody custody = core.custody();
    return new Feature(
        List.of(
            new PaymentRoutes(books, database, custody, core.publicUrl(), approvals),
            new LinkRoutes(books, database, custody, core.publicUrl(), approvals),
            new InvoiceRoutes(books, database, custody, core.publicUrl(), approvals),
            new SalesRoutes(database),
            new MerchantRoutes(books, database),
            new RefundRoutes(books, database, core.payouts(), custody, core.rpc(), approvals),
            new CheckoutRoutes(books, database, custody)),
        List.of(Payments.verticle(core.ticks(), database, books)),
        List.of());
  }
}
