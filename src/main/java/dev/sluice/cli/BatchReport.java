package dev.sluice.cli;

import io.vertx.core.json.JsonArray;
import io.vertx.core.json.JsonObject;
import java.io.PrintWriter;
import java.util.List;

/** Formats the output of {@code sluice batch}. */
final class BatchReport {
  private final PrintWriter out;
  private String lastProgress = "";

  BatchReport(PrintWriter out) {
    this.out = out;
  }

  /** Prints the result of a dry run, and returns whether the file may be submitted. */
  boolean check(JsonObject found, boolean allowDuplicate) {
    long rows = found.getLong("rows");
    print(rows + (rows == 1 ? " row of " : " rows of ") + found.getString("kind"));
    JsonObject format = found.getJsonObject("format");
    if (format != null) {
      String sheet = format.getString("sheet");
      print(
          "  Read as  " + format.getString("encoding") + (sheet == null ? "" : ", sheet " + sheet));
    }
    for (JsonObject column : objects(found.getJsonArray("columns", new JsonArray()))) {
      String field = column.getString("field");
      if (field != null && !field.equalsIgnoreCase(column.getString("header"))) {
        print("  Column   " + column.getString("header") + " as " + field);
      }
    }
    for (JsonObject total : objects(found.getJsonArray("totals"))) {
      String asset = total.getString("asset");
      print(
          "  Total    "
              + total.getString("amount")
              + " "
              + (asset.equals("native") ? "XLM" : asset));
    }
    found.getJsonArray("ignored_columns").forEach(name -> print("  Ignored  " + name));
    lines(found.getJsonArray("errors"));
    String earlier = found.getString("duplicate_of");
    if (earlier != null) {
      String hint = allowDuplicate ? "" : " To pay them again, add --allow-duplicate.";
      print("The same rows were sent before, as " + earlier + "." + hint);
    }
    return found.getJsonArray("errors").isEmpty() && (earlier == null || allowDuplicate);
  }

  /** Prints the batch's progress if it has changed. */
  void progress(JsonObject batch) {
    String waiting = batch.getString("waiting_for");
    String progress =
        "%s: %s of %s succeeded, %s failed"
            .formatted(
                waiting == null ? batch.getString("status") : "waiting (" + waiting + ")",
                batch.getLong("succeeded"),
                batch.getLong("rows"),
                batch.getLong("failed"));
    if (!progress.equals(lastProgress)) {
      print("  " + progress);
    }
    lastProgress = progress;
  }

  void failures(JsonArray first, JsonObject batch) {
    lines(first);
    long more = batch.getLong("failed") - first.size();
    if (more > 0) {
      print(more + " more failed; see /v1/batches/" + batch.getString("id") + "/rows.csv");
    }
  }

  private void lines(JsonArray errors) {
    objects(errors)
        .forEach(one -> print("line " + one.getLong("line") + ": " + one.getString("detail")));
  }

  private static List<JsonObject> objects(JsonArray array) {
    return array.stream().map(JsonObject.class::cast).toList();
  }

  /**
   * Replaces control characters, so that text from the file cannot move the cursor or forge a line.
   */
  private void print(String line) {
    out.println(line.replaceAll("[\\p{Cc}\\p{Cf}]", "\uFFFD"));
  }
}
