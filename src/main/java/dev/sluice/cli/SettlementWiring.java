package dev.sluice.cli;

import dev.sluice.approvals.ApprovalRoutes;
import dev.sluice.approvals.Approvals;
import dev.sluice.approvals.QuorumRoutes;
import dev.sluice.books.Books;
import dev.sluice.database.Database;
import dev.sluice.settlements.ScheduleRoutes;
import dev.sluice.settlements.SettlementRoutes;
import dev.sluice.settlements.Settlements;
import java.util.List;

/** Builds the feature for settlements and approvals. */
final class SettlementWiring {
  private SettlementWiring() {}

  static Feature feature(SharedServices services, Approvals approvals) {
    Books books = services.books();
    Database database = services.database();
    Settlements settlements =
        new Settlements(services.payouts(), services.custody(), services.site().masterKey());
    return new Feature(
        List.of(
            new SettlementRoutes(books, database, settlements, approvals),
            new ScheduleRoutes(books, database, settlements, approvals),
            new ApprovalRoutes(books, database, approvals),
            new QuorumRoutes(books, database, approvals, services.custody())),
        List.of(
            settlements.verticle(services.ticks(), database, books),
            approvals.verticle(services.ticks(), database, books)),
        List.of());
  }
}
