package dev.sluice.streams;

import dev.sluice.Internal;
import dev.sluice.books.LedgerTime;
import dev.sluice.database.Cells;
import dev.sluice.money.Amount;
import io.vertx.core.Future;
import io.vertx.sqlclient.Row;
import io.vertx.sqlclient.SqlClient;
import io.vertx.sqlclient.Tuple;
import java.math.BigInteger;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * What an account can claim of one asset, over all the streams that it receives.
 *
 * @param stroops a sum, which can exceed 2^63
 * @param growing whether a later ledger will add to it
 */
@Internal
public record ClaimableTotal(BigInteger stroops, boolean growing) {
  public static final ClaimableTotal NONE = new ClaimableTotal(BigInteger.ZERO, false);

  private static final String SELECT =
      """
      select recipient, asset, phase = 'running' as running, checkpoint_ledger, checkpoint_stroops, checkpoint_fraction, rate_stroops,
             rate_period, deposited_stroops, claimed_stroops, cliff_second, end_second, start_second is not null as by_time
      from stream where phase <> 'closed'
      """;

  /**
   * The totals by account, and then by the asset's text. Rows are summed as they arrive, and not
   * kept.
   */
  public static Future<Map<String, Map<String, ClaimableTotal>>> read(
      SqlClient sql, Set<String> accounts, LedgerTime now) {
    return sql.preparedQuery(SELECT + "and recipient = any($1::text[])")
        .collecting(
            Collectors.groupingBy(
                (Row row) -> row.getString("recipient"),
                Collectors.toMap(
                    (Row row) -> row.getString("asset"),
                    row -> of(row, now),
                    ClaimableTotal::plus)))
        .execute(Tuple.tuple().addValue(accounts.toArray(String[]::new)))
        .map(result -> result.value());
  }

  /** What a payer's open streams hold that has not yet passed to their recipients, by asset. */
  public static Future<Map<String, BigInteger>> unstreamed(
      SqlClient sql, String payer, LedgerTime now) {
    return sql.preparedQuery(SELECT + "and payer = $1")
        .collecting(
            Collectors.toMap(
                (Row row) -> row.getString("asset"),
                row ->
                    BigInteger.valueOf(
                            row.getLong("deposited_stroops") - row.getLong("claimed_stroops"))
                        .subtract(of(row, now).stroops()),
                BigInteger::add))
        .execute(Tuple.of(payer))
        .map(result -> result.value());
  }

  private static ClaimableTotal of(Row row, LedgerTime now) {
    Earnings earnings =
        new Earnings(
            StreamRows.accrual(row, null),
            row.getBoolean("running"),
            // The two modes differ only in what is earned beyond the deposit.
            Terms.OnDry.STOP,
            Cells.amount(row, "deposited_stroops"),
            Objects.requireNonNullElse(row.getLong("cliff_second"), Earnings.NO_CLIFF),
            Objects.requireNonNullElse(row.getLong("end_second"), Earnings.NO_END));
    Amount streamed =
        earnings.streamedAt(
            row.getBoolean("by_time") ? now.closedAt().getEpochSecond() : now.sequence());
    return new ClaimableTotal(
        BigInteger.valueOf(streamed.stroops() - row.getLong("claimed_stroops")),
        earnings.finallyStreamed().exceeds(streamed));
  }

  private ClaimableTotal plus(ClaimableTotal other) {
    return new ClaimableTotal(stroops.add(other.stroops), growing || other.growing);
  }
}
