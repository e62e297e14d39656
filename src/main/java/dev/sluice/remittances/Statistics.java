package dev.sluice.remittances;

import dev.sluice.database.Cells;
import dev.sluice.database.Database;
import dev.sluice.database.Enums;
import dev.sluice.database.TimeRange;
import dev.sluice.http.Json;
import dev.sluice.money.Amount;
import dev.sluice.money.Asset;
import io.vertx.core.Future;
import io.vertx.core.json.JsonObject;
import io.vertx.sqlclient.Row;
import io.vertx.sqlclient.Tuple;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;

/**
 * Counts and sums over the {@code remittance} view, computed on request so that writes keep no
 * counters.
 */
final class Statistics {
  private static final String TOTALS =
      """
      select status, asset, count(*) as count, count(*) filter (where declined) as declined,
             sum(stroops)::text as volume
      from remittance where CONDITIONS group by status, asset order by asset
      """;

  // An agent cannot pay while a time lock holds, so that wait is not counted against it.
  private static final String AGENT_RECORD =
      """
      select count(*) filter (where status = 'completed') as completed,
             count(*) filter (where status = 'failed') as failed,
             count(*) filter (where declined) as declined,
             count(*) filter (where disputed) as disputed,
             count(*) filter (where complained) as complaints,
             count(*) filter (where complaint_open) as open_complaints,
             count(*) filter (where status in ('pending', 'processing')) as open,
             round(extract(epoch from percentile_cont(0.5)
               within group (order by ended_at - greatest(opened_at, not_before))
               filter (where status = 'completed')))::bigint as median_seconds
      from remittance where agent = $1
      """;

  private final Database database;

  private record Group(
      Remittance.Status status, Asset asset, long count, long declined, BigInteger volume) {}

  Statistics(Database database) {
    this.database = database;
  }

  /**
   * Totals the remittances that match every given filter. {@code party} matches sender or agent.
   */
  Future<JsonObject> totals(
      Optional<String> party, Optional<String> sender, Optional<String> agent, TimeRange range) {
    Tuple parameters = Tuple.tuple();
    List<String> conditions = new ArrayList<>(List.of("true"));
    BiConsumer<String, Object> where =
        (condition, value) ->
            conditions.add(condition.replace("?", "$" + parameters.addValue(value).size()));
    party.ifPresent(account -> where.accept("(sender = ? or agent = ?)", account));
    sender.ifPresent(account -> where.accept("sender = ?", account));
    agent.ifPresent(account -> where.accept("agent = ?", account));
    range.start().ifPresent(time -> where.accept("created_at >= ?", time));
    range.end().ifPresent(time -> where.accept("created_at < ?", time));
    return database
        .list(
            TOTALS.replace("CONDITIONS", String.join(" and ", conditions)),
            parameters,
            Statistics::group)
        .map(Statistics::toJson);
  }

  Future<JsonObject> agentRecord(String agent) {
    return database
        .list(
            AGENT_RECORD,
            Tuple.of(agent),
            row ->
                new Json()
                    .put("completed", row.getLong("completed"))
                    .put("failed", row.getLong("failed"))
                    .put("declined", row.getLong("declined"))
                    .put("disputed", row.getLong("disputed"))
                    .put("complaints", row.getLong("complaints"))
                    .put("open_complaints", row.getLong("open_complaints"))
                    .put("open", row.getLong("open"))
                    .put("median_seconds_to_pay", row.getLong("median_seconds"))
                    .done())
        .map(rows -> rows.get(0));
  }

  private static Group group(Row row) {
    return new Group(
        Cells.choice(row, "status", Remittance.Status.class),
        Cells.asset(row),
        row.getLong("count"),
        row.getLong("declined"),
        Cells.total(row, "volume"));
  }

  private static JsonObject toJson(List<Group> groups) {
    Json byStatus = new Json();
    for (Remittance.Status status : Remittance.Status.values()) {
      byStatus.put(
          Enums.name(status),
          groups.stream().filter(group -> group.status() == status).mapToLong(Group::count).sum());
    }
    List<Json> volume =
        groups.stream()
            .filter(group -> group.status() == Remittance.Status.COMPLETED)
            .map(
                group ->
                    new Json()
                        .put("asset", group.asset())
                        .put("amount", Amount.format(group.volume())))
            .toList();
    return new Json()
        .put("count", groups.stream().mapToLong(Group::count).sum())
        .put("by_status", byStatus)
        .put("declined", groups.stream().mapToLong(Group::declined).sum())
        .put("completed_volume", volume)
        .done();
  }
}
