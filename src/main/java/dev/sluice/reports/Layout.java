package dev.sluice.reports;

/**
 * A report's output format. Each method returns one piece of the text, so that it can be streamed.
 */
interface Layout {
  String opening(Period period, Section section, boolean first);

  /** {@code totals} include the movement. */
  String movement(BalanceTransaction movement, Totals totals);

  String closing(Period period, Section section, Totals totals);
}
