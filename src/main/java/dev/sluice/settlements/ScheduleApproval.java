package dev.sluice.settlements;

import static dev.sluice.database.SqlType.BIGINT;
import static dev.sluice.database.SqlType.TEXT;

import dev.sluice.accounts.Account;
import dev.sluice.accounts.AccountStore;
import dev.sluice.books.LockOrder;
import dev.sluice.books.Needs;
import dev.sluice.books.RowTable;
import dev.sluice.books.Work;
import dev.sluice.database.TableSchema;

/** The revision of the approval policy under which a schedule was approved. */
record ScheduleApproval(String schedule, long quorumRevision) {

  /** The schedules whose {@code last_failure_code} is wrong about their need for approval. */
  static final String OUTDATED =
      """
      select key as id
      from account
        join settlement_schedule on merchant = account.id
        left join settlement_schedule_approval given on given.schedule = settlement_schedule.id
      where quorum is not null and due_second is not null
        and last_failure_code is distinct from 'approval_required'
        and not (approved and coalesce(given.quorum_revision, 0) = account.quorum_revision)
      union all
      select key from settlement_schedule join account on account.id = merchant
      where last_failure_code = 'approval_required' and due_second is not null and quorum is null
      """;

  private static final TableSchema<ScheduleApproval> SCHEMA =
      TableSchema.<ScheduleApproval>of("settlement_schedule_approval")
          .key("schedule", TEXT, ScheduleApproval::schedule)
          .immutable("quorum_revision", BIGINT, ScheduleApproval::quorumRevision)
          .build();

  private static final RowTable<ScheduleApproval> ROWS =
      RowTable.insertOnly(
          LockOrder.NONE,
          ScheduleApproval::schedule,
          "select * from settlement_schedule_approval where schedule = any($1::text[])",
          row -> new ScheduleApproval(row.getString("schedule"), row.getLong("quorum_revision")),
          SCHEMA);

  static void declare(Needs needs, Schedule.Terms terms) {
    needs.row(AccountStore.BY_ID, terms.merchant());
    if (terms.approved()) {
      needs.row(ROWS, terms.id());
    }
  }

  static void record(Work work, String schedule, Account merchant) {
    work.put(ROWS, new ScheduleApproval(schedule, merchant.quorumRevision()));
  }

  /** Whether the merchant has an approval policy that did not approve this schedule. */
  static boolean isMissing(Work work, Schedule.Terms terms) {
    Account merchant = AccountStore.get(work, terms.merchant());
    return merchant.quorum() != null
        && !(terms.approved()
            && work.find(ROWS, terms.id()).map(ScheduleApproval::quorumRevision).orElse(0L)
                == merchant.quorumRevision());
  }
}
