package dev.sluice.payments;

import dev.sluice.Internal;
import dev.sluice.accounts.AccountRoutes;
import dev.sluice.accounts.AccountStore;
import dev.sluice.assets.AssetStore;
import dev.sluice.database.Database;
import dev.sluice.http.Call;
import dev.sluice.http.Handlers;
import dev.sluice.http.Json;
import dev.sluice.http.Refusal;
import dev.sluice.http.Reply;
import dev.sluice.http.Routes;
import dev.sluice.policy.PolicyStore;
import io.vertx.core.Future;
import io.vertx.core.json.JsonObject;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** A merchant's figures: its sales over a period, and the statement of one payment. */
@Internal
public final class SalesRoutes implements Routes {
  private final SaleStore sales;
  private final StatementStore statements;
  private final AccountStore accounts;
  private final AssetStore assets;
  private final PolicyStore policy;

  public SalesRoutes(Database database) {
    this.sales = new SaleStore(database);
    this.statements = new StatementStore(database);
    this.accounts = new AccountStore(database);
    this.assets = new AssetStore(database);
    this.policy = new PolicyStore(database);
  }

  @Override
  public void mount(Handlers handlers) {
    handlers.on("getSales", this::sales);
    handlers.on("getPaymentStatement", this::statement);
  }

  private Future<Reply> statement(Call call) {
    return statements
        .get(call.id())
        .compose(
            statement -> {
              if (!call.caller().sees(statement.payment().terms().merchant())) {
                throw Refusal.notFound("payment");
              }
              return policy
                  .current()
                  .map(
                      rates ->
                          Reply.ok(
                              statement
                                  .forMerchant()
                                  .put("refund_fee_bps", rates.refundFee().value())));
            });
  }

  private Future<Reply> sales(Call call) {
    String merchant = AccountRoutes.visibleId(call);
    return sales.now().compose(now -> sales(call, merchant, SalesPeriod.read(call.query(), now)));
  }

  private Future<Reply> sales(Call call, String merchant, SalesPeriod period) {
    return accounts
        .find(merchant)
        .map(found -> found.orElseThrow(() -> Refusal.notFound("account")))
        .compose(account -> assets.filter(call))
        .compose(asset -> sales.sums(merchant, period, asset))
        .map(groups -> Reply.ok(toJson(merchant, period, groups)));
  }

  private static JsonObject toJson(
      String merchant, SalesPeriod period, List<SaleStore.Group> groups) {
    Map<String, Map<Integer, SalesTotals>> byAsset = new TreeMap<>();
    for (SaleStore.Group group : groups) {
      byAsset
          .computeIfAbsent(group.asset().toString(), asset -> new TreeMap<>())
          .put(group.bucket(), group.totals());
    }
    return new Json()
        .put("account", merchant)
        .put("from", period.from())
        .put("to", period.to())
        .put(
            "assets",
            byAsset.entrySet().stream()
                .map(entry -> section(entry.getKey(), period.starts(), entry.getValue()))
                .toList())
        .done();
  }

  private static Json section(String asset, List<Instant> starts, Map<Integer, SalesTotals> sums) {
    List<Json> buckets =
        IntStream.range(0, starts.size())
            .mapToObj(
                index ->
                    sums.getOrDefault(index, SalesTotals.NONE)
                        .addTo(new Json().put("from", starts.get(index))))
            .toList();
    return sums.values().stream()
        .reduce(SalesTotals.NONE, SalesTotals::plus)
        .addTo(new Json().put("asset", asset))
        .put("buckets", buckets);
  }
}
