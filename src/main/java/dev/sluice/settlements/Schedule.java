package dev.sluice.settlements;

import dev.sluice.accounts.Quorum;
import dev.sluice.books.Work;
import dev.sluice.http.Json;
import dev.sluice.money.Amount;
import dev.sluice.money.Asset;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.json.JsonObject;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * A merchant's schedule of automatic settlements in one asset.
 *
 * @param nextAt the time of the next run, or null once the schedule has been removed
 */
record Schedule(
    Terms terms,
    @Nullable Instant nextAt,
    @Nullable String lastSettlement,
    @Nullable String lastFailureCode,
    @Nullable Run lastRun,
    long version) {
  static final String PREFIX = "sch";

  /**
   * The schedule's settings. They never change: setting them again replaces the schedule.
   *
   * @param approved whether the schedule was approved, under the policy that {@link
   *     ScheduleApproval} names
   */
  record Terms(
      String id,
      String merchant,
      Asset asset,
      Instruction instruction,
      @Nullable Buffer sealedBeneficiary,
      ScheduleInterval interval,
      Amount minimum,
      boolean approved,
      Instant createdAt) {}

  /**
   * A run of the schedule.
   *
   * @param skipReason null if it paid, or was refused
   */
  record Run(Instant at, @Nullable SkipReason skipReason) {}

  String key() {
    return BacklogStore.key(terms.merchant(), terms.asset());
  }

  boolean needsApproval() {
    return Quorum.APPROVAL_REQUIRED.equals(lastFailureCode);
  }

  boolean isDueAt(Instant ledgerTime) {
    return nextAt != null && !ledgerTime.isBefore(nextAt);
  }

  Schedule settled(String settlement, Run run, Instant next) {
    return new Schedule(terms, next, settlement, null, run, version + 1);
  }

  Schedule skipped(@Nullable String failureCode, Run run, Instant next) {
    return new Schedule(terms, next, lastSettlement, failureCode, run, version + 1);
  }

  Schedule withFailureCode(@Nullable String failureCode) {
    return new Schedule(terms, nextAt, lastSettlement, failureCode, lastRun, version + 1);
  }

  /**
   * Ends the current run after a failed settlement. A run that continued would take the released
   * payments again and again.
   */
  Schedule interrupted(@Nullable String failureCode) {
    Instant next = nextAt == null ? null : terms.interval().after(nextAt.minusSeconds(1));
    return new Schedule(terms, next, lastSettlement, failureCode, lastRun, version + 1);
  }

  Schedule removed() {
    return new Schedule(terms, null, lastSettlement, lastFailureCode, lastRun, version + 1);
  }

  Schedule record(Work work, String eventType) {
    work.put(ScheduleStore.ROWS, this);
    work.emit(eventType, toJson(), terms.merchant());
    return this;
  }

  JsonObject toJson() {
    Json head =
        new Json()
            .put("id", terms.id())
            .put("merchant", terms.merchant())
            .put("asset", terms.asset())
            .put("active", nextAt != null)
            .put("every_seconds", terms.interval().everySeconds())
            .put("starts_at", terms.interval().startsAt())
            .put("next_at", nextAt)
            .put("minimum", terms.minimum());
    terms.instruction().coverage().addTo(head);
    return terms
        .instruction()
        .addTo(head)
        .put("up_to_balance", terms.instruction().upToBalance())
        .put(
            "expires_in_seconds",
            terms.instruction().method() instanceof PayoutMethod.ThroughAgent local
                ? Long.valueOf(local.expiresInSeconds())
                : null)
        .put("last_settlement", lastSettlement)
        .put("last_failure_code", lastFailureCode)
        .put("last_run_at", lastRun == null ? null : lastRun.at())
        .put("last_skip_reason", lastRun == null ? null : lastRun.skipReason())
        .put("created_at", terms.createdAt())
        .put("version", version)
        .done();
  }
}
