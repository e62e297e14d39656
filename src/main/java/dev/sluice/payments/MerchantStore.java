package dev.sluice.payments;

import static dev.sluice.database.SqlType.BIGINT;
import static dev.sluice.database.SqlType.BOOLEAN;
import static dev.sluice.database.SqlType.TEXT;

import dev.sluice.books.LockOrder;
import dev.sluice.books.RowTable;
import dev.sluice.books.Work;
import dev.sluice.database.Database;
import dev.sluice.database.TableSchema;
import dev.sluice.money.BasisPoints;
import io.vertx.core.Future;
import io.vertx.sqlclient.Row;
import io.vertx.sqlclient.Tuple;

/** The {@code merchant_settings} table. */
public final class MerchantStore {
  private static final String SELECT =
      "select * from merchant_settings where account = any($1::text[])";
  private static final String LOCK = SELECT + " order by account for update";

  private static final TableSchema<MerchantSettings> SCHEMA =
      TableSchema.<MerchantSettings>of("merchant_settings")
          .key("account", TEXT, MerchantSettings::account)
          .mutable("tolerance_bps", BIGINT, settings -> settings.tolerance().value())
          .mutable("refunds_need_approval", BOOLEAN, MerchantSettings::refundsNeedApproval)
          .mutable("version", BIGINT, MerchantSettings::version)
          .build();

  public static final RowTable<MerchantSettings> CURRENT =
      RowTable.lookup(MerchantSettings::account, SELECT, MerchantStore::settings);

  /**
   * Writes an account's first settings. A missing row cannot be locked, so this is a plain insert:
   * of two concurrent first writes, one fails and is retried.
   */
  static final RowTable<MerchantSettings> INSERTED =
      RowTable.insertOnly(
          LockOrder.MERCHANT, MerchantSettings::account, LOCK, MerchantStore::settings, SCHEMA);

  static final RowTable<MerchantSettings> UPDATED =
      RowTable.updatable(
          LockOrder.MERCHANT, MerchantSettings::account, LOCK, MerchantStore::settings, SCHEMA);

  private final Database database;

  MerchantStore(Database database) {
    this.database = database;
  }

  public static MerchantSettings get(Work work, String account) {
    return work.find(CURRENT, account).orElseGet(() -> MerchantSettings.defaults(account));
  }

  Future<MerchantSettings> get(String account) {
    return database
        .first(SELECT, Tuple.tuple().addValue(new String[] {account}), MerchantStore::settings)
        .map(found -> found.orElseGet(() -> MerchantSettings.defaults(account)));
  }

  private static MerchantSettings settings(Row row) {
    return new MerchantSettings(
        row.getString("account"),
        new BasisPoints(row.getInteger("tolerance_bps")),
        row.getBoolean("refunds_need_approval"),
        row.getLong("version"));
  }
}
