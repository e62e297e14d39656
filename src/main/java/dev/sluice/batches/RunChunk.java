package dev.sluice.batches;

import dev.sluice.accounts.AccountStore;
import dev.sluice.books.Command;
import dev.sluice.books.Needs;
import dev.sluice.books.Work;
import dev.sluice.http.Refusal;
import java.util.ArrayList;
import java.util.List;

/**
 * Runs a chunk's rows, and records their outcomes and the batch's progress, in one commit. Several
 * replicas may try the same chunk, but under the batch's lock only the first finds that it is next.
 * Returns false if the batch has to wait.
 */
record RunChunk(Batch.Source source, Chunk chunk, List<Command<Outcome>> rows)
    implements Command<Boolean> {
  @Override
  public void declare(Needs needs) {
    needs.row(BatchStore.ROWS, chunk.batch());
    if (source.approval() != null) {
      needs.row(AccountStore.BY_ID, source.account());
    }
    rows.forEach(row -> row.declare(needs));
  }

  @Override
  public Boolean apply(Work work) {
    Batch batch = work.find(BatchStore.ROWS, chunk.batch()).orElseThrow();
    return !batch.isNext(chunk)
        || work.attempt(
            () -> runAsApproved(work, batch), temporary -> markWaiting(work, batch, temporary));
  }

  /** Rows that run after a change of policy fail, and can be run again under the new one. */
  private boolean runAsApproved(Work work, Batch batch) {
    boolean approved =
        source.approval() != null
            && batch.isApprovedUnderPolicyOf(AccountStore.get(work, source.account()));
    return approved ? work.approvedFor(source.account(), () -> run(work, batch)) : run(work, batch);
  }

  private boolean run(Work work, Batch before) {
    List<Outcome> outcomes = new ArrayList<>();
    rows.forEach(row -> outcomes.add(row.apply(work)));
    long failures = outcomes.stream().filter(Outcome.Rejected.class::isInstance).count();
    work.put(
        BatchStore.OUTCOMES, new BatchStore.ChunkResult(chunk, Outcome.encode(outcomes), failures));
    Batch after = before.after(outcomes.size(), failures, work.now());
    after.announce(
        work, after.status() == Batch.Status.COMPLETED ? "batch.completed" : "batch.updated");
    return true;
  }

  private static boolean markWaiting(Work work, Batch batch, Refusal temporary) {
    if (!temporary.code().equals(batch.waitingFor())) {
      batch.waiting(temporary.code()).announce(work, "batch.updated");
    }
    return false;
  }
}
