package dev.sluice.policy;

import dev.sluice.Internal;
import dev.sluice.accounts.Admins;
import dev.sluice.books.Books;
import dev.sluice.books.Command;
import dev.sluice.books.Signals;
import dev.sluice.http.Call;
import dev.sluice.http.Fields;
import dev.sluice.http.Handlers;
import dev.sluice.http.Reply;
import dev.sluice.http.Routes;
import io.vertx.core.Future;
import java.util.Optional;

/** {@code /v1/settings}. */
public final class PolicyRoutes implements Routes {
  private final Books books;
  private final PolicyStore store;
  private final Runnable forgetCallers;

  public PolicyRoutes(Books books, PolicyStore store) {
    this(books, store, () -> {});
  }

  /**
   * {@code forgetCallers} clears this replica's cache of callers, which holds {@code two_admins}.
   */
  @Internal
  public PolicyRoutes(Books books, PolicyStore store, Runnable forgetCallers) {
    this.forgetCallers = forgetCallers;
    this.books = books;
    this.store = store;
  }

  @Override
  public void mount(Handlers handlers) {
    books
        .versions()
        .register(
            "/v1/settings",
            call ->
                Command.of(
                    needs -> needs.row(PolicyStore.LOCKED),
                    work -> Optional.of(work.get(PolicyStore.LOCKED).version())));
    handlers.on("getSettings", call -> store.current().map(policy -> Reply.ok(policy.toJson())));
    new StandingRoutes(store.database()).mount(handlers);
    handlers.on("updateSettings", call -> update(call).andThen(done -> forgetCallers.run()));
  }

  private Future<Reply> update(Call call) {
    Fields body = call.body();
    Optional<Boolean> twoAdmins = body.flag("two_admins");
    return books.answer(
        call,
        Command.of(
            needs -> {
              needs.row(PolicyStore.LOCKED);
              twoAdmins.ifPresent(given -> needs.row(Admins.LOCKED));
            },
            work -> {
              twoAdmins.ifPresent(required -> Admins.requireTwo(work, required));
              Policy before = work.get(PolicyStore.LOCKED);
              Policy after =
                  new Policy(
                      body.flag("paused").orElse(before.paused()),
                      body.flag("allow_list_only").orElse(before.allowListOnly()),
                      body.flag("kyc_required").orElse(before.kycRequired()),
                      body.basisPoints("remittance_fee_bps").orElse(before.remittanceFee()),
                      body.basisPoints("refund_fee_bps").orElse(before.refundFee()),
                      body.basisPoints("payment_fee_bps").orElse(before.paymentFee()),
                      before.version() + 1,
                      twoAdmins.orElse(before.twoAdmins()));
              work.put(PolicyStore.LOCKED, after);
              work.emit("settings.updated", after.toJson());
              work.raise(Signals.CONTROLS_CHANGED);
              return Reply.ok(after.toJson());
            }));
  }
}
