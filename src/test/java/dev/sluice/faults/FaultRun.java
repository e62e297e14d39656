package dev.sluice.faults;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.testing.Wait;
import io.vertx.core.Vertx;
import io.vertx.core.VertxOptions;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;

/** Runs clients and faults together, lets the system settle, and gathers the evidence. */
final class FaultRun implements AutoCloseable {
  static final int CLIENTS = 256;
  static final String FAULTS = "faults";

  private static final String SKIPPED = "faults skipped";
  private static final Duration MAX_WORK = Duration.ofHours(1);
  private static final Duration MAX_SETTLING = Duration.ofMinutes(2);

  /** Longer than a transaction is valid, so that none can land after the chain has been read. */
  private static final int QUIET_LEDGERS = 14;

  final Tally tally = new Tally();
  final Cluster cluster;

  private final Plan plan;
  private final Vertx vertx = Vertx.vertx(new VertxOptions().setEventLoopPoolSize(2));
  private final ExecutorService clients = Executors.newFixedThreadPool(CLIENTS);
  private volatile boolean working = true;
  private Witness witness;
  private String logEnd;

  /** A run goes on until it has had at least this many of both faults and operations. */
  record Plan(long seed, int faults, int operations, int meanGapMillis) {}

  FaultRun(Plan plan) throws IOException {
    this.plan = plan;
    this.cluster = new Cluster(plan.seed(), tally);
  }

  Evidence run() {
    cluster.start();
    Town town = Town.found(new Balancer(vertx, cluster.replicas, tally), cluster.chain, tally);
    Inbox inbox = new Inbox(vertx, tally);
    inbox.subscribe(town.api());
    witness = new Witness(town);
    String logStart = witness.endOfLog();
    town.fund();
    awaitDeposits();
    timed("seconds of work", () -> work(town));
    timed("seconds to settle", () -> settle(inbox, logStart));
    cluster.replicas.forEach(Replica::requireAlive);
    Evidence.Claims claims = witness.claims(logStart);
    logEnd = witness.endOfLog();
    Evidence evidence =
        new Evidence(town.diary(), cluster.chain.movements(), Set.copyOf(inbox.received()), claims);
    tally.add("events", claims.events().size());
    tally.add(
        "payouts signed again after a transaction lapsed",
        claims.events().stream()
            .filter(event -> event.type().equals("withdrawal.requeued"))
            .count());
    evidence
        .chain()
        .forEach(
            paid ->
                tally.add(paid.outgoing() ? "payments out of custody" : "payments into custody"));
    return evidence;
  }

  /** The events since the evidence was gathered. */
  List<Evidence.Event> laterEvents() {
    return witness.eventsAfter(logEnd);
  }

  List<String> auditProblems() {
    awaitDeposits();
    return witness.auditProblems();
  }

  @Override
  public void close() throws IOException {
    working = false;
    clients.shutdownNow();
    cluster.close();
    vertx.close().await();
  }

  private void work(Town town) {
    Random random = new Random(plan.seed());
    List<CompletableFuture<Void>> errands = new ArrayList<>();
    for (int client = 0; client < CLIENTS; client++) {
      Customer customer = new Customer(town, random.nextLong());
      errands.add(CompletableFuture.runAsync(() -> keepBusy(customer), clients));
    }
    Instant deadline = Instant.now().plus(MAX_WORK);
    List<CompletableFuture<Void>> inflicted = new ArrayList<>();
    Deque<Fault> round = new ArrayDeque<>();
    while (tally.of(FAULTS) + tally.of(SKIPPED) < plan.faults()
        || tally.of(Customer.OPERATIONS) < plan.operations()) {
      assertThat(Instant.now()).as("the run's time limit").isBefore(deadline);
      if (round.isEmpty()) {
        System.out.printf(
            "%d faults, %d operations%n", tally.of(FAULTS), tally.of(Customer.OPERATIONS));
        round.addAll(Fault.round(random));
      }
      Pause.millis(random.nextInt(2 * plan.meanGapMillis()));
      awaitProgress(deadline, errands, inflicted);
      Fault fault = round.remove();
      if (!cluster.canInflict(fault)) {
        System.out.println("Skipped " + fault.kind() + ": this user cannot mount a tmpfs");
        tally.add(SKIPPED);
        continue;
      }
      inflicted.add(cluster.inflict(fault));
      tally.add(FAULTS);
      tally.add(FAULTS + ": " + fault.kind());
      rethrowFailures(errands);
      rethrowFailures(inflicted);
    }
    inflicted.forEach(CompletableFuture::join);
    working = false;
    cluster.node.heal();
    errands.forEach(CompletableFuture::join);
  }

  /** A fault that began and ended while the database was down would strike nothing. */
  private void awaitProgress(
      Instant deadline,
      List<CompletableFuture<Void>> errands,
      List<CompletableFuture<Void>> inflicted) {
    long before = tally.of(Customer.OPERATIONS);
    while (tally.of(Customer.OPERATIONS) == before && Instant.now().isBefore(deadline)) {
      rethrowFailures(errands);
      rethrowFailures(inflicted);
      Pause.millis(10);
    }
  }

  private void keepBusy(Customer customer) {
    while (working) {
      customer.runErrand();
    }
  }

  /** What is still undone when the time is up is left for the checker to name. */
  private void settle(Inbox inbox, String logStart) {
    awaitDeposits();
    Instant deadline = Instant.now().plus(MAX_SETTLING);
    awaitUntil(deadline, () -> !witness.hasPayoutsUnderWay());
    cluster.chain.awaitLedgers(QUIET_LEDGERS);
    // Cursors count events, with no gaps.
    awaitUntil(
        deadline,
        () ->
            inbox.received().size()
                >= Long.parseLong(witness.endOfLog()) - Long.parseLong(logStart));
  }

  private void awaitDeposits() {
    long ledger = cluster.chain.latestLedger() + 1;
    Wait.until(() -> assertThat(witness.ledger()).isGreaterThanOrEqualTo(ledger));
  }

  private static void awaitUntil(Instant deadline, BooleanSupplier done) {
    while (!done.getAsBoolean() && Instant.now().isBefore(deadline)) {
      Pause.millis(Chain.LEDGER_MILLIS);
    }
  }

  private static void rethrowFailures(List<CompletableFuture<Void>> jobs) {
    jobs.stream()
        .filter(CompletableFuture::isCompletedExceptionally)
        .forEach(CompletableFuture::join);
  }

  private void timed(String what, Runnable step) {
    long startedNanos = System.nanoTime();
    step.run();
    tally.add(what, TimeUnit.NANOSECONDS.toSeconds(System.nanoTime() - startedNanos));
  }
}
