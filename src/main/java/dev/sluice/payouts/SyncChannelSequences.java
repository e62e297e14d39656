package dev.sluice.payouts;

import dev.sluice.books.Command;
import dev.sluice.books.Needs;
import dev.sluice.books.Signals;
import dev.sluice.books.Work;
import dev.sluice.stellar.Address;
import java.util.Map;
import java.util.Optional;

/**
 * Advances each channel's stored sequence number to the chain's, so that any later unknown
 * transaction is detected.
 *
 * @param evidence if present, describes an unknown transaction; signing stops in the same commit
 */
record SyncChannelSequences(Map<Address, Long> sequences, Optional<String> evidence)
    implements Command<SigningHold> {

  @Override
  public void declare(Needs needs) {
    needs.row(HoldStore.CURRENT);
    sequences.keySet().forEach(channel -> needs.row(AttemptStore.CHANNELS, channel.text()));
  }

  @Override
  public SigningHold apply(Work work) {
    sequences.forEach(
        (address, sequence) -> {
          Channel known =
              work.find(AttemptStore.CHANNELS, address.text()).orElse(Channel.unused(address));
          work.put(AttemptStore.CHANNELS, known.usedUpTo(sequence));
        });
    if (evidence.isPresent() && !work.get(HoldStore.CURRENT).isOn()) {
      SigningHold hold = new SigningHold(work.now(), evidence.get());
      work.put(HoldStore.CURRENT, hold);
      work.emit("payouts.held", hold.toJson());
      work.raise(Signals.CONTROLS_CHANGED);
    }
    return work.get(HoldStore.CURRENT);
  }
}
