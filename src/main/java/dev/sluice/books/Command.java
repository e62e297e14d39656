package dev.sluice.books;

import java.util.function.Consumer;
import java.util.function.Function;

/**
 * One atomic change to the internal ledger. Neither method does I/O, and either may be called more
 * than once.
 */
public interface Command<R> {
  /**
   * Declares the rows that {@link #apply} will use. It is called again as rows are loaded, so one
   * row can lead to others: a stream, then its recipient's balance.
   */
  void declare(Needs needs);

  /** Makes the change. If it throws, its changes are undone and the rest of its batch continues. */
  R apply(Work work);

  static <R> Command<R> of(Consumer<Needs> declare, Function<Work, R> apply) {
    return new Command<>() {
      @Override
      public void declare(Needs needs) {
        declare.accept(needs);
      }

      @Override
      public R apply(Work work) {
        return apply.apply(work);
      }
    };
  }

  /** The same change with another result. */
  default <T> Command<T> map(Function<R, T> mapper) {
    return of(this::declare, work -> mapper.apply(apply(work)));
  }
}
