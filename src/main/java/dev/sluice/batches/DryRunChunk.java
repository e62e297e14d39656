package dev.sluice.batches;

import dev.sluice.books.Balance;
import dev.sluice.books.Command;
import dev.sluice.books.Needs;
import dev.sluice.books.Work;
import dev.sluice.http.Refusal;
import dev.sluice.limits.Outflows;
import dev.sluice.money.Amount;
import dev.sluice.money.Asset;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/**
 * Runs the rows' commands and rolls them back, to find which would be rejected. Each row is first
 * credited with whatever the balance lacks: insufficient funds is reported once for the file, and
 * must not hide other errors. The rows of a shared account run as if they were approved.
 *
 * @param sentEarlier what earlier chunks sent, which counts under the withdrawal rules
 */
record DryRunChunk(String account, Map<Asset, Amount> sentEarlier, List<Step> steps)
    implements Command<List<Outcome>> {
  /** A row's command, and a balance that is enough for it. */
  record Step(Asset asset, Amount amount, Command<Outcome> command) {}

  @Override
  public void declare(Needs needs) {
    sentEarlier.keySet().forEach(asset -> needs.balance(account, asset));
    for (Step step : steps) {
      needs.balance(account, step.asset());
      step.command().declare(needs);
    }
  }

  @Override
  public List<Outcome> apply(Work work) {
    List<Outcome> outcomes = new ArrayList<>();
    return work.attempt(
        () -> {
          sentEarlier.forEach((asset, amount) -> Outflows.count(work, account, asset, amount));
          steps.forEach(step -> outcomes.add(runStep(work, step)));
          throw Refusal.rule("rehearsed", "a refusal is what undoes an attempt");
        },
        refusal -> {
          if (outcomes.size() < steps.size()) {
            throw refusal;
          }
          return outcomes;
        });
  }

  private Outcome runStep(Work work, Step step) {
    Amount held = work.balance(account, step.asset());
    Amount lacking = step.amount().minus(step.amount().min(held));
    work.move("rehearsal", account, step.asset(), Balance.CUSTODY, account, lacking);
    return work.approvedFor(account, () -> step.command().apply(work));
  }
}
