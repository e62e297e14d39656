package dev.sluice.memory;

import dev.sluice.Internal;

/**
 * Bytes of the {@link MemoryBudget} that one piece of work holds. Reserve before you allocate, and
 * release on every path. It is thread-safe.
 */
@Internal
public final class Reservation {
  private final MemoryBudget budget;
  private final MemoryBudget.Use use;
  private final String holder;
  private long bytes;
  private boolean released;

  Reservation(MemoryBudget budget, MemoryBudget.Use use, String holder) {
    this.budget = budget;
    this.use = use;
    this.holder = holder;
  }

  /** Takes all of {@code more} or nothing. Always false once released. */
  public boolean tryGrow(long more) {
    return growBetween(more, more) == more;
  }

  /** Takes as much as fits up to {@code most}, or nothing if {@code least} does not fit. */
  public long growBetween(long least, long most) {
    synchronized (budget) {
      if (released) {
        return 0;
      }
      long granted = Math.min(most, budget.availableBytes(holder));
      if (granted < least) {
        budget.countRefusal(use);
        return 0;
      }
      resize(bytes + granted);
      return granted;
    }
  }

  /**
   * Holds exactly {@code total}, even beyond the holder's share. Use it to give back what an
   * estimate did not need, or to count memory that is already allocated.
   */
  public void resize(long total) {
    if (total < 0) {
      throw new IllegalArgumentException("a reservation cannot hold " + total + " bytes");
    }
    synchronized (budget) {
      if (!released) {
        budget.add(use, holder, total - bytes);
        bytes = total;
      }
    }
  }

  public long bytes() {
    synchronized (budget) {
      return bytes;
    }
  }

  /** Gives everything back for good. Idempotent. */
  public void release() {
    synchronized (budget) {
      resize(0);
      released = true;
    }
  }
}
