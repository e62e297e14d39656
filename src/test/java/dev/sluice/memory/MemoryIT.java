package dev.sluice.memory;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.testing.Answer;
import dev.sluice.testing.Client;
import dev.sluice.testing.Installation;
import dev.sluice.testing.LargeInputs;
import dev.sluice.testing.Member;
import dev.sluice.testing.PodJvm;
import dev.sluice.testing.Sandbox;
import dev.sluice.testing.Scratch;
import dev.sluice.testing.SluiceProcess;
import dev.sluice.testing.StalledUploads;
import dev.sluice.testing.Wait;
import io.vertx.core.Future;
import io.vertx.core.Promise;
import io.vertx.core.Vertx;
import io.vertx.core.http.WebSocketClient;
import io.vertx.core.http.WebSocketClientOptions;
import io.vertx.core.json.JsonObject;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** Valid but greedy requests, against the jar with the memory of an API pod. */
class MemoryIT {
  private static final long MB = 1 << 20;
  private static final String FILE = "/v1/batches?kind=transfers";

  private static Sandbox site;
  private static SluiceProcess process;
  private static Client ops;
  private static Member quiet;

  private final Member greedy = site.memberWith("1000", "XLM");
  private final Client api = greedy.api().at(process.url());

  @BeforeAll
  static void start() {
    site = new Sandbox();
    quiet = site.memberWith("1000", "XLM");
    int opsPort = Scratch.freePort();
    process =
        new SluiceProcess(
            PodJvm.options(),
            PodJvm.environment(
                Installation.with(site.replicaSettings(), "SLUICE_OPS_PORT", "" + opsPort)),
            "serve");
    ops = new Client(URI.create("http://127.0.0.1:" + opsPort));
  }

  @AfterAll
  static void stop() {
    process.close();
    site.close();
  }

  @AfterEach
  void theGatewayStillServesAndHasAllItsMemoryBack() throws IOException {
    assertThat(process.output()).doesNotContain("OutOfMemoryError", "OutOfDirectMemoryError");
    transfer().created();
    Wait.until(() -> assertThat(heldByRequests()).isZero());
    Path status = Path.of("/proc", Long.toString(process.pid()), "status");
    if (Files.exists(status)) {
      String peak = Files.readString(status).replaceAll("(?s).*VmHWM:\\s*(\\d+) kB.*", "$1");
      assertThat(Long.parseLong(peak) << 10).as("peak resident memory").isLessThan(1024 * MB);
    }
  }

  @Test
  void fortyPagesOfLongInvoicesAreShortenedOrRefused() {
    String invoice = LargeInputs.longInvoice();
    IntStream.range(0, 200).forEach(index -> api.send("POST", "/v1/invoices", invoice).created());

    for (String list : List.of("/v1/invoices", "/v1/events")) {
      assertThat(accepted(Wait.all(40, index -> api.get(list + "?limit=200"))))
          .isNotEmpty()
          .allSatisfy(
              page -> {
                assertThat(page.ok().getJsonArray("data").size()).isBetween(1, 199);
                assertThat(page.json().getString("next_cursor")).isNotNull();
              });
    }
    assertThat(api.list("/v1/invoices")).hasSize(200);
  }

  @Test
  void ninetyLargeRemittanceBatchesAreCommittedOrRefused() {
    Member agent = site.member();
    site.admin().post("/v1/agents", "account", agent.id()).created();
    String batch = LargeInputs.remittanceBatch(agent.id());
    assertThat(batch.length()).isGreaterThan(813_000);

    List<Answer> created =
        accepted(
            Wait.all(
                90, index -> api.once("b" + index).send("POST", "/v1/remittances/batch", batch)));

    assertThat(created).hasSizeBetween(1, 89).allSatisfy(Answer::created);
    assertThat(site.sql("select count(*) from remittance"))
        .containsExactly(Integer.toString(100 * created.size()));
  }

