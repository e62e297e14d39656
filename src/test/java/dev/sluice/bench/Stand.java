package dev.sluice.bench;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.testing.Client;
import dev.sluice.testing.Installation;
import dev.sluice.testing.Postgres;
import dev.sluice.testing.Scratch;
import dev.sluice.testing.SluiceProcess;
import io.vertx.core.Future;
import io.vertx.core.Vertx;
import io.vertx.core.VertxOptions;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.HttpClientAgent;
import io.vertx.core.http.HttpClientResponse;
import io.vertx.core.http.HttpMethod;
import io.vertx.core.json.JsonObject;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * The packaged jar as a sandbox of its own, on the benchmark's PostgreSQL. Closing it audits it.
 */
final class Stand implements AutoCloseable {
  static final Vertx VERTX = Vertx.vertx(new VertxOptions().setEventLoopPoolSize(1));

  private static final int PUMP_CONNECTIONS = 128;
  private static final AtomicInteger LOADS = new AtomicInteger();

  private final Map<String, String> settings;
  private final List<String> options = new ArrayList<>();
  private final Path folder = Scratch.folder();
  private final String jar;
  private SluiceProcess process;
  private URI url;

  record User(String id, String key, String depositAddress) {}

  Stand(int heapMegabytes, int ledgerMillis) {
    this(List.of("-Xmx" + heapMegabytes + "m"), Map.of(), ledgerMillis);
  }

  Stand(List<String> javaOptions, Map<String, String> environment, int ledgerMillis) {
    this(System.getProperty("sluice.jar"), javaOptions, environment, ledgerMillis);
  }

  private Stand(
      String jar, List<String> javaOptions, Map<String, String> environment, int ledgerMillis) {
    this.jar = jar;
    settings =
        Installation.with(
            Map.of(
                "SLUICE_PORT",
                "0",
                "SLUICE_OPS_PORT",
                "" + Scratch.freePort(),
                "SLUICE_RATE_LIMIT",
                "0",
                "SLUICE_LIVE_MAX_SOCKETS_PER_ACCOUNT",
                "20000"),
            "SLUICE_DATABASE_URL",
            Postgres.newEmptyDatabase(),
            "SLUICE_DATA_DIR",
            folder.toString(),
            "SLUICE_ADMIN_KEY",
            Installation.ADMIN_KEY,
            "SLUICE_MASTER_KEY",
            Installation.MASTER_KEY,
            "SLUICE_SANDBOX_LEDGER_MS",
            Integer.toString(ledgerMillis));
    settings.putAll(environment);
    options.addAll(javaOptions);
    Optional.ofNullable(System.getenv("JAVA_OPTS"))
        .ifPresent(more -> options.addAll(List.of(more.split(" +"))));
    process = new SluiceProcess(jar, options, settings, "sandbox");
    url = process.url();
  }

  static Stand ofJar(String jar) {
    return new Stand(jar, List.of("-Xmx512m"), Map.of(), 1000);
  }

  /** A new process on the same data, with nothing compiled yet. */
  void restart() {
    process.close();
    process = new SluiceProcess(jar, options, settings, "sandbox");
    url = process.url();
  }

  URI url() {
    return url;
  }

  Client admin() {
    return new Client(url).withKey(Installation.ADMIN_KEY);
  }

  /** The settings with which {@code serve} joins it. */
  Map<String, String> serveSettings() {
    JsonObject sandbox = admin().get("/sandbox").ok();
    return Installation.with(
        settings,
        "SLUICE_NETWORK",
        sandbox.getString("passphrase"),
        "SLUICE_RPC_URL",
        sandbox.getString("rpc_url"),
        "SLUICE_CUSTODY_ACCOUNT",
        sandbox.getString("custody_account"),
        "SLUICE_HOST",
        "127.0.0.1",
        "SLUICE_OPS_PORT",
        "0");
  }

  /** New accounts with a million XLM each. */
  List<User> users(int count) {
    List<User> users =
        pump(
                Collections.nCopies(
                    count, Request.post(Installation.ADMIN_KEY, "/v1/accounts", "name", "Bench")))
            .stream()
            .map(Buffer::toJsonObject)
            .map(
                user ->
                    new User(
                        user.getString("id"),
                        user.getString("api_key"),
                        user.getJsonObject("deposit").getString("address")))
            .toList();
    pump(users.stream().map(user -> fund(user.depositAddress(), "1000000")).toList());
    ledgers(1);
    return users;
  }

  static Request fund(String address, String lumens) {
    return Request.post(
        "none", "/sandbox/fund", "address", address, "asset", "XLM", "amount", lumens);
  }

  @com.google.errorprone.annotations.CanIgnoreReturnValue
  long ledgers(int count) {
    return admin().post("/sandbox/ledgers", "count", count).ok().getLong("sequence");
  }

  @com.google.errorprone.annotations.CanIgnoreReturnValue
  List<String> sql(String statement, Object... parameters) {
    return Postgres.run(settings.get("SLUICE_DATABASE_URL"), statement, parameters);
  }

  long count(String query) {
    return Long.parseLong(sql(query).get(0));
  }

