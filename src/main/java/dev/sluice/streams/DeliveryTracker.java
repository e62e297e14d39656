package dev.sluice.streams;

import dev.sluice.Internal;
import dev.sluice.books.Needs;
import dev.sluice.books.Work;
import dev.sluice.http.Json;
import dev.sluice.payouts.Payout;
import dev.sluice.payouts.PayoutPurpose;
import java.util.Optional;
import java.util.Set;

/** Records on a stream that a withdrawal of its money has failed, or that one has arrived again. */
@Internal
public final class DeliveryTracker implements PayoutPurpose {
  /** Whoever cancels or rejects a withdrawal does not want it sent again. */
  private static final Set<String> STOPPED = Set.of("cancelled", "rejected");

  @Override
  public void declare(Needs needs, Payout payout) {
    streamId(payout).ifPresent(id -> needs.row(StreamStore.ROWS, id));
  }

  @Override
  public void finished(Work work, Payout payout) {
    streamId(payout)
        .flatMap(id -> work.find(StreamStore.ROWS, id))
        .ifPresent(stream -> track(work, stream, payout));
  }

  private static void track(Work work, Stream stream, Payout payout) {
    Json withdrawal = new Json().put("withdrawal", payout.id());
    String code = payout.reason();
    if (payout.status() == Payout.Status.FAILED && code != null && !STOPPED.contains(code)) {
      if (Claims.withdrawsAutomatically(stream) || stream.phase() == Stream.Phase.CLOSED) {
        Stream failing = stream.deliveryFailed(code, payout.debited(), work.ledger().sequence());
        StreamRecorder.record(work, failing, "stream.delivery_failed", withdrawal);
      }
    } else if (stream.delivery() != null && stream.undelivered().isZero()) {
      StreamRecorder.record(
          work, stream.withDelivery(null), "stream.delivery_recovered", withdrawal);
    }
  }

  private static Optional<String> streamId(Payout payout) {
    return Optional.ofNullable(payout.order().reference())
        .filter(reference -> reference.startsWith(Stream.PREFIX + "_"));
  }
}
