package dev.sluice.sandbox;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

/**
 * Tests {@link History} directly, because reaching its memory bound over RPC takes 250,000
 * payments.
 */
class HistoryTest {
  private static final Bytes MEBIBYTE = Bytes.EMPTY.resized(1 << 20);

  private final History history = new History();

  private static Bytes hashOf(long ledger, int order) {
    return Bytes.utf8(ledger + "/" + order).sha256();
  }

  private void closeLedgerOf(int mebibytes) {
    long ledger = history.latest() + 1;
    for (int order = 1; order <= mebibytes; order++) {
      Bytes hash = hashOf(ledger, order);
      history.add(
          new AppliedTransaction(
              ledger, order, hash, hash, true, MEBIBYTE, Bytes.EMPTY, Bytes.EMPTY, List.of()));
    }
    history.add(new LedgerRun(ledger, ledger, 100 + ledger, 1));
  }

  @Test
  void oldestLedgersLeaveTheWindowEarlyWhenMemoryIsFull() {
    closeLedgerOf(100);
    closeLedgerOf(100);
    assertThat(history.oldest()).isEqualTo(1);

    closeLedgerOf(100);
    assertThat(history.oldest()).isEqualTo(2);
    assertThat(history.closeTimeOf(2)).isEqualTo(102);
    assertThat(history.find(hashOf(1, 1))).isNull();
    assertThat(history.find(hashOf(2, 1))).isNotNull();
  }

  @Test
  void latestLedgerIsKeptWhateverItsSize() {
    closeLedgerOf(300);
    assertThat(history.between(1, 1))
        .singleElement()
        .satisfies(transactions -> assertThat(transactions).hasSize(300));
  }
}
