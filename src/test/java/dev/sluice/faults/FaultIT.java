package dev.sluice.faults;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.faults.Checker.Rule;
import dev.sluice.faults.Checker.Violation;
import dev.sluice.faults.Evidence.Movement;
import dev.sluice.faults.Evidence.Pocket;
import dev.sluice.testing.Wait;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** One run under faults, and then proof on its own records that the checker can fail. */
class FaultIT {
  private static final long SEED = Long.getLong("faults.seed", 1);
  private static final int MAX_VIOLATIONS_SHOWN = 50;
  private static final Path OUTPUT =
      Path.of(System.getProperty("sluice.jar")).resolveSibling("faults");

  private static FaultRun run;
  private static Evidence evidence;

  @BeforeAll
  static void runUnderFaults() throws IOException {
    run =
        new FaultRun(
            new FaultRun.Plan(
                SEED,
                Math.max(Fault.PER_ROUND, Integer.getInteger("faults.count", 0)),
                Integer.getInteger("faults.operations", 1000),
                Integer.getInteger("faults.gapMillis", 900)));
    evidence = run.run();
    run.tally.add("violations", Checker.check(evidence).size());
  }

  @AfterAll
  static void reportAndStop() throws IOException {
    try (FaultRun finished = run) {
      String report = "Seed " + SEED + "\n" + finished.tally;
      System.out.print(report);
      Files.createDirectories(OUTPUT);
      Files.writeString(OUTPUT.resolve("report.txt"), report);
      for (int index = 0; index < Cluster.REPLICAS; index++) {
        Files.writeString(
            OUTPUT.resolve("gateway-" + index + ".log"),
            finished.cluster.replicas.get(index).log());
      }
      List<DatabaseServer> servers = finished.cluster.database.servers;
      for (int index = 0; index < servers.size(); index++) {
        Files.write(
            OUTPUT.resolve("postgres-" + index + ".log"),
            Files.readAllBytes(servers.get(index).log));
      }
    }
  }

  @Test
  void nothingIsLostAndNothingIsPaidTwice() {
    assertThat(Checker.check(evidence).stream().limit(MAX_VIOLATIONS_SHOWN))
        .as("seed " + SEED)
        .isEmpty();
  }

  @Test
  void theFaultsStruckWorkInFlight() {
    assertThat(run.tally.of(DatabasePair.RECOVERIES))
        .isEqualTo(
            run.tally.of("faults: DATABASE_KILL")
                + run.tally.of("faults: DATABASE_IMMEDIATE_STOP"));
    assertThat(run.tally.of(DatabasePair.PROMOTIONS)).isGreaterThanOrEqualTo(2);
    assertThat(run.tally.of(DatabasePair.DISK_ERRORS) > 0)
        .isEqualTo(run.cluster.database.canFillDisk());
    assertThat(
            List.of(
                DatabaseLink.CUT,
                DatabaseLink.STALLED,
                "tries that got no answer",
                "tries that got 503",
                "operations whose first answer was lost",
                "RPC requests dropped",
                "RPC replies dropped",
                "RPC delays",
                "RPC replies from a lagging node",
                "payments out of custody"))
        .allMatch(what -> run.tally.of(what) > 0);
  }

  @Test
  void aRealDoublePaymentWithCustodysKeyIsCaught() throws IOException {
    Movement paid = firstMovement(Movement::outgoing);
    run.cluster.chain.payAgain(paid);
    Evidence planted =
        new Evidence(
            evidence.diary(),
            run.cluster.chain.movements(),
            evidence.delivered(),
            evidence.claims());
    assertThat(Checker.check(planted))
        .singleElement()
        .satisfies(
            violation -> {
              assertThat(violation.rule()).isEqualTo(Rule.PAYOUTS_ARE_PAID_ONCE);
              assertThat(violation.detail())
                  .contains(paid.party(), "=" + paid.stroops(), "expected none, found 1");
            });
    assertThat(rulesBrokenBy(copy -> copy.claims().auditProblems().addAll(run.auditProblems())))
        .containsExactly(Rule.AUDIT_PASSES);
    Wait.until(
        () ->
            assertThat(rulesBrokenBy(copy -> copy.claims().events().addAll(run.laterEvents())))
                .contains(Rule.NO_FALSE_ALARM));
  }

