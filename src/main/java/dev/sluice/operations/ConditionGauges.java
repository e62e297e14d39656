package dev.sluice.operations;

import dev.sluice.database.Database;
import dev.sluice.limits.GatewayLimit;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.MultiGauge;
import io.micrometer.core.instrument.Tags;
import io.vertx.core.Future;
import io.vertx.sqlclient.Row;
import io.vertx.sqlclient.Tuple;
import java.util.ArrayList;
import java.util.List;

/** The gauges for conditions that keep money waiting until a person acts. */
final class ConditionGauges {
  // Each part stays within a partial index. A series with a count of 0 shows that the query works.
  private static final String SELECT =
      """
      select 'payouts.waiting', reason, sum(payouts)::bigint
      from ((select reason, 1 as payouts from payout where status = 'queued' order by id limit 100000)
            union all select 'operator_underfunded', 0) queued
      where reason is not null group by reason
      union all select 'custody.frozen', asset, frozen::integer from asset
      union all select 'custody.stopped', asset, stopped::integer from asset
      union all select 'custody.unexplained.debits', null, count(*) from debit where status = 'unexplained'
      union all select 'admins.required', null, 1 + two_admins::integer from policy
      union all select 'admins.waiting.requests', null, count(*) from approval
                where due_second is not null and action = 'admin_request'
      union all select 'cold.refill.needed', asset, (refill_needed is true)::integer
                from asset left join cold_storage using (asset)
      union all select 'cold.unfit', asset, (problem is not null)::integer
                from asset left join cold_storage using (asset)
      union all select 'custody.signers.changed', account,
                       coalesce(changed_at > now() - interval '1 day', false)::integer from account_signers
      union all select 'remittances.overdue', null, count(*) from remittance_state
                where overdue and status = 'processing'
      union all select 'remittances.open.complaints', null, count(*) from remittance_state
                where complaint_open
      union all select 'gateway.daily.limit.used.percent', asset, percent from (%s) limits
      """
          .formatted(GatewayLimit.PERCENT_USED);

  private final Database database;
  private final List<Metric> metrics = new ArrayList<>();

  private record Metric(String name, String label, MultiGauge gauge) {}

  ConditionGauges(Database database, MeterRegistry meters) {
    this.database = database;
    add(meters, "payouts.waiting", "reason", "Queued payouts that have a waiting reason");
    add(meters, "gateway.daily.limit.used.percent", "asset", "How full gateway_daily_limit is");
    add(meters, "custody.frozen", "asset", "1 while the issuer has frozen custody's trustline");
    add(meters, "custody.stopped", "asset", "1 while a shortfall stops the asset");
    add(meters, "custody.unexplained.debits", "", "Debits of custody that hold all payouts");
    add(meters, "admins.required", "", "How many admins an admin's write needs");
    add(meters, "admins.waiting.requests", "", "Requests that wait for a second admin");
    add(meters, "cold.refill.needed", "asset", "1 while payouts wait for money in cold storage");
    add(meters, "cold.unfit", "asset", "1 while the cold account fails its check");
    add(meters, "custody.signers.changed", "account", "1 for a day after its signers changed");
    add(meters, "remittances.overdue", "", "Overdue remittances that wait for an operator");
    add(meters, "remittances.open.complaints", "", "Complaints that wait for an answer");
  }

  /** Removes every series if the database cannot be read. */
  Future<?> update() {
    return database
        .list(SELECT, Tuple.tuple(), row -> row)
        .onSuccess(this::show)
        .onFailure(failure -> show(List.of()));
  }

  private void add(MeterRegistry meters, String name, String label, String description) {
    MultiGauge gauge =
        MultiGauge.builder("sluice." + name).description(description).register(meters);
    metrics.add(new Metric(name, label, gauge));
  }

  private void show(List<Row> rows) {
    for (Metric metric : metrics) {
      List<MultiGauge.Row<?>> series = new ArrayList<>();
      for (Row row : rows) {
        if (row.getString(0).equals(metric.name())) {
          Tags tags =
              metric.label().isEmpty() ? Tags.empty() : Tags.of(metric.label(), row.getString(1));
          series.add(MultiGauge.Row.of(tags, row.getLong(2)));
        }
      }
      metric.gauge().register(series, true);
    }
  }
}
