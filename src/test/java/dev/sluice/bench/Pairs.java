package dev.sluice.bench;

import static dev.sluice.bench.Throughput.CONNECTIONS;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * This jar beside the one that {@code OTHER_JAR} names. Both run on one PostgreSQL server and take
 * short turns, in alternating order, so that a machine whose speed drifts affects them alike.
 */
final class Pairs {
  private static final int PAIRS = 9;
  private static final int SECONDS = 2;
  private static final int WARM_UP_SECONDS = 15;

  private record Side(Stand stand, List<Stand.User> users) {}

  private record Turn(double perSecond, double gatewayMicros, double databaseMicros) {}

  private Pairs() {}

  static void run() {
    String otherJar = System.getenv("OTHER_JAR");
    if (otherJar == null) {
      Bench.report("Beside another jar", "skipped: OTHER_JAR is not set");
      return;
    }
    try (Stand own = Stand.ofJar(System.getProperty("sluice.jar"));
        Stand other = Stand.ofJar(Path.of(otherJar).toAbsolutePath().toString())) {
      List<Side> sides =
          List.of(new Side(own, own.users(1000)), new Side(other, other.users(1000)));
      // The compiler needs longest for the code that all requests share.
      sides.forEach(
          side ->
              side.stand.load(
                  Throughput.spread(side.users), CONNECTIONS, Throughput.WARM_UP_SECONDS));
      compare("Transfers", sides, side -> always(Throughput.spread(side.users)));
      compare(
          "Stream claims",
          sides,
          side -> {
            List<Request> claims = Throughput.openStreams(side.stand, side.users);
            return () -> {
              side.stand.ledgers(1);
              return claims;
            };
          });
      compare(
          "Remittances created",
          sides,
          side -> always(Throughput.registerAgents(side.stand, side.users)));
      compare(
          "Remittances confirmed",
          sides,
          side -> () -> Throughput.confirmations(side.stand, side.users));
    }
  }

  private static Supplier<List<Request>> always(List<Request> requests) {
    return () -> requests;
  }

  private static void compare(
      String work, List<Side> sides, Function<Side, Supplier<List<Request>>> prepare) {
    List<Supplier<List<Request>>> loads = sides.stream().map(prepare).toList();
    List<List<Turn>> turns = List.of(new ArrayList<>(), new ArrayList<>());
    for (int side = 0; side < 2; side++) {
      sides.get(side).stand.load(loads.get(side).get(), CONNECTIONS, WARM_UP_SECONDS);
    }
    for (int pair = 0; pair < PAIRS; pair++) {
      for (int side : List.of(pair % 2, 1 - pair % 2)) {
        turns.get(side).add(turn(sides.get(side).stand, loads.get(side).get()));
      }
    }
    List<Double> ratios =
        IntStream.range(0, PAIRS)
            .mapToObj(pair -> turns.get(0).get(pair).perSecond / turns.get(1).get(pair).perSecond)
            .toList();
    Bench.report(
        work + ", against the other jar",
        String.format(
            Locale.ROOT,
            "%.2fx (%.2f to %.2f)",
            Bench.percentile(ratios, 50),
            Bench.percentile(ratios, 0),
            Bench.percentile(ratios, 100)));
    Bench.report("  this jar", medians(turns.get(0)));
    Bench.report("  the other", medians(turns.get(1)));
  }

  private static Turn turn(Stand stand, List<Request> requests) {
    Duration gateway = stand.gatewayCpu();
    Duration database = stand.databaseCpu();
    double perSecond = stand.load(requests, CONNECTIONS, SECONDS).perSecond();
    double nanosToMicrosEach = 1e-3 / (perSecond * SECONDS);
    return new Turn(
        perSecond,
        stand.gatewayCpu().minus(gateway).toNanos() * nanosToMicrosEach,
        stand.databaseCpu().minus(database).toNanos() * nanosToMicrosEach);
  }

  private static String medians(List<Turn> turns) {
    Function<Function<Turn, Double>, Double> median =
        figure -> Bench.percentile(turns.stream().map(figure).toList(), 50);
    return String.format(
        Locale.ROOT,
        "%,7.0f a second; CPU for each: gateway %.0f us, database %.0f us",
        median.apply(Turn::perSecond),
        median.apply(Turn::gatewayMicros),
        median.apply(Turn::databaseMicros));
  }
}