  @Test
  void aPaymentMadeTwiceInOneTransactionIsCaught() {
    assertThat(rulesBrokenBy(copy -> copy.chain().add(firstMovement(Movement::outgoing))))
        .containsExactly(Rule.PAYOUTS_ARE_PAID_ONCE);
  }

  @Test
  void aConfirmedPayoutThatIsNotOnTheChainIsCaught() {
    assertThat(rulesBrokenBy(copy -> copy.chain().remove(firstMovement(Movement::outgoing))))
        .containsExactly(Rule.PAYOUTS_ARE_PAID_ONCE);
  }

  @Test
  void aLostDepositIsCaught() {
    Movement first = firstMovement(paid -> !paid.outgoing());
    Movement unseen = new Movement("unseen", "unseen", false, first.party(), first.asset(), 1);
    assertThat(rulesBrokenBy(copy -> copy.chain().add(unseen)))
        .containsExactly(Rule.BALANCES_ADD_UP, Rule.DEPOSITS_ARE_CREDITED_ONCE);
  }

  @Test
  void aDepositCreditedTwiceIsCaught() {
    assertThat(rulesBrokenBy(copy -> copy.claims().credited().add(copy.claims().credited().get(0))))
        .containsExactly(Rule.DEPOSITS_ARE_CREDITED_ONCE);
  }

  /** The books still balance and the webhook arrives, so only the clients' records can tell. */
  @Test
  void aDoubledRequestIsCaught() {
    List<Pocket> pockets =
        evidence.claims().balances().keySet().stream()
            .filter(pocket -> pocket.asset().equals("native"))
            .toList();
    Evidence.Event event = new Evidence.Event("evt_again", "transfer.created", "again");
    assertThat(
            rulesBrokenBy(
                copy -> {
                  copy.claims().statuses().put(event.object(), Diary.MADE);
                  copy.claims().balances().merge(pockets.get(0), -1L, Long::sum);
                  copy.claims().balances().merge(pockets.get(1), 1L, Long::sum);
                  copy.claims().events().add(event);
                  copy.delivered().add(event);
                }))
        .containsExactly(
            Rule.BALANCES_ADD_UP, Rule.REQUESTS_TAKE_EFFECT_ONCE, Rule.EVENTS_ARE_RAISED_ONCE);
  }

  @Test
  void anAcknowledgedRequestThatWasForgottenIsCaught() {
    String id = evidence.diary().statuses().keySet().iterator().next();
    assertThat(rulesBrokenBy(copy -> copy.claims().statuses().remove(id)))
        .containsExactly(Rule.REQUESTS_TAKE_EFFECT_ONCE);
  }

  @Test
  void aStoppedAssetOrAHoldOnPayoutsIsCaught() {
    for (String type : List.of("asset.stopped", "debit.unexplained", "payouts.held")) {
      Evidence.Event event = new Evidence.Event("evt_alarm", type, "alarm");
      assertThat(
              rulesBrokenBy(
                  copy -> {
                    copy.claims().events().add(event);
                    copy.delivered().add(event);
                  }))
          .containsExactly(Rule.NO_FALSE_ALARM);
    }
  }

  @Test
  void aLostWebhookIsCaught() {
    assertThat(
            rulesBrokenBy(copy -> copy.delivered().remove(evidence.delivered().iterator().next())))
        .containsExactly(Rule.EVENTS_ARE_DELIVERED);
  }

  private static List<Rule> rulesBrokenBy(Consumer<Evidence> plant) {
    Evidence copy = evidence.copy();
    plant.accept(copy);
    return Checker.check(copy).stream().map(Violation::rule).distinct().toList();
  }

  private static Movement firstMovement(Predicate<Movement> wanted) {
    return evidence.chain().stream().filter(wanted).findFirst().orElseThrow();
  }
}
