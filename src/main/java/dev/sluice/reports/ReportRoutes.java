package dev.sluice.reports;

import dev.sluice.accounts.AccountRoutes;
import dev.sluice.accounts.AccountStore;
import dev.sluice.assets.AssetStore;
import dev.sluice.database.Database;
import dev.sluice.http.Call;
import dev.sluice.http.Handlers;
import dev.sluice.http.Refusal;
import dev.sluice.http.Reply;
import dev.sluice.http.Routes;
import io.vertx.core.Future;
import java.util.List;

/** {@code /v1/accounts/{id}/report}. */
public final class ReportRoutes implements Routes {
  private final ReportStore store;
  private final AccountStore accounts;
  private final AssetStore assets;

  private enum Format {
    JSON,
    CSV
  }

  public ReportRoutes(Database database) {
    this.store = new ReportStore(database);
    this.accounts = new AccountStore(database);
    this.assets = new AssetStore(database);
  }

  @Override
  public void mount(Handlers handlers) {
    handlers.on("getReport", this::report);
  }

  private Future<Reply> report(Call call) {
    Period period = Period.read(AccountRoutes.visibleId(call), call.query());
    boolean prefersCsv =
        call.header("Accept").filter(types -> types.startsWith("text/csv")).isPresent();
    Format format =
        call.query().choice("format", Format.class).orElse(prefersCsv ? Format.CSV : Format.JSON);
    boolean bom = call.query().optional("bom", ReportRoutes::flag).orElse(false);
    return accounts
        .find(period.account())
        .map(found -> found.orElseThrow(() -> Refusal.notFound("account")))
        .compose(account -> assets.filter(call))
        .compose(asset -> store.sections(period, asset))
        .map(sections -> download(format, bom, period, sections));
  }

  private static boolean flag(String text) {
    if (!text.equals("true") && !text.equals("false")) {
      throw new IllegalArgumentException("must be true or false");
    }
    return text.equals("true");
  }

  private Reply download(Format format, boolean bom, Period period, List<Section> sections) {
    return switch (format) {
      case JSON -> new Download(store, new JsonLayout(), period, sections).reply();
      case CSV ->
          new Download(store, new CsvLayout(bom), period, sections)
              .reply()
              .withHeader(
                  "content-disposition", "attachment; filename=\"" + period.account() + ".csv\"");
    };
  }
}
