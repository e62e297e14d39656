package dev.sluice.settlements;

import dev.sluice.database.Enums;
import dev.sluice.http.Refusal;
import java.util.Arrays;
import java.util.Optional;

/** Why a schedule's run paid nothing, although nothing refused it. */
enum SkipReason {
  NOTHING_TO_SETTLE,
  OFFSET_BY_REFUNDS,
  DELAYED,
  SETTLEMENT_IN_PROGRESS,
  BELOW_KEEP,
  BELOW_MINIMUM;

  /** Undoes the run. {@link #of} reads the reason back. */
  Refusal refusal() {
    return Refusal.rule(Enums.name(this), "this run has nothing to pay");
  }

  static Optional<SkipReason> of(Refusal refusal) {
    return Arrays.stream(values())
        .filter(reason -> Enums.name(reason).equals(refusal.code()))
        .findAny();
  }
}
