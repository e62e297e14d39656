package dev.sluice.settlements;

import dev.sluice.accounts.Party;
import dev.sluice.approvals.PolicyChanges;
import dev.sluice.books.Books;
import dev.sluice.config.MasterKey;
import dev.sluice.database.Database;
import dev.sluice.http.Fields;
import dev.sluice.ledger.DeadlineVerticle;
import dev.sluice.ledger.DueWork;
import dev.sluice.ledger.Ticks;
import dev.sluice.payouts.Payouts;
import dev.sluice.stellar.Custody;
import io.vertx.core.Deployable;

/**
 * The dependencies that settlement commands share.
 *
 * @param sealing the key that encrypts a beneficiary's details
 */
public record Settlements(Payouts payouts, Custody custody, MasterKey sealing) {

  /** Returns the verticle that runs the schedules that are due. */
  public Deployable verticle(Ticks ticks, Database database, Books books) {
    return new DeadlineVerticle(
        ticks,
        "settlements",
        new DueWork(
            database,
            books,
            PolicyChanges.dueOrOutdated(ScheduleStore.DUE, ScheduleApproval.OUTDATED)),
        key -> new RunSchedule(this, key));
  }

  Instruction read(Fields body) {
    return Instruction.read(body, fields -> Party.read(fields, "agent", custody));
  }
}
