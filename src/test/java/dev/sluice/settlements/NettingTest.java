package dev.sluice.settlements;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.money.Amount;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class NettingTest {
  @Test
  void paysWhatIsLeftAfterDeductions() {
    Netting netting = Netting.of(items(100, -30, 0, 5));

    assertThat(netting.items()).isEqualTo(items(100, -30, 0, 5));
    assertThat(netting.net().stroops()).isEqualTo(75);
  }

  @Test
  void largerDeductionsOnlyCancelOutAndKeepTheirRest() {
    assertThat(Netting.of(items(-70, -50, -9, 100)).items())
        .containsExactly(
            new SettlementItem("p000", -70, true),
            new SettlementItem("p001", -30, false),
            new SettlementItem("p003", 100, true));
    assertThat(Netting.of(items(-70)).items()).isEmpty();
  }

  @Test
  void paysNothingWhileMoreDeductionsMayBeWaiting() {
    long[] stroops = new long[Netting.MAX_DEDUCTIONS + 1];
    Arrays.fill(stroops, -1);
    stroops[0] = 1000;

    Netting netting = Netting.of(items(stroops));

    assertThat(netting.net()).isEqualTo(Amount.ZERO);
    assertThat(netting.items().get(0))
        .isEqualTo(new SettlementItem("p000", Netting.MAX_DEDUCTIONS, false));
    assertThat(netting.isFull()).isTrue();
  }

  @Test
  void stopsAtTheLargestAmount() {
    assertThat(Netting.of(items(Long.MAX_VALUE - 1, 5, 5)).net()).isEqualTo(Amount.MAX);
  }

  private static List<SettlementItem> items(long... stroops) {
    return IntStream.range(0, stroops.length)
        .mapToObj(index -> new SettlementItem("p%03d".formatted(index), stroops[index], true))
        .toList();
  }
}
