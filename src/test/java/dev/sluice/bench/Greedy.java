package dev.sluice.bench;

import dev.sluice.testing.PodJvm;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;

/**
 * A quiet account's waits, alone and beside an account that takes all it can, in a pod's memory.
 */
final class Greedy {
  private static final int WARM_UP_ROUNDS = 30;
  private static final int ROUNDS_ALONE = 20;

  private Greedy() {}

  static void run() {
    try (Stand stand = new Stand(PodJvm.options(), PodJvm.environment(Map.of()), 1000)) {
      List<Stand.User> users = stand.users(4);
      try (QuietAccount quiet = new QuietAccount(stand, users.get(0), users.get(1));
          GreedyAccount greedy = new GreedyAccount(stand, users.get(2), users.get(3))) {
        for (int round = -WARM_UP_ROUNDS; round < ROUNDS_ALONE; round++) {
          if (round == 0) {
            quiet.forget();
          }
          quiet.measure();
        }
        quiet.report("alone");
        measureUntil(greedy.resumeSockets()::isComplete, quiet, "beside resuming sockets");
        measureUntil(greedy.transfer()::isComplete, quiet, "beside paused endpoints");
        greedy.start();
        measureUntil(greedy::isDone, quiet, "beside a greedy one");
        greedy.report();
        if (Files.exists(Path.of("/proc"))) {
          Bench.report("Peak resident memory", stand.peakResidentMegabytes() + " MiB");
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static void measureUntil(BooleanSupplier done, QuietAccount quiet, String when) {
    do {
      quiet.measure();
    } while (!done.getAsBoolean());
    quiet.report(when);
  }
}
