package dev.sluice.books;

/**
 * A kind of commit, with its limits. A command's weight is known only as its rows load and it runs,
 * so it starts in {@link #LIGHT} and moves to {@link #HEAVY} if it proves too large. A command is
 * never split: one that is larger than a whole commit runs by itself.
 */
@SuppressWarnings("ImmutableEnumChecker") // A Weight is a record of numbers.
enum Lane {
  /** An admin's orders to stop something. {@link Books} admits few, and each is small. */
  URGENT(Weight.UNLIMITED, Weight.UNLIMITED),

  /** Has room for a full batch of transfers. */
  LIGHT(new Weight(32, 128, 64 << 10), new Weight(6144, 6144, 2 << 20)),

  /** Small, since a light commit may have to wait for its locks. */
  HEAVY(Weight.UNLIMITED, new Weight(400, 2048, 1 << 20));

  private final Weight commandLimit;
  private final Weight commitLimit;

  Lane(Weight commandLimit, Weight commitLimit) {
    this.commandLimit = commandLimit;
    this.commitLimit = commitLimit;
  }

  boolean admits(Weight command) {
    return !command.exceeds(commandLimit);
  }

  boolean holds(Weight commit) {
    return !commit.exceeds(commitLimit);
  }
}
