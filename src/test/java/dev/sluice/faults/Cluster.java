package dev.sluice.faults;

import dev.sluice.stellar.Network;
import dev.sluice.testing.Installation;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.function.IntConsumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Three gateways, their database and their node, and the means to break each. */
final class Cluster implements AutoCloseable {
  static final int REPLICAS = 3;

  private static final Duration MAX_RESTART = Duration.ofMinutes(1);

  final Chain chain = new Chain();
  final DatabasePair database;
  final UnreliableNode node;
  final List<Replica> replicas;

  private final List<DatabaseLink> links;

  /** One for each replica, each link and the database, whose own faults take turns. */
  private final List<ExecutorService> lanes =
      IntStream.rangeClosed(0, 2 * REPLICAS)
          .mapToObj(lane -> Executors.newSingleThreadExecutor())
          .toList();

  private interface DatabaseFault {
    void last(int millis) throws IOException;
  }

  Cluster(long seed, Tally tally) throws IOException {
    database = new DatabasePair(tally);
    node = new UnreliableNode(chain, seed, tally);
    links =
        IntStream.range(0, REPLICAS).mapToObj(index -> new DatabaseLink(database, tally)).toList();
    replicas = links.stream().map(link -> new Replica(settings(link))).toList();
  }

  boolean canInflict(Fault fault) {
    return fault.kind() != Fault.Kind.DATABASE_DISK_FULL || database.canFillDisk();
  }

  /** All at once, so that they also race to set the database up. */
  void start() {
    IntStream.range(0, REPLICAS)
        .mapToObj(index -> CompletableFuture.runAsync(replicas.get(index)::start, lanes.get(index)))
        .toList()
        .forEach(CompletableFuture::join);
  }

  /** Completes when the process that it struck is back. */
  CompletableFuture<Void> inflict(Fault fault) {
    Replica replica = replicas.get(fault.replica());
    ExecutorService lane = lanes.get(fault.replica());
    DatabaseLink link = links.get(fault.replica());
    int millis = fault.millis();
    return switch (fault.kind()) {
      case KILL -> CompletableFuture.runAsync(() -> replica.kill(millis), lane);
      case FREEZE, FREEZE_PAST_LOCKS, FREEZE_PAST_LEASES ->
          CompletableFuture.runAsync(() -> replica.freeze(millis), lane);
      case DATABASE_KILL -> onDatabase(database::kill, millis);
      case DATABASE_IMMEDIATE_STOP -> onDatabase(database::stopImmediately, millis);
      case DATABASE_DISK_FULL -> onDatabase(database::fillDisk, millis);
      case FAILOVER_AFTER_CRASH -> onDatabase(database::failOverAfterCrash, millis);
      case FAILOVER_AFTER_HANG -> onDatabase(database::failOverAfterHang, millis);
      case LINK_CUT -> onLink(fault, link::cut);
      case LINK_DROP_REPLIES -> onLink(fault, link::dropReplies);
      case LINK_STALL, LINK_STALL_PAST_TIMEOUTS -> onLink(fault, link::stall);
      case RPC_DROP_REQUEST,
          RPC_DROP_REPLY,
          RPC_DROP_SENDS,
          RPC_DELAY,
          RPC_LAG,
          RPC_LAG_SOMETIMES -> {
        node.begin(fault);
        yield CompletableFuture.completedFuture(null);
      }
    };
  }

  @Override
  public void close() throws IOException {
    lanes.forEach(ExecutorService::shutdownNow);
    try {
      for (ExecutorService lane : lanes) {
        lane.awaitTermination(2, TimeUnit.MINUTES);
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    replicas.forEach(Replica::close);
    links.forEach(DatabaseLink::close);
    node.close();
    chain.close();
    database.close();
  }

  /** Waits for a gateway that is starting again, so that there are connections to strike. */
  private CompletableFuture<Void> onLink(Fault fault, IntConsumer strike) {
    return CompletableFuture.runAsync(
        () -> {
          Instant deadline = Instant.now().plus(MAX_RESTART);
          while (replicas.get(fault.replica()).url().isEmpty()
              && Instant.now().isBefore(deadline)) {
            Pause.millis(50);
          }
          strike.accept(fault.millis());
        },
        lanes.get(REPLICAS + fault.replica()));
  }

  private CompletableFuture<Void> onDatabase(DatabaseFault fault, int millis) {
    return CompletableFuture.runAsync(
        () -> {
          try {
            fault.last(millis);
          } catch (IOException e) {
            throw new UncheckedIOException(e);
          }
        },
        lanes.get(2 * REPLICAS));
  }

  private Map<String, String> settings(DatabaseLink link) {
    return Installation.with(
        Map.of(),
        "SLUICE_HOST",
        "127.0.0.1",
        "SLUICE_PORT",
        "0",
        "SLUICE_OPS_PORT",
        "0",
        "SLUICE_DATABASE_URL",
        link.url(),
        "SLUICE_ADMIN_KEY",
        Installation.ADMIN_KEY,
        "SLUICE_MASTER_KEY",
        Installation.MASTER_KEY,
        "SLUICE_NETWORK",
        Network.STANDALONE.passphrase(),
        "SLUICE_ASSETS",
        "native," + chain.usdc,
        "SLUICE_CUSTODY_SECRET",
        new String(chain.custody.getSecretSeed()),
        "SLUICE_CHANNEL_SECRETS",
        chain.channels.stream()
            .map(key -> new String(key.getSecretSeed()))
            .collect(Collectors.joining(",")),
        "SLUICE_RPC_URL",
        node.url(),
        "SLUICE_RPC_TIMEOUT_MS",
        Integer.toString(UnreliableNode.TIMEOUT_MILLIS),
        "SLUICE_POLL_MS",
        "250",
        "SLUICE_RATE_LIMIT",
        "0",
        "SLUICE_ALLOWED_NETWORKS",
        "127.0.0.1",
        "SLUICE_WEBHOOK_RETRY_SECONDS",
        "1,1,1,2,2,2,5,5,5");
  }
}
