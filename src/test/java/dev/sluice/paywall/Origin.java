package dev.sluice.paywall;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpExchange;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;

/** A merchant's server on loopback, which records each call. */
public final class Origin implements AutoCloseable {
  final List<Heard> heard = new CopyOnWriteArrayList<>();
  volatile Script script = exchange -> answer(exchange, 200, "the goods");

  private final com.sun.net.httpserver.HttpServer server;
  private final ExecutorService threads = Executors.newCachedThreadPool();

  record Heard(String line, com.sun.net.httpserver.Headers headers, String body) {}

  interface Script {
    void run(HttpExchange exchange) throws IOException, InterruptedException;
  }

  public Origin() {
    try {
      server =
          com.sun.net.httpserver.HttpServer.create(
              new java.net.InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 50);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    server.createContext("/", this::serve);
    server.setExecutor(threads);
    server.start();
  }

  static void answer(HttpExchange exchange, int status, String body) throws IOException {
    byte[] bytes = body.getBytes(UTF_8);
    exchange.sendResponseHeaders(status, bytes.length);
    exchange.getResponseBody().write(bytes);
  }

  public String url() {
    return "http://127.0.0.1:" + server.getAddress().getPort() + "/api";
  }

  @Override
  public void close() {
    server.stop(0);
    threads.shutdownNow();
  }

  private void serve(HttpExchange exchange) throws IOException {
    try (exchange) {
      String line = exchange.getRequestMethod() + " " + exchange.getRequestURI();
      String body = new String(exchange.getRequestBody().readAllBytes(), UTF_8);
      heard.add(new Heard(line, exchange.getRequestHeaders(), body));
      script.run(exchange);
    } catch (InterruptedException stopped) {
      Thread.currentThread().interrupt();
    }
  }
}