  @Test
  void twoLargestFilesBesideTenThousandSocketsAreCheckedOrRefused() throws TimeoutException {
    String file = LargeInputs.transferFile(quiet.id());
    assertThat(file.length()).isGreaterThan(32_000_000);
    Vertx vertx = Vertx.vertx();
    try {
      WebSocketClient client =
          vertx.createWebSocketClient(new WebSocketClientOptions().setMaxConnections(10_000));
      for (int member = 0; member < 50; member++) {
        String key = site.member().key();
        URI url = process.url();
        Future.all(IntStream.range(0, 200).mapToObj(index -> signIn(client, url, key)).toList())
            .await(90, TimeUnit.SECONDS);
      }

      List<Answer> checked =
          accepted(
              Wait.all(
                  2, index -> api.once("f" + index).send("POST", FILE + "&dry_run=true", file)));

      assertThat(checked).allSatisfy(Answer::ok);
      assertThat(metric("sluice_live_sockets")).isEqualTo(10_000);
    } finally {
      vertx.close().await();
    }
    Wait.until(() -> assertThat(metric("sluice_live_sockets")).isZero());
    String id = api.once("alone").send("POST", FILE, file).created().getString("id");
    api.post("/v1/batches/" + id + "/cancel").ok();
  }

  @Test
  void stalledUploadsHoldOnlyTheirAccountsShareAndOnlyUntilTheDeadline() throws IOException {
    String file = "to,asset,amount\n" + (greedy.id() + ",XLM,0.001\n").repeat(20_000);
    Client admin = site.admin().at(process.url());
    try (StalledUploads uploads = new StalledUploads(process.url(), greedy.key())) {
      Wait.until(() -> assertThat(heldByRequests()).isGreaterThan(112 * MB));

      api.send("POST", FILE + "&dry_run=true", file).refused(503, "overloaded");
      // It holds about 20 MiB. At 29, the stalled uploads could not grow, and one would be refused.
      String other =
          IntStream.range(0, 12_000)
              .mapToObj(row -> greedy.id() + ",XLM,0.001," + row + "\n")
              .collect(Collectors.joining("", "to,asset,amount,description\n", ""));
      JsonObject checked =
          quiet.api().at(process.url()).send("POST", FILE + "&dry_run=true", other).ok();
      assertThat(checked.getInteger("rows")).isEqualTo(12_000);
      transfer().created();
      admin.patch("/v1/settings", "paused", true).ok();
      admin.patch("/v1/settings", "paused", false).ok();
      assertThat(heldByRequests()).isGreaterThan(112 * MB);

      uploads.trickle();

      assertThat(uploads.statusLines()).containsOnly("HTTP/1.1 408 Request Timeout");
      Wait.until(() -> assertThat(heldByRequests()).isZero());
    }
  }

  private Answer transfer() {
    return quiet
        .api()
        .at(process.url())
        .post("/v1/transfers", "to", greedy.id(), "asset", "XLM", "amount", "1");
  }

  /** Leaves out the refusals for lack of memory or, on a slow machine, of a free connection. */
  private static List<Answer> accepted(List<Answer> answers) {
    answers.stream()
        .filter(answer -> answer.status() == 503)
        .forEach(
            answer ->
                assertThat(answer.json().getString("code"))
                    .isIn("overloaded", "database_unavailable"));
    return answers.stream().filter(answer -> answer.status() != 503).toList();
  }

  private static Future<Void> signIn(WebSocketClient client, URI url, String key) {
    return client
        .connect(url.getPort(), url.getHost(), "/v1/live")
        .compose(
            socket -> {
              Promise<Void> greeted = Promise.promise();
              socket.textMessageHandler(message -> greeted.tryComplete());
              socket.writeTextMessage(JsonObject.of("type", "auth", "token", key).encode());
              return greeted.future();
            });
  }

  private static long heldByRequests() {
    return metric("sluice_memory_held_bytes{use=\"requests\"}");
  }

  private static long metric(String series) {
    return ops.get("/metrics")
        .body()
        .lines()
        .filter(line -> line.startsWith(series + " "))
        .map(line -> (long) Double.parseDouble(line.substring(series.length())))
        .findFirst()
        .orElseThrow();
  }
}
