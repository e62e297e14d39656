package dev.sluice.batches;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.testing.Answer;
import dev.sluice.testing.Installation;
import dev.sluice.testing.Member;
import dev.sluice.testing.Wait;
import io.vertx.core.json.JsonObject;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A member who uploads batch files. */
record Payroll(Installation site, Member payer) {
  static Payroll of(Installation site, String xlm) {
    return new Payroll(site, site.memberWith(xlm, "XLM"));
  }

  /** A file of 1 XLM transfers. Every 200 rows make one chunk. */
  static String transfers(int rows, IntFunction<String> to) {
    return IntStream.range(0, rows)
        .mapToObj(row -> to.apply(row) + ",XLM,1,row " + row + "\n")
        .collect(Collectors.joining("", "to,asset,amount,description\n", ""));
  }

  /** Installs a trigger that pauses the gateway in the same commit as a batch's first chunk. */
  void pauseAfterFirstChunk() {
    site.sql(
        "create function pause() returns trigger language plpgsql as"
            + " 'begin update policy set paused = true; return new; end'");
    site.sql(
        "create trigger pause after update on batch for each row"
            + " when (old.succeeded = 0 and new.succeeded > 0) execute function pause()");
  }

  void unpause() {
    site.admin().patch("/v1/settings", "paused", false).ok();
  }

  /** {@code query} starts with the kind. */
  Answer send(String query, String file) {
    return payer.api().send("POST", "/v1/batches?kind=" + query, file);
  }

  Answer send(String query, byte[] file) {
    return payer.api().send("POST", "/v1/batches?kind=" + query, file);
  }

  JsonObject check(String query, String file) {
    return send(query + "&dry_run=true", file).ok();
  }

  /** Starts a batch and returns its path. */
  String start(String query, String file) {
    return "/v1/batches/" + send(query, file).created().getString("id");
  }

  /** Runs a file to completion and returns its rows. */
  List<JsonObject> run(String query, String file) {
    String path = start(query, file);
    await(path, "status", "completed");
    return payer.api().list(path + "/rows");
  }

  JsonObject await(String path, String field, String value) {
    Wait.until(() -> assertThat(read(path).getString(field)).isEqualTo(value));
    return read(path);
  }

  JsonObject read(String path) {
    return payer.api().get(path).ok();
  }

  /** Each error as its line and its code. */
  static List<String> errors(JsonObject answer) {
    return answer.getJsonArray("errors").stream()
        .map(JsonObject.class::cast)
        .map(error -> error.getLong("line") + " " + error.getString("code"))
        .toList();
  }

  static String firstDetail(JsonObject answer) {
    return answer.getJsonArray("errors").getJsonObject(0).getString("detail");
  }

  static String total(JsonObject answer) {
    assertThat(answer.getJsonArray("errors")).isEmpty();
    return answer.getJsonArray("totals").getJsonObject(0).getString("amount");
  }
}
