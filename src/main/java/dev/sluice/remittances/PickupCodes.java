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
    return Refusal.rule(
        "invalid_proof",
        "proof is not the pickup code"
            + (remittance.newCommitments().isEmpty() ? "" : " (the sender has set a new one)")
            + "; tries left: "
            + triesLeft());
  }
}
