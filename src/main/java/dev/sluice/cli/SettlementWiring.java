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

/** How settlements and approvals join a gateway. */
final class SettlementWiring {
  private SettlementWiring() {}

  static Feature feature(SharedServices core, Approvals approvals) {
    Books books = core.books();
    Database database = core.database();
    Settlements settlements =
        new Settlements(core.payouts(), core.custody(), core.site().masterKey());
    return new Feature(
        List.of(
            new SettlementRoutes(books, database, settlements, approvals),
            new ScheduleRoutes(books, database, settlements, approvals),
            new ApprovalRoutes(books, database, approvals),
            new QuorumRoutes(books, database, approvals, core.custody())),
        List.of(
            settlements.verticle(core.ticks(), database, books),
            approvals.verticle(core.ticks(), database, books)),
        List.of());
  }
}
