package dev.sluice.deposits;

import dev.sluice.Internal;
import dev.sluice.accounts.Tags;
import dev.sluice.assets.AssetStore;
import dev.sluice.books.Balance;
import dev.sluice.books.Books;
import dev.sluice.books.Command;
import dev.sluice.books.Needs;
import dev.sluice.books.Work;
import dev.sluice.database.Database;
import dev.sluice.database.UnreadableRow;
import dev.sluice.database.UnreadableRows;
import dev.sluice.http.Refusal;
import dev.sluice.ledger.DeadlineVerticle;
import dev.sluice.ledger.DueWork;
import dev.sluice.ledger.Intake;
import dev.sluice.ledger.Ticks;
import dev.sluice.stellar.IncomingPayment;
import dev.sluice.stellar.Tag;
import io.vertx.core.Deployable;
import java.util.List;
import java.util.Optional;

/**
 * The incoming payment handler: credits a payment to the owner of its tag, or holds it as
 * unmatched.
 */
public final class DepositIntake implements Intake {
  private final List<TagOwner> handlers;

  /** Takes a handler for each kind of object, other than accounts, that can own a tag. */
  public DepositIntake(TagOwner... handlers) {
    this.handlers = List.of(handlers);
  }

  /** Returns the verticle that credits the deposits kept back by a stop, once it has ended. */
  @Internal
  public Deployable verticle(Ticks ticks, Database database, Books books) {
    return new DeadlineVerticle(
        ticks, "stopped deposits", new DueWork(database, books, DepositStore.RESUMED), this::retry);
  }

  @Override
  public void declare(Needs needs, IncomingPayment payment) {
    needs.row(AssetStore.CURRENT);
    needs.row(DepositStore.BY_EVENT, payment.eventId());
    payment
        .tag()
        .flatMap(tag -> Tags.declareOwner(needs, tag))
        .ifPresent(
            owner -> {
              needs.balance(owner, payment.asset());
              try {
                handlerFor(owner).ifPresent(handler -> handler.declare(needs, owner, payment));
              } catch (UnreadableRow damaged) {
                // Crediting meets the same row, and holds the deposit as unmatched.
              }
            });
  }

  @Override
  public void apply(Work work, IncomingPayment payment) {
    if (work.find(DepositStore.BY_EVENT, payment.eventId()).isPresent()) {
      return;
    }
    Deposit arrived =
        new Deposit(work.newId("dep"), payment, Deposit.Status.UNMATCHED, null, null, null, 0);
    work.put(DepositStore.BY_EVENT, arrived);
    Deposit recorded =
        work.attempt(
            () -> credit(work, arrived, Balance.CUSTODY),
            refusal -> holdUnmatched(work, arrived, refusal.code()));
    work.put(DepositStore.BY_EVENT, recorded.record(work));
  }

  /**
   * If this throws a {@link Refusal}, the deposit is held as unmatched with that code as its
   * reason.
   */
  private Deposit credit(Work work, Deposit deposit, String holder) {
    IncomingPayment payment = deposit.payment();
    Tag tag = payment.tag().orElseThrow(() -> Refusal.rule("no_tag", "the payment has no tag"));
    String owner =
        Tags.owner(work, tag).orElseThrow(() -> Refusal.rule("unknown_tag", "nobody has its tag"));
    if (!work.get(AssetStore.CURRENT).isEnabled(payment.asset())) {
      throw Refusal.rule("asset_disabled", "its asset is disabled");
    }
    // An account's balance cannot move during a stop, but a merchant who is told "paid" delivers.
    if (handlerFor(owner).isPresent()
        && work.get(AssetStore.CURRENT).custodyStatus(payment.asset()).stopped()) {
      throw Refusal.rule(Deposit.ASSET_STOPPED, "its asset is stopped");
    }
    work.move("deposit", deposit.id(), payment.asset(), holder, owner, payment.amount());
    try {
      handlerFor(owner).ifPresent(handler -> handler.received(work, owner, payment));
    } catch (UnreadableRow damaged) {
      UnreadableRows.report(owner, damaged);
      throw Refusal.rule("owner_unreadable", "the stored data of its tag's owner is damaged");
    }
    return deposit.creditedTo(owner);
  }

  private Command<Deposit> retry(String id) {
    return Command.of(
        needs ->
            needs
                .row(DepositStore.ROWS, id)
                .ifPresent(
                    deposit -> {
                      needs.balance(id, deposit.payment().asset());
                      declare(needs, deposit.payment());
                    }),
        work -> {
          Deposit deposit = work.find(DepositStore.ROWS, id).orElseThrow();
          if (!deposit.awaitsAsset()) {
            return deposit;
          }
          Deposit after =
              work.attempt(
                  () -> credit(work, deposit, id), refusal -> deposit.unmatched(refusal.code()));
          return after.awaitsAsset() ? deposit : after.record(work);
        });
  }

  private Optional<TagOwner> handlerFor(String owner) {
    return handlers.stream().filter(handler -> handler.includes(owner)).findAny();
  }

  private static Deposit holdUnmatched(Work work, Deposit deposit, String reason) {
    IncomingPayment payment = deposit.payment();
    work.move(
        "deposit", deposit.id(), payment.asset(), Balance.CUSTODY, deposit.id(), payment.amount());
    return deposit.unmatched(reason);
  }
}
