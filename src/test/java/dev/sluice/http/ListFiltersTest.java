package dev.sluice.http;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.testing.Answer;
import dev.sluice.testing.Client;
import dev.sluice.testing.Member;
import dev.sluice.testing.Postgres;
import dev.sluice.testing.Sandbox;
import io.vertx.core.json.JsonObject;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

class ListFiltersTest {
  private static final List<String> UNDATED =
      List.of("/v1/assets", "/v1/limits", "/v1/limits/MXN/MX", "/v1/withdrawal-rules");
  private static final Sandbox SITE = Sandbox.shared();
  private static final Map<String, String> IDS = new TreeMap<>();
  private static Member owner;
  private static Member agent;

  @BeforeAll
  static void makeOneOfEach() {
    owner = SITE.member("metadata", JsonObject.of("crm", "c:1 é", "seat", 7));
    SITE.deposit(owner, "1000", "XLM");
    owner.wallet().activate();
    agent = SITE.member();
    SITE.admin().post("/v1/agents", "account", agent.id()).created();
    IDS.put("accounts", owner.id());
    for (String id : List.of("other", "mine")) {
      JsonObject metadata = JsonObject.of("own", id, "nested", JsonObject.of("own", "mine"));
      make(
          "streams",
          "recipient",
          agent.id(),
          "deposit",
          "5",
          "rate_per_ledger",
          "0.001",
          "metadata",
          metadata);
      make("remittances", "agent", agent.id(), "amount", "5", "metadata", metadata);
      make("withdrawals", "amount", "5", "metadata", metadata);
      make("transfers", "to", agent.id(), "amount", "5");
      make("payments", "amount", "5", "metadata", metadata);
    }
    SITE.fund(
        owner
            .api()
            .get("/v1/payments/" + IDS.get("payments"))
            .ok()
            .getJsonObject("deposit")
            .getString("address"),
        "XLM",
        "5");
    SITE.ledgers(1);
    make("settlements");
    make("payment-links", "amount", "5");
    make(
        "invoices",
        "due_at",
        "2099-01-01T00:00:00Z",
        "line_items",
        List.of(JsonObject.of("description", "Tea", "quantity", 1, "unit_amount", "2")));
    IDS.put(
        "batches",
        owner
            .api()
            .send("POST", "/v1/batches?kind=transfers", "to,asset,amount\n" + agent.id() + ",XLM,1")
            .created()
            .getString("id"));
    IDS.put(
        "webhook-endpoints",
        owner
            .api()
            .post(
                "/v1/webhook-endpoints",
                "url",
                "http://127.0.0.1:1/",
                "event_types",
                List.of("paywall.paid"))
            .created()
            .getString("id"));
  }

  @Test
  void everyListTakesTimesAndDates() {
    List<String> lists = lists();
    assertThat(lists).hasSizeGreaterThan(30);
    for (String list : lists) {
      for (Client client : List.of(SITE.admin(), owner.api())) {
        Answer whole = client.get(list + "?limit=1");
        if (client.equals(owner.api()) && whole.status() == 403) {
          continue;
        }
        int size = whole.ok().getJsonArray("data").size();
        assertThat(page(client, list + "?limit=1&from=2020-01-01&to=9000-01-01T00:00:00Z"))
            .as(list)
            .hasSizeGreaterThanOrEqualTo(size);
        if (!UNDATED.contains(list)) {
          assertThat(page(client, list + "?to=2020-01-01")).as(list).isEmpty();
          assertThat(page(client, list + "?from=9000-01-01")).as(list).isEmpty();
        }
        client.get(list + "?from=2026-02-30").invalid("from");
      }
    }
  }

  @Test
  void fromIsIncludedAndToIsNot() {
    for (String list :
        List.of(
            "streams",
            "remittances",
            "withdrawals",
            "transfers",
            "payments",
            "invoices",
            "deposits",
            "accounts/" + owner.id() + "/entries")) {
      String path = "/v1/" + list;
      Instant newest = Instant.parse(page(owner.api(), path).get(0).getString("created_at"));
      assertThat(times(path + "?from=" + newest))
          .as(list)
          .contains(newest)
          .noneMatch(newest::isAfter);
      assertThat(times(path + "?to=" + newest)).as(list).allMatch(newest::isAfter);
      assertThat(times(path + "?to=" + newest.plusMillis(1))).as(list).contains(newest);
    }
  }

