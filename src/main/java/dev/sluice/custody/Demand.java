package dev.sluice.custody;

import dev.sluice.database.Cells;
import dev.sluice.stellar.Address;
import io.vertx.sqlclient.Row;
import java.math.BigInteger;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What the internal ledger asks of custody in one asset, in stroops. See {@link HotFunds}.
 *
 * @param starved a payout waits because custody holds too little
 */
record Demand(
    BigInteger owed,
    BigInteger leaving,
    BigInteger queued,
    BigInteger ready,
    boolean starved,
    Optional<LastSweep> lastSweep) {

  /** An asset that has never had cold storage. */
  static final Demand NONE =
      new Demand(
          BigInteger.ZERO,
          BigInteger.ZERO,
          BigInteger.ZERO,
          BigInteger.ZERO,
          false,
          Optional.empty());

  private static final String UNDERFUNDED = "custody_underfunded";

  /** After a sweep has failed on the network, the next waits this long, so that fees stay small. */
  private static final long RETRY_LEDGERS = 120;

  /**
   * The newest sweep's payout.
   *
   * @param ledger where it was confirmed, or else created
   */
  record LastSweep(
      String status, @Nullable String reason, boolean held, Address destination, long ledger) {

    /** Whether it is still unsigned, and cannot be signed as it was planned. */
    boolean isOutdated(ColdStorage storage) {
      return status.equals("queued")
          && (held
              || UNDERFUNDED.equals(reason)
              || storage.problem() != null
              || !destination.equals(storage.account()));
    }

    /** Whether it has ended, and a snapshot of this ledger shows all that it moved. */
    boolean hasEndedBy(long chainLedger) {
      return (status.equals("confirmed") || status.equals("failed")) && ledger <= chainLedger;
    }

    boolean allowsAnotherAt(long chainLedger) {
      boolean rejected = status.equals("failed") && !"cancelled".equals(reason);
      return hasEndedBy(rejected ? chainLedger - RETRY_LEDGERS : chainLedger);
    }
  }

  static Demand read(Row row) {
    return new Demand(
        Cells.total(row, "owed"),
        Cells.total(row, "leaving"),
        Cells.total(row, "queued"),
        Cells.total(row, "ready"),
        row.getBoolean("starved"),
        Optional.ofNullable(row.getString("status"))
            .map(
                status ->
                    new LastSweep(
                        status,
                        row.getString("reason"),
                        row.getBoolean("held"),
                        new Address(row.getString("destination")),
                        row.getLong("sweep_ledger"))));
  }
}
