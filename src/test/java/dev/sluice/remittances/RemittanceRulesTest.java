package dev.sluice.remittances;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sluice.config.Sha256;
import dev.sluice.http.Metadata;
import dev.sluice.money.Amount;
import dev.sluice.money.Asset;
import dev.sluice.remittances.Remittance.Status;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.LongRange;
import net.jqwik.api.constraints.Size;
import net.jqwik.api.constraints.StringLength;
import net.jqwik.api.constraints.WithNull;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/**
 * The state machine of docs/remittances.md. {@link ActionTableTest} covers who may take each step.
 */
class RemittanceRulesTest {
  private static final Instant DEADLINE = Instant.parse("2030-01-01T00:00:00Z");
  private static final String AGENT = "acc_agent";

  /** The manual's table. Confirming a pending remittance passes through processing. */
  private static final Map<Status, Set<Status>> TRANSITIONS =
      Map.of(
          Status.PENDING,
          Set.of(Status.PROCESSING, Status.CANCELLED),
          Status.PROCESSING,
          Set.of(Status.COMPLETED, Status.FAILED),
          Status.COMPLETED,
          Set.of(),
          Status.CANCELLED,
          Set.of(),
          Status.FAILED,
          Set.of());

  @ParameterizedTest
  @EnumSource(Status.class)
  void statusChangesOnlyAsTheManualsTableAllows(Status from) {
    assertThat(Arrays.stream(Status.values()).filter(from::canBecome))
        .containsExactlyInAnyOrderElementsOf(TRANSITIONS.get(from));
    assertThat(from.isFinal()).isEqualTo(TRANSITIONS.get(from).isEmpty());
  }

  @ParameterizedTest
  @CsvSource(
      textBlock =
          """
      # steps after creation, status, disputed, overdue, needs review
      PROOF_REJECTED,                      PENDING,    false, false, false
      PROCESSING,                          PROCESSING, false, false, false
      PROCESSING DISPUTED,                 PROCESSING, true,  false, true
      PROCESSING OVERDUE,                  PROCESSING, false, true,  true
      PROCESSING OVERDUE DISPUTED,         PROCESSING, true,  true,  true
      PROCESSING OVERDUE COMPLETED,        COMPLETED,  false, true,  false
      PROCESSING DISPUTED RESOLVED FAILED, FAILED,     true,  false, false
      """)
  void flagsOutlastTheEndButOnlyAnOpenRemittanceNeedsReview(
      String steps, Status status, boolean disputed, boolean overdue, boolean needsReview) {
    Remittance remittance = after(steps);

    assertThat(remittance.status()).isEqualTo(status);
    assertThat(remittance.isDisputed()).isEqualTo(disputed);
    assertThat(remittance.isOverdue()).isEqualTo(overdue);
    assertThat(remittance.needsReview()).isEqualTo(needsReview);
  }

  @ParameterizedTest
  @CsvSource(
      textBlock =
          """
      # steps after creation, seconds past the deadline, due
      '',                   -1, false
      '',                    0, true
      '',                    1, true
      PROCESSING,            0, true
      PROCESSING DISPUTED,   0, true
      PROCESSING OVERDUE,    1, false
      CANCELLED,             1, false
      PROCESSING COMPLETED,  1, false
      """)
  void deadlineAppliesOnceFromItsSecondOnWhileOpen(String steps, long seconds, boolean due) {
    assertThat(after(steps).isDueAt(DEADLINE.plusSeconds(seconds))).isEqualTo(due);
  }

  @Test
  void onlyACancellationWithNoActorIsAnExpiry() {
    assertThat(pending().after(step(Step.Kind.CANCELLED, null, "expired")).hasExpired()).isTrue();
    assertThat(pending().after(step(Step.Kind.CANCELLED, "acc_sender", "expired")).hasExpired())
        .isFalse();
  }

  @Test
  void bankReferenceComesOnlyFromTheAgent() {
    Remittance started = after("PROCESSING");

    assertThat(started.after(step(Step.Kind.COMPLETED, AGENT, "R1")).bankReference())
        .isEqualTo("R1");
    assertThat(started.after(step(Step.Kind.COMPLETED, "acc_operator", "R1")).bankReference())
        .isNull();
    assertThat(started.after(step(Step.Kind.FAILED, AGENT, "R1")).bankReference()).isNull();
  }

  @Test
  void fiveWrongPickupCodesUseUpTheTriesEvenAcrossAStart() {
    assertThat(pending().proofTriesLeft()).isEqualTo(5);
    assertThat(after("PROOF_REJECTED PROCESSING").proofTriesLeft()).isEqualTo(4);
    assertThat(after("PROOF_REJECTED PROCESSING" + " PROOF_REJECTED".repeat(4)).proofTriesLeft())
        .isZero();
  }

