package dev.sluice.streams;

import static dev.sluice.database.SqlType.BIGINT;
import static dev.sluice.database.SqlType.BOOLEAN;
import static dev.sluice.database.SqlType.STROOPS;
import static dev.sluice.database.SqlType.TEXT;
import static dev.sluice.database.SqlType.TIMESTAMP;

import dev.sluice.database.Cells;
import dev.sluice.database.TableSchema;
import dev.sluice.http.Metadata;
import dev.sluice.payouts.Destination;
import dev.sluice.stellar.Address;
import dev.sluice.stellar.Memo;
import io.vertx.sqlclient.Row;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Maps a stream to and from its row. */
final class StreamRows {
  static final TableSchema<Stream> SCHEMA =
      TableSchema.<Stream>of("stream")
          .key("id", TEXT, Stream::id)
          .immutable("payer", TEXT, stream -> stream.terms().payer())
          .immutable("recipient", TEXT, stream -> stream.terms().recipient())
          .immutable("asset", TEXT, stream -> stream.terms().asset())
          .immutable("on_dry", TEXT, stream -> stream.terms().onDry())
          .immutable("low_funds_ledgers", BIGINT, stream -> stream.terms().lowFundsLedgers())
          .immutable("metadata", TEXT, stream -> stream.terms().metadata())
          .immutable("start_ledger", BIGINT, stream -> stream.terms().startLedger())
          .immutable("created_at", TIMESTAMP, stream -> stream.terms().createdAt())
          .immutable("description", TEXT, stream -> stream.terms().description())
          .immutable(
              "start_second", BIGINT, stream -> dates(stream).map(Timetable::start).orElse(null))
          .immutable(
              "cliff_second", BIGINT, stream -> dates(stream).map(Timetable::cliff).orElse(null))
          .immutable("end_second", BIGINT, stream -> dates(stream).map(Timetable::end).orElse(null))
          .immutable(
              "total_stroops", STROOPS, stream -> dates(stream).map(Timetable::total).orElse(null))
          .immutable(
              "ledger_millis",
              BIGINT,
              stream -> dates(stream).map(Timetable::ledgerMillis).orElse(null))
          .mutable("phase", TEXT, Stream::phase)
          .mutable("checkpoint_ledger", BIGINT, stream -> stream.accrual().ledger())
          .mutable("checkpoint_stroops", STROOPS, stream -> stream.accrual().earned())
          .mutable("rate_stroops", STROOPS, stream -> stream.accrual().rate())
          .mutable("rate_period", BIGINT, stream -> stream.accrual().period())
          .mutable("checkpoint_fraction", BIGINT, stream -> stream.accrual().fraction())
          .mutable(
              "quoted_stroops",
              STROOPS,
              stream ->
                  Optional.ofNullable(stream.accrual().quoted())
                      .map(QuotedRate::amount)
                      .orElse(null))
          .mutable(
              "quoted_per",
              TEXT,
              stream ->
                  Optional.ofNullable(stream.accrual().quoted()).map(QuotedRate::per).orElse(null))
          .mutable("deposited_stroops", STROOPS, stream -> stream.funds().deposited())
          .mutable("claimed_stroops", STROOPS, stream -> stream.funds().claimed())
          .mutable("refunded_stroops", STROOPS, stream -> stream.funds().refunded())
          .mutable("forgiven_stroops", STROOPS, stream -> stream.funds().forgiven())
          .mutable("ended", BOOLEAN, stream -> stream.outlook().ended())
          .mutable("low_at_ledger", BIGINT, stream -> stream.outlook().lowAtLedger())
          .mutable("dry_at_ledger", BIGINT, stream -> stream.outlook().dryAtLedger())
          .mutable("warned", TEXT, stream -> stream.outlook().warned())
          .mutable(
              "auto_every_ledgers",
              BIGINT,
              stream -> autoClaim(stream).map(AutoClaim::everyLedgers).orElse(null))
          .mutable(
              "auto_withdraw",
              BOOLEAN,
              stream -> autoClaim(stream).map(AutoClaim::withdraw).orElse(null))
          .mutable(
              "auto_next_ledger",
              BIGINT,
              stream -> autoClaim(stream).map(AutoClaim::nextLedger).orElse(null))
          .mutable(
              "auto_approved",
              BOOLEAN,
              stream -> autoClaim(stream).map(AutoClaim::approved).orElse(false))
          .mutable(
              "auto_quorum_revision",
              BIGINT,
              stream -> autoClaim(stream).map(AutoClaim::quorumRevision).orElse(0L))
          .mutable(
              "auto_needs_approval",
              BOOLEAN,
              stream -> autoClaim(stream).map(AutoClaim::needsApproval).orElse(false))
          .mutable("auto_destination", TEXT, stream -> destination(stream).address().orElse(null))
          .mutable(
              "auto_memo", TEXT, stream -> destination(stream).memo().map(Memo::value).orElse(null))
          .mutable(
              "auto_memo_type",
              TEXT,
              stream -> destination(stream).memo().map(Memo::type).orElse(null))
          .mutable(
              "delivery_code",
              TEXT,
              stream ->
                  Optional.ofNullable(stream.delivery()).map(Delivery::failureCode).orElse(null))
          .mutable(
              "undelivered_stroops",
              STROOPS,
              stream ->
                  Optional.ofNullable(stream.delivery()).map(Delivery::undelivered).orElse(null))
          .mutable(
              "delivery_failures",
              BIGINT,
              stream -> Optional.ofNullable(stream.delivery()).map(Delivery::failures).orElse(null))
          .mutable(
              "delivery_ledger",
              BIGINT,
              stream -> Optional.ofNullable(stream.delivery()).map(Delivery::ledger).orElse(null))
          .mutable(
              "stop_reason",
              TEXT,
              stream -> Optional.ofNullable(stream.stop()).map(Stop::reason).orElse(null))
          .mutable("stopped_by_admin", BOOLEAN, Stream::isStoppedByAdmin)
          .mutable("due_second", BIGINT, stream -> stream.dueSecond().orElse(null))
          .mutable("due_ledger", BIGINT, stream -> stream.dueLedger().orElse(null))
          .mutable("version", BIGINT, Stream::version)
          .build();

