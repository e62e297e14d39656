package dev.sluice.remittances;

import dev.sluice.http.Refusal;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The rules for a remittance's pickup codes: the first, and any that the sender set after it. */
record PickupCodes(Remittance remittance) {
  /** For each code. Few enough that a six-digit code cannot be guessed. */
  static final int MAX_WRONG_PROOFS = 5;

  static final int MAX_NEW_CODES = 3;

  /** The code that confirms the remittance, or null if it needs none. */
  @Nullable Commitment current() {
    List<Commitment> later = remittance.newCommitments();
    return later.isEmpty() ? remittance.terms().commitment() : later.get(later.size() - 1);
  }

  int triesLeft() {
    int left = MAX_WRONG_PROOFS;
    for (Step step : remittance.history()) {
      if (step.kind() == Step.Kind.PROOF_REJECTED) {
        left--;
      } else if (step.kind() == Step.Kind.CODE_CHANGED) {
        left = MAX_WRONG_PROOFS;
      }
    }
    return left;
  }

  /** Every code that it has had, oldest first. */
  List<Commitment> all() {
    List<Commitment> all = new ArrayList<>();
    Optional.ofNullable(remittance.terms().commitment()).ifPresent(all::add);
    all.addAll(remittance.newCommitments());
    return all;
  }

  /**
   * The codes that the sender replaced after the agent had started. The agent may have handed over
   * cash for one of them, so they stay evidence in a dispute.
   */
  List<Commitment> replacedSinceStart() {
    int beforeStart =
        (int)
            remittance.history().stream()
                .takeWhile(step -> step.kind() != Step.Kind.PROCESSING)
                .filter(step -> step.kind() == Step.Kind.CODE_CHANGED)
                .count();
    return all().subList(beforeStart, remittance.newCommitments().size());
  }

  void requireTriesLeft() {
    if (triesLeft() == 0) {
      boolean replaceable =
          !remittance.isDisputed() && remittance.newCommitments().size() < MAX_NEW_CODES;
      throw Refusal.rule(
          "proof_locked",
          "proof was wrong "
              + MAX_WRONG_PROOFS
              + " times; "
              + (replaceable ? "ask the sender to set a new code" : "no more can be tried"));
    }
  }

  Refusal wrongProof() {
    boolean mayHoldEarlierCode = !remittance.isDisputed() && !replacedSinceStart().isEmpty();
    return Refusal.rule(
        "invalid_proof",
        "proof is not the pickup code"
            + (mayHoldEarlierCode
                ? " (the sender set a new one: if you paid for an earlier code, dispute and present it)"
                : "")
            + "; tries left: "
            + triesLeft());
  }
}
