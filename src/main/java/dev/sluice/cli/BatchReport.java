package dev.sluice.cli;

import dev.sluice.money.Amount;
import io.vertx.core.json.JsonArray;
import io.vertx.core.json.JsonObject;
import java.io.PrintWriter;
import java.util.List;
import java.util.Map;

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
      print("  Total    " + amount(total));
    }
    for (JsonObject fee : objects(found.getJsonArray("fees", new JsonArray()))) {
      if (!fee.getString("amount").equals(Amount.ZERO.toString())) {
        print("  Of which fees " + amount(fee));
      }
    }
    found.getJsonArray("ignored_columns").forEach(name -> print("  Ignored  " + name));
    lines(found.getJsonArray("errors"));
    warnings(found);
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
    for (Map.Entry<String, Object> count : batch.getJsonObject("outcomes", new JsonObject())) {
      if (!batch.getString("kind").equals("transfers") || batch.getLong("undelivered") > 0) {
        progress +=
            (progress.contains(";") ? ", " : "; " + batch.getString("kind") + ": ")
                + count.getValue()
                + " "
                + count.getKey();
      }
    }
    if (!progress.equals(lastProgress)) {
      print("  " + progress);
    }
    lastProgress = progress;
  }

  /** Prints the first rows that paid nobody, and what is left to do. */
  void end(List<JsonObject> first, JsonObject batch) {
    for (JsonObject row : first) {
      String detail = row.getString("detail");
      print(
          "line "
              + row.getLong("line")
              + ": "
              + (detail == null ? row.getString("failure_detail") : detail));
    }
    String id = batch.getString("id");
    long more = batch.getLong("failed") + batch.getLong("undelivered", 0L) - first.size();
    if (more > 0) {
      print(more + " more failed; see /v1/batches/" + id + "/rows.csv");
    }
    if (batch.getLong("in_progress", 0L) > 0) {
      print(
          "Not arrived yet, and could still fail: "
              + batch.getLong("in_progress")
              + ". --wait waits for that.");
    }
    if (batch.getLong("retryable", 0L) > 0) {
      print("To run the rows that failed or were stopped again: sluice batch --retry " + id);
    }
  }

  private void warnings(JsonObject found) {
    for (JsonObject warning : objects(found.getJsonArray("warnings", new JsonArray()))) {
      print(
          "line %s: warning, %s: %s"
              .formatted(
                  warning.getLong("line"), warning.getString("code"), warning.getString("detail")));
    }
    if (found.getLong("unchecked_rows", 0L) > 0) {
      print(
          "Destinations that could not be checked on the network: "
              + found.getLong("unchecked_rows")
              + ".");
    }
    if (found.getLong("wallet_rows", 0L) > 0) {
      print(
          "Rows that name a Stellar address: "
              + found.getLong("wallet_rows")
              + ". That money stays in this gateway; to pay a wallet or an exchange, use --kind withdrawals.");
    }
  }

  private static String amount(JsonObject sum) {
    String asset = sum.getString("asset");
    return sum.getString("amount") + " " + (asset.equals("native") ? "XLM" : asset);
  }

  private void lines(JsonArray errors) {
    objects(errors)
        .forEach(one -> print("line " + one.getLong("line") + ": " + one.getString("detail")));
  }

  static List<JsonObject> objects(JsonArray array) {
    return array.stream().map(JsonObject.class::cast).toList();
  }

  /**
   * Replaces control characters, so that text from the file cannot move the cursor or forge a line.
   */
  private void print(String line) {
    out.println(line.replaceAll("[\\p{Cc}\\p{Cf}]", "\uFFFD"));
  }
}
