package dev.sluice.masterkey;

import static dev.sluice.testing.Installation.MASTER_KEY;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.standardwebhooks.Webhook;
import com.sun.net.httpserver.Headers;
import com.sun.net.httpserver.HttpServer;
import dev.sluice.config.MasterKey;
import dev.sluice.database.DatabaseUrl;
import dev.sluice.testing.Answer;
import dev.sluice.testing.Client;
import dev.sluice.testing.Member;
import dev.sluice.testing.Rig;
import dev.sluice.testing.SluiceProcess;
import dev.sluice.testing.Wait;
import io.vertx.core.json.JsonObject;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.http.HttpHeaders;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.awaitility.core.ThrowingRunnable;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** The recovery from a stolen master key, with the command as a process of its own. */
class RotationIT {
  private static final String SECOND = MasterKey.generate();
  private static final String THIRD = MasterKey.generate();
  private static final JsonObject BENEFICIARY = JsonObject.of("name", "Beneficiary");

  private final Rig site = new Rig(0, "SLUICE_ALLOWED_NETWORKS", "127.0.0.1/32");
  private final Map<String, Heard> heard = new ConcurrentHashMap<>();
  private final Member owner = site.memberWith("1000", "XLM");
  private final Member agent = site.member();
  private final String payroll = "to,asset,amount\n" + agent.id() + ",XLM,1";
  private HttpServer server;
  private JsonObject endpoint;
  private JsonObject paywall;
  private String remittance;
  private String batch;
  private String approval;
  private String storedResponse;

  private record Heard(Headers headers, String body) {}

  @BeforeEach
  void storeOneSecretOfEachKind() throws IOException {
    server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    server.createContext(
        "/",
        exchange -> {
          heard.put(
              exchange.getRequestURI().getPath(),
              new Heard(
                  exchange.getRequestHeaders(),
                  new String(exchange.getRequestBody().readAllBytes(), UTF_8)));
          exchange.sendResponseHeaders(200, -1);
          exchange.close();
        });
    server.start();
    String url = "http://127.0.0.1:" + server.getAddress().getPort();
    site.admin().post("/v1/agents", "account", agent.id()).created();
    endpoint =
        owner
            .api()
            .post(
                "/v1/webhook-endpoints",
                "url",
                url + "/hook",
                "event_types",
                List.of("key.revoked"),
                "headers",
                JsonObject.of("x-own", "value"))
            .created();
    owner.api().post("/v1/webhook-endpoints/" + endpoint.getString("id") + "/rotate-secret").ok();
    paywall =
        owner
            .api()
            .post(
                "/v1/paywalls",
                "upstream_url",
                url,
                "prices",
                List.of(JsonObject.of("method", "*", "path", "/*", "asset", "XLM", "amount", "0")))
            .created();
    remittance = remit();
    batch =
        owner.api().send("POST", "/v1/batches?kind=transfers", payroll).created().getString("id");
    storedResponse = makeKey().body();
    owner
        .api()
        .put(
            "/v1/settlement-schedules/XLM",
            "every_seconds",
            3600,
            "agent",
            agent.id(),
            "currency",
            "MXN",
            "rate",
            "17",
            "beneficiary",
            BENEFICIARY)
        .ok();
    Member shared = site.memberWith("10", "XLM");
    shared
        .api()
        .put(
            "/v1/accounts/" + shared.id() + "/approval-policy",
            "approvers",
            List.of(owner.id(), agent.id()),
            "threshold",
            2)
        .ok();
    approval =
        shared
            .api()
            .post("/v1/transfers", "to", agent.id(), "asset", "XLM", "amount", "1")
            .json()
            .getString("id");
    Member secondAdmin = site.member("role", "admin");
    site.admin().patch("/v1/settings", "two_admins", true).ok();
    String asked = site.admin().post("/v1/accounts/" + agent.id() + "/keys").json().getString("id");
    secondAdmin.api().post("/v1/approvals/" + asked + "/approve").ok();
  }

  @AfterEach
  void stop() {
    server.stop(0);
    site.close();
  }

