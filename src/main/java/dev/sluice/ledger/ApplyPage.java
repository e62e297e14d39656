package dev.sluice.ledger;

import dev.sluice.assets.AssetStore;
import dev.sluice.books.Command;
import dev.sluice.books.LedgerTime;
import dev.sluice.books.Needs;
import dev.sluice.books.Work;
import dev.sluice.money.Asset;
import dev.sluice.stellar.CustodyDebit;
import dev.sluice.stellar.EventCursor;
import dev.sluice.stellar.EventPage;
import dev.sluice.stellar.IncomingPayment;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/**
 * Records a page of incoming payments and debits and advances the cursor, in one commit. The page
 * is discarded and read again if another replica has moved the cursor, or if an asset was added
 * after it was read.
 *
 * @param page empty when a poll found nothing new, and only renews the freshness
 * @param freshFor present if the page reached the tip of a healthy node just now
 */
record ApplyPage(
    EventCursor from,
    List<Asset> watched,
    Optional<EventPage> page,
    Optional<Duration> freshFor,
    Intake intake)
    implements Command<LedgerTime> {

  /** The recording of one payment or debit. */
  private record Step(
      String eventId, LedgerTime time, Consumer<Needs> declare, Consumer<Work> apply) {}

  @Override
  public void declare(Needs needs) {
    needs.row(AssetStore.CURRENT);
    needs.row(LedgerStore.LOCKED);
    steps().forEach(step -> step.declare().accept(needs));
  }

  @Override
  public LedgerTime apply(Work work) {
    IngestionCursor before = work.get(LedgerStore.LOCKED);
    if (!before.cursor().equals(from) || !work.get(AssetStore.CURRENT).watched().equals(watched)) {
      return before.time();
    }
    for (Step step : steps()) {
      work.dateBy(step.time());
      step.apply().accept(work);
    }
    IngestionCursor read = page.map(before::after).orElse(before);
    IngestionCursor after = freshFor.map(read::fresh).orElse(read);
    work.put(LedgerStore.LOCKED, after);
    if (after.time().sequence() > before.time().sequence()) {
      work.raise(LedgerVerticle.POLL_NOW);
    }
    return after.time();
  }

  /** In event order. */
  private List<Step> steps() {
    List<Step> steps = new ArrayList<>();
    for (IncomingPayment payment : page.map(EventPage::payments).orElse(List.of())) {
      steps.add(
          new Step(
              payment.eventId(),
              new LedgerTime(payment.ledger(), payment.closedAt(), false),
              needs -> intake.declare(needs, payment),
              work -> intake.apply(work, payment)));
    }
    for (CustodyDebit debit : page.map(EventPage::debits).orElse(List.of())) {
      steps.add(
          new Step(
              debit.eventId(),
              new LedgerTime(debit.ledger(), debit.closedAt(), false),
              needs -> intake.declareDebit(needs, debit),
              work -> intake.applyDebit(work, debit)));
    }
    steps.sort(Comparator.comparing(Step::eventId));
    return steps;
  }
}
