package dev.sluice.payouts;

import dev.sluice.custody.SignerTransactions;
import dev.sluice.database.Database;
import dev.sluice.money.Asset;
import dev.sluice.stellar.Address;
import dev.sluice.stellar.ChainState;
import io.vertx.core.Future;
import io.vertx.sqlclient.Tuple;

/**
 * The XLM that each source account can spend on network fees. All of a channel account's XLM is the
 * operator's. Custody's is mostly its users', so only the operator's share of it may pay a fee, and
 * that share also has to cover custody's minimum balance.
 *
 * @param operatorStroops the operator's XLM in custody
 */
record FeeFunds(ChainState chain, Address custody, long operatorStroops) {
  // If XLM is not one of the gateway's assets, no user owns any. Until its opening balance has been
  // measured, none is known to be the operator's. A shortfall means that the operator's is gone.
  private static final String OPERATORS_XLM =
      """
      select case when stopped then 0 else coalesce(opening_stroops, 0)
        + coalesce((select stroops from balance where holder = 'house' and asset = 'native'), 0)
        - coalesce((select fee_stroops from channel where address = $1), 0) - %s end
      from asset where asset = 'native'
      """
          .formatted(SignerTransactions.fees());

  /** Reads the operator's XLM, unless channel accounts pay all the fees. */
  static Future<FeeFunds> read(Database database, PayoutDesk desk, ChainState chain) {
    Address custody = desk.custody().account();
    if (!desk.signer().channels().contains(custody)) {
      return Future.succeededFuture(new FeeFunds(chain, custody, 0));
    }
    return database
        .first(OPERATORS_XLM, Tuple.of(custody.text()), row -> row.getLong(0))
        .map(stroops -> new FeeFunds(chain, custody, stroops.orElse(Long.MAX_VALUE)));
  }

  boolean covers(Address source, long stroops) {
    return chain
        .holding(source, Asset.NATIVE)
        .filter(xlm -> spendable(source, xlm) >= stroops)
        .isPresent();
  }

  /** The waiting reason of a payout whose fee this source cannot pay. */
  String shortage(Address source) {
    return source.equals(custody) ? Reasons.OPERATOR_UNDERFUNDED : Reasons.CHANNEL_UNDERFUNDED;
  }

  private long spendable(Address source, ChainState.Holding xlm) {
    long spendable = xlm.spendable().stroops();
    long minimumBalance = xlm.balance().stroops() - spendable;
    return source.equals(custody)
        ? Math.min(spendable, operatorStroops - minimumBalance)
        : spendable;
  }
}
