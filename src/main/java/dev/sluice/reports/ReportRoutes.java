package dev.sluice.reports;

import dev.sluice.accounts.AccountRoutes;
import dev.sluice.accounts.AccountStore;
import dev.sluice.assets.AssetStore;
import dev.sluice.books.BookingClock;
import dev.sluice.books.BookingPoint;
import dev.sluice.database.Database;
import dev.sluice.http.Call;
import dev.sluice.http.Handlers;
import dev.sluice.http.Json;
import dev.sluice.http.Refusal;
import dev.sluice.http.Reply;
import dev.sluice.http.Routes;
import dev.sluice.money.Asset;
import io.vertx.core.Future;
import java.util.Optional;

/** An account's report and stream statement. */
public final class ReportRoutes implements Routes {
  private final ReportStore store;
  private final AccountFees fees;
  private final AccountStore accounts;
  private final AssetStore assets;
  private final BookingClock clock;
  private final StreamLines streams;

  private record Request(String account, Optional<Asset> asset, Period period, boolean csv) {
    Json head() {
      return period.toJson().put("account", account);
    }
  }

  /** Reports that list no streams. */
  public ReportRoutes(Database database) {
    this(database, new BookingClock(database), StreamLines.NONE);
  }

  ReportRoutes(Database database, BookingClock clock, StreamLines streams) {
    this.store = new ReportStore(database);
    this.fees = new AccountFees(database);
    this.accounts = new AccountStore(database);
    this.assets = new AssetStore(database);
    this.clock = clock;
    this.streams = streams;
  }

  @Override
  public void mount(Handlers handlers) {
    handlers.on("getReport", call -> read(call).compose(request -> report(call, request)));
    handlers.on(
        "getStreamStatement", call -> read(call).compose(request -> statement(call, request)));
  }

  private Future<Request> read(Call call) {
    String account = AccountRoutes.visibleId(call);
    boolean csv = Csv.isAskedFor(call);
    return accounts
        .find(account)
        .map(found -> found.orElseThrow(() -> Refusal.notFound("account")))
        .compose(found -> assets.filter(call))
        .compose(
            asset ->
                Period.close(clock, call.query())
                    .map(period -> new Request(account, asset, period, csv)));
  }

  private Future<Reply> report(Call call, Request request) {
    Period period = request.period();
    String header = Csv.header(call, CsvLayout.COLUMNS);
    Layout layout = request.csv() ? new CsvLayout() : new JsonLayout();
    return fees.assignUpTo(period.until())
        .compose(assigned -> store.sections(request.account(), period, request.asset()))
        .map(sections -> new Body().add(new Download(store, layout, period, sections)))
        .compose(
            body ->
                request.csv()
                    ? Future.succeededFuture(
                        body.asFile("text/csv", request.account() + ".csv", header))
                    : streams(request)
                        .map(
                            lines ->
                                body.add("],\"streams\":[")
                                    .add(lines)
                                    .asJson(request.head(), "assets")));
  }

  private Future<Reply> statement(Call call, Request request) {
    String header = Csv.header(call, String.join(",", StreamDownload.COLUMNS));
    return streams(request)
        .map(new Body()::add)
        .map(
            body ->
                request.csv()
                    ? body.asFile("text/csv", request.account() + "-streams.csv", header)
                    : body.asJson(request.head(), "streams"));
  }

  private Future<StreamDownload> streams(Request request) {
    Future<BookingPoint> from = clock.pointAt(request.period().since());
    Future<BookingPoint> to = clock.pointAt(request.period().until());
    return Future.all(from, to)
        .map(both -> streams.open(request.account(), request.asset(), from.result(), to.result()))
        .map(lines -> new StreamDownload(lines, request.csv()));
  }
}
