package dev.sluice.streams;

import dev.sluice.Internal;
import dev.sluice.books.BookingPoint;
import dev.sluice.database.Cells;
import dev.sluice.database.Database;
import dev.sluice.events.EventStore;
import dev.sluice.http.Json;
import dev.sluice.money.Amount;
import dev.sluice.money.Asset;
import io.vertx.core.Future;
import io.vertx.core.json.JsonObject;
import io.vertx.sqlclient.Tuple;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Reads what each of an account's streams earned, paid and owed in a period, a page at a time. */
@Internal
public final class StreamStatement implements Supplier<Future<Optional<List<JsonObject>>>> {
  private static final int STREAMS_PER_PAGE = 50;
  private static final int EVENTS_PER_READ = 100;

  // Claims are worked back from the stream's total, in one snapshot, as a report's balances are. A
  // stream that had closed before the period is left out.
  private static final String STREAMS =
      """
      with page as materialized (
        select * from ((select * from stream where payer = $1 and id > $2 order by id limit %1$d)
                       union
                       (select * from stream where recipient = $1 and id > $2 order by id limit %1$d)) own
        order by id limit %1$d
      ), wanted as materialized (
        select id, recipient from page
        where ($3::text is null or asset = $3)
          and (phase <> 'closed' or (select max(position) from event where %2$s) > $6)
      ), claims as (
        select reference, sum(stroops) as since, sum(stroops) filter (where created_at >= $5) as after
        from (select distinct recipient from wanted) recipients,
        lateral (select reference, stroops, created_at from other_posting
                 where starts_with(holder, 'acct_') and holder = recipient and created_at >= $4
                   and kind = 'stream.claim' offset 0) postings
        group by reference
      )
      select page.*, id in (select id from wanted) as wanted,
             (claimed_stroops - coalesce(since, 0))::bigint as claimed_before,
             (claimed_stroops - coalesce(after, 0))::bigint as claimed_by_end
      from page left join claims on reference = id order by id
      """
          .formatted(STREAMS_PER_PAGE, StreamHistory.OF_STREAM.replace("$1", "page.id"));

  private static final String CHANGES =
      "select * from event where %s and position > $2 and position <= $3 and type = any($4::text[]) order by position limit %d"
          .formatted(StreamHistory.OF_STREAM, EVENTS_PER_READ);

  private final Database database;
  private final String account;
  private final Optional<Asset> asset;
  private final BookingPoint from;
  private final BookingPoint to;
  private @Nullable String after = "";

  private record Claimed(Stream stream, boolean wanted, Amount before, Amount byEnd) {}

  public StreamStatement(
      Database database,
      String account,
      Optional<Asset> asset,
      BookingPoint from,
      BookingPoint to) {
    this.database = database;
    this.account = account;
    this.asset = asset;
    this.from = from;
    this.to = to;
  }

  /** The next lines, perhaps none. Empty at the end. */
  @Override
  public Future<Optional<List<JsonObject>>> get() {
    if (after == null) {
      return Future.succeededFuture(Optional.empty());
    }
    Tuple parameters =
        Tuple.of(
            account,
            after,
            asset.map(Asset::toString).orElse(null),
            from.time().atOffset(ZoneOffset.UTC),
            to.time().atOffset(ZoneOffset.UTC),
            from.surePosition());
    return database
        .list(
            STREAMS,
            parameters,
            row ->
                new Claimed(
                    StreamStore.stream(row),
                    row.getBoolean("wanted"),
                    Cells.amount(row, "claimed_before"),
                    Cells.amount(row, "claimed_by_end")))
        .compose(this::lines)
        .map(Optional::of);
  }

  /** One stream after another, so that a statement uses one connection at a time. */
  private Future<List<JsonObject>> lines(List<Claimed> page) {
    after = page.size() < STREAMS_PER_PAGE ? null : page.get(page.size() - 1).stream().id();
    List<JsonObject> lines = new ArrayList<>();
    Future<?> done = Future.succeededFuture();
    for (Claimed claimed : page.stream().filter(Claimed::wanted).toList()) {
      Stream stream = claimed.stream();
      StreamReplay opening = new StreamReplay(stream.id(), stream.terms(), from);
      StreamReplay closing = new StreamReplay(stream.id(), stream.terms(), to);
      done =
          done.compose(previous -> replay(stream.id(), 0, List.of(opening, closing)))
              .map(replayed -> line(claimed, opening, closing).map(lines::add));
    }
    return done.map(lines);
  }

  private Future<Void> replay(String id, long position, List<StreamReplay> replays) {
    Tuple parameters =
        Tuple.of(id, position, to.lastPosition())
            .addValue(StreamReplay.TYPES.toArray(String[]::new));
    return database
        .list(CHANGES, parameters, EventStore::event)
        .compose(
            events -> {
              events.forEach(event -> replays.forEach(replay -> replay.apply(event)));
              return events.size() < EVENTS_PER_READ
                  ? Future.succeededFuture()
                  : replay(id, events.get(events.size() - 1).position(), replays);
            });
  }

  /** Empty for a stream that was not open in the period. */
  private static Optional<JsonObject> line(
      Claimed claimed, StreamReplay opening, StreamReplay closing) {
    Amount paid = claimed.byEnd().minus(claimed.before());
    if (paid.isZero() && (!closing.exists() || opening.isClosed())) {
      return Optional.empty();
    }
    Amount earnedBefore = earned(opening, claimed.before());
    Amount earned = earned(closing, claimed.byEnd());
    Terms terms = claimed.stream().terms();
    return Optional.of(
        new Json()
            .put("stream", claimed.stream().id())
            .put("asset", terms.asset())
            .put("payer", terms.payer())
            .put("recipient", terms.recipient())
            .put("description", terms.description())
            .put("opening_owed", earnedBefore.minus(opening.forgiven()).minus(claimed.before()))
            .put("earned", earned.minus(earnedBefore))
            .put("claimed", paid)
            .put("forgiven", closing.forgiven().minus(opening.forgiven()))
            .put("owed", earned.minus(closing.forgiven()).minus(claimed.byEnd()))
            .put("claimable", closing.streamed().minus(closing.streamed().min(claimed.byEnd())))
            .done());
  }

  /**
   * An interpolated ledger can be just before that of a claim, and what was claimed had been
   * earned.
   */
  private static Amount earned(StreamReplay replay, Amount claimed) {
    Amount least = claimed.plus(replay.forgiven());
    return least.exceeds(replay.earned()) ? least : replay.earned();
  }
}
