package dev.sluice.reports;

import dev.sluice.books.BookingClock;
import dev.sluice.database.Database;
import dev.sluice.http.Call;
import dev.sluice.http.Handlers;
import dev.sluice.http.Json;
import dev.sluice.http.Page;
import dev.sluice.http.Reply;
import dev.sluice.http.Routes;
import io.vertx.core.Future;
import java.time.Instant;
import java.util.Optional;
import java.util.function.Function;

/** The platform's own books: the trial balance, the journal, revenue and network fees. */
final class BooksRoutes implements Routes {
  private final BookingClock clock;
  private final CheckpointStore checkpoints;
  private final JournalStore journal;
  private final RevenueStore revenue;

  private enum Format {
    JSON,
    CSV,
    HLEDGER
  }

  BooksRoutes(Database database, BookingClock clock) {
    this.clock = clock;
    this.checkpoints = new CheckpointStore(database);
    this.journal = new JournalStore(database);
    this.revenue = new RevenueStore(database);
  }

  @Override
  public void mount(Handlers handlers) {
    handlers.on("getTrialBalance", this::trialBalance);
    handlers.on("getJournal", this::journal);
    handlers.on("getRevenue", this::revenue);
    handlers.on("listNetworkFees", this::networkFees);
  }

  private Future<Reply> trialBalance(Call call) {
    Optional<Instant> asked = call.query().timeOrDate("at");
    return asked
        .map(clock::closeUpTo)
        .orElseGet(clock::close)
        .compose(
            until -> {
              Instant at = asked.orElse(until);
              Json head = new Json().put("at", at).put("final", at.equals(until));
              return checkpoints
                  .balanceAt(until)
                  .map(balance -> Reply.ok(head.put("assets", balance.toJson()).done()));
            });
  }

  private Future<Reply> journal(Call call) {
    Format format =
        call.query()
            .choice("format", Format.class)
            .orElse(Csv.isAccepted(call) ? Format.CSV : Format.JSON);
    String header = Csv.header(call, JournalEntry.CSV_COLUMNS);
    return Period.close(clock, call.query())
        .compose(
            period ->
                switch (format) {
                  case JSON ->
                      Future.succeededFuture(
                          entries(period, entry -> "\n" + entry.toJson().encode(), ",")
                              .asJson(period.toJson(), "entries"));
                  case CSV ->
                      Future.succeededFuture(
                          entries(period, JournalEntry::toCsv, "")
                              .asFile("text/csv", "journal.csv", header));
                  case HLEDGER ->
                      checkpoints
                          .balanceAt(period.since())
                          .map(opening -> Hledger.HEAD + Hledger.opening(period.from(), opening))
                          .map(
                              head ->
                                  entries(period, Hledger::transaction, "")
                                      .asFile("text/plain", "sluice.journal", head));
                });
  }

  private Body entries(Period period, Function<JournalEntry, String> format, String separator) {
    return new Body().add(new JournalDownload(journal, period, format, separator));
  }

  private Future<Reply> revenue(Call call) {
    boolean csv = Csv.isAskedFor(call);
    String header = Csv.header(call, Revenue.CSV_COLUMNS);
    return Period.close(clock, call.query())
        .compose(
            period ->
                revenue
                    .revenue(period)
                    .map(
                        found ->
                            csv
                                ? new Body()
                                    .add(found.toCsv())
                                    .asFile("text/csv", "revenue.csv", header)
                                : Reply.ok(period.toJson().put("assets", found.toJson()).done())));
  }

  private Future<Reply> networkFees(Call call) {
    Page page = call.page();
    return revenue
        .networkFees(page)
        .map(found -> page.reply(found, fee -> fee.getString("tx_hash"), fee -> fee));
  }
}
