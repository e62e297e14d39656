package dev.sluice.streams;

import dev.sluice.http.Metadata;
import dev.sluice.money.Amount;
import dev.sluice.money.Asset;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** Builds streams for tests of the rules. Amounts are in stroops. */
final class SampleStreams {
  static final long START = 1000;

  private SampleStreams() {}

  static Stream open(long rate, long deposit) {
    return open(rate, deposit, Terms.OnDry.ACCRUE, null);
  }

  static Stream open(long rate, long deposit, Terms.OnDry onDry, @Nullable Long lowFundsLedgers) {
    Terms terms =
        new Terms(
            "acc_payer",
            "acc_recipient",
            Asset.NATIVE,
            onDry,
            lowFundsLedgers,
            Metadata.NONE,
            START,
            Instant.EPOCH);
    return Stream.open("str_1", terms, new Amount(rate), new Amount(deposit), null);
  }
}
