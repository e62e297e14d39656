package dev.sluice.approvals;

import dev.sluice.database.Database;
import io.vertx.core.Future;
import io.vertx.core.json.JsonArray;
import io.vertx.core.json.JsonObject;
import io.vertx.sqlclient.Row;
import io.vertx.sqlclient.Tuple;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * Reads the present status of the payments that executed approvals started. An approver cannot read
 * those objects, and "executed" alone would hide that one has failed since.
 */
final class ResultStatuses {
  private static final String SELECT =
      """
      select id, status, case when status = 'failed' then reason end as failure_code
      from payout where id = any($1::text[])
      union all
      select id, status, case when status in ('failed', 'cancelled') then status end
      from remittance_state where id = any($1::text[])
      union all
      select id, status, case when status = 'failed' then remark when status in ('rejected', 'cancelled') then status end
      from refund where id = any($1::text[])
      union all
      select id, status, case when status = 'failed' then remark end
      from settlement where id = any($1::text[])
      """;

  private final Map<String, JsonObject> byId = new HashMap<>();

  private ResultStatuses() {}

  static Future<ResultStatuses> read(
      Database database, Approvals actions, List<Approval> approvals) {
    String[] ids =
        approvals.stream().flatMap(each -> each.results().stream()).toArray(String[]::new);
    ResultStatuses statuses = new ResultStatuses();
    if (ids.length == 0) {
      return Future.succeededFuture(statuses);
    }
    Map<Action, List<String>> byAction = new HashMap<>();
    for (Approval each : approvals) {
      byAction
          .computeIfAbsent(actions.action(each), none -> new ArrayList<>())
          .addAll(each.results());
    }
    Future<ResultStatuses> read =
        database.list(SELECT, Tuple.tuple().addArrayOfString(ids), Row::toJson).map(statuses::add);
    for (Map.Entry<Action, List<String>> own : byAction.entrySet()) {
      read = read.compose(before -> own.getKey().outcomes(own.getValue())).map(statuses::add);
    }
    return read;
  }

  private ResultStatuses add(List<JsonObject> found) {
    found.forEach(status -> byId.put(status.getString("id"), status));
    return this;
  }

  JsonObject addTo(JsonObject view, Approval approval) {
    return view.put(
        "outcomes",
        new JsonArray(
            approval.results().stream().map(byId::get).filter(Objects::nonNull).toList()));
  }
}
