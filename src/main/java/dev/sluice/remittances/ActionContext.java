package dev.sluice.remittances;

import dev.sluice.books.Work;
import dev.sluice.database.Enums;
import dev.sluice.http.Caller;
import dev.sluice.http.Refusal;
import java.util.Arrays;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The unit of work and the caller of a {@link RemittanceAction}, with checks that actions share.
 */
record ActionContext(Work work, Remittances remittances, Caller caller) {
  Remittance applyStep(Remittance remittance, Step.Kind kind, @Nullable String reason) {
    return remittances.applyStep(work, remittance, Step.now(work, kind, caller.account(), reason));
  }

  /** Counts a wrong pickup code, and tells the parties if it used the last try. */
  Remittance rejectProof(Remittance remittance) {
    Remittance rejected = applyStep(remittance, Step.Kind.PROOF_REJECTED, null);
    return rejected.isLocked() ? applyStep(rejected, Step.Kind.LOCKED, null) : rejected;
  }

  /** Records how the case was settled, then pays the agent or refunds the sender. */
  Remittance award(
      Remittance remittance, Step.Kind how, RemittanceAction.Side winner, @Nullable String reason) {
    boolean paid = winner == RemittanceAction.Side.AGENT;
    if (paid) {
      PayoutCheck.checkParties(work, remittance);
    }
    return applyStep(
        applyStep(remittance, how, reason), paid ? Step.Kind.COMPLETED : Step.Kind.FAILED, reason);
  }

  void requireParty(Remittance remittance, String verb) {
    if (!caller.is(remittance.terms().sender())) {
      requireCaller(remittance.terms().agent(), "sender or the agent", verb);
    }
  }

  void requireCaller(String party, String role, String verb) {
    if (!caller.is(party)) {
      throw Refusal.forbidden("only the " + role + " can " + verb + " a remittance");
    }
  }

  static void requireStatus(Remittance remittance, String done, Remittance.Status... allowed) {
    if (!Arrays.asList(allowed).contains(remittance.status())) {

      throw Refusal.invalidStatus(
          "a remittance can be "
              + done
              + " only while "
              + Arrays.stream(allowed).map(Enums::name).collect(Collectors.joining(" or "))
              + ", and this one "
              + (remittance.hasExpired()
                  ? "has expired"
                  : "is " + Enums.name(remittance.status())));
    }
  }

  static void requireUndisputed(Remittance remittance) {
    if (remittance.isDisputed()) {
      throw Refusal.conflict(
          "remittance_disputed",
          "this remittance is disputed, and waits for an operator; the agent can present the pickup code, and either party can add a statement or concede");
    }
  }
}