  @Test
  void everythingSurvivesTwoRotationsThatAreKilledOnTheWay() throws Exception {
    assertThat(openedBy(MASTER_KEY)).containsExactlyElementsOf(SealedColumn.ALL);
    String token = owner.wallet().signIn();
    SluiceProcess tooEarly = rotate(SECOND, MASTER_KEY);
    assertThat(tooEarly.exitCode()).isEqualTo(2);
    assertThat(tooEarly.output()).contains("gateways that lack this key: 1");

    restart(MASTER_KEY, SECOND);
    SluiceProcess swapped = rotate(SECOND, MASTER_KEY);
    assertThat(swapped.exitCode()).isEqualTo(2);
    assertThat(swapped.output()).contains("gateways that lack this key: 1");

    restart(SECOND, MASTER_KEY);
    site.anonymous().withKey(token).get("/v1/accounts/me").refused(401, "unauthorized");
    assertThat(site.admin().get("/v1/master-key").ok().getBoolean("rotation_unfinished")).isTrue();
    killWhileLocked(
        "gateway",
        () ->
            assertThat(
                    site.sql("select 1 from pg_stat_activity where query like 'update gateway%'"))
                .isNotEmpty());
    assertSecretsWork();
    killWhileLocked(
        "remittance_terms",
        () ->
            assertThat(openedBy(MASTER_KEY))
                .noneMatch(column -> column.table().equals("webhook_endpoint")));
    assertThat(openedBy(MASTER_KEY)).isNotEmpty();
    assertSecretsWork();
    assertThat(rotate(SECOND, MASTER_KEY).exitCode()).isZero();
    remit();

    assertThat(openedBy(MASTER_KEY)).isEmpty();
    assertThat(site.admin().get("/v1/master-key").ok().getBoolean("rotation_unfinished")).isFalse();
    assertThat(site.admin().list("/v1/events?type=master_key.*"))
        .extracting(event -> event.getString("type"))
        .containsExactly("master_key.rotated", "master_key.reencrypted");
    String derivable = paywall.getString("secret");
    paywall = owner.api().post("/v1/paywalls/" + paywall.getString("id") + "/rotate-secret").ok();
    assertThat(derivable).isEqualTo(paywallSecret(MASTER_KEY, 0));
    assertThat(paywall.getString("secret")).isEqualTo(paywallSecret(SECOND, 1));

    restart(THIRD, SECOND);
    assertThat(rotate(THIRD, SECOND).exitCode()).isZero();
    site.stop();
    assertThatThrownBy(site::start).hasMessageContaining("SLUICE_MASTER_KEY is not the key");
    assertThatThrownBy(() -> site.start("SLUICE_OLD_MASTER_KEYS", THIRD))
        .hasMessageContaining("has been retired");
    site.start("SLUICE_MASTER_KEY", THIRD);
    assertThat(openedBy(SECOND)).isEmpty();
    assertSecretsWork();
    site.assertBalanced();
  }

  private void assertSecretsWork() {
    heard.clear();
    Client api = owner.api();
    assertThat(api.get("/v1/remittances/" + remittance).ok().getJsonObject("beneficiary"))
        .isEqualTo(BENEFICIARY);
    assertThat(api.list("/v1/batches/" + batch + "/rows")).hasSize(1);
    api.send("POST", "/v1/batches?kind=transfers", payroll).refused(409, "duplicate_batch");
    assertThat(api.get("/v1/approvals/" + approval).ok().getJsonObject("request").getString("to"))
        .isEqualTo(agent.id());
    assertThat(makeKey().body()).isEqualTo(storedResponse);
    site.anonymous().get("/paywall/" + paywall.getString("id") + "/free");
    assertThat(heard.get("/free").headers().getFirst("Sluice-Secret"))
        .isEqualTo(paywall.getString("secret"));
    api.post("/v1/webhook-endpoints/" + endpoint.getString("id") + "/test");
    Wait.until(() -> assertThat(heard).containsKey("/hook"));
    Heard hook = heard.get("/hook");
    assertThat(hook.headers().getFirst("x-own")).isEqualTo("value");
    assertThatCode(
            () ->
                new Webhook(endpoint.getString("secret"))
                    .verify(hook.body(), HttpHeaders.of(hook.headers(), (name, value) -> true)))
        .doesNotThrowAnyException();
  }

  /** The columns with a value that a thief of this key could read from a copy of the database. */
  private List<SealedColumn> openedBy(String key) {
    MasterKey stolen = MasterKey.parse(key);
    return SealedColumn.ALL.stream()
        .filter(
            column ->
                site
                    .sql(
                        "select encode(%s, 'hex') || ' ' || (%s) from %s where %1$s is not null"
                            .formatted(column.column(), column.place(), column.table()))
                    .stream()
                    .map(row -> row.split(" ", 2))
                    .anyMatch(
                        row ->
                            stolen.tryToOpen(HexFormat.of().parseHex(row[0]), row[1]).isPresent()))
        .toList();
  }

  private void killWhileLocked(String table, ThrowingRunnable reached) throws SQLException {
    try (Connection connection = DatabaseUrl.parse(site.databaseUrl()).jdbc().getConnection();
        Statement statement = connection.createStatement()) {
      connection.setAutoCommit(false);
      statement.execute("select from " + table + " for share");
      SluiceProcess command = rotate(SECOND, MASTER_KEY);
      Wait.until(reached);
      command.kill();
    }
  }

  private SluiceProcess rotate(String key, String old) {
    return new SluiceProcess(
        Map.of(
            "SLUICE_DATABASE_URL",
            site.databaseUrl(),
            "SLUICE_MASTER_KEY",
            key,
            "SLUICE_OLD_MASTER_KEYS",
            old),
        "rotate-master-key");
  }

  private void restart(String key, String old) {
    site.stop();
    site.start("SLUICE_MASTER_KEY", key, "SLUICE_OLD_MASTER_KEYS", old);
  }

  private String paywallSecret(String key, int number) {
    return "pws_"
        + HexFormat.of()
            .formatHex(
                MasterKey.parse(key).derive("paywall " + paywall.getString("id") + " " + number));
  }

  private String remit() {
    return owner
        .api()
        .post(
            "/v1/remittances",
            "agent",
            agent.id(),
            "asset",
            "XLM",
            "amount",
            "5",
            "beneficiary",
            BENEFICIARY)
        .created()
        .getString("id");
  }

  private Answer makeKey() {
    return owner.api().once("a key").post("/v1/accounts/" + owner.id() + "/keys");
  }
}
