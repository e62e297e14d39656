package dev.sluice.payouts;

import dev.sluice.accounts.Party;
import dev.sluice.assets.AssetName;
import dev.sluice.books.Books;
import dev.sluice.books.Command;
import dev.sluice.books.Signals;
import dev.sluice.books.Work;
import dev.sluice.database.Database;
import dev.sluice.http.Call;
import dev.sluice.http.Fields;
import dev.sluice.http.Handlers;
import dev.sluice.http.Metadata;
import dev.sluice.http.Refusal;
import dev.sluice.http.Reply;
import dev.sluice.http.Routes;
import dev.sluice.money.Amount;
import dev.sluice.stellar.Address;
import dev.sluice.stellar.Custody;
import io.vertx.core.Future;

/**
 * {@code /v1/payouts/hold}: lets operators reconcile the internal ledger after a database restore.
 */
public final class HoldRoutes implements Routes {
  private final Books books;
  private final Payouts payouts;
  private final HoldStore store;
  private final Custody custody;

  public HoldRoutes(Books books, Database database, Payouts payouts, Custody custody) {
    this.books = books;
    this.payouts = payouts;
    this.store = new HoldStore(database);
    this.custody = custody;
  }

  @Override
  public void mount(Handlers handlers) {
    handlers.on(
        "getPayoutHold", call -> store.state().map(state -> Reply.ok(state.hold().toJson())));
    handlers.on("releasePayoutHold", this::release);
    handlers.on("recordForgottenPayout", this::record);
  }

  private Future<Reply> release(Call call) {
    return books.answer(
        call,
        Command.of(
            needs -> needs.row(HoldStore.CURRENT),
            work -> {
              requireHeld(work);
              work.put(HoldStore.CURRENT, SigningHold.NONE);
              work.emit("payouts.released", SigningHold.NONE.toJson());
              work.raise(Signals.CONTROLS_CHANGED);
              return Reply.ok(SigningHold.NONE.toJson());
            }));
  }

  /**
   * Records a withdrawal that was paid after the backup was taken. The restore erased it and put
   * its amount back in the account's balance.
   */
  private Future<Reply> record(Call call) {
    Fields body = call.body();
    Party owner = Party.read(body, "account", custody);
    AssetName assetName = body.required("asset", AssetName::parse);
    Amount amount = body.amount("amount");
    Destination destination = new Destination(body.required("destination", Address::parse), null);
    String hash = body.required("tx_hash", PayoutRoutes::transactionHash);
    return books.answer(
        call,
        Command.of(
            needs -> {
              needs.row(HoldStore.CURRENT);
              owner.declareBalance(needs, assetName.declare(needs));
            },
            work -> {
              requireHeld(work);
              Order order =
                  Order.withdrawal(
                      owner.resolve(work).id(),
                      null,
                      assetName.resolve(work),
                      amount,
                      destination,
                      Metadata.NONE);
              return Reply.created(payouts.recordPaid(work, order, hash).toJson());
            }));
  }

  private static void requireHeld(Work work) {
    if (!work.get(HoldStore.CURRENT).isOn()) {
      throw Refusal.invalidStatus("payouts are not held");
    }
  }
}
