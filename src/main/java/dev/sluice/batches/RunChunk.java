package dev.sluice.batches;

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
record RunChunk(Chunk chunk, List<Command<Outcome>> rows) implements Command<Boolean> {
  @Override
  public void declare(Needs needs) {
    needs.row(BatchStore.ROWS, chunk.batch());
    rows.forEach(row -> row.declare(needs));
  }

  @Override
  public Boolean apply(Work work) {
    Batch batch = work.find(BatchStore.ROWS, chunk.batch()).orElseThrow();
    return !batch.isNext(chunk)
        || work.attempt(() -> run(work, batch), temporary -> markWaiting(work, batch, temporary));
  }

  private boolean run(Work work, Batch before) {
    List<Outcome> outcomes = new ArrayList<>();
    rows.forEach(row -> outcomes.add(row.apply(work)));
    long failures = outcomes.stream().filter(Outcome.Rejected.class::isInstance).count();
    work.put(
        BatchStore.OUTCOMES, new BatchStore.ChunkResult(chunk, Outcome.encode(outcomes), failures));
    Batch after = before.after(outcomes.size(), failures, work.now());
    if (after.status() == Batch.Status.COMPLETED) {
      after.announce(work, "batch.completed");
    } else {
      work.put(BatchStore.ROWS, after);
    }
    return true;
  }

  private static boolean markWaiting(Work work, Batch batch, Refusal temporary) {
    if (!temporary.code().equals(batch.waitingFor())) {
      work.put(BatchStore.ROWS, batch.waiting(temporary.code()));
    }
    return false;
  }
}