  /** Sends each request once, for setting up. All must succeed. */
  @com.google.errorprone.annotations.CanIgnoreReturnValue
  List<Buffer> pump(List<Request> requests) {
    HttpClientAgent client =
        VERTX.createHttpClient(
            new io.vertx.core.http.PoolOptions().setHttp1MaxSize(PUMP_CONNECTIONS));
    List<Buffer> answers = new ArrayList<>();
    for (int from = 0; from < requests.size(); from += 5000) {
      List<Future<Buffer>> part =
          requests.subList(from, Math.min(requests.size(), from + 5000)).stream()
              .map(request -> send(client, request))
              .toList();
      answers.addAll(Future.all(part).await().list());
    }
    client.close().await();
    return answers;
  }

  /** Has wrk send the requests, round and round, for a time. */
  @com.google.errorprone.annotations.CanIgnoreReturnValue
  Speed load(List<Request> requests, int connections, int seconds) {
    Path file = folder.resolve("requests");
    try {
      Files.write(
          file,
          requests.stream()
              .map(r -> String.join(" ", r.method(), r.key(), r.path(), r.body()))
              .toList());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    String output =
        Tool.run(
            folder,
            "wrk",
            "-t1",
            "-c" + connections,
            "-d" + seconds + "s",
            "--timeout",
            "30s",
            "-s",
            Tool.resource("replay.lua"),
            "http://127.0.0.1:" + url.getPort(),
            "--",
            file.toString(),
            "load-" + LOADS.incrementAndGet() + "-of-a-benchmark");
    String[] result = output.substring(output.indexOf("RESULT ")).strip().split(" ", -1);
    return new Speed(
        Long.parseLong(result[1]) * 1e6 / Long.parseLong(result[2]),
        Long.parseLong(result[3]) / 1e3,
        Long.parseLong(result[4]) / 1e3,
        Long.parseLong(result[5]) * 1e6 / Long.parseLong(result[2]));
  }

  /** Every HTTP status that an operation has been answered with. */
  Set<String> statusesOf(String operation) {
    String metrics =
        new Client(URI.create("http://127.0.0.1:" + settings.get("SLUICE_OPS_PORT")))
            .get("/metrics")
            .body();
    return Pattern.compile("operation=\"" + operation + "\",status=\"(\\d+)")
        .matcher(metrics)
        .results()
        .map(found -> found.group(1))
        .collect(Collectors.toCollection(TreeSet::new));
  }

  Duration gatewayCpu() {
    return cpuOf(process.pid());
  }

  /** Of its present connections. */
  Duration databaseCpu() {
    return sql(
            "select pid from pg_stat_activity where datname = current_database() and pid <> pg_backend_pid() and backend_type = 'client backend'")
        .stream()
        .map(pid -> cpuOf(Long.parseLong(pid)))
        .reduce(Duration.ZERO, Duration::plus);
  }

  private static Duration cpuOf(long pid) {
    return ProcessHandle.of(pid)
        .flatMap(handle -> handle.info().totalCpuDuration())
        .orElse(Duration.ZERO);
  }

  /** The most memory that the process has had, which a pod's limit must cover. Linux only. */
  long peakResidentMegabytes() throws IOException {
    String status = Files.readString(Path.of("/proc", Long.toString(process.pid()), "status"));
    return Long.parseLong(status.replaceAll("(?s).*VmHWM:\\s*(\\d+) kB.*", "$1")) >> 10;
  }

  /** What the heap holds after a full collection. */
  long liveHeapMegabytes() {
    String jcmd = Path.of(System.getProperty("java.home"), "bin", "jcmd").toString();
    Matcher total =
        Pattern.compile("Total\\s+\\d+\\s+(\\d+)")
            .matcher(Tool.run(folder, jcmd, "" + process.pid(), "GC.class_histogram"));
    assertThat(total.find()).isTrue();
    return Long.parseLong(total.group(1)) >> 20;
  }

  @Override
  public void close() {
    try {
      JsonObject audit = admin().get("/v1/audit").ok();
      assertThat(audit.getBoolean("balanced") && audit.getBoolean("custody_checked"))
          .as(audit.encode())
          .isTrue();
    } finally {
      process.close();
    }
    // So that its vacuuming does not weigh on the next section.
    Postgres.drop(settings.get("SLUICE_DATABASE_URL"));
  }

  /** Sends the request, and drops the response's body. */
  Future<Integer> statusOf(HttpClientAgent client, Request request) {
    return exchange(client, request, answer -> answer.end().map(answer.statusCode()));
  }

  private Future<Buffer> send(HttpClientAgent client, Request request) {
    return exchange(
        client, request, answer -> answer.body().expecting(body -> answer.statusCode() < 300));
  }

  private <T> Future<T> exchange(
      HttpClientAgent client, Request request, Function<HttpClientResponse, Future<T>> read) {
    return client
        .request(HttpMethod.valueOf(request.method()), url.getPort(), "127.0.0.1", request.path())
        .compose(
            sent ->
                sent.putHeader("Authorization", "Bearer " + request.key())
                    .send(request.body())
                    .compose(read));
  }
}
