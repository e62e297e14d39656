package dev.sluice.payments;

import dev.sluice.Internal;
import dev.sluice.database.Cells;
import dev.sluice.database.Database;
import dev.sluice.http.Refusal;
import dev.sluice.money.Asset;
import io.vertx.core.Future;
import io.vertx.sqlclient.Row;
import io.vertx.sqlclient.Tuple;
import java.math.BigInteger;
import java.util.List;
import java.util.Optional;

/** Sums a payment's parts and refunds on request, so that the payment's row needs no counters. */
@Internal
public final class StatementStore {
  // One statement, so that the sums are those of the payment's version. It gives a row for each
  // asset that has arrived, or one row of nulls.
  private static final String SELECT =
      """
      select * from %s
      left join lateral (select asset as line_asset, sum(stroops)::text as line_received
                         from payment_part where payment_part.payment = payment.id
                         group by asset) part on true
      left join lateral (
        select sum(stroops) filter (where kind = 'return' and open)::text as line_returning,
               sum(stroops) filter (where kind = 'return' and done)::text as line_returned,
               sum(stroops - fee_stroops) filter (where kind = 'refund' and open)::text as line_refunding,
               sum(stroops - fee_stroops) filter (where kind = 'refund' and done)::text as line_refunded,
               sum(fee_stroops) filter (where open or done)::text as line_refund_fees,
               (array_agg(failure order by id desc) filter (where kind = 'return'))[1] as line_failure
        from (select id, kind, stroops, fee_stroops, status in ('pending', 'processing') as open,
                     status = 'completed' as done,
                     case status when 'failed' then coalesce(remark, 'failed') end as failure
              from refund where refund.payment = payment.id and asset = line_asset) sent) back on true
      left join lateral (
        select sum(fee_stroops)::text as extra_fee,
               sum(stroops - fee_stroops - split_stroops)::text as extra_net
        from sale where kind = 'payment.extra' and reference = payment.id and asset = line_asset) extra on true
      where payment.id = $1
      order by line_asset <> payment.asset, line_asset
      """
          .formatted(PaymentStore.SOURCE);

  private final Database database;

  public StatementStore(Database database) {
    this.database = database;
  }

  /** Loads a payment's statement with no access check. Fails with a 404 if there is none. */
  public Future<Statement> get(String payment) {
    return database.list(SELECT, Tuple.of(payment), row -> row).map(StatementStore::statement);
  }

  private static Statement statement(List<Row> rows) {
    Payment payment =
        rows.stream()
            .findFirst()
            .map(PaymentStore::payment)
            .orElseThrow(() -> Refusal.notFound("payment"));
    return new Statement(
        payment,
        rows.stream()
            .filter(row -> row.getValue("line_asset") != null)
            .map(row -> line(payment, row))
            .toList());
  }

  private static Statement.Line line(Payment payment, Row row) {
    Asset asset = Asset.of(row.getString("line_asset"));
    Optional<Credit> credit =
        Optional.ofNullable(payment.credit()).filter(paid -> paid.asset().equals(asset));
    return new Statement.Line(
        asset,
        sum(row, "line_received"),
        BigInteger.valueOf(payment.funds().amountIn(asset).stroops()),
        sum(row, "line_returning"),
        sum(row, "line_returned"),
        sum(row, "line_refunding"),
        sum(row, "line_refunded"),
        sum(row, "line_refund_fees"),
        credit
            .map(paid -> BigInteger.valueOf(paid.division().fee().stroops()))
            .orElseGet(() -> sum(row, "extra_fee")),
        credit
            .map(paid -> BigInteger.valueOf(paid.netStroops()))
            .orElseGet(() -> sum(row, "extra_net")),
        row.getString("line_failure"));
  }

  private static BigInteger sum(Row row, String column) {
    return row.getValue(column) == null ? BigInteger.ZERO : Cells.total(row, column);
  }
}