  private StreamRows() {}

  static Stream read(Row row) {
    Long everyLedgers = row.getLong("auto_every_ledgers");
    return new Stream(
        row.getString("id"),
        new Terms(
            row.getString("payer"),
            row.getString("recipient"),
            Cells.asset(row),
            Cells.choice(row, "on_dry", Terms.OnDry.class),
            row.getLong("low_funds_ledgers"),
            new Metadata(row.getString("metadata")),
            row.getLong("start_ledger"),
            Cells.time(row, "created_at"),
            timetable(row),
            row.getString("description")),
        Cells.choice(row, "phase", Stream.Phase.class),
        accrual(row, quotedRate(row)),
        new Funds(
            Cells.amount(row, "deposited_stroops"),
            Cells.amount(row, "claimed_stroops"),
            Cells.amount(row, "refunded_stroops"),
            Cells.amount(row, "forgiven_stroops")),
        new Outlook(
            row.getLong("low_at_ledger"),
            row.getLong("dry_at_ledger"),
            Cells.choice(row, "warned", Outlook.Warned.class),
            row.getBoolean("ended")),
        everyLedgers == null
            ? null
            : new AutoClaim(
                everyLedgers,
                row.getBoolean("auto_withdraw"),
                row.getBoolean("auto_approved"),
                row.getLong("auto_next_ledger"),
                row.getLong("auto_quorum_revision"),
                row.getBoolean("auto_needs_approval"),
                destination(row)),
        row.getLong("version"),
        delivery(row),
        row.getString("stop_reason") == null
            ? null
            : new Stop(row.getString("stop_reason"), row.getBoolean("stopped_by_admin")));
  }

  static Accrual accrual(Row row, @Nullable QuotedRate quoted) {
    return new Accrual(
        row.getLong("checkpoint_ledger"),
        Cells.amount(row, "checkpoint_stroops"),
        Cells.amount(row, "rate_stroops"),
        row.getLong("rate_period"),
        row.getLong("checkpoint_fraction"),
        quoted);
  }

  private static @Nullable QuotedRate quotedRate(Row row) {
    return row.getString("quoted_per") == null
        ? null
        : new QuotedRate(
            Cells.amount(row, "quoted_stroops"),
            Cells.choice(row, "quoted_per", QuotedRate.Period.class));
  }

  private static @Nullable Timetable timetable(Row row) {
    return row.getLong("start_second") == null
        ? null
        : new Timetable(
            row.getLong("start_second"),
            row.getLong("cliff_second"),
            row.getLong("end_second"),
            row.getLong("total_stroops") == null ? null : Cells.amount(row, "total_stroops"),
            row.getLong("ledger_millis"));
  }

  private static @Nullable Delivery delivery(Row row) {
    return row.getString("delivery_code") == null
        ? null
        : new Delivery(
            row.getString("delivery_code"),
            Cells.amount(row, "undelivered_stroops"),
            row.getLong("delivery_failures"),
            row.getLong("delivery_ledger"));
  }

  private static Destination.Asked destination(Row row) {
    return new Destination.Asked(
        Optional.ofNullable(row.getString("auto_destination")).map(Address::new),
        Optional.ofNullable(row.getString("auto_memo"))
            .map(memo -> new Memo(Cells.choice(row, "auto_memo_type", Memo.Type.class), memo)));
  }

  private static Destination.Asked destination(Stream stream) {
    return autoClaim(stream).map(AutoClaim::to).orElse(Destination.Asked.DEFAULT);
  }

  private static Optional<Timetable> dates(Stream stream) {
    return Optional.ofNullable(stream.terms().timetable());
  }

  private static Optional<AutoClaim> autoClaim(Stream stream) {
    return Optional.ofNullable(stream.autoClaim());
  }
}
