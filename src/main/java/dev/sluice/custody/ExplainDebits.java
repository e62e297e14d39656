package dev.sluice.custody;

import dev.sluice.books.Command;
import dev.sluice.books.Needs;
import dev.sluice.books.Signals;
import dev.sluice.books.Work;
import dev.sluice.http.Json;
import java.util.List;

/** Marks debits as explained, with one event for all of them. Returns how many it changed. */
record ExplainDebits(List<String> ids, String note) implements Command<Integer> {
  @Override
  public void declare(Needs needs) {
    ids.forEach(id -> needs.row(DebitStore.ROWS, id));
  }

  @Override
  public Integer apply(Work work) {
    List<Debit> open =
        ids.stream()
            .flatMap(id -> work.find(DebitStore.ROWS, id).stream())
            .filter(debit -> debit.status() != Debit.Status.EXPLAINED)
            .toList();
    open.forEach(debit -> work.put(DebitStore.ROWS, debit.become(Debit.Status.EXPLAINED, note)));
    if (!open.isEmpty()) {
      Json explained =
          new Json()
              .put("count", open.size())
              .put("first", open.get(0).id())
              .put("last", open.get(open.size() - 1).id())
              .put("note", note);
      work.emit("debits.explained", explained.done());
      work.raise(Signals.CONTROLS_CHANGED);
    }
    return open.size();
  }
}
