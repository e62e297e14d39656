package dev.sluice.bench;

import dev.sluice.testing.LargeInputs;
import dev.sluice.testing.StalledUploads;
import io.vertx.core.Future;
import io.vertx.core.Promise;
import io.vertx.core.http.HttpClientAgent;
import io.vertx.core.http.HttpServer;
import io.vertx.core.http.PoolOptions;
import io.vertx.core.http.WebSocket;
import io.vertx.core.http.WebSocketClient;
import io.vertx.core.http.WebSocketClientOptions;
import io.vertx.core.json.JsonObject;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** One member who sends every costly but valid load at once, and repeats what is refused. */
final class GreedyAccount implements AutoCloseable {
  private static final int ENDPOINTS = 200;
  private static final int INVOICES = 200;
  private static final int INVOICES_WHILE_PAUSED = 64;
  private static final int TRANSFERS = 2000;
  private static final int IDLE_SOCKETS = 10_000;
  private static final int RESUMING_SOCKETS = 40;
  private static final int SECONDS_OF_RESUMING = 5;
  private static final int SECONDS_AFTER_RESUME = 20;

  private final HttpClientAgent http =
      Stand.VERTX.createHttpClient(new PoolOptions().setHttp1MaxSize(256));
  private final WebSocketClient sockets =
      Stand.VERTX.createWebSocketClient(
          new WebSocketClientOptions()
              .setMaxConnections(IDLE_SOCKETS + RESUMING_SOCKETS)
              .setMaxFrameSize(1 << 20));
  private final Map<String, Map<Integer, Integer>> statuses = new ConcurrentSkipListMap<>();
  private final AtomicInteger webhooks = new AtomicInteger();
  private final AtomicInteger events = new AtomicInteger();
  private final AtomicInteger signedIn = new AtomicInteger();
  private final Stand stand;
  private final Stand.User user;
  private final Stand.User other;
  private final HttpServer receiver;
  private final List<String> endpoints;
  private @Nullable StalledUploads uploads;
  private volatile Future<?> done = Promise.promise().future();

  /** Leaves 200 long invoices, the last 64 of them waiting at 200 paused endpoints. */
  GreedyAccount(Stand stand, Stand.User user, Stand.User other) {
    this.stand = stand;
    this.user = user;
    this.other = other;
    this.receiver =
        Stand.VERTX
            .createHttpServer()
            .requestHandler(
                request ->
                    request
                        .end()
                        .onSuccess(read -> webhooks.incrementAndGet())
                        .onSuccess(read -> request.response().setStatusCode(204).end()))
            .listen(0, "127.0.0.1")
            .await();
    stand.admin().post("/v1/agents", "account", other.id()).created();
    Request invoice = post("/v1/invoices", LargeInputs.longInvoice());
    stand.pump(Collections.nCopies(INVOICES - INVOICES_WHILE_PAUSED, invoice));
    String url = "http://127.0.0.1:" + receiver.actualPort() + "/";
    this.endpoints =
        stand
            .pump(
                IntStream.range(0, ENDPOINTS)
                    .mapToObj(
                        n -> Request.post(user.key(), "/v1/webhook-endpoints", "url", url + n))
                    .toList())
            .stream()
            .map(created -> "/v1/webhook-endpoints/" + created.toJsonObject().getString("id"))
            .toList();
    stand.pump(endpoints.stream().map(path -> post(path + "/pause", "")).toList());
    stand.pump(Collections.nCopies(INVOICES_WHILE_PAUSED, invoice));
  }

  /** Only the sockets that resume from the start. They close after a while. */
  Future<?> resumeSockets() {
    List<Future<WebSocket>> opened = openResuming();
    return Future.all(opened)
        .compose(all -> Stand.VERTX.timer(SECONDS_OF_RESUMING, TimeUnit.SECONDS))
        .compose(
            later ->
                Future.join(opened.stream().map(socket -> socket.result().close()).toList())
                    .otherwiseEmpty());
  }

  /** Only the transfers, while its endpoints are paused. */
  Future<?> transfer() {
    return inGroups("transfers", Collections.nCopies(TRANSFERS, Throughput.transfer(user, other)));
  }

