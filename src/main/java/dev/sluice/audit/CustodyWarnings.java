package dev.sluice.audit;

import dev.sluice.assets.CustodyStatus;
import dev.sluice.database.Cells;
import dev.sluice.database.Database;
import dev.sluice.money.Asset;
import dev.sluice.stellar.Address;
import dev.sluice.stellar.ChainState;
import io.vertx.core.Future;
import io.vertx.sqlclient.Row;
import io.vertx.sqlclient.SqlClient;
import io.vertx.sqlclient.Tuple;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Names the conditions that keep money from leaving, although the internal ledger may add up. */
final class CustodyWarnings {
  /** The lowest fee of one payout, with room for a fee bump. */
  private static final BigInteger LEAST_FEE_STROOPS = BigInteger.valueOf(200);

  private static final String DEBITS =
      """
      select *,  count(*) over () as found from debit
      where status = 'unexplained'
         or (status = 'checking' and ledger < (select sequence from ledger) - 20)
      order by status desc, id limit 20
      """;

  // The audit may run without the keys, so it infers who pays fees: custody does if it has been set
  // up as a source account, and is the only one or sent the latest transaction.
  private static final String FEES =
      """
      select exists (select from channel where address = $1)
             and (not exists (select from channel where address <> $1)
                  or (select channel = $1 from payout_attempt
                      where state <> 'void' and applied_ledger is not null
                      order by applied_ledger desc limit 1) is true) as custody_pays,
             (select count(*) from payout
              where status in ('queued', 'submitted') and reason = 'operator_underfunded') as waiting
      """;

  private CustodyWarnings() {}

  static Future<List<String>> find(
      SqlClient sql, List<AssetTotals> totals, Optional<ChainState> chain, Address custody) {
    List<String> warnings = new ArrayList<>();
    for (AssetTotals asset : totals) {
      CustodyStatus status = asset.listed().custody();
      boolean frozen =
          chain
              .flatMap(state -> state.holding(custody, asset.asset()))
              .map(line -> !line.authorized())
              .orElse(status.frozen());
      if (frozen) {
        warnings.add(
            "the issuer has frozen custody's trustline for "
                + asset.asset()
                + ", so its payouts wait");
      }
      if (status.stopped()) {
        warnings.add(asset.asset() + " is stopped by a shortfall of " + status.gap());
      }
    }
    boolean noFeeLeft =
        chain.isPresent()
            && totals.stream().anyMatch(asset -> cannotPayFee(asset, chain.get(), custody));
    return Database.list(sql, FEES, Tuple.of(custody.text()), row -> fees(row, noFeeLeft))
        .compose(
            fees -> {
              fees.get(0).ifPresent(warnings::add);
              return Database.list(sql, DEBITS, Tuple.tuple(), row -> row);
            })
        .map(
            debits -> {
              debits.forEach(debit -> warnings.add(debit(debit)));
              long more = debits.isEmpty() ? 0 : debits.get(0).getLong("found") - debits.size();
              if (more > 0) {
                warnings.add(more + " more debits are in GET /v1/custody/debits");
              }
              return warnings;
            });
  }

  /** Custody's minimum balance has to come out of the operator's XLM too. */
  private static boolean cannotPayFee(AssetTotals totals, ChainState chain, Address custody) {
    if (!totals.asset().isNative() || totals.listed().opening() == null) {
      return false;
    }
    long minimumBalance =
        chain
            .holding(custody, Asset.NATIVE)
            .map(xlm -> xlm.balance().minus(xlm.spendable()).stroops())
            .orElse(0L);
    BigInteger own = totals.opening().add(totals.house()).subtract(totals.fees());
    return own.subtract(BigInteger.valueOf(minimumBalance)).compareTo(LEAST_FEE_STROOPS) < 0;
  }

  private static Optional<String> fees(Row row, boolean noFeeLeft) {
    long waiting = row.getLong("waiting");
    if (waiting == 0 && !(noFeeLeft && row.getBoolean("custody_pays"))) {
      return Optional.empty();
    }
    return Optional.of(
        "the operator's own XLM above custody's minimum balance cannot pay network fees"
            + (waiting == 0 ? "" : ", and " + waiting + " payouts wait as operator_underfunded")
            + "; pay some in and assign it to \"house\"");
  }

  private static String debit(Row row) {
    String destination = row.getString("destination");
    String cold = row.getString("cold_account");
    String what =
        "transaction "
            + row.getString("tx_hash")
            + " took "
            + Cells.amount(row, "stroops")
            + " "
            + Cells.asset(row)
            + " from "
            + (cold.isEmpty() ? "custody " : "the cold account " + cold + " ")
            + (destination == null ? "as a " + row.getString("kind") : "to " + destination);
    return row.getString("status").equals("unexplained")
        ? "unexplained debit, which holds all payouts: " + what
        : what + ", and the node has not said whether it is a fee bump of a payout";
  }
}
