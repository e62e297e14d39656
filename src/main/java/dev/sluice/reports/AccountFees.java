package dev.sluice.reports;

import dev.sluice.database.Database;
import io.vertx.core.Future;
import io.vertx.core.Promise;
import io.vertx.sqlclient.Tuple;
import java.time.Instant;

/** Assigns each fee to the account that bore it. The rule of what is a fee is here too. */
final class AccountFees {
  /** Whether {@code fee}, a posting of the platform's fees, is an agent's share of them. */
  static final String IS_COMMISSION = "fee.kind like '%commission%'";

  /** Whether it is the platform's own use of its money, which is neither revenue nor a cost. */
  static final String IS_DRAWING =
      """
      (fee.kind = 'write_down'
       or (starts_with(fee.reference, 'wd_')
           and (select source from payout where id = fee.reference) is not distinct from 'fees'))
      """;

  // One span at a time. The lock on the progress row makes replicas take turns. An object of
  // another
  // kind has its fee borne by the account that the same entry debits, or else credits.
  private static final String ASSIGN =
      """
      with span as (
        select until as since, least($1, (select min(closed_at) from checkpoint where closed_at > until)) as until
        from (select until from account_fee_progress where until < $1 for update) progress
      ), postings as (
        select postings.* from span, other_postings_between(since, until) postings
      ), borne as materialized (
        select fee.*, coalesce(
          case split_part(fee.reference, '_', 1)
            when 'pay' then (select merchant from payment where id = fee.reference)
            when 'ref' then (select merchant from refund where id = fee.reference)
            when 'rem' then (select sender from remittance_terms where id = fee.reference)
            when 'wd' then (select account from payout where id = fee.reference)
            when 'dep' then (select paywall.account from deposit join paywall on paywall.id = deposit.account
                             where deposit.id = fee.reference)
          end,
          (select holder from postings where entry = fee.entry and starts_with(holder, 'acct_')
           order by stroops limit 1)) as account
        from postings fee where holder = 'fees' and not %s and not %s
      ), assigned as (
        insert into account_fee (created_at, entry, stroops, ledger, account, asset, kind, reference)
        select created_at, entry, stroops, ledger, account, asset, kind, reference from borne
        where account is not null
      )
      update account_fee_progress set until = span.until from span returning span.until < $1 as more
      """
          .formatted(IS_COMMISSION, IS_DRAWING);

  private final Database database;

  AccountFees(Database database) {
    this.database = database;
  }

  /** Assigns the fees before a time up to which the books are closed. */
  Future<Void> assignUpTo(Instant time) {
    Promise<Void> done = Promise.promise();
    assignNext(time, done);
    return done.future();
  }

  private void assignNext(Instant time, Promise<Void> done) {
    database
        .first(ASSIGN, Tuple.of(Period.utc(time)), row -> row.getBoolean("more"))
        .onFailure(done::fail)
        .onSuccess(
            more -> {
              if (more.orElse(false)) {
                assignNext(time, done);
              } else {
                done.complete();
              }
            });
  }
}