  /**
   * Its endpoints stay paused for its transfers, and then resume. The other loads run throughout.
   */
  void start() {
    uploads = new StalledUploads(stand.url(), user.key());
    uploads.trickle();
    done =
        transfer()
            .compose(
                paid ->
                    inGroups(
                        "resumes",
                        endpoints.stream().map(path -> post(path + "/resume", "")).toList()))
            .compose(resumed -> Stand.VERTX.timer(SECONDS_AFTER_RESUME, TimeUnit.SECONDS));
    repeat("pages", 40, Request.get(user.key(), "/v1/invoices?limit=200"));
    repeat(
        "remittance batches",
        90,
        post("/v1/remittances/batch", LargeInputs.remittanceBatch(other.id())));
    repeat(
        "files",
        2,
        post("/v1/batches?kind=transfers&dry_run=true", LargeInputs.transferFile(other.id())));
    openResuming();
    openIdle(IDLE_SOCKETS);
  }

  @com.google.errorprone.annotations.CanIgnoreReturnValue
  private List<Future<WebSocket>> openResuming() {
    JsonObject fromTheStart = JsonObject.of("type", "subscribe", "topic", "events", "after", "0");
    return IntStream.range(0, RESUMING_SOCKETS)
        .mapToObj(index -> open(List.of(fromTheStart)))
        .toList();
  }

  boolean isDone() {
    return done.isComplete();
  }

  void report() {
    done.await();
    statuses.forEach(
        (load, counts) ->
            Bench.report("The greedy account's " + load + ", by status", "" + counts));
    Bench.report(
        "The greedy account's sockets, events and webhooks",
        signedIn + ", " + events + " and " + webhooks);
  }

  @Override
  public void close() throws IOException {
    if (uploads != null) {
      uploads.close();
    }
    Future.join(http.close(), sockets.close(), receiver.close()).await();
  }

  private void repeat(String load, int atOnce, Request request) {
    if (!isDone()) {
      Future.join(IntStream.range(0, atOnce).mapToObj(index -> send(load, request)).toList())
          .eventually(() -> Stand.VERTX.timer(1, TimeUnit.SECONDS))
          .onComplete(answered -> repeat(load, atOnce, request));
    }
  }

  private Future<?> inGroups(String load, List<Request> requests) {
    Future<?> sent = Future.succeededFuture();
    for (int from = 0; from < requests.size(); from += 100) {
      List<Request> group = requests.subList(from, from + 100);
      sent =
          sent.compose(
              earlier -> Future.all(group.stream().map(one -> untilAccepted(load, one)).toList()));
    }
    return sent.timeout(10, TimeUnit.MINUTES);
  }

  private Future<Integer> untilAccepted(String load, Request request) {
    return send(load, request)
        .compose(
            status ->
                status == 503
                    ? Stand.VERTX.timer(200).compose(later -> untilAccepted(load, request))
                    : Future.succeededFuture(status));
  }

  private Future<Integer> send(String load, Request request) {
    return stand
        .statusOf(http, request)
        .onSuccess(
            status ->
                statuses
                    .computeIfAbsent(load, first -> Collections.synchronizedMap(new TreeMap<>()))
                    .merge(status, 1, Integer::sum));
  }

  private void openIdle(int count) {
    if (count > 0 && !isDone()) {
      Future.join(IntStream.range(0, 200).mapToObj(index -> open(List.of())).toList())
          .onComplete(opened -> openIdle(count - 200));
    }
  }

  private Future<WebSocket> open(List<JsonObject> subscriptions) {
    List<JsonObject> messages = new ArrayList<>(subscriptions);
    messages.add(0, JsonObject.of("type", "auth", "token", user.key()));
    return sockets
        .connect(stand.url().getPort(), "127.0.0.1", "/v1/live")
        .onSuccess(
            socket -> {
              socket.exceptionHandler(closedByTheGateway -> {});
              socket.textMessageHandler(this::hear);
              messages.forEach(message -> socket.writeTextMessage(message.encode()));
            });
  }

  private void hear(String message) {
    if (message.startsWith("{\"type\":\"event\"")) {
      events.incrementAndGet();
    } else if (message.startsWith("{\"type\":\"authenticated\"")) {
      signedIn.incrementAndGet();
    }
  }

  private Request post(String path, String body) {
    return new Request("POST", user.key(), path, body);
  }
}
