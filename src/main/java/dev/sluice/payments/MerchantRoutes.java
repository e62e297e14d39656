package dev.sluice.payments;

import dev.sluice.accounts.AccountRoutes;
import dev.sluice.accounts.AccountStore;
import dev.sluice.books.Books;
import dev.sluice.books.Command;
import dev.sluice.books.Needs;
import dev.sluice.books.RowTable;
import dev.sluice.books.Work;
import dev.sluice.database.Database;
import dev.sluice.http.Call;
import dev.sluice.http.Handlers;
import dev.sluice.http.Refusal;
import dev.sluice.http.Reply;
import dev.sluice.http.Routes;
import dev.sluice.money.BasisPoints;
import dev.sluice.policy.PolicyStore;
import io.vertx.core.Future;
import io.vertx.core.json.JsonObject;
import java.util.Optional;
import java.util.function.Function;

/** {@code /v1/accounts/{id}/payment-settings}. */
public final class MerchantRoutes implements Routes {
  private final Books books;
  private final MerchantStore store;
  private final AccountStore accounts;
  private final PolicyStore policy;

  public MerchantRoutes(Books books, Database database) {
    this.books = books;
    this.store = new MerchantStore(database);
    this.accounts = new AccountStore(database);
    this.policy = new PolicyStore(database);
  }

  @Override
  public void mount(Handlers handlers) {
    books.versions().register("/v1/accounts/{id}/payment-settings", MerchantRoutes::version);
    handlers.on("getPaymentSettings", call -> respond(call, this::withFee));
    handlers.on(
        "updatePaymentSettings",
        call ->
            respond(
                call,
                account ->
                    books.submitFor(call, change(call, account)).map(MerchantSettings::toJson)));
  }

  private Future<JsonObject> withFee(String account) {
    return store
        .get(account)
        .compose(
            found ->
                policy
                    .current()
                    .map(rates -> found.toJson().put("fee_bps", rates.paymentFee().value())));
  }

  private Future<Reply> respond(Call call, Function<String, Future<JsonObject>> settings) {
    return accounts
        .find(AccountRoutes.visibleId(call))
        .compose(found -> settings.apply(found.orElseThrow(() -> Refusal.notFound("account")).id()))
        .map(Reply::ok);
  }

  private static Command<Optional<Long>> version(Call call) {
    String account = AccountRoutes.visibleId(call);
    return Command.of(
        needs -> declare(needs, account), work -> Optional.of(current(work, account).version()));
  }

  private static void declare(Needs needs, String account) {
    needs.row(MerchantStore.INSERTED, account);
    needs.row(MerchantStore.UPDATED, account);
  }

  private static RowTable<MerchantSettings> table(Work work, String account) {
    return work.find(MerchantStore.UPDATED, account).isPresent()
        ? MerchantStore.UPDATED
        : MerchantStore.INSERTED;
  }

  private static MerchantSettings current(Work work, String account) {
    return work.find(table(work, account), account)
        .orElseGet(() -> MerchantSettings.defaults(account));
  }

  private static Command<MerchantSettings> change(Call call, String account) {
    Optional<BasisPoints> tolerance =
        call.body()
            .number("tolerance_bps", 0, MerchantSettings.MAX_TOLERANCE_BPS)
            .map(value -> new BasisPoints(value.intValue()));
    Optional<Boolean> approval = call.body().flag("refunds_need_approval");
    if (!call.caller().isAdmin() && !call.caller().is(account)) {
      throw Refusal.forbidden("only the account itself or an admin can change its settings");
    }
    if (!call.caller().isAdmin() && approval.isPresent()) {
      throw Refusal.forbidden("refunds_need_approval: only an admin can change it");
    }
    return Command.of(
        needs -> declare(needs, account),
        work -> {
          MerchantSettings before = current(work, account);
          MerchantSettings after =
              new MerchantSettings(
                  account,
                  tolerance.orElse(before.tolerance()),
                  approval.orElse(before.refundsNeedApproval()),
                  before.version() + 1);
          work.put(table(work, account), after);
          work.emit("payment_settings.updated", after.toJson(), account);
          return after;
        });
  }
}
