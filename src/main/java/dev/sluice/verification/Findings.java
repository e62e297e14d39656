package dev.sluice.verification;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What one check found. */
record Findings(@Nullable String homeDomain, List<Reason> reasons) {
  /** The asset's verification status, derived from the reasons. */
  enum Status {
    VERIFIED,
    UNVERIFIED,
    SUSPICIOUS,
    UNKNOWN
  }

  static Findings of(Reason reason) {
    return new Findings(null, List.of(reason));
  }

  /** Only evidence against an asset makes it suspicious; a lack of evidence for it does not. */
  Status status() {
    if (reasons.stream().anyMatch(reason -> reason.points() < 0)) {
      return Status.SUSPICIOUS;
    }
    if (hasOutage()) {
      return Status.UNKNOWN;
    }
    return reasons.contains(Reason.LISTED) || reasons.contains(Reason.NATIVE_ASSET)
        ? Status.VERIFIED
        : Status.UNVERIFIED;
  }

  boolean hasOutage() {
    return reasons.stream().anyMatch(Reason::isOutage);
  }

  /**
   * Keeps an earlier suspicious status through an outage. Otherwise an impostor could clear it by
   * taking its site down.
   */
  Findings after(Findings earlier) {
    if (!hasOutage() || earlier.status() != Status.SUSPICIOUS) {
      return this;
    }
    List<Reason> kept = new ArrayList<>(earlier.reasons);
    kept.removeIf(Reason::isOutage);
    reasons.stream().filter(Reason::isOutage).forEach(kept::add);
    return new Findings(earlier.homeDomain, List.copyOf(kept));
  }

  @Nullable Integer score() {
    return status() == Status.UNKNOWN
        ? null
        : Math.max(0, reasons.stream().mapToInt(Reason::points).sum());
  }
}
