package dev.sluice.live;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

/** A member's first letter is its account. */
class TurnsTest {
  private final Turns<String> turns = new Turns<>(member -> member.substring(0, 1));

  @Test
  void everyAccountGetsAFirstTurnBeforeAnyGetsASecond() {
    List.of("a1", "a2", "a3", "a4", "b1", "c1", "c2").forEach(turns::add);

    assertThat(turns.next(member -> true, 3, 4)).containsExactly("a1", "b1", "c1", "a2");
    assertThat(turns.next(member -> true, 2, 9)).containsExactly("a1", "b1", "c1", "a2", "c2");
  }

  @Test
  void aServedAccountGoesLastAndMembersThatAreNotReadyArePassedOver() {
    List.of("a1", "a2", "b1", "c1").forEach(turns::add);

    turns.served("a1");
    turns.add("a1");

    assertThat(turns.next(member -> !member.equals("b1"), 1, 2)).containsExactly("c1", "a2");
  }
}
