package dev.sluice.cli;

import dev.sluice.config.StartupException;
import io.vertx.core.json.JsonObject;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** Polls a batch for {@code sluice batch}, and reports what became of its rows. */
record BatchFollower(ApiClient api, String address, BatchReport report) {
  private static final Duration ROW_POLL = Duration.ofMillis(250);
  private static final Duration SLOW_POLL = Duration.ofSeconds(1);
  private static final Duration MAX_OUTAGE = Duration.ofMinutes(2);

  /** Returns the batch once its rows have run and, if asked, what they made has ended. */
  JsonObject follow(boolean untilDelivered) throws InterruptedException {
    JsonObject ended = pollUntilDone(untilDelivered);
    List<JsonObject> failed = rows("status=failed");
    for (String outcome : List.of("failed", "cancelled", "returned")) {
      if (ended.getJsonObject("outcomes", new JsonObject()).containsKey(outcome)) {
        failed.addAll(rows("outcome=" + outcome));
      }
    }
    failed.sort(Comparator.comparing(row -> row.getLong("line")));
    report.end(failed, ended);
    return ended;
  }

  /** A batch survives a gateway restart, so a short outage is tolerated. */
  private JsonObject pollUntilDone(boolean untilDelivered) throws InterruptedException {
    Instant lastResponseAt = Instant.now();
    while (true) {
      boolean runsRows = true;
      try {
        JsonObject batch = api.get(address);
        lastResponseAt = Instant.now();
        report.progress(batch);
        boolean running = batch.getString("status").equals("running");
        if (!running && (!untilDelivered || batch.getLong("in_progress", 0L) == 0)) {
          return batch;
        }
        runsRows = running && batch.getString("waiting_for") == null;
      } catch (StartupException e) {
        if (lastResponseAt.plus(MAX_OUTAGE).isBefore(Instant.now())) {
          throw new StartupException(e.getMessage() + "; the batch goes on, see " + address, e);
        }
      }
      Thread.sleep((runsRows ? ROW_POLL : SLOW_POLL).toMillis());
    }
  }

  private List<JsonObject> rows(String filter) {
    return new ArrayList<>(
        BatchReport.objects(api.get(address + "/rows?" + filter).getJsonArray("data")));
  }
}
