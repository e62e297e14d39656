package dev.sluice.bench;

import io.vertx.core.Future;
import io.vertx.core.Promise;
import io.vertx.core.Vertx;
import io.vertx.core.VertxOptions;
import io.vertx.core.http.HttpClientAgent;
import io.vertx.core.http.HttpServer;
import io.vertx.core.http.WebSocket;
import io.vertx.core.http.WebSocketClient;
import io.vertx.core.json.JsonArray;
import io.vertx.core.json.JsonObject;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.TimeUnit;

/**
 * Times one small task after another. It has its own event loop, so other load does not delay it.
 */
final class QuietAccount implements AutoCloseable {
  private static final int FILE_ROWS = 2000;
  private static final int PAUSE_MILLIS = 100;
  private static final int GIVE_UP_MILLIS = 30_000;

  private final Vertx vertx = Vertx.vertx(new VertxOptions().setEventLoopPoolSize(1));
  private final HttpClientAgent http = vertx.createHttpClient();
  private final WebSocketClient sockets = vertx.createWebSocketClient();
  private final Map<String, List<Double>> millis = new LinkedHashMap<>();
  private final Stand stand;
  private final Request transfer;
  private final Request file;
  private volatile Promise<Void> balanceChanged = Promise.promise();
  private volatile Promise<Void> webhookArrived = Promise.promise();
  private BigDecimal balance = BigDecimal.ZERO;
  private int refusedFiles;

  QuietAccount(Stand stand, Stand.User user, Stand.User payee) {
    this.stand = stand;
    this.transfer = Throughput.transfer(user, payee);
    this.file =
        new Request(
            "POST",
            user.key(),
            "/v1/batches?kind=transfers&dry_run=true",
            "to,asset,amount,description\n"
                + (payee.id() + ",XLM,0.001," + "x".repeat(450) + "\n").repeat(FILE_ROWS));
    HttpServer receiver =
        vertx
            .createHttpServer()
            .requestHandler(
                request -> {
                  webhookArrived.tryComplete();
                  request.response().setStatusCode(204).end();
                })
            .listen(0, "127.0.0.1")
            .await();
    stand.pump(
        List.of(
            Request.post(
                user.key(),
                "/v1/webhook-endpoints",
                "url",
                "http://127.0.0.1:" + receiver.actualPort(),
                "event_types",
                JsonArray.of("transfer.*"))));
    WebSocket socket = sockets.connect(stand.url().getPort(), "127.0.0.1", "/v1/live").await();
    socket.textMessageHandler(message -> hear(new JsonObject(message)));
    socket.writeTextMessage(JsonObject.of("type", "auth", "token", user.key()).encode());
    socket.writeTextMessage(JsonObject.of("type", "subscribe", "topic", "balances").encode());
    balanceChanged.future().timeout(2, TimeUnit.MINUTES).await();
  }

  /** The balance and the webhook are timed from the request of the transfer that causes them. */
  void measure() {
    balanceChanged = Promise.promise();
    webhookArrived = Promise.promise();
    long start = System.nanoTime();
    Future<Double> paid = since(start, stand.statusOf(http, transfer).expecting(s -> s == 201));
    Future<Double> shown = since(start, balanceChanged.future());
    Future<Double> delivered = since(start, webhookArrived.future());
    add("a transfer", paid);
    add("its live balance", shown);
    add("its webhook", delivered);
    long fileStart = System.nanoTime();
    if (stand.statusOf(http, file).await() == 200) {
      add("a file of 1 MB", since(fileStart, Future.succeededFuture()));
    } else {
      refusedFiles++;
    }
    vertx.timer(PAUSE_MILLIS).await();
  }

  void report(String when) {
    millis.forEach(
        (task, waits) ->
            Bench.report(
                "A quiet account " + when + ": " + task,
                String.format(
                    Locale.ROOT,
                    "p50 %,.0f ms, longest %,.0f ms, of %d",
                    Bench.percentile(waits, 50),
                    Bench.percentile(waits, 100),
                    waits.size())));
    Bench.report("A quiet account " + when + ": files refused", Integer.toString(refusedFiles));
    forget();
  }

  void forget() {
    millis.clear();
    refusedFiles = 0;
  }

  @Override
  public void close() {
    vertx.close().await();
  }

  private void hear(JsonObject message) {
    if (message.getString("type").equals("balances")) {
      BigDecimal shown =
          new BigDecimal(message.getJsonArray("data").getJsonObject(0).getString("available"));
      if (shown.compareTo(balance) != 0) {
        balance = shown;
        balanceChanged.tryComplete();
      }
    }
  }

  private void add(String task, Future<Double> wait) {
    millis.computeIfAbsent(task, first -> new ArrayList<>()).add(wait.await());
  }

  /** Infinite if it has not happened after half a minute. */
  private Future<Double> since(long startNanos, Future<?> event) {
    Promise<Double> millis = Promise.promise();
    long timer =
        vertx.setTimer(GIVE_UP_MILLIS, late -> millis.tryComplete(Double.POSITIVE_INFINITY));
    event
        .onComplete(ended -> vertx.cancelTimer(timer))
        .onComplete(
            happened -> millis.tryComplete((System.nanoTime() - startNanos) / 1e6),
            millis::tryFail);
    return millis.future();
  }
}
