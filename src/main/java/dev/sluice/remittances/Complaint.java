package dev.sluice.remittances;

import dev.sluice.http.Json;
import dev.sluice.http.Refusal;
import io.vertx.core.json.JsonObject;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A sender's complaint about a completed remittance. It moves no money and changes no status. Its
 * steps are stored with the history but shown apart, because clients read how a remittance ended,
 * and its bank reference, from the last step of {@code history}.
 *
 * @param steps the filing, any statements, and the operator's answer once there is one
 */
record Complaint(List<Step> steps) {
  static final Duration WINDOW = Duration.ofDays(180);
  static final int MAX_FOR_EACH_REMITTANCE = 3;

  /** Its complaints, oldest first. */
  static List<Complaint> of(Remittance remittance) {
    List<Step> history = remittance.history();
    List<Complaint> complaints = new ArrayList<>();
    int start = remittance.escrowSteps().size();
    for (int end = start + 1; end <= history.size(); end++) {
      if (end == history.size() || history.get(end).kind() == Step.Kind.COMPLAINT_FILED) {
        complaints.add(new Complaint(history.subList(start, end)));
        start = end;
      }
    }
    return complaints;
  }

  /** The ledger time from which no complaint is taken, or null if it has not completed. */
  static @Nullable Instant deadline(Remittance remittance) {
    return remittance.status() == Remittance.Status.COMPLETED
        ? remittance.lastEscrowStep().at().plus(WINDOW)
        : null;
  }

  JsonObject toJson() {
    Optional<Step> closing = ofKind(Step.Kind.COMPLAINT_CLOSED).stream().findAny();
    return new Json()
        .put("reason", steps.get(0).reason())
        .put("filed_at", steps.get(0).at())
        .put("statements", ofKind(Step.Kind.STATEMENT_ADDED).stream().map(Step::toJson).toList())
        .put("answer", closing.map(Step::reason).orElse(null))
        .put("closed_by", closing.map(Step::actor).orElse(null))
        .put("closed_at", closing.map(Step::at).orElse(null))
        .done();
  }

  private List<Step> ofKind(Step.Kind kind) {
    return steps.stream().filter(step -> step.kind() == kind).toList();
  }

  /** The sender complains. */
  record File(String reason) implements RemittanceAction {
    @Override
    public Remittance apply(ActionContext context, Remittance remittance) {
      context.requireCaller(remittance.terms().sender(), "sender", "complain about");
      ActionContext.requireStatus(remittance, "complained about", Remittance.Status.COMPLETED);
      if (remittance.hasOpenComplaint()) {
        throw Refusal.conflict(
            "complaint_open", "this remittance has an open complaint; add a statement to it");
      }
      Instant deadline = Objects.requireNonNull(deadline(remittance));
      if (!context.work().ledger().closedAt().isBefore(deadline)) {
        throw Refusal.rule("complaint_too_late", "the time for complaints ended at " + deadline);
      }
      if (of(remittance).size() >= MAX_FOR_EACH_REMITTANCE) {
        throw Refusal.rule(
            "too_many_complaints",
            "this remittance has had "
                + MAX_FOR_EACH_REMITTANCE
                + " complaints, which is the most");
      }
      return context.applyStep(remittance, Step.Kind.COMPLAINT_FILED, reason);
    }
  }

  /** An operator answers the open complaint. */
  record Close(String answer) implements RemittanceAction {
    @Override
    public boolean isDecision() {
      return true;
    }

    @Override
    public Remittance apply(ActionContext context, Remittance remittance) {
      if (!remittance.hasOpenComplaint()) {
        throw Refusal.invalidStatus("this remittance has no open complaint");
      }
      return context.applyStep(remittance, Step.Kind.COMPLAINT_CLOSED, answer);
    }
  }
}
