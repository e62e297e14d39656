package dev.sluice.streams;

import dev.sluice.books.LedgerTime;
import dev.sluice.http.Json;
import dev.sluice.money.Amount;
import io.vertx.core.json.JsonObject;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** The API representation of a stream. */
final class StreamJson {
  private StreamJson() {}

  static JsonObject of(Stream stream, LedgerTime now) {
    Terms terms = stream.terms();
    Timetable dates = terms.timetable();
    Accrual accrual = stream.accrual();
    Funds funds = stream.funds();
    long point = terms.pointOf(now);
    boolean running = stream.phase() == Stream.Phase.RUNNING;
    Long lowAt = running ? stream.outlook().lowAtLedger() : null;
    Long dryAt = running ? stream.outlook().dryAtLedger() : null;
    Json json =
        new Json()
            // StreamHistory's index finds the id at the start of an event's data.
            .put("id", stream.id())
            .put("payer", terms.payer())
            .put("recipient", terms.recipient())
            .put("asset", terms.asset())
            .put("status", stream.statusAt(point))
            .put("clock", terms.clock())
            .put("rate", accrual.quoted() == null ? null : accrual.quoted().toJson())
            .put("rate_per_ledger", dates == null ? accrual.rate() : dates.ratePerLedger(accrual))
            .put("deposited", funds.deposited())
            .put("streamed", stream.streamedAt(point))
            .put("claimed", funds.claimed())
            .put("claimable", stream.claimableAt(point))
            .put("refundable", stream.refundableAt(point))
            .put("refunded", funds.refunded())
            .put("arrears", stream.arrearsAt(point))
            .put("forgiven", funds.forgiven())
            .put("on_dry", terms.onDry())
            .put("auto_claim", stream.autoClaim() == null ? null : stream.autoClaim().toJson())
            .put("delivery", stream.delivery() == null ? null : stream.delivery().toJson())
            .put("reason", stream.stop() == null ? null : stream.stop().reason())
            .put("stopped_by_admin", stream.isStoppedByAdmin())
            .put("start_ledger", terms.startLedger())
            .put("low_funds_at_ledger", ledgerAt(lowAt, dates, now))
            .put("dry_at_ledger", ledgerAt(dryAt, dates, now))
            .put("ledger", now.sequence());
    if (dates != null) {
      json.put("as_of", now.closedAt())
          .put("total", dates.total())
          .put("accrued", stream.accruedAt(point))
          .put("starts_at", Timetable.time(dates.start()))
          .put("cliff_at", Timetable.time(dates.cliff()))
          .put("ends_at", Timetable.time(dates.end()))
          .put("ended", stream.hasEndedAt(point))
          .put("low_funds_at", Timetable.time(lowAt))
          .put("dry_at", Timetable.time(dryAt));
    }
    return json.put("description", terms.description())
        .put("metadata", terms.metadata())
        .put("created_at", terms.createdAt())
        .put("version", stream.version())
        .done();
  }

  /** Never earlier than the stream's claims show it to be. A stream by ledger ignores the time. */
  static Instant estimateCloseTime(Stream stream, long ledger) {
    Terms terms = stream.terms();
    Timetable dates = terms.timetable();
    if (dates == null) {
      return Instant.EPOCH;
    }
    long second = dates.start() + dates.secondsOf(ledger - terms.startLedger());
    Amount claimed = stream.funds().claimed();
    return Instant.ofEpochSecond(
        claimed.isZero()
            ? second
            : Math.max(second, Math.max(terms.cliff(), stream.accrual().reaches(claimed))));
  }

  private static @Nullable Long ledgerAt(
      @Nullable Long point, @Nullable Timetable dates, LedgerTime now) {
    if (point == null || dates == null) {
      return point;
    }
    return dates.ledgerAt(point, now);
  }
}
