package dev.sluice.settlements;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.money.Amount;
import dev.sluice.settlements.Coverage.Source;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class SettlementPlanTest {

  @Test
  void upToBalanceGivesUpOnlyOnWhatWasSpentAndNotOnTheFloat() {
    SettlementPlan plan =
        plan(List.of(new SettlementItem("p", 100, true)), 0, Source.PAYMENTS, 20, true, 50);

    assertThat(plan.amount()).isEqualTo(new Amount(30));
    assertThat(plan.netting().items()).containsExactly(new SettlementItem("p", 80, false));
  }

  @Test
  void aFullSettlementOfTheBalancePaysOnlyForThePaymentsThatItMarks() {
    List<SettlementItem> waiting =
        IntStream.range(0, Netting.MAX_PAYMENTS)
            .mapToObj(index -> new SettlementItem("p" + index, 1, true))
            .toList();

    assertThat(plan(waiting, 0, Source.BALANCE, 0, false, 900).amount())
        .isEqualTo(new Amount(Netting.MAX_PAYMENTS));
    assertThat(plan(waiting.subList(0, 7), 0, Source.BALANCE, 0, false, 900).amount())
        .isEqualTo(new Amount(900));
  }

  @Test
  void aBacklogIsStaleOnceAPaymentIsTakenOrBecomesADeduction() {
    BacklogStore.Backlog backlog =
        new BacklogStore.Backlog("", List.of("p", "q"), 2, Amount.ZERO, Amount.ZERO, Amount.ZERO);
    SettlementItem first = new SettlementItem("p", 5, true);

    assertThat(backlog.matches(List.of(first, new SettlementItem("q", 0, true)))).isTrue();
    assertThat(backlog.matches(List.of(first))).isFalse();
    assertThat(backlog.matches(List.of(first, new SettlementItem("q", -1, true)))).isFalse();
  }

  @Test
  void deductionsAloneAreTheReasonForPayingNothing() {
    assertThat(
            plan(List.of(new SettlementItem("p", -5, true)), 0, Source.PAYMENTS, 0, false, 9)
                .reason())
        .isEqualTo(SkipReason.OFFSET_BY_REFUNDS);
  }

  @Property(tries = 1000, seed = "17")
  void theFloatStaysAndNoPaymentIsTakenBeyondItsWorth(@ForAll long seed) {
    Random random = new Random(seed);
    List<SettlementItem> waiting =
        IntStream.range(0, random.nextInt(6))
            .mapToObj(index -> new SettlementItem("p" + index, random.nextInt(-30, 90), true))
            .toList();
    long delayed = random.nextBoolean() ? 0 : random.nextInt(50);
    long keep = random.nextInt(1, 50);
    long balance = random.nextInt(300);
    long surplus = Math.max(0, balance - delayed - keep);

    SettlementPlan byPayments = plan(waiting, delayed, Source.PAYMENTS, keep, false, balance);
    SettlementPlan byBalance = plan(waiting, delayed, Source.BALANCE, keep, false, balance);

    assertThat(byPayments.amount().stroops())
        .isEqualTo(Math.min(surplus, Math.max(0, sum(waiting))))
        .isEqualTo(sum(byPayments.netting().items()));
    for (SettlementItem item : byPayments.netting().items()) {
      long worth = waiting.get(Integer.parseInt(item.payment().substring(1))).stroops();
      assertThat(item.stroops()).isBetween(Math.min(0, worth), Math.max(0, worth));
      assertThat(item.whole()).isEqualTo(item.stroops() == worth);
    }
    assertThat(byBalance.amount().stroops()).isEqualTo(surplus);
    assertThat(byBalance.netting().items()).isEqualTo(surplus == 0 ? List.of() : waiting);
    for (SettlementPlan plan : List.of(byPayments, byBalance)) {
      assertThat(plan.reason() != null).isEqualTo(plan.amount().isZero());
    }
  }

  private static long sum(List<SettlementItem> items) {
    return items.stream().mapToLong(SettlementItem::stroops).sum();
  }

  private static SettlementPlan plan(
      List<SettlementItem> waiting,
      long delayed,
      Source source,
      long keep,
      boolean upToBalance,
      long balance) {
    return SettlementPlan.of(
        waiting,
        new Amount(delayed),
        Amount.ZERO,
        new Coverage(source, new Amount(keep), 0),
        upToBalance,
        () -> new Amount(balance));
  }
}
