package dev.sluice.cli;

import dev.sluice.reports.Reports;
import dev.sluice.streams.StreamStatement;
import java.util.List;

/** Builds the feature for accounts' reports and the platform's books. */
final class ReportWiring {
  private ReportWiring() {}

  static Feature feature(SharedServices core) {
    Reports reports = new Reports(core.database());
    return new Feature(
        reports.routes(
            (account, asset, from, to) ->
                new StreamStatement(core.database(), account, asset, from, to)),
        List.of(reports.verticle(core.bus(), core.site().sandbox())),
        List.of());
  }
}
