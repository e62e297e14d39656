package dev.sluice.reports;

import dev.sluice.Internal;
import dev.sluice.books.BookingClock;
import dev.sluice.bus.Bus;
import dev.sluice.database.Database;
import dev.sluice.http.Routes;
import io.vertx.core.Deployable;
import java.util.List;

/** Builds the routes and the background job of the reports, which share one clock. */
@Internal
public final class Reports {
  private final Database database;
  private final BookingClock clock;

  public Reports(Database database) {
    this.database = database;
    this.clock = new BookingClock(database);
  }

  public List<Routes> routes(StreamLines streams) {
    return List.of(
        new ReportRoutes(database, clock, streams),
        new BooksRoutes(database, clock),
        new EntryRoutes(database));
  }

  public Deployable verticle(Bus bus, boolean sandbox) {
    return new CheckpointVerticle(database, bus, clock, sandbox);
  }
}
