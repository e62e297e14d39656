package dev.sluice.limits;

import dev.sluice.assets.AssetStore;
import dev.sluice.books.LockOrder;
import dev.sluice.books.Needs;
import dev.sluice.books.RowTable;
import dev.sluice.books.Work;
import dev.sluice.database.Cells;
import dev.sluice.database.Database;
import dev.sluice.database.SqlType;
import dev.sluice.database.TableSchema;
import dev.sluice.http.Page;
import dev.sluice.money.Amount;
import dev.sluice.money.Asset;
import io.vertx.core.Future;
import io.vertx.sqlclient.Row;
import io.vertx.sqlclient.Tuple;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The {@code withdrawal_rule} table. Rules that are removed keep their row, for its version. */
final class RuleStore {
  private static final String SELECT = "select * from withdrawal_rule where key = any($1::text[])";

  static final RowTable<WithdrawalRules> CURRENT =
      RowTable.lookup(WithdrawalRules::key, SELECT, RuleStore::rules);

  /** A writer holds {@link AssetStore#LOCKED} too, since a trigger sets the asset's flag. */
  static final RowTable<WithdrawalRules> LOCKED =
      RowTable.updatable(
          LockOrder.ALLOWANCE,
          WithdrawalRules::key,
          SELECT + " order by key for update",
          RuleStore::rules,
          schema());

  private RuleStore() {}

  /** Whether the asset has rules, as far as the rows that are loaded tell. It requests no row. */
  static boolean hasRules(Needs needs, Asset asset) {
    return needs
        .peek(AssetStore.CURRENT)
        .filter(assets -> assets.withRules().contains(asset))
        .isPresent();
  }

  static boolean hasRules(Work work, Asset asset) {
    return work.get(AssetStore.CURRENT).withRules().contains(asset);
  }

  static Optional<WithdrawalRules> declare(Needs needs, Asset asset, @Nullable String account) {
    return needs.row(CURRENT, WithdrawalRules.key(asset, account));
  }

  /** The asset's rules, with the account's overrides if one is given. */
  static WithdrawalRules effective(Work work, Asset asset, @Nullable String account) {
    if (!hasRules(work, asset)) {
      return WithdrawalRules.none(asset, account);
    }
    return get(work, CURRENT, asset, account).over(get(work, CURRENT, asset, null));
  }

  static WithdrawalRules get(
      Work work, RowTable<WithdrawalRules> table, Asset asset, @Nullable String account) {
    return work.find(table, WithdrawalRules.key(asset, account))
        .orElseGet(() -> WithdrawalRules.none(asset, account));
  }

  static Future<WithdrawalRules> read(Database database, Asset asset, @Nullable String account) {
    Tuple keys = Tuple.tuple().addValue(new String[] {WithdrawalRules.key(asset, account)});
    return database
        .first(SELECT, keys, RuleStore::rules)
        .map(found -> found.orElseGet(() -> WithdrawalRules.none(asset, account)));
  }

  static Future<List<WithdrawalRules>> list(Database database, Page page) {
    return database.list(
        "select * from withdrawal_rule where in_use and key > $1 order by key limit $2",
        Tuple.of(page.cursor().orElse(""), (long) page.rowsToRead()),
        RuleStore::rules);
  }

  private static TableSchema<WithdrawalRules> schema() {
    TableSchema.Builder<WithdrawalRules> schema =
        TableSchema.<WithdrawalRules>of("withdrawal_rule")
            .key("key", SqlType.TEXT, WithdrawalRules::key)
            .immutable("asset", SqlType.TEXT, WithdrawalRules::asset)
            .immutable("account", SqlType.TEXT, WithdrawalRules::account)
            .mutable("version", SqlType.BIGINT, WithdrawalRules::version);
    for (Rule rule : Rule.values()) {
      schema.mutable(rule.column(), SqlType.STROOPS, rules -> rules.values().get(rule));
    }
    return schema.build();
  }

  private static WithdrawalRules rules(Row row) {
    Map<Rule, Amount> values =
        Stream.of(Rule.values())
            .filter(rule -> row.getValue(rule.column()) != null)
            .collect(Collectors.toMap(rule -> rule, rule -> Cells.amount(row, rule.column())));
    return new WithdrawalRules(
        Cells.asset(row), row.getString("account"), values, row.getLong("version"));
  }
}
