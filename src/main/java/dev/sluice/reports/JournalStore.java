package dev.sluice.reports;

import dev.sluice.books.Posting;
import dev.sluice.books.PostingStore;
import dev.sluice.bus.Timeouts;
import dev.sluice.database.Cells;
import dev.sluice.database.Database;
import dev.sluice.money.Asset;
import io.vertx.core.Future;
import io.vertx.sqlclient.Row;
import io.vertx.sqlclient.Tuple;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Reads every holder's postings in commit order. No index has that order, since each commit would
 * pay for it. So a read sorts one span: the postings between two checkpoints, or after the last.
 */
final class JournalStore {
  private static final int JOURNAL_PAGE_POSTINGS = 4000;

  private static final String SPAN =
      """
      select base.closed_at as since, base.last_entry as entry_before, base.position as first_position, next.closed_at as until,
             next.position as last_position, next.last_entry
      from (select * from checkpoint where %s limit 1) base
      left join lateral (select * from checkpoint where closed_at > base.closed_at order by closed_at limit 1) next on true
      """;
  private static final String SPAN_AFTER_ENTRY =
      SPAN.formatted("last_entry <= $1 order by last_entry desc, closed_at desc");
  private static final String SPAN_AT_TIME =
      SPAN.formatted("closed_at <= greatest($1::timestamptz, 'epoch') order by closed_at desc");

  // Every account in a transfer is a party to its event. A page ends with a whole entry.
  private static final String POSTINGS =
      """
      select * from (
        select * from other_postings_between($1, $2)
        union all
        select transfers.*
        from (select unnest(transfer_accounts) from checkpoint where closed_at = $3
              union
              select unnest(parties) from event where position > $4 and position <= $5) accounts (account),
        lateral (select * from transfer_posting
                 where starts_with(holder, 'acct_') and holder = account collate "C"
                   and created_at >= $1 and created_at < $2 offset 0) transfers) postings
      where entry > $6 and %s
      order by entry fetch first (%s) rows with ties
      """;

  private static final String OF_ACCOUNTS =
      "select * from (%s) page order by entry, stroops, holder"
          .formatted(
              POSTINGS.formatted(
                  "starts_with(holder, 'acct_') and ($7::text is null or asset = $7)",
                  "$8::bigint"));

  private static final String ENTRIES =
      """
      select page.*, %s
      from (select entry, created_at, kind, reference, asset, ledger,
                   array_agg(holder order by stroops, holder) as holders,
                   array_agg(stroops order by stroops, holder) as amounts
            from (%s) postings group by entry, created_at, kind, reference, asset, ledger) page
      %s
      order by entry
      """
          .formatted(
              Subject.COLUMNS,
              POSTINGS.formatted("true", JOURNAL_PAGE_POSTINGS),
              Subject.join("$7"));

  private static final String OF_ACCOUNT =
      """
      select * from posting
      where starts_with(holder, 'acct_') and holder = $1 and created_at >= $2 and created_at < $6 and entry > $3
        and ($4::text is null or asset = $4)
      order by created_at, entry limit $5
      """;

  static final Instant NO_END = Instant.parse("+200000-01-01T00:00:00Z");

  /**
   * The postings from {@code since} up to {@code until}, and the positions of their commits'
   * events.
   *
   * @param entryBefore its entries have higher numbers than this, up to {@code lastEntry}
   */
  record Span(
      Instant since,
      Instant until,
      long entryBefore,
      long firstPosition,
      long lastPosition,
      long lastEntry) {
    boolean reaches(Instant time) {
      return !until.isBefore(time);
    }
  }

  /** The postings that a list asks for. */
  record Filter(Optional<Asset> asset, Instant from, Instant to) {
    @Nullable String assetName() {
      return asset.map(Asset::toString).orElse(null);
    }
  }

  private final Database database;

  JournalStore(Database database) {
    this.database = database;
  }

  /** The span that has the first entries after a number. */
  Future<Span> spanAfter(long entry) {
    return database
        .list(SPAN_AFTER_ENTRY, Tuple.of(entry), JournalStore::span)
        .map(rows -> rows.get(0));
  }

  Future<Span> spanAt(Instant time) {
    return database
        .list(SPAN_AT_TIME, Tuple.of(Period.utc(time)), JournalStore::span)
        .map(rows -> rows.get(0));
  }

  /** A page of the entries of a span that are in the period, and after a number. */
  Future<List<JournalEntry>> entries(Span span, Period period, long after) {
    return read(
        ENTRIES,
        range(span, period.since(), period.until(), after).addValue(Period.utc(period.until())),
        JournalEntry::of);
  }

  static boolean isFull(List<JournalEntry> page) {
    return page.stream().mapToInt(entry -> entry.postings().size()).sum() >= JOURNAL_PAGE_POSTINGS;
  }

  /**
   * All accounts' postings in a span after a number: {@code limit}, and the rest of the last entry.
   */
  Future<List<Posting>> ofAccounts(Span span, Filter filter, long after, long limit) {
    Tuple parameters =
        range(span, filter.from(), filter.to(), after).addValue(filter.assetName()).addValue(limit);
    return read(OF_ACCOUNTS, parameters, PostingStore::posting);
  }

  /** One account's postings after a number, which is in {@code span}. */
  Future<List<Posting>> ofAccount(
      String account, Span span, Filter filter, long after, long limit) {
    return database.list(
        OF_ACCOUNT,
        Tuple.of(
            account,
            Period.utc(later(span.since(), filter.from())),
            after,
            filter.assetName(),
            limit,
            Period.utc(filter.to())),
        PostingStore::posting);
  }

  /**
   * The planner overestimates these queries, and would spend longer compiling them than they take.
   */
  private <T> Future<List<T>> read(String statement, Tuple parameters, Function<Row, T> reader) {
    return Timeouts.within(
        Duration.ofSeconds(30),
        database.snapshot(
            sql ->
                sql.query("set local jit = off; set local enable_seqscan = off")
                    .execute()
                    .compose(set -> Database.list(sql, statement, parameters, reader))));
  }

  private static Tuple range(Span span, Instant since, Instant until, long after) {
    return Tuple.of(
        Period.utc(later(span.since(), since)),
        Period.utc(span.reaches(until) ? until : span.until()),
        Period.utc(span.until()),
        span.firstPosition(),
        span.lastPosition(),
        after);
  }

  private static Instant later(Instant one, Instant other) {
    return one.isAfter(other) ? one : other;
  }

  private static Span span(Row row) {
    return new Span(
        Cells.time(row, "since"),
        Objects.requireNonNullElse(Cells.timeOrNull(row, "until"), NO_END),
        row.getLong("entry_before"),
        row.getLong("first_position"),
        Objects.requireNonNullElse(row.getLong("last_position"), Long.MAX_VALUE),
        Objects.requireNonNullElse(row.getLong("last_entry"), Long.MAX_VALUE));
  }
}
