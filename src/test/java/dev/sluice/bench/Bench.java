package dev.sluice.bench;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.slf4j.LoggerFactory;

/** {@code bin/bench}. It prints figures and judges none: speed is never a test. */
public final class Bench {
  static final int RUNS = 3;

  private Bench() {}

  public static void main(String[] arguments) {
    Map<String, Runnable> sections = new LinkedHashMap<>();
    sections.put("baseline", Baseline::run);
    sections.put("transfers", Throughput::transfers);
    sections.put("escrows", Throughput::escrows);
    sections.put("pairs", Pairs::run);
    sections.put("ticks", StreamTicks::run);
    sections.put("sockets", Sockets::run);
    sections.put("webhooks", Deliveries::run);
    sections.put("chain", ChainWork::run);
    sections.put("settlements", Settlements::run);
    sections.put("history", History::run);
    sections.put("overload", Overload::run);
    sections.put("greedy", Greedy::run);
    List<String> chosen =
        arguments.length == 0 ? List.copyOf(sections.keySet()) : List.of(arguments);
    if (!sections.keySet().containsAll(chosen)) {
      System.err.println("bench: the sections are " + String.join(", ", sections.keySet()));
      System.exit(2);
    }
    int exitCode = 1;
    try {
      chosen.forEach(name -> sections.get(name).run());
      exitCode = 0;
    } catch (RuntimeException | AssertionError e) {
      LoggerFactory.getLogger(Bench.class).error("The benchmark failed", e);
    }
    System.exit(exitCode);
  }

  static void report(String work, String figure) {
    System.out.printf("%-58s %s%n", work, figure);
  }

  /** The middle one of several runs. */
  static <T> T median(int runs, Supplier<T> run, java.util.function.ToDoubleFunction<T> by) {
    return IntStream.range(0, runs)
        .mapToObj(index -> run.get())
        .sorted(Comparator.comparingDouble(by))
        .toList()
        .get(runs / 2);
  }

  static double medianSeconds(int runs, Runnable work) {
    return median(runs, () -> seconds(work), seconds -> seconds);
  }

  static double seconds(Runnable work) {
    long start = System.nanoTime();
    work.run();
    return (System.nanoTime() - start) / 1e9;
  }

  static double percentile(List<Double> values, int percent) {
    return values.stream().sorted().toList().get((values.size() - 1) * percent / 100);
  }
}
