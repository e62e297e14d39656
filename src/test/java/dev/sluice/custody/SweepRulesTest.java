package dev.sluice.custody;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.money.Amount;
import dev.sluice.money.Asset;
import dev.sluice.stellar.Address;
import java.math.BigInteger;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SweepRulesTest {
  private static final ColdStorage STORAGE =
      ColdStorage.off(Asset.NATIVE)
          .configured(new Address("GCOLD"), new Amount(500), new Amount(200));

  @ParameterizedTest
  @CsvSource({
    // users, spendable, leaving, queued, ready, sweep, refill
    "500, 500, 0, 0, 0, 0, 0",
    "501, 501, 0, 0, 0, 301, 0",
    "1000, 1000, 0, 600, 600, 200, 0",
    "1000, 1000, 0, 900, 900, 0, 100",
    "1000, 1000, 0, 900, 0, 0, 0",
    "1000, 1000, 100, 0, 0, 700, 0",
    "600, 600, 100, 0, 0, 0, 0",
    "1000, 300, 0, 100, 100, 200, 0",
    "-50, 10, 0, 40, 40, 0, 290"
  })
  void sweepsKeepWhatPayoutsNeedAndRefillsBringIt(
      BigInteger users,
      long spendable,
      BigInteger leaving,
      BigInteger queued,
      BigInteger ready,
      long sweep,
      long refill) {
    HotFunds hot = new HotFunds(users, new Amount(spendable), leaving, queued, ready);

    assertThat(STORAGE.sweep(hot)).isEqualTo(new Amount(sweep));
    assertThat(STORAGE.refill(hot)).isEqualTo(new Amount(refill));
  }
}
