package dev.sluice.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.Headers;
import com.sun.net.httpserver.HttpExchange;
import io.vertx.core.json.JsonObject;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;

/** A Stellar RPC node on loopback that passes calls to a network, unless a fault says otherwise. */
public final class FaultyNode implements AutoCloseable {
  private final com.sun.net.httpserver.HttpServer server;
  private final ExecutorService threads = Executors.newCachedThreadPool();
  private final UnaryOperator<String> network;
  private final Map<String, Fault> faults = new ConcurrentHashMap<>();
  private final Map<String, AtomicInteger> calls = new ConcurrentHashMap<>();
  private final Map<String, AtomicInteger> answered = new ConcurrentHashMap<>();
  private final CountDownLatch closed = new CountDownLatch(1);
  private volatile Headers lastHeaders = new Headers();

  /** Gives a call's whole JSON-RPC answer; null drops the connection instead. */
  public interface Fault {
    JsonObject answer(JsonObject parameters, Supplier<JsonObject> truth) throws Exception;
  }

  /** Thrown by a fault, it answers with an HTTP error. {@code retryAfter} may be null. */
  public static final class HttpError extends RuntimeException {
    private final int status;
    private final String retryAfter;

    public HttpError(int status, String retryAfter) {
      this.status = status;
      this.retryAfter = retryAfter;
    }
  }

  static {
    // Otherwise every answer waits for a delayed acknowledgement.
    System.setProperty("sun.net.httpserver.nodelay", "true");
  }

  public FaultyNode(UnaryOperator<String> network) {
    this.network = network;
    try {
      server =
          com.sun.net.httpserver.HttpServer.create(
              new java.net.InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 100);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    server.createContext("/", this::serve);
    server.setExecutor(threads);
    server.start();
  }

  public String url() {
    return "http://127.0.0.1:" + server.getAddress().getPort() + "/";
  }

  public void on(String method, Fault fault) {
    faults.put(method, fault);
  }

  /** Keeps each connection open and sends nothing. */
  public void hangOn(String method) {
    on(
        method,
        (parameters, truth) -> {
          closed.await();
          return null;
        });
  }

  /** A header of the latest call, or null. */
  public String lastHeader(String name) {
    return lastHeaders.getFirst(name);
  }

  public void heal() {
    faults.clear();
  }

  public int calls(String method) {
    return calls.computeIfAbsent(method, first -> new AtomicInteger()).get();
  }

  /** Calls that have run their course, whether or not the answer was then dropped. */
  public int answered(String method) {
    return answered.computeIfAbsent(method, first -> new AtomicInteger()).get();
  }

  public static JsonObject result(JsonObject result) {
    return JsonObject.of("jsonrpc", "2.0", "id", 1, "result", result);
  }

  public static JsonObject error(int code, String message) {
    return JsonObject.of(
        "jsonrpc", "2.0", "id", 1, "error", JsonObject.of("code", code, "message", message));
  }

  @Override
  public void close() {
    closed.countDown();
    server.stop(0);
    threads.shutdownNow();
  }

  private void serve(HttpExchange exchange) throws IOException {
    try {
      lastHeaders = exchange.getRequestHeaders();
      String body = new String(exchange.getRequestBody().readAllBytes(), UTF_8);
      JsonObject request = new JsonObject(body);
      String method = request.getString("method");
      calls.computeIfAbsent(method, first -> new AtomicInteger()).incrementAndGet();
      JsonObject answer =
          faults
              .getOrDefault(method, (parameters, truth) -> truth.get())
              .answer(
                  request.getJsonObject("params", JsonObject.of()),
                  () -> new JsonObject(network.apply(body)));
      answered.computeIfAbsent(method, first -> new AtomicInteger()).incrementAndGet();
      if (answer != null) {
        byte[] bytes = answer.toBuffer().getBytes();
        exchange.sendResponseHeaders(200, bytes.length);
        exchange.getResponseBody().write(bytes);
      }
    } catch (HttpError error) {
      if (error.retryAfter != null) {
        exchange.getResponseHeaders().add("Retry-After", error.retryAfter);
      }
      exchange.sendResponseHeaders(error.status, -1);
    } catch (Exception e) {
      throw new IOException(e);
    } finally {
      exchange.close();
    }
  }
}
