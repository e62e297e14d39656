package dev.sluice.live;

import static java.util.Objects.requireNonNull;

import dev.sluice.accounts.AccountRoutes;
import dev.sluice.accounts.AccountStore;
import dev.sluice.books.LedgerTime;
import dev.sluice.database.Database;
import dev.sluice.http.Call;
import dev.sluice.http.Handlers;
import dev.sluice.http.Json;
import dev.sluice.http.Refusal;
import dev.sluice.http.Reply;
import dev.sluice.http.Routes;
import dev.sluice.money.Amount;
import dev.sluice.streams.ClaimableTotal;
import io.vertx.core.Future;
import io.vertx.core.json.JsonObject;
import io.vertx.sqlclient.SqlClient;
import io.vertx.sqlclient.Tuple;
import java.math.BigInteger;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * {@code /v1/accounts/{id}/balances}: what the socket's {@code balances} topic sends, and what is
 * locked, all from one snapshot.
 */
final class BalanceRoutes implements Routes {
  private static final String LEDGER = "select sequence, closed_at, false as stale from ledger";

  // An escrow's holder is its object's id, so money that passes from one to another counts once.
  private static final String IN_ESCROWS =
      """
      select asset, sum(stroops)::text as total from balance
      where holder = any(array(
        select id from remittance where sender = $1 and status in ('pending', 'processing')
        union all
        select id from payout where account = $1 and status <> 'confirmed' and status <> 'failed'
        union all
        select id from refund where merchant = $1 and status in ('pending', 'processing')))
      group by asset
      """;

  private final Database database;
  private final AccountStore accounts;

  BalanceRoutes(Database database) {
    this.database = database;
    this.accounts = new AccountStore(database);
  }

  @Override
  public void mount(Handlers handlers) {
    handlers.on("getBalances", this::show);
  }

  private Future<Reply> show(Call call) {
    return accounts
        .find(AccountRoutes.visibleId(call))
        .map(found -> found.orElseThrow(() -> Refusal.notFound("account")).id())
        .compose(
            account ->
                database.snapshot(
                    sql ->
                        Database.list(sql, LEDGER, Tuple.tuple(), LedgerTime::of)
                            .compose(ledger -> read(sql, account, ledger.get(0)))))
        .map(Reply::ok);
  }

  private static Future<JsonObject> read(SqlClient sql, String account, LedgerTime now) {
    Future<Map<String, List<LiveBalance>>> held = LiveStore.balances(sql, Set.of(account), now);
    Future<Map<String, BigInteger>> inStreams = ClaimableTotal.unstreamed(sql, account, now);
    Future<Map<String, BigInteger>> inEscrows =
        Database.list(
                sql,
                IN_ESCROWS,
                Tuple.of(account),
                row -> Map.entry(row.getString("asset"), new BigInteger(row.getString("total"))))
            .map(
                sums ->
                    sums.stream()
                        .collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue)));
    return Future.all(held, inStreams, inEscrows)
        .map(
            all ->
                requireNonNull(held.result().get(account)).stream()
                    .map(
                        balance ->
                            balance
                                .toJson()
                                .put("in_streams", amountOf(balance, inStreams.result()))
                                .put("in_escrows", amountOf(balance, inEscrows.result())))
                    .toList())
        .map(balances -> new Json().put("ledger", now.sequence()).put("balances", balances).done());
  }

  private static String amountOf(LiveBalance balance, Map<String, BigInteger> byAsset) {
    return Amount.format(byAsset.getOrDefault(balance.asset().toString(), BigInteger.ZERO));
  }
}
