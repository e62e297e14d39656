package dev.sluice.testing;

import dev.sluice.config.Sha256;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.concurrent.ThreadLocalRandom;
import org.junit.jupiter.api.ClassOrderer;
import org.junit.jupiter.api.ClassOrdererContext;

/**
 * Runs test classes in a random order, so that none can come to depend on another. The order
 * follows from the seed and the class names alone, so {@code -Dtests.seed} repeats it on any
 * machine, and for any subset of the classes.
 */
public final class SeededClassOrder implements ClassOrderer {
  private static final long SEED =
      Long.getLong("tests.seed", ThreadLocalRandom.current().nextInt(1_000_000));
  private static boolean printed;

  @Override
  public void orderClasses(ClassOrdererContext context) {
    if (!printed && context.getClassDescriptors().size() > 1) {
      printed = true;
      System.out.println("Test classes run in random order. To repeat it: -Dtests.seed=" + SEED);
    }
    context.getClassDescriptors().sort(Comparator.comparing(test -> rank(test.getTestClass())));
  }

  private static String rank(Class<?> test) {
    return HexFormat.of().formatHex(Sha256.of(SEED + " " + test.getName()));
  }
}
