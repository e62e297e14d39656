package dev.sluice.books;

import dev.sluice.database.Cells;
import dev.sluice.database.Database;
import dev.sluice.database.SqlType;
import dev.sluice.database.TableSchema;
import dev.sluice.database.TimeRange;
import dev.sluice.http.Page;
import dev.sluice.money.Asset;
import io.vertx.core.Future;
import io.vertx.sqlclient.Row;
import io.vertx.sqlclient.SqlClient;
import io.vertx.sqlclient.Tuple;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/** The append-only table of postings. */
public final class PostingStore {
  /** The one kind of posting that has a partition of its own. */
  public static final String TRANSFER = "transfer";

  /** The step of the sequence {@code entry_number}. */
  private static final long ENTRIES_PER_COMMIT = 1 << 20;

  private static final Pattern CURSOR = Pattern.compile("([0-9]{1,14})-([0-9]{1,18})");

  private static final TableSchema<Posting> SCHEMA =
      TableSchema.<Posting>of("posting")
          .immutable("entry", SqlType.BIGINT, Posting::entry)
          .immutable("holder", SqlType.TEXT, Posting::holder)
          .immutable("asset", SqlType.TEXT, Posting::asset)
          .immutable("stroops", SqlType.BIGINT, Posting::stroops)
          .immutable("kind", SqlType.TEXT, Posting::kind)
          .immutable("reference", SqlType.TEXT, Posting::reference)
          .immutable("ledger", SqlType.BIGINT, Posting::ledger)
          .build();

  // Numbered and dated while the balances are locked, so both orders are the commit order. The last
  // parameter is the close time of the commit's ledger.
  private static final String APPEND =
      """
      insert into posting (entry, holder, asset, stroops, kind, reference, ledger, created_at)
      select (select nextval('entry_number')) + entry, holder, asset, stroops, kind, reference, ledger,
             (select advance_booking_clock($8))
      from %s
      """
          .formatted(SCHEMA.unnest("given"));

  // With a parameter as the limit, the planner expects a tenth of the history, and so replans every
  // call once the history is long. The constant inner limit gives it the true bound.
  private static final String STATEMENT =
      """
      select * from (
        select * from posting
        where starts_with(holder, 'acct_') and holder = $1 and (created_at, entry) < ($2, $3) and created_at >= $6
          and ($4::text is null or asset = $4) and %s
        order by created_at desc, entry desc limit %s) newest
      order by created_at desc, entry desc limit $5
      """;

  private static final String ANY_KIND = STATEMENT.formatted("true", Page.MAX_LIMIT + 1);
  private static final String TRANSFERS =
      STATEMENT.formatted("kind = '" + TRANSFER + "'", Page.MAX_LIMIT + 1);

  // A transfer's own time is its replica's, which can differ a little from the time of its booking.
  // In a sandbox, the booking can be any time later.
  private static final Duration CLOCK_MARGIN = Duration.ofMinutes(10);
  private static final String TRANSFERS_IN_RANGE =
      STATEMENT.formatted(
          """
          kind = 'transfer'
          and created_at < (select case when books_follow_ledger then 'infinity' else $9::timestamptz end from gateway)
          and (select made.created_at >= $7 and made.created_at < $8 from transfer made where id = posting.reference)
          """,
          Page.MAX_LIMIT + 1);

  private static final Instant NO_END = Instant.ofEpochMilli(99_999_999_999_999L);

  private final Database database;

  public PostingStore(Database database) {
    this.database = database;
  }

  static Future<?> append(SqlClient sql, List<Posting> postings, Instant ledgerClose) {
    Posting last = postings.get(postings.size() - 1);
    if (last.entry() >= ENTRIES_PER_COMMIT) {
      throw new IllegalStateException("one commit cannot number " + last.entry() + " entries");
    }
    return sql.preparedQuery(APPEND)
        .execute(SCHEMA.parameters(postings).addValue(ledgerClose.atOffset(ZoneOffset.UTC)));
  }

  public static String cursor(Posting posting) {
    return posting.createdAt().toEpochMilli() + "-" + posting.entry();
  }

  /** An account's postings, newest first. */
  public Future<List<Posting>> of(String holder, Optional<Asset> asset, Page page) {
    return database.list(ANY_KIND, range(holder, asset, page, page.range()), PostingStore::posting);
  }

  /** As {@link #of}, for transfers only. It reads only their partition. */
  public Future<List<Posting>> transfersOf(String holder, Optional<Asset> asset, Page page) {
    if (page.range().equals(TimeRange.ALL)) {
      return database.list(
          TRANSFERS, range(holder, asset, page, TimeRange.ALL), PostingStore::posting);
    }
    Instant from = page.range().from().orElse(Instant.EPOCH);
    Instant to = page.range().to().orElse(NO_END);
    Tuple parameters =
        range(
            holder,
            asset,
            page,
            new TimeRange(Optional.of(from.minus(CLOCK_MARGIN)), Optional.empty()));
    List.of(from, to, to.plus(CLOCK_MARGIN))
        .forEach(time -> parameters.addValue(time.atOffset(ZoneOffset.UTC)));
    return database.list(TRANSFERS_IN_RANGE, parameters, PostingStore::posting);
  }

  private static Tuple range(String holder, Optional<Asset> asset, Page page, TimeRange booked) {
    String[] cursor =
        page.checked(CURSOR.asMatchPredicate()).orElse("99999999999999-0").split("-", 2);
    Instant before = Instant.ofEpochMilli(Long.parseLong(cursor[0]));
    Optional<Instant> earlierEnd = booked.to().filter(end -> !end.isAfter(before));
    return Tuple.of(
        holder,
        earlierEnd.orElse(before).atOffset(ZoneOffset.UTC),
        earlierEnd.isPresent() ? 0L : Long.parseLong(cursor[1]),
        asset.map(Asset::toString).orElse(null),
        (long) page.rowsToRead(),
        booked.from().orElse(Instant.EPOCH).atOffset(ZoneOffset.UTC));
  }

  public static Posting posting(Row row) {
    return new Posting(
        row.getLong("entry"),
        row.getString("holder"),
        Cells.asset(row),
        row.getLong("stroops"),
        row.getString("kind"),
        row.getString("reference"),
        row.getLong("ledger"),
        Cells.time(row, "created_at"));
  }
}
