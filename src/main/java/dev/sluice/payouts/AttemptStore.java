package dev.sluice.payouts;

import static dev.sluice.database.SqlType.BIGINT;
import static dev.sluice.database.SqlType.BOOLEAN;
import static dev.sluice.database.SqlType.TEXT;
import static dev.sluice.database.SqlType.TIMESTAMP;

import dev.sluice.books.LockOrder;
import dev.sluice.books.RowTable;
import dev.sluice.database.Cells;
import dev.sluice.database.Database;
import dev.sluice.database.TableSchema;
import dev.sluice.stellar.Address;
import io.vertx.core.Future;
import io.vertx.sqlclient.Row;
import io.vertx.sqlclient.Tuple;
import java.util.List;
import java.util.stream.Collectors;

/** The {@code payout_attempt} and {@code channel} tables. */
public final class AttemptStore {
  private static final TableSchema<Channel> CHANNEL_SCHEMA =
      TableSchema.<Channel>of("channel")
          .key("address", TEXT, Channel::address)
          .mutable("leased", BOOLEAN, Channel::leased)
          .mutable("used_sequence", BIGINT, Channel::usedSequence)
          .mutable("fee_stroops", BIGINT, Channel::feeStroops)
          .build();

  static final RowTable<Channel> CHANNELS =
      RowTable.updatable(
          LockOrder.CHANNEL,
          channel -> channel.address().text(),
          "select * from channel where address = any($1::text[]) order by address for update",
          AttemptStore::channel,
          CHANNEL_SCHEMA);

  private static final TableSchema<Attempt> SCHEMA =
      TableSchema.<Attempt>of("payout_attempt")
          .key("hash", TEXT, Attempt::hash)
          .immutable("channel", TEXT, Attempt::channel)
          .immutable("sequence", BIGINT, Attempt::sequence)
          .immutable("max_time", TIMESTAMP, Attempt::maxTime)
          .immutable("signed_ledger", BIGINT, Attempt::signedLedger)
          .immutable("payouts", TEXT, attempt -> String.join(" ", attempt.payouts()))
          .mutable("envelope", TEXT, attempt -> attempt.bid().envelope())
          .mutable("bid_stroops", BIGINT, attempt -> attempt.bid().stroops())
          .mutable("bid_ledger", BIGINT, attempt -> attempt.bid().ledger())
          .mutable("state", TEXT, Attempt::state)
          .mutable("obstacle", TEXT, Attempt::obstacle)
          .mutable("applied_ledger", BIGINT, Attempt::appliedLedger)
          .mutable("fee_stroops", BIGINT, Attempt::feeStroops)
          .immutable("sponsored", TEXT, Attempt::sponsored)
          .build();

  static final RowTable<Attempt> ROWS =
      RowTable.updatable(
          LockOrder.ATTEMPT,
          Attempt::hash,
          "select * from payout_attempt where hash = any($1::text[]) order by hash for update",
          AttemptStore::attempt,
          SCHEMA);

  /** Needs no lock if all that matters is whether an attempt has ended, since none opens again. */
  static final RowTable<Attempt> UNLOCKED =
      RowTable.lookup(
          Attempt::hash,
          "select * from payout_attempt where hash = any($1::text[])",
          AttemptStore::attempt);

  // Each channel has at most one open attempt, so the first select needs no limit.
  private static final String UNDECIDED =
      """
      select * from payout_attempt where state = 'open'
      union all
      (select * from payout_attempt
       where hash in (select tx_hash from payout where status = 'needs_review') and state = 'unknown'
       limit 100)
      union all
      (select * from payout_attempt
       where hash in (select tx_hash from sponsored_transfer where status = 'unknown') and state = 'unknown'
       limit 20)
      """;

  private final Database database;

  public AttemptStore(Database database) {
    this.database = database;
  }

  /**
   * Open attempts, and those with an unknown outcome, which a node with more history can still
   * resolve.
   */
  Future<List<Attempt>> undecided() {
    return database.list(UNDECIDED, Tuple.tuple(), AttemptStore::attempt);
  }

  /** The given channels that have no open attempt. */
  Future<List<Channel>> free(List<Address> addresses) {
    return database
        .list(
            "select * from channel where address = any($1::text[])",
            Tuple.tuple().addValue(addresses.stream().map(Address::text).toArray(String[]::new)),
            AttemptStore::channel)
        .map(
            known -> known.stream().collect(Collectors.toMap(Channel::address, channel -> channel)))
        .map(
            known ->
                addresses.stream()
                    .map(address -> known.getOrDefault(address, Channel.unused(address)))
                    .filter(channel -> !channel.leased())
                    .toList());
  }

  private static Channel channel(Row row) {
    return new Channel(
        new Address(row.getString("address")),
        row.getBoolean("leased"),
        row.getLong("used_sequence"),
        row.getLong("fee_stroops"));
  }

  private static Attempt attempt(Row row) {
    String payouts = row.getString("payouts");
    return new Attempt(
        row.getString("hash"),
        new Address(row.getString("channel")),
        row.getLong("sequence"),
        Cells.time(row, "max_time"),
        row.getLong("signed_ledger"),
        payouts.isEmpty() ? List.of() : List.of(payouts.split(" ")),
        row.getString("sponsored"),
        new Attempt.Bid(
            row.getString("envelope"), row.getLong("bid_stroops"), row.getLong("bid_ledger")),
        Cells.choice(row, "state", Attempt.State.class),
        row.getString("obstacle"),
        row.getLong("applied_ledger"),
        row.getLong("fee_stroops"));
  }
}
