package dev.sluice.policy;

import dev.sluice.books.LockOrder;
import dev.sluice.books.Single;
import dev.sluice.database.Database;
import dev.sluice.money.BasisPoints;
import io.vertx.core.Future;
import io.vertx.sqlclient.Row;
import io.vertx.sqlclient.SqlClient;
import io.vertx.sqlclient.Tuple;

/** The one row of the {@code policy} table. */
public final class PolicyStore {
  private static final String SELECT = "select * from policy";
  private static final String UPDATE =
      """
      update policy
      set (paused, allow_list_only, kyc_required, remittance_fee_bps, refund_fee_bps, payment_fee_bps, version,
           two_admins)
        = ($1, $2, $3, $4, $5, $6, $7, $8)
      """;

  public static final Single<Policy> CURRENT =
      Single.readOnly(LockOrder.NONE, sql -> read(sql, SELECT));

  static final Single<Policy> LOCKED =
      new Single<>(LockOrder.POLICY, sql -> read(sql, SELECT + " for update"), PolicyStore::write);

  private final Database database;

  public PolicyStore(Database database) {
    this.database = database;
  }

  Database database() {
    return database;
  }

  public Future<Policy> current() {
    return database.list(SELECT, Tuple.tuple(), PolicyStore::policy).map(rows -> rows.get(0));
  }

  private static Future<Policy> read(SqlClient sql, String select) {
    return Database.list(sql, select, Tuple.tuple(), PolicyStore::policy).map(rows -> rows.get(0));
  }

  private static Future<?> write(SqlClient sql, Policy policy) {
    return sql.preparedQuery(UPDATE)
        .execute(
            Tuple.of(
                policy.paused(),
                policy.allowListOnly(),
                policy.kycRequired(),
                policy.remittanceFee().value(),
                policy.refundFee().value(),
                policy.paymentFee().value(),
                policy.version(),
                policy.twoAdmins()));
  }

  private static Policy policy(Row row) {
    return new Policy(
        row.getBoolean("paused"),
        row.getBoolean("allow_list_only"),
        row.getBoolean("kyc_required"),
        new BasisPoints(row.getInteger("remittance_fee_bps")),
        new BasisPoints(row.getInteger("refund_fee_bps")),
        new BasisPoints(row.getInteger("payment_fee_bps")),
        row.getLong("version"),
        row.getBoolean("two_admins"));
  }
}
