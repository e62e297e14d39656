package dev.sluice.operations;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.database.DatabaseUrl;
import dev.sluice.money.Amount;
import dev.sluice.testing.Answer;
import dev.sluice.testing.Client;
import dev.sluice.testing.Installation;
import dev.sluice.testing.Member;
import dev.sluice.testing.Sandbox;
import dev.sluice.testing.Scratch;
import dev.sluice.testing.SluiceProcess;
import dev.sluice.testing.Wait;
import io.vertx.core.Future;
import io.vertx.core.Vertx;
import io.vertx.core.http.HttpClientAgent;
import io.vertx.core.http.HttpClientResponse;
import io.vertx.core.http.HttpMethod;
import io.vertx.core.http.RequestOptions;
import io.vertx.core.json.JsonObject;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.WebSocket;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** The packaged gateway with a 512 MB heap, using a sandbox's simulated network. */
class ProcessIT {
  private static final int QUEUE_LIMIT = 200;
  private static final int CLIENTS = 5 * QUEUE_LIMIT;
  private static final int REQUESTS_PER_CLIENT = 15;

  private final Sandbox site = new Sandbox();
  private final Member payer = site.memberWith("100", "XLM");
  private final Member payee = site.member();
  private final JsonObject transfer =
      JsonObject.of("to", payee.id(), "asset", "XLM", "amount", "0.0000001");
  private final int opsPort = Scratch.freePort();
  private final Client ops = new Client(URI.create("http://127.0.0.1:" + opsPort));

  @AfterEach
  void stop() {
    site.close();
  }

  @Test
  void fiveTimesWhatItCanHoldIsShedAndThenItRecovers() {
    Vertx vertx = Vertx.vertx();
    try (SluiceProcess gateway = serve("SLUICE_QUEUE_LIMIT", Integer.toString(QUEUE_LIMIT))) {
      HttpClientAgent http =
          vertx.createHttpClient(new io.vertx.core.http.PoolOptions().setHttp1MaxSize(CLIENTS));
      RequestOptions request =
          new RequestOptions()
              .setMethod(HttpMethod.POST)
              .setHost("127.0.0.1")
              .setPort(gateway.url().getPort())
              .setURI("/v1/transfers")
              .putHeader("Authorization", "Bearer " + payer.key());
      Map<String, Long> outcomes = new ConcurrentHashMap<>();

      Future.all(
              IntStream.range(0, CLIENTS)
                  .mapToObj(client -> sendInTurn(http, request, REQUESTS_PER_CLIENT, outcomes))
                  .toList())
          .timeout(3, TimeUnit.MINUTES)
          .await();

      assertThat(outcomes).containsOnlyKeys("201", "503 retry after 1");
      assertThat(payee.balance("XLM")).isEqualTo(new Amount(outcomes.get("201")));
      Client after = payer.api().at(gateway.url());
      Wait.all(50, index -> after.send("POST", "/v1/transfers", transfer.encode()).created());
      ops.get("/livez").ok();
      ops.get("/readyz").ok();
      site.assertBalanced();
      assertThat(gateway.output()).doesNotContain("ERROR", "OutOfMemory", "/v1/transfers");
    } finally {
      vertx.close().await();
    }
  }

  @Test
  void sigtermFinishesTheRequestInFlightAndTellsSocketsToReconnect() throws SQLException {
    try (SluiceProcess gateway = serve("SLUICE_LIVE_SIGN_IN_SECONDS", "60");
        Connection blocker = DatabaseUrl.parse(site.databaseUrl()).jdbc().getConnection();
        Statement lock = blocker.createStatement()) {
      Client client = payer.api().at(gateway.url());
      CompletableFuture<Integer> farewell = openSocket(gateway.url());
      blocker.setAutoCommit(false);
      lock.execute("select from balance for update");
      CompletableFuture<Answer> inFlight =
          CompletableFuture.supplyAsync(
              () -> client.send("POST", "/v1/transfers", transfer.encode()));
      Wait.until(
          () ->
              assertThat(
                      site.sql(
                          "select 1 from pg_stat_activity where datname = current_database() and wait_event_type = 'Lock'"))
                  .isNotEmpty());

      ProcessHandle.of(gateway.pid()).orElseThrow().destroy();
      Wait.until(() -> ops.get("/readyz").refused(503, "not_serving"));
      blocker.commit();

      inFlight.join().created();
      assertThat(farewell.join()).isEqualTo(1012);
      assertThat(gateway.exitCode()).isEqualTo(143);
      assertThat(gateway.output()).contains("Stopped").doesNotContain("ERROR", "did not close");
    }
  }

  @Test
  void everyLineOfTheLogIsJsonAndAFailureCarriesItsRequestId() {
    SluiceProcess gateway = serve("SLUICE_ACCESS_LOG", "true");
    try (gateway) {
      Client client = payer.api().at(gateway.url());
      client.withHeader("X-Request-Id", "fine").get("/v1/accounts/" + payer.id()).ok();
      client.get("/no/such/route").refused(404, "not_found");
      client.delete("/v1/ledger").refused(405, "method_not_allowed");
      site.sql("alter table transfer rename to lost");
      client
          .withHeader("X-Request-Id", "broken")
          .get("/v1/transfers")
          .refused(500, "internal_error");
    }

    List<JsonObject> lines = gateway.output().lines().map(JsonObject::new).toList();
    assertThat(lines)
        .filteredOn(line -> "fine".equals(line.getString("request_id")))
        .singleElement()
        .satisfies(
            line ->
                assertThat(line.getMap())
                    .containsEntry("status", 200)
                    .containsEntry("message", "GET /v1/accounts/:id"));
    assertThat(lines)
        .filteredOn(line -> line.getString("level").equals("ERROR"))
        .singleElement()
        .satisfies(
            line ->
                assertThat(line.getMap())
                    .containsEntry("request_id", "broken")
                    .containsKey("exception"));
    assertThat(gateway.output())
        .doesNotContain(payer.key(), Installation.ADMIN_KEY, Installation.MASTER_KEY);
  }

  private SluiceProcess serve(String name, String value) {
    return new SluiceProcess(
        Installation.with(
            site.replicaSettings(), name, value, "SLUICE_OPS_PORT", Integer.toString(opsPort)),
        "serve");
  }

  private Future<Void> sendInTurn(
      HttpClientAgent http, RequestOptions options, int left, Map<String, Long> outcomes) {
    if (left == 0) {
      return Future.succeededFuture();
    }
    return http.request(options)
        .compose(
            request ->
                request
                    .send(transfer.toBuffer())
                    .compose(response -> response.end().map(outcome(response))))
        .onSuccess(outcome -> outcomes.merge(outcome, 1L, Long::sum))
        .compose(outcome -> sendInTurn(http, options, left - 1, outcomes));
  }

  private static String outcome(HttpClientResponse response) {
    String wait = response.getHeader("retry-after");
    return response.statusCode() + (wait == null ? "" : " retry after " + wait);
  }

  private static CompletableFuture<Integer> openSocket(URI gateway) {
    CompletableFuture<Integer> code = new CompletableFuture<>();
    WebSocket.Listener listener =
        new WebSocket.Listener() {
          @Override
          public CompletionStage<?> onClose(WebSocket socket, int status, String reason) {
            code.complete(status);
            return null;
          }
        };
    HttpClient.newHttpClient()
        .newWebSocketBuilder()
        .buildAsync(URI.create("ws://localhost:" + gateway.getPort() + "/v1/live"), listener)
        .join();
    return code.orTimeout(90, TimeUnit.SECONDS);
  }
}
