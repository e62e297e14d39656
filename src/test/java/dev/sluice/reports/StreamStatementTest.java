package dev.sluice.reports;

import static dev.sluice.payments.Shop.assertFields;
import static dev.sluice.reports.Month.DAY;
import static dev.sluice.reports.Month.objects;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.testing.Answer;
import dev.sluice.testing.Client;
import dev.sluice.testing.Member;
import dev.sluice.testing.Sandbox;
import dev.sluice.testing.Wait;
import io.vertx.core.json.JsonObject;
import java.time.Duration;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;

class StreamStatementTest {
  private static final String STATEMENT = "/v1/accounts/me/stream-statement";

  private final Sandbox site = Month.site();
  private final Member payer = site.memberWith("10000", "USDC");
  private final Member worker = site.member();

  @Test
  void bothPartiesSeeWhatWasEarnedAndNotClaimed() {
    String stream =
        open("clock", "time", "rate", monthly("2000"), "deposit", "5000", "description", "=Salary");
    site.ledgers(30, DAY);
    String monthEnd = site.anonymous().get("/v1/ledger").ok().getString("closed_at");
    worker.api().post(stream + "/claim").ok();
    site.ledgers(15, DAY);

    for (Member party : List.of(payer, worker)) {
      assertFields(
          line(party, "?to=" + monthEnd),
          "opening_owed",
          0,
          "earned",
          2000,
          "claimed",
          0,
          "owed",
          2000);
      assertFields(
          line(party, "?from=" + monthEnd),
          "opening_owed",
          2000,
          "earned",
          1000,
          "claimed",
          2000,
          "owed",
          1000,
          "claimable",
          1000);
      assertThat(objects(party.api().get("/v1/accounts/me/report").ok(), "streams"))
          .containsExactly(line(party, ""));
    }
    assertFields(
        line(worker, "?to=" + Instant.parse(monthEnd).minus(Duration.ofDays(15))), "earned", 1000);
    assertThat(worker.api().get(STATEMENT + "?format=csv").body())
        .contains(",'=Salary,0.0000000,3000.0000000,2000.0000000,");
    site.member()
        .api()
        .get("/v1/accounts/" + worker.id() + "/stream-statement")
        .refused(404, "not_found");
  }

  @Test
  void everyPastStatementStaysWhatTheStreamShowedThen() {
    String stream =
        open("clock", "time", "rate", monthly("1000"), "deposit", "50", "on_dry", "stop");
    Map<String, JsonObject> statements = new LinkedHashMap<>();
    List<Supplier<Answer>> steps =
        List.of(
            () -> worker.api().post(stream + "/claim"),
            () -> payer.api().post(stream + "/pause"),
            () -> payer.api().post(stream + "/resume"),
            () -> payer.api().post(stream + "/top-up", "amount", "500"),
            () -> payer.api().post(stream + "/rate", "rate", monthly("777")),
            () -> worker.api().post(stream + "/claim"),
            () -> payer.api().post(stream + "/close"));
    for (Supplier<Answer> step : steps) {
      site.ledgers(1, 61_237);
      String now = Month.now(site);
      JsonObject shown = payer.api().get(stream).ok();
      statements.put(now, line(payer, "?to=" + now));
      assertFields(
          statements.get(now),
          "earned",
          shown.getString("accrued"),
          "claimed",
          shown.getString("claimed"),
          "claimable",
          shown.getString("claimable"));
      step.get().ok();
    }

    statements.forEach((to, line) -> assertThat(line(payer, "?to=" + to)).isEqualTo(line));
    assertThat(objects(payer.api().get(STATEMENT + "?from=" + Month.now(site)).ok(), "streams"))
        .isEmpty();
  }

  @Test
  void arrearsAreOwedUntilACloseForgivesThem() {
    String stream = open("rate_per_ledger", "1", "deposit", "10");
    site.ledgers(14);
    String dry = Month.now(site);
    payer.api().post(stream + "/close").ok();

    assertFields(line(worker, "?to=" + dry), "earned", 14, "owed", 14, "claimable", 10);
    assertFields(
        line(worker, "?from=" + dry),
        "opening_owed",
        14,
        "earned",
        0,
        "claimed",
        10,
        "forgiven",
        4,
        "owed",
        0);
  }

  @Test
  void aStatementHasEveryStreamHoweverMany() {
    List<String> streams = Wait.all(60, index -> open("rate_per_ledger", "1", "deposit", "1"));

    assertThat(objects(worker.api().get(STATEMENT).ok(), "streams"))
        .extracting(line -> "/v1/streams/" + line.getString("stream"))
        .containsExactlyInAnyOrderElementsOf(streams);
  }

  private String open(Object... fields) {
    JsonObject body = Client.object(fields).put("recipient", worker.id()).put("asset", "USDC");
    return "/v1/streams/"
        + payer.api().send("POST", "/v1/streams", body.encode()).created().getString("id");
  }

  private static JsonObject monthly(String amount) {
    return JsonObject.of("amount", amount, "per", "month");
  }

  private static JsonObject line(Member party, String query) {
    List<JsonObject> lines = objects(party.api().get(STATEMENT + query).ok(), "streams");
    assertThat(lines).hasSize(1);
    return lines.get(0);
  }
}
