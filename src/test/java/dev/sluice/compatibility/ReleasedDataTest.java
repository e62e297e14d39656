package dev.sluice.compatibility;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.reports.BooksCheck;
import dev.sluice.testing.Client;
import dev.sluice.testing.Installation;
import dev.sluice.testing.Postgres;
import dev.sluice.testing.Scratch;
import dev.sluice.testing.Wait;
import io.vertx.core.json.JsonArray;
import io.vertx.core.json.JsonObject;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Data that a release stored opens whole, reads the same, finishes its work and passes the audit.
 */
class ReleasedDataTest {
  /**
   * 0.1.0 showed a remittance's fee to the agent instead of the sender, and a refund's to both
   * parties.
   */
  private static final List<String> CORRECTED_FEES =
      List.of(
          ".assets[0].movements[1].fee was 0.6000000 and is 0.0000000",
          ".assets[0].fees was 0.6000000 and is 0.0000000",
          ".assets[0].movements[7].fee was 0.0000000 and is 0.6000000",
          ".assets[0].movements[14].fee was 0.0100000 and is 0.0000000",
          ".assets[0].fees was 0.0100000 and is 0.6000000");

  static List<StoredData> releases() {
    return Release.all().stream().map(StoredData::new).toList();
  }

  @ParameterizedTest
  @MethodSource("releases")
  void aDatabaseIsUpgradedWhole(StoredData data) throws Exception {
    Path folder = Scratch.folder();
    String database = Postgres.newEmptyDatabase();
    data.restoreFiles(folder);
    data.restoreDatabase(database);

    try (Installation site =
        new ServedDatabase(
            database, folder.resolve("chain"), data.notes().getJsonObject("settings"))) {
      assertWhole(site, data);
    }
  }

  @ParameterizedTest
  @MethodSource("releases")
  void aSandboxFolderIsUpgradedWhole(StoredData data) throws Exception {
    Path folder = Scratch.folder();
    data.restoreFiles(folder);
    data.restoreCluster(folder);
    assertThat(Release.read(folder.resolve("postgres/PG_VERSION")).strip())
        .as("A data folder of %s opens only in the same major version of PostgreSQL", data)
        .isEqualTo(data.postgresVersion());

    try (Installation site =
        new FolderSandbox(folder, data.notes().getJsonObject("keys").getString("admin"))) {
      assertWhole(site, data);
    }
  }

  private static void assertWhole(Installation site, StoredData data) throws Exception {
    JsonObject notes = data.notes();
    try (MerchantServer server = new MerchantServer()) {
      OpenWork work = new OpenWork(site, notes, server);
      Wait.until(
          () -> assertThat(site.anonymous().get("/v1/ledger").ok().getBoolean("stale")).isFalse());
      assertReadsTheSame(work, data);
      site.anonymous()
          .withKey(notes.getJsonObject("secrets").getString("revoked_key"))
          .get("/v1/accounts/me")
          .refused(401, "unauthorized");
      site.assertBalanced();
      work.finish();
      Wait.until(() -> BooksCheck.assertReportsAgree(site));
      Wait.until(() -> assertSalesAgreeWithReports(work.as("admin")));
      assertNothingRunsTwice(work.as("payer"), notes);
      site.assertBalanced();
    }
  }

  private static void assertSalesAgreeWithReports(Client admin) {
    List<String> kinds =
        List.of("payment", "payment.extra", "paywall", "refund", "refund.released");
    Map<String, BigDecimal> sales = new TreeMap<>();
    Map<String, BigDecimal> reported = new TreeMap<>();
    for (JsonObject account : admin.list("/v1/accounts")) {
      String path = "/v1/accounts/" + account.getString("id");
      for (JsonObject sums : objects(admin.get(path + "/sales").ok(), "assets")) {
        sales.put(path + sums.getString("asset"), new BigDecimal(sums.getString("net")));
      }
      for (JsonObject section : objects(admin.get(path + "/report").ok(), "assets")) {
        objects(section, "movements").stream()
            .filter(movement -> kinds.contains(movement.getString("kind")))
            .map(movement -> new BigDecimal(movement.getString("amount")))
            .forEach(
                amount ->
                    reported.merge(path + section.getString("asset"), amount, BigDecimal::add));
      }
    }
    assertThat(sales).isNotEmpty().isEqualTo(reported);
  }

  private static List<JsonObject> objects(JsonObject parent, String name) {
    return parent.getJsonArray(name).stream().map(JsonObject.class::cast).toList();
  }

  private static void assertReadsTheSame(OpenWork work, StoredData data) {
    List<String> differences = new ArrayList<>();
    assertThat(data.readings()).isNotEmpty();
    for (JsonObject reading : data.readings()) {
      Client api = work.as(reading.getString("as"));
      String path = reading.getString("list", reading.getString("get"));
      if (path.equals("/v1/withdrawals")) {
        // The payout worker runs meanwhile, and may note that the queued payout waits for the
        // pause.
        reading.getJsonArray("items").stream()
            .map(JsonObject.class::cast)
            .filter(payout -> payout.getString("status").equals("queued"))
            .forEach(
                payout -> List.of("waiting_reason", "detail", "version").forEach(payout::remove));
      }
      String place = reading.getString("as") + " GET " + path + " ";
      differences.addAll(
          reading.containsKey("list")
              ? Readings.differences(
                  place, reading.getJsonArray("items"), items(api, path, reading))
              : Readings.differences(place, reading.getJsonObject("body"), api.get(path).ok()));
    }
    // StoredData sets these times to the present, so that their rows are not pruned.
    differences.removeIf(
        line -> line.matches(".*/(attempts \\S*created|deliveries\\S* \\S*finished)_at was .*"));
    differences.removeIf(line -> CORRECTED_FEES.stream().anyMatch(line::endsWith));
    assertThat(differences)
        .as(
            "What %s stored must read the same. Mend the migration or the reader, never the release's data",
            data)
        .isEmpty();
  }

  /** A newer release may add events when it starts. Every other list keeps its length. */
  private static JsonArray items(Client api, String path, JsonObject reading) {
    int most = path.equals("/v1/events") ? reading.getJsonArray("items").size() : Integer.MAX_VALUE;
    return new JsonArray(api.list(path).stream().limit(most).toList());
  }

  private static void assertNothingRunsTwice(Client payer, JsonObject notes) {
    JsonObject before = payer.get("/v1/accounts/me").ok();
    for (Object noted : notes.getJsonArray("repeatable")) {
      JsonObject call = (JsonObject) noted;
      assertThat(
              payer
                  .once(call.getString("key"))
                  .send("POST", call.getString("path"), call.getString("request"))
                  .created())
          .as("the stored answer to a repeated request")
          .isEqualTo(call.getJsonObject("answer"));
    }
    JsonObject files = notes.getJsonObject("files");
    assertThat(files.fieldNames()).contains("transfers", "withdrawals", "streams", "remittances");
    for (String kind : files.fieldNames()) {
      assertThat(Story.upload(payer, kind, files.getString(kind)).json().getString("code"))
          .as(
              "This file of %s was paid already. Keep new defaults and quotes out of a batch's digest",
              kind)
          .isEqualTo("duplicate_batch");
    }
    assertThat(payer.get("/v1/accounts/me").ok().getJsonArray("balances"))
        .isEqualTo(before.getJsonArray("balances"));
  }
}