  @ParameterizedTest
  @CsvSource({"abc, true", "ABC, false", "'abc ', false", "'', false"})
  void aProgramsPickupCodeMatchesOnlyExactly(String code, boolean matches) {
    // SHA-256 of "abc", the example in FIPS 180.
    Commitment hash =
        Commitment.parse("BA7816BF8F01CFEA414140DE5DAE2223B00361A396177A9CB410FF61F20015AD");

    assertThat(hash.matches(code)).isEqualTo(matches);
  }

  @Property(seed = "1231")
  void anySequenceOfStepsFollowsTheTableAndEndsAtMostOnce(
      @ForAll @Size(max = 12) List<Step.Kind> kinds) {
    Remittance remittance = pending();
    List<Step> accepted = new ArrayList<>(remittance.history());
    for (Step.Kind kind : kinds) {
      Remittance before = remittance;
      Step step = step(kind, AGENT, null);
      Set<Status> allowed = TRANSITIONS.get(before.status());
      Optional<Status> expected =
          keepsStatus(before, kind)
              ? Optional.of(before.status())
              : allowed.stream().filter(next -> next.name().equals(kind.name())).findAny();
      if (expected.isEmpty()) {
        assertThatThrownBy(() -> before.after(step)).isInstanceOf(IllegalStateException.class);
      } else {
        remittance = before.after(step);
        accepted.add(step);
        assertThat(remittance.status()).isEqualTo(expected.get());
      }
    }
    assertThat(remittance.history()).isEqualTo(accepted);
  }

  @Property(seed = "1232", tries = 200)
  void storedHistoryReadsBackUnchanged(
      @ForAll Step.Kind kind,
      @ForAll @LongRange(max = 1L << 32) long ledger,
      @ForAll @WithNull @StringLength(max = 40) String reason) {
    List<Step> history =
        List.of(
            step(Step.Kind.CREATED, AGENT, null), new Step(kind, ledger, DEADLINE, null, reason));

    assertThat(Step.decode(Step.encode(history))).isEqualTo(history);
  }

  @ParameterizedTest
  @CsvSource(
      textBlock =
          """
      # committed code, typed code, matches
      0a1b2c3d4e5f,     0a1b2c3d4e5f,         true
      0a1b2c3d4e5f,     0A1B2C3D4E5F,         true
      0a1b2c3d4e5f,     ' 0A1b 2c3D\u00a04e5f ', true
      0a1b2c3d4e5f,     0a1b2c3d4e5e,         false
      0A1B2C3D4E5F,     0A1B2C3D4E5F,         true
      0A1B2C3D4E5F,     0a1b2c3d4e5f,         false
      '0a1b 2c3d 4e5f', '0a1b 2c3d 4e5f',     true
      '0a1b 2c3d 4e5f', 0a1b2c3d4e5f,         false
      opensesame12,     OPENSESAME12,         false
      483921,           '483 921',            false
      """)
  void onlyACodeOfTheConsolesFormForgivesCapitalsAndSpaces(
      String code, String typed, boolean matches) {
    assertThat(new Commitment(Sha256.hex(code)).matches(typed)).isEqualTo(matches);
  }

  /** Whether the step is allowed and leaves the status as it is. */
  private static boolean keepsStatus(Remittance remittance, Step.Kind kind) {
    boolean open = !TRANSITIONS.get(remittance.status()).isEmpty();
    return switch (kind) {
      case CREATED, PROCESSING, COMPLETED, CANCELLED, FAILED -> false;
      case COMPLAINT_FILED, COMPLAINT_CLOSED -> remittance.status() == Status.COMPLETED;
      case STATEMENT_ADDED -> open || remittance.hasOpenComplaint();
      default -> open;
    };
  }

  private static Remittance after(String steps) {
    Remittance remittance = pending();
    for (String kind : steps.isEmpty() ? new String[0] : steps.split(" ", -1)) {
      remittance = remittance.after(step(Step.Kind.valueOf(kind), AGENT, null));
    }
    return remittance;
  }

  private static Remittance pending() {
    Quote quote = new Quote(Asset.NATIVE, new Amount(1000), Partner.NO_FEE, null, Partner.NO_FEE);
    Terms terms =
        new Terms(
            "acc_sender",
            AGENT,
            Funding.ownBalance("acc_sender"),
            quote,
            new Corridor(null, null),
            null,
            DEADLINE,
            null,
            null,
            Metadata.NONE,
            Instant.EPOCH);
    return new Remittance(
        "rem_1", terms, Status.PENDING, List.of(step(Step.Kind.CREATED, "acc_sender", null)));
  }

  private static Step step(Step.Kind kind, @Nullable String actor, @Nullable String reason) {
    return new Step(kind, 1, Instant.EPOCH, actor, reason);
  }
}
