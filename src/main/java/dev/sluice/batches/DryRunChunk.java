package dev.sluice.batches;

import dev.sluice.books.Balance;
import dev.sluice.books.Command;
import dev.sluice.books.Needs;
import dev.sluice.books.Work;
import dev.sluice.http.Refusal;
import dev.sluice.money.Amount;
import dev.sluice.money.Asset;
import java.util.ArrayList;
import java.util.List;

/**
 * Runs rows' own commands and undoes them, to learn which would be refused. Each row is lent what
 * the balance lacks: a shortfall is one error of the file, and must not hide the others.
 */
record DryRunChunk(String account, List<Step> steps) implements Command<List<Outcome>> {
  /** A row's command, and what it spends. */
  record Step(Asset asset, Amount amount, Command<Outcome> command) {}

  @Override
  public void declare(Needs needs) {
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
          steps.forEach(step -> outcomes.add(play(work, step)));
          throw Refusal.rule("rehearsed", "a refusal is what undoes an attempt");
        },
        refusal -> {
          if (outcomes.size() < steps.size()) {
            throw refusal;
          }
          return outcomes;
        });
  }

  private Outcome play(Work work, Step step) {
    Amount held = work.balance(account, step.asset());
    Amount lacking = step.amount().minus(step.amount().min(held));
    work.move("rehearsal", account, step.asset(), Balance.CUSTODY, account, lacking);
    return step.command().apply(work);
  }
}
