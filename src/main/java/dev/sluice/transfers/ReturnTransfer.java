package dev.sluice.transfers;

import dev.sluice.accounts.Account;
import dev.sluice.accounts.AccountStore;
import dev.sluice.accounts.Party;
import dev.sluice.accounts.UnopenedAccounts;
import dev.sluice.books.Command;
import dev.sluice.books.Needs;
import dev.sluice.books.PostingStore;
import dev.sluice.books.Work;
import dev.sluice.database.Ids;
import dev.sluice.http.Metadata;
import dev.sluice.http.Refusal;
import dev.sluice.money.Amount;
import dev.sluice.policy.Guard;
import io.vertx.core.json.JsonObject;
import java.util.List;
import java.util.Optional;

/**
 * Gives the recipient's part of a transfer back to its sender, if nobody has opened the recipient's
 * account. The money goes back as a transfer, so statements and reports need no other kind of
 * entry.
 */
record ReturnTransfer(String id, String reason) implements Command<JsonObject> {

  /** The transfer's version, for {@code If-Match}. */
  static Command<Optional<Long>> version(String id) {
    return Command.of(
        needs -> {
          needs.row(TransferStore.ROWS, id);
          needs.row(TransferReturn.ROWS, id);
        },
        work ->
            work.find(TransferStore.ROWS, id)
                .map(
                    found ->
                        work.find(TransferReturn.ROWS, id).isPresent()
                            ? TransferReturn.VERSION
                            : 1L));
  }

  @Override
  public void declare(Needs needs) {
    Guard.declare(needs);
    needs.row(TransferReturn.ROWS, id);
    needs
        .row(TransferStore.ROWS, id)
        .ifPresent(
            sent -> {
              UnopenedAccounts.declare(needs, sent.to());
              Party.of(sent.from()).declareBalance(needs, Optional.of(sent.asset()));
              Party.of(sent.to()).declareBalance(needs, Optional.of(sent.asset()));
            });
  }

  @Override
  public JsonObject apply(Work work) {
    Transfer sent =
        work.find(TransferStore.ROWS, id).orElseThrow(() -> Refusal.notFound("transfer"));
    if (work.find(TransferReturn.ROWS, id).isPresent()) {
      throw Refusal.conflict("already_returned", "this transfer has been returned already");
    }
    UnopenedAccounts.require(work, sent.to());
    Account holder = work.find(AccountStore.LOCKED, sent.to()).orElseThrow();
    Guard.admitRelease(work, sent.asset(), AccountStore.get(work, sent.from()));
    Guard.requireNotBlocked(work, holder);
    holder.requireApproval(work);
    Amount amount = Split.divide(sent.amount(), sent.to(), sent.splits()).get(0).amount();
    if (amount.isZero()) {
      throw Refusal.invalidStatus("the splits took the whole amount, so the recipient got nothing");
    }
    Transfer back =
        new Transfer(
            Ids.next("tr"),
            sent.to(),
            sent.from(),
            sent.asset(),
            amount,
            List.of(),
            reason,
            Metadata.NONE,
            work.ledger().sequence(),
            work.now());
    work.moveUncontrolled(
        PostingStore.TRANSFER,
        back.id(),
        sent.asset(),
        sent.to(),
        List.of(new Work.Share(sent.from(), amount)));
    work.put(TransferStore.ROWS, back);
    work.emit("transfer.created", back.toJson(), back.parties());
    TransferReturn returned =
        new TransferReturn(
            id, sent.from(), sent.createdAt(), back.id(), amount, reason, work.now());
    work.put(TransferReturn.ROWS, returned);
    JsonObject view = returned.addTo(sent);
    work.emit("transfer.returned", view, sent.parties());
    return view;
  }
}
