package dev.sluice.simulation;

import dev.sluice.testing.Sandbox;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ConservationTest {
  @ParameterizedTest(name = "seed {0}")
  @ValueSource(longs = {1, 2, 3})
  void randomOperationsConserveMoneyToTheStroop(long seed) {
    try (Sandbox site = new Sandbox()) {
      new Simulation(site, seed, Simulation.EVERY_FEATURE).run(600);
    }
  }
}
