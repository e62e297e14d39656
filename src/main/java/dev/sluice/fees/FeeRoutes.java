package dev.sluice.fees;

import dev.sluice.books.Balance;
import dev.sluice.books.BalanceStore;
import dev.sluice.books.Books;
import dev.sluice.http.Call;
import dev.sluice.http.Handlers;
import dev.sluice.http.Json;
import dev.sluice.http.Reply;
import dev.sluice.http.Routes;
import dev.sluice.payouts.Payouts;
import io.vertx.core.Future;
import java.util.List;

/** {@code /v1/fees}: the platform's fee revenue from remittances, payments and refunds. */
public final class FeeRoutes implements Routes {
  private final Books books;
  private final BalanceStore balances;
  private final Payouts payouts;

  public FeeRoutes(Books books, BalanceStore balances, Payouts payouts) {
    this.books = books;
    this.balances = balances;
    this.payouts = payouts;
  }

  @Override
  public void mount(Handlers handlers) {
    handlers.on("getFees", call -> show());
    handlers.on("withdrawFees", this::withdraw);
  }

  private Future<Reply> show() {
    return balances
        .of(List.of(Balance.FEES))
        .map(held -> held.stream().map(FeeRoutes::view).toList())
        .map(held -> Reply.ok(new Json().put("balances", held).done()));
  }

  private Future<Reply> withdraw(Call call) {
    return books.answer(
        call,
        WithdrawFees.read(payouts, call.body()).map(payout -> Reply.created(payout.toJson())));
  }

  private static Json view(Balance balance) {
    return new Json().put("asset", balance.asset()).put("available", balance.amount());
  }
}
