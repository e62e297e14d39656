package dev.sluice.payouts;

import dev.sluice.database.Database;
import dev.sluice.database.UnreadableRows;
import io.vertx.core.Future;
import io.vertx.sqlclient.Tuple;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Objects;
import java.util.Optional;

/**
 * Chooses what to sign next, so that accounts take turns and one account's backlog delays no other.
 *
 * <p>The accounts with work queued form a ring, in the order of their ids. A round takes the oldest
 * item of each, beginning after the account that was served last, then the second oldest of each,
 * and so on. The place in the ring is stored, so that all replicas share it. Losing an update to it
 * gives someone an extra turn and nothing worse.
 */
final class SigningQueue {
  /** The operator's own payouts have no owner, and share one place in the ring. */
  private static final String OWNER = "coalesce(owner, '')";

  private static final String READY = "status = 'queued' and not held and not_before_ledger <= $1";

  /** The next owner after a given one: one step in the index, however many payouts each has. */
  private static final String NEXT_OWNER =
      "(select "
          + OWNER
          + " from payout where "
          + READY
          + " and "
          + OWNER
          + " %s order by 1 limit 1)";

  private static final String PAYOUTS =
      """
      with recursive
        last_served (name) as (select payout_owner from signing_turn),
        later (name) as (
          select %1$s union all select %2$s from later where name is not null),
        earlier (name) as (
          select %3$s union all select %4$s from earlier where name < (table last_served)),
        ring as materialized (
          (select 1 as lap, name from later where name is not null limit $2)
          union all
          (select 2, name from earlier where name <= (table last_served) limit $2)
          order by lap, name limit $2),
        chosen as materialized (
          select id, place, lap, name from ring, lateral (
            select id, row_number() over (order by id) as place from payout
            where %5$s and %6$s = name
            order by id limit $2 + 1 - (select count(*) from ring)) oldest
          order by place, lap, name limit $2)
      select payout.* from chosen join payout using (id) order by place, lap, name
      """
          .formatted(
              NEXT_OWNER.formatted("> (table last_served)"),
              NEXT_OWNER.formatted("> later.name"),
              NEXT_OWNER.formatted(">= ''"),
              NEXT_OWNER.formatted("> earlier.name"),
              READY,
              OWNER);

  // A transfer expires within seconds, so this queue is short enough to sort whole.
  private static final String TRANSFERS =
      """
      select * from sponsored_transfer where status = 'queued' and due_at > $1
      order by row_number() over (partition by account order by due_at),
        account <= (select transfer_account from signing_turn), account
      limit $2
      """;

  private final Database database;

  SigningQueue(Database database) {
    this.database = database;
  }

  /** Up to {@code limit} payouts that are neither held nor postponed, in turn order. */
  Future<List<Payout>> payouts(long ledger, long limit) {
    return database
        .list(PAYOUTS, Tuple.of(ledger, limit), UnreadableRows.skipping(PayoutStore::payout))
        .map(found -> found.stream().flatMap(Optional::stream).toList());
  }

  Future<List<Sponsored>> transfers(long limit) {
    return database
        .list(
            TRANSFERS,
            Tuple.of(OffsetDateTime.now(ZoneOffset.UTC), limit),
            UnreadableRows.skipping(SponsoredStore::transfer))
        .map(found -> found.stream().flatMap(Optional::stream).toList());
  }

  Future<?> resumeAfter(Payout payout) {
    return database.execute(
        "update signing_turn set payout_owner = $1 where payout_owner <> $1",
        Tuple.of(Objects.requireNonNullElse(payout.order().owner(), "")));
  }

  Future<?> resumeAfter(Sponsored transfer) {
    return database.execute(
        "update signing_turn set transfer_account = $1 where transfer_account <> $1",
        Tuple.of(transfer.terms().account()));
  }
}