  @Test
  void aReversedRangeIsRefusedExceptOnPayments() {
    String reversed = "?from=2026-02-02&to=2026-02-01";
    owner.api().get("/v1/streams" + reversed).invalid("from");
    assertThat(page(owner.api(), "/v1/payments" + reversed)).isEmpty();
  }

  @Test
  void remittanceTotalsCoverOnlyTheRange() {
    assertThat(owner.api().get("/v1/remittances/stats?from=2020-01-01").ok().getLong("count"))
        .isEqualTo(2);
    assertThat(owner.api().get("/v1/remittances/stats?to=2020-01-01").ok().getLong("count"))
        .isZero();
    assertThat(owner.api().get("/v1/remittances/stats?from=9000-01-01").ok().getLong("count"))
        .isZero();
  }

  @Test
  void anObjectIsFoundByItsOwnersId() {
    for (String list : List.of("streams", "remittances", "withdrawals", "payments")) {
      String path = "/v1/" + list + "?metadata=";
      assertThat(ids(owner.api(), path + "own:mine")).containsExactly(IDS.get(list));
      assertThat(ids(owner.api(), path + "own:min")).isEmpty();
      assertThat(ids(SITE.member().api(), path + "own:mine")).isEmpty();
      owner.api().get(path + "mine").invalid("metadata");
    }
  }

  @Test
  void anAccountIsFoundByItsPresentMetadata() {
    Member member =
        SITE.member("metadata", JsonObject.of("crm", "c:" + owner.id() + " é", owner.id(), 7));
    String byText = "/v1/accounts?metadata=crm:c:" + owner.id() + "+%C3%A9";
    assertThat(ids(SITE.admin(), byText)).containsExactly(member.id());
    assertThat(ids(SITE.admin(), "/v1/accounts?metadata=" + owner.id() + ":7"))
        .containsExactly(member.id());

    SITE.admin()
        .patch("/v1/accounts/" + member.id(), "metadata", JsonObject.of(owner.id(), true))
        .ok();

    assertThat(ids(SITE.admin(), byText)).isEmpty();
    assertThat(ids(SITE.admin(), "/v1/accounts?metadata=" + owner.id() + ":true"))
        .containsExactly(member.id());
  }

  @Test
  void metadataIsFoundByAnIndex() {
    for (String table : List.of("account", "stream", "remittance_terms", "payout")) {
      String explain =
          "explain select id from "
              + table
              + " where metadata <> '{}' and metadata_terms(metadata) @> array[metadata_term('a:b')]";
      assertThat(
              Postgres.run(
                  SITE.databaseUrl()
                      + (SITE.databaseUrl().contains("?") ? "&" : "?")
                      + "options=-c%20enable_seqscan%3Doff",
                  explain))
          .anyMatch(step -> step.contains("_by_metadata"));
    }
  }

  /** The path of each operation that takes a cursor. */
  private static List<String> lists() {
    List<String> lists = new ArrayList<>();
    JsonObject paths = Contract.load().json().getJsonObject("paths");
    for (String path : paths.fieldNames()) {
      JsonObject get = paths.getJsonObject(path).getJsonObject("get", new JsonObject());
      if (get.encode().contains("parameters/Cursor")) {
        lists.add(
            path.replace("{id}", IDS.getOrDefault(path.split("/", -1)[2], "{id}"))
                .replace("{asset}", "XLM")
                .replace("{currency}/{country}", "MXN/MX"));
      }
    }
    return lists;
  }

  private static void make(String list, Object... fields) {
    JsonObject body = Client.object(fields).put("asset", "XLM");
    IDS.put(list, owner.api().send("POST", "/v1/" + list, body.encode()).created().getString("id"));
  }

  private static List<JsonObject> page(Client client, String path) {
    return client.get(path).ok().getJsonArray("data").stream().map(JsonObject.class::cast).toList();
  }

  private static List<String> ids(Client client, String path) {
    return page(client, path).stream().map(object -> object.getString("id")).toList();
  }

  private static List<Instant> times(String path) {
    return page(owner.api(), path).stream()
        .map(object -> Instant.parse(object.getString("created_at")))
        .toList();
  }
}
