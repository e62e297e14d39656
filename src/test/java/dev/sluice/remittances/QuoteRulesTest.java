package dev.sluice.remittances;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sluice.books.Balance;
import dev.sluice.books.Work;
import dev.sluice.http.Refusal;
import dev.sluice.money.Amount;
import dev.sluice.money.Asset;
import dev.sluice.money.BasisPoints;
import dev.sluice.policy.Policy;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.Optional;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.LongRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The fee rules of docs/remittances.md. Amounts are in stroops. */
class QuoteRulesTest {
  @ParameterizedTest
  @CsvSource(
      textBlock =
          """
      # amount, fee_bps, integrator's fee_bps, fee, integrator_fee, agent_amount
      1000,  250,    0,   25,   0, 975
      1000,  250,  100,   25,  10, 965
      1000,    0,    0,    0,   0, 1000
      1000, 10000,   0, 1000,   0, 0
      1000, 4000, 6000,  400, 600, 0
      39,    250,    0,    0,   0, 39
      40,    250,    0,    1,   0, 39
      79,    250,  250,    1,   1, 77
      1,    5000, 5000,    0,   0, 1
      9223372036854775807, 5000, 0, 4611686018427387903, 0, 4611686018427387904
      """)
  void feesRoundDownAndTheAgentGetsTheRest(
      long amount, int feeBps, int integratorBps, long fee, long integratorFee, long agentAmount) {
    assertThat(quote(amount, feeBps, integratorBps).shares("acc_agent"))
        .containsExactlyInAnyOrder(
            new Work.Share("acc_agent", new Amount(agentAmount)),
            new Work.Share(Balance.FEES, new Amount(fee)),
            new Work.Share("acc_integrator", new Amount(integratorFee)));
  }

  @Test
  void withoutAnIntegratorOnlyThePlatformTakesAFee() {
    Quote quote = Quote.of(Asset.NATIVE, new Amount(1000), policy(250), Optional.empty());

    assertThat(quote.shares("acc_agent"))
        .containsExactlyInAnyOrder(
            new Work.Share("acc_agent", new Amount(975)),
            new Work.Share(Balance.FEES, new Amount(25)));
  }

  @ParameterizedTest
  @CsvSource({"10000, 1", "1, 10000", "5000, 5001"})
  void ratesMayNotAddUpToMoreThanTheWhole(int feeBps, int integratorBps) {
    assertThatThrownBy(() -> quote(1000, feeBps, integratorBps))
        .isInstanceOfSatisfying(
            Refusal.class, error -> assertThat(error.code()).isEqualTo("fees_exceed_amount"));
  }

  @Property(seed = "1211")
  void nothingIsLostToRounding(
      @ForAll @LongRange(min = 1) long amount,
      @ForAll @IntRange(max = 10_000) int feeBps,
      @ForAll @IntRange(max = 10_000) int totalBps) {
    int platformBps = Math.min(feeBps, totalBps);
    int integratorBps = totalBps - platformBps;
    Quote quote = quote(amount, platformBps, integratorBps);

    assertThat(quote.fee().stroops()).isEqualTo(floor(amount, platformBps));
    assertThat(quote.integratorFee().stroops()).isEqualTo(floor(amount, integratorBps));
    assertThat(quote.shares("acc_agent").stream().map(Work.Share::amount).reduce(Amount::plus))
        .contains(new Amount(amount));
  }

  private static long floor(long amount, int bps) {
    return BigDecimal.valueOf(amount).multiply(BigDecimal.valueOf(bps, 4)).longValue();
  }

  private static Quote quote(long amount, int feeBps, int integratorBps) {
    Partner integrator =
        new Partner(
            Partner.Kind.INTEGRATOR,
            "acc_integrator",
            null,
            true,
            new BasisPoints(integratorBps),
            Instant.EPOCH,
            1,
            null);
    return Quote.of(Asset.NATIVE, new Amount(amount), policy(feeBps), Optional.of(integrator));
  }

  /** The other two fees are set, so that a quote that used one of them would be wrong. */
  private static Policy policy(int feeBps) {
    return new Policy(
        false, false, false, new BasisPoints(feeBps), new BasisPoints(7), new BasisPoints(11), 1);
  }
}
