package dev.sluice.streams;

import dev.sluice.money.Amount;

/**
 * The one rule for what a stream has paid at a point of its clock. It holds only what the rule
 * reads, so that an account's streams can be summed without loading them whole.
 *
 * @param cliff the point before which nothing passes to the recipient
 * @param end the point after which nothing is earned
 */
record Earnings(
    Accrual accrual, boolean running, Terms.OnDry onDry, Amount deposited, long cliff, long end) {
  static final long NO_CLIFF = Long.MIN_VALUE;
  static final long NO_END = Long.MAX_VALUE;

  /** All that has been earned by {@code now}, even if a cliff holds it back. */
  Accrual checkpoint(long now) {
    Accrual reached = running ? accrual.advancedTo(Math.min(now, end)) : accrual.skippedTo(now);
    return onDry == Terms.OnDry.STOP ? reached.cappedAt(deposited) : reached;
  }

  /** What the recipient is owed in all, whether or not the deposit covers it. */
  Amount owedAt(long now) {
    return now < cliff ? Amount.ZERO : checkpoint(now).earned();
  }

  Amount streamedAt(long now) {
    return owedAt(now).min(deposited);
  }

  /** What will have streamed in the end, if nobody changes the stream. */
  Amount finallyStreamed() {
    return running && end == NO_END ? deposited : streamedAt(end);
  }

  /** Whether the deposit pays for everything up to the stream's end. */
  boolean isFundedToEnd() {
    return end != NO_END && !accrual.earnedAt(end).exceeds(deposited);
  }

  boolean isDryAt(long now) {
    return !deposited.exceeds(checkpoint(now).earned()) && !isFundedToEnd();
  }
}
