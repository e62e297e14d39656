package dev.sluice.live;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import dev.sluice.cli.Gateway;
import dev.sluice.testing.Client;
import io.vertx.core.json.JsonObject;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.WebSocket;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** A socket on {@code /v1/live}, through the JDK's client. */
final class LiveClient implements WebSocket.Listener, AutoCloseable {
  private static final HttpClient HTTP = HttpClient.newHttpClient();
  private static final int TIMEOUT_SECONDS = 60;

  private final BlockingQueue<JsonObject> messages = new LinkedBlockingQueue<>();
  private final CompletableFuture<String> closed = new CompletableFuture<>();
  private final StringBuilder partial = new StringBuilder();
  private final AtomicInteger pings = new AtomicInteger();
  private final WebSocket socket;
  private volatile boolean reading = true;
  private volatile JsonObject newest = new JsonObject();

  LiveClient(Gateway gateway) {
    this(gateway.url());
  }

  private LiveClient(URI base) {
    socket = HTTP.newWebSocketBuilder().buildAsync(url(base), this).join();
  }

  static URI url(Gateway gateway) {
    return url(gateway.url());
  }

  private static URI url(URI base) {
    return URI.create("ws://localhost:" + base.getPort() + "/v1/live");
  }

  static LiveClient signedIn(Gateway gateway, String token) {
    return signedIn(gateway.url(), token);
  }

  static LiveClient signedIn(URI base, String token) {
    LiveClient client = new LiveClient(base);
    client.send("type", "auth", "token", token);
    client.next("authenticated");
    return client;
  }

  void send(Object... fields) {
    socket.sendText(Client.object(fields).encode(), true).join();
  }

  WebSocket raw() {
    return socket;
  }

  void subscribe(String topic) {
    send("type", "subscribe", "topic", topic);
  }

  /** Subscribes to events after a cursor, and waits for the acknowledgement. */
  void follow(String after) {
    send("type", "subscribe", "topic", "events", "after", after);
    assertThat(next("subscribed").getString("cursor")).isEqualTo(after);
  }

  JsonObject next() {
    try {
      JsonObject message = messages.poll(TIMEOUT_SECONDS, TimeUnit.SECONDS);
      assertThat(message).as("a message; closed: %s", closed.getNow("no")).isNotNull();
      return message;
    } catch (InterruptedException e) {
      throw new AssertionError(e);
    }
  }

  /** The last message to arrive, whether or not it has been taken. */
  JsonObject newest() {
    return newest;
  }

  /** Asserts the type of the very next message. */
  @CanIgnoreReturnValue
  JsonObject next(String type) {
    JsonObject message = next();
    assertThat(message.getString("type")).as(message.encode()).isEqualTo(type);
    return message;
  }

  @CanIgnoreReturnValue
  JsonObject error(String code) {
    JsonObject error = next("error");
    assertThat(error.getString("code")).as(error.encode()).isEqualTo(code);
    return error;
  }

  /** The messages up to and including the first that passes the test. */
  @CanIgnoreReturnValue
  List<JsonObject> until(Predicate<JsonObject> last) {
    List<JsonObject> seen = new ArrayList<>();
    do {
      seen.add(next());
    } while (!last.test(seen.get(seen.size() - 1)));
    return seen;
  }

  List<JsonObject> events(int count) {
    return IntStream.range(0, count).mapToObj(n -> next("event").getJsonObject("data")).toList();
  }

  /** Asserts that nothing was sent ahead of the response to a ping. */
  void assertQuiet() {
    send("type", "ping");
    next("pong");
  }

  /** The close code, a space and the reason. */
  String awaitCloseReason() {
    return closed.orTimeout(TIMEOUT_SECONDS, TimeUnit.SECONDS).join();
  }

  int pings() {
    return pings.get();
  }

  /** Takes one more message, then leaves the rest in the network. */
  void stopReading() {
    reading = false;
  }

  void resumeReading() {
    reading = true;
    socket.request(1);
  }

  @Override
  public CompletionStage<?> onText(WebSocket from, CharSequence text, boolean last) {
    partial.append(text);
    if (last) {
      newest = new JsonObject(partial.toString());
      messages.add(newest);
      partial.setLength(0);
    }
    return readOn(from);
  }

  @Override
  public CompletionStage<?> onPing(WebSocket from, ByteBuffer payload) {
    pings.incrementAndGet();
    return readOn(from);
  }

  @Override
  public CompletionStage<?> onClose(WebSocket from, int code, String reason) {
    closed.complete(code + " " + reason);
    return null;
  }

  @Override
  public void onError(WebSocket from, Throwable failure) {
    closed.complete(failure.toString());
  }

  /** Drops the connection without a close frame. */
  @Override
  public void close() {
    socket.abort();
  }

  private CompletionStage<?> readOn(WebSocket from) {
    if (reading) {
      from.request(1);
    }
    return null;
  }
}
