package dev.sluice.ledger;

import dev.sluice.assets.AssetStore;
import dev.sluice.books.Command;
import dev.sluice.books.LedgerTime;
import dev.sluice.books.Needs;
import dev.sluice.books.Work;
import dev.sluice.money.Asset;
import dev.sluice.stellar.EventCursor;
import dev.sluice.stellar.EventPage;
import dev.sluice.stellar.IncomingPayment;
import java.time.Duration;
import java.util.List;
import java.util.Optional;

/**
 * Records a page of incoming payments and advances the cursor, in one commit. The page is discarded
 * and read again if another replica has moved the cursor, or if an asset was added after it was
 * read.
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

  @Override
  public void declare(Needs needs) {
    needs.row(AssetStore.CURRENT);
    needs.row(LedgerStore.LOCKED);
    payments().forEach(payment -> intake.declare(needs, payment));
  }

  @Override
  public LedgerTime apply(Work work) {
    IngestionCursor before = work.get(LedgerStore.LOCKED);
    if (!before.cursor().equals(from) || !work.get(AssetStore.CURRENT).watched().equals(watched)) {
      return before.time();
    }
    for (IncomingPayment payment : payments()) {
      work.dateBy(new LedgerTime(payment.ledger(), payment.closedAt(), false));
      intake.apply(work, payment);
    }
    IngestionCursor read = page.map(before::after).orElse(before);
    IngestionCursor after = freshFor.map(read::fresh).orElse(read);
    work.put(LedgerStore.LOCKED, after);
    if (after.time().sequence() > before.time().sequence()) {
      work.raise(LedgerVerticle.POLL_NOW);
    }
    return after.time();
  }

  private List<IncomingPayment> payments() {
    return page.map(EventPage::payments).orElse(List.of());
  }
}
