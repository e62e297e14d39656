package dev.sluice.bench;

import dev.sluice.testing.Installation;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Requests that move money, each with its key, its idempotency record and its event. */
final class Throughput {
  static final int CONNECTIONS = 1024;
  static final int FEWER_CONNECTIONS = 256;
  static final int WARM_UP_SECONDS = 35;

  private static final int SECONDS = 5;
  private static final int LEDGER_MILLIS = 1000;
  private static final int STREAMS = 30_000;

  private Throughput() {}

  static void transfers() {
    try (Stand stand = new Stand(512, LEDGER_MILLIS)) {
      List<Stand.User> users = stand.users(1000);
      List<Request> spread = spread(users);
      List<Request> hot =
          users.stream().skip(1).map(payer -> transfer(payer, users.get(0))).toList();
      stand.load(spread, CONNECTIONS, WARM_UP_SECONDS);
      report("Transfers, 1,000 accounts", () -> stand.load(spread, CONNECTIONS, SECONDS));
      report("Transfers, all to one account", () -> stand.load(hot, CONNECTIONS, SECONDS));
      report(
          "Transfers, 1,000 accounts, 256 connections",
          () -> stand.load(spread, FEWER_CONNECTIONS, SECONDS));
      report(
          "Transfers, all to one account, 256 connections",
          () -> stand.load(hot, FEWER_CONNECTIONS, SECONDS));
      report("Transfers, one client", () -> stand.load(spread, 1, 2));
    }
  }

  static void escrows() {
    try (Stand stand = new Stand(512, LEDGER_MILLIS)) {
      List<Stand.User> users = stand.users(1000);
      stand.load(spread(users), CONNECTIONS, 15);
      claims(stand, users);
      remittances(stand, users);
    }
  }

  /** As in the baseline: any of the first half pays any of the second. */
  static List<Request> spread(List<Stand.User> users) {
    Random random = new Random(1);
    int half = users.size() / 2;
    return IntStream.range(0, 20_000)
        .mapToObj(
            index ->
                transfer(users.get(random.nextInt(half)), users.get(half + random.nextInt(half))))
        .toList();
  }

  static Request transfer(Stand.User from, Stand.User to) {
    return Request.post(
        from.key(), "/v1/transfers", "to", to.id(), "asset", "XLM", "amount", "0.0000001");
  }

  /** Returns a claim for each. */
  static List<Request> openStreams(Stand stand, List<Stand.User> users) {
    List<Request> claims = new ArrayList<>();
    stand
        .pump(
            IntStream.range(0, STREAMS)
                .mapToObj(
                    index ->
                        Request.post(
                            users.get(index % 500).key(),
                            "/v1/streams",
                            "recipient",
                            users.get(500 + index % 500).id(),
                            "asset",
                            "XLM",
                            "rate_per_ledger",
                            "0.0000001",
                            "deposit",
                            "1"))
                .toList())
        .forEach(
            stream ->
                claims.add(
                    Request.post(
                        users.get(500 + claims.size() % 500).key(),
                        "/v1/streams/" + stream.toJsonObject().getString("id") + "/claim")));
    return claims;
  }

  /** A claim of nothing is a success too, so the count comes from the claims' events. */
  private static void claims(Stand stand, List<Stand.User> users) {
    List<Request> claims = openStreams(stand, users);
    stand.load(claims, CONNECTIONS, WARM_UP_SECONDS);
    String entries = "select position from event_head";
    compare(
        stand,
        users,
        "Stream claims that move money",
        () -> {
          stand.ledgers(1);
          long before = stand.count(entries);
          Speed all = stand.load(claims, CONNECTIONS, SECONDS);
          return new Speed(
              Math.min(all.perSecond(), (stand.count(entries) - before) / (double) SECONDS),
              all.p50Millis(),
              all.p99Millis());
        });
  }

  /** Returns a remittance's request for each. */
  static List<Request> registerAgents(Stand stand, List<Stand.User> users) {
    List<Stand.User> agents = users.subList(500, 1000);
    stand.pump(
        agents.stream()
            .map(agent -> Request.post(Installation.ADMIN_KEY, "/v1/agents", "account", agent.id()))
            .toList());
    return IntStream.range(0, 500)
        .mapToObj(
            index ->
                Request.post(
                    users.get(index).key(),
                    "/v1/remittances",
                    "agent",
                    agents.get(index).id(),
                    "asset",
                    "XLM",
                    "amount",
                    "0.001"))
        .toList();
  }

  static List<Request> confirmations(Stand stand, List<Stand.User> users) {
    Map<String, String> keys =
        users.stream().collect(Collectors.toMap(Stand.User::id, Stand.User::key));
    return stand
        .sql(
            "select agent || ' ' || id from remittance where status = 'pending' order by id limit 100000")
        .stream()
        .map(row -> row.split(" ", 2))
        .map(row -> Request.post(keys.get(row[0]), "/v1/remittances/" + row[1] + "/confirm"))
        .toList();
  }

  private static void remittances(Stand stand, List<Stand.User> users) {
    List<Request> creations = registerAgents(stand, users);
    Supplier<List<Request>> confirmations = () -> confirmations(stand, users);
    stand.load(creations, CONNECTIONS, 15);
    stand.load(confirmations.get(), CONNECTIONS, 10);
    compare(stand, users, "Remittances created", () -> stand.load(creations, CONNECTIONS, SECONDS));
    compare(
        stand,
        users,
        "Remittances confirmed",
        () -> stand.load(confirmations.get(), CONNECTIONS, SECONDS));
  }

  /** Takes turns with transfers, since a shared machine's speed drifts from minute to minute. */
  private static void compare(
      Stand stand, List<Stand.User> users, String work, Supplier<Speed> run) {
    List<Request> spread = spread(users);
    List<Double> transfers = new ArrayList<>();
    Supplier<Speed> turn =
        () -> {
          transfers.add(stand.load(spread, CONNECTIONS, SECONDS).perSecond());
          return run.get();
        };
    Speed speed = Bench.median(Bench.RUNS, turn, Speed::perSecond);
    Bench.report(
        work,
        String.format(
            Locale.ROOT, "%s; transfers in turn %,.0f", speed, Bench.percentile(transfers, 50)));
  }

  private static void report(String work, Supplier<Speed> run) {
    Bench.report(work, Bench.median(Bench.RUNS, run, Speed::perSecond).toString());
  }
}
