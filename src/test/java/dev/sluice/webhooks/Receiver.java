package dev.sluice.webhooks;

import static org.assertj.core.api.Assertions.assertThat;

import com.standardwebhooks.Webhook;
import com.standardwebhooks.exceptions.WebhookVerificationException;
import dev.sluice.testing.Answer;
import dev.sluice.testing.Client;
import dev.sluice.testing.Member;
import dev.sluice.testing.Wait;
import io.vertx.core.Vertx;
import io.vertx.core.VertxOptions;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.HttpServerOptions;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.core.http.HttpServerResponse;
import io.vertx.core.json.JsonObject;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Queue;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Consumer;

/** A merchant's server on loopback. Each hook is a path that records what it gets. */
final class Receiver implements AutoCloseable {
  static final Consumer<HttpServerResponse> HANG = response -> {};

  private final Vertx vertx = Vertx.vertx(new VertxOptions().setEventLoopPoolSize(1));
  private final Map<String, Hook> hooks = new ConcurrentHashMap<>();
  private final int port;

  record Request(Map<String, String> headers, Buffer body) {
    String id() {
      return headers.get("webhook-id");
    }

    JsonObject event() {
      return new JsonObject(body);
    }

    /** Verifies the signature with the official Java library. */
    boolean verifies(String secret) {
      Map<String, List<String>> lists = new HashMap<>();
      headers.forEach((name, value) -> lists.put(name, List.of(value)));
      try {
        new Webhook(secret).verify(body.toString(), lists);
        return true;
      } catch (WebhookVerificationException e) {
        return false;
      } catch (Exception e) {
        throw new AssertionError(e);
      }
    }
  }

  /** An endpoint: its API object and the requests that it has received. */
  static final class Hook {
    private final Queue<Request> requests = new ConcurrentLinkedQueue<>();
    private volatile Consumer<HttpServerResponse> behaviour = status(204);
    private Client owner;
    private JsonObject created;

    Hook answers(Consumer<HttpServerResponse> next) {
      behaviour = next;
      return this;
    }

    String id() {
      return created.getString("id");
    }

    String path() {
      return "/v1/webhook-endpoints/" + id();
    }

    String secret() {
      return created.getString("secret");
    }

    Answer post(String action, Object... fields) {
      return owner.post(path() + action, fields);
    }

    List<JsonObject> list(String what) {
      return owner.list(path() + what);
    }

    JsonObject read() {
      return owner.get(path()).ok();
    }

    List<Request> requests() {
      return List.copyOf(requests);
    }

    List<String> types() {
      return requests().stream().map(request -> request.event().getString("type")).toList();
    }

    /** Waits for exactly this many requests. */
    List<Request> await(int count) {
      Wait.until(() -> assertThat(requests.size()).isGreaterThanOrEqualTo(count));
      assertThat(requests()).hasSize(count);
      return requests();
    }

    /** Waits for exactly this many items in one of its lists. */
    List<JsonObject> await(String what, int count) {
      Wait.until(() -> assertThat(list(what).size()).as(what).isEqualTo(count));
      return list(what);
    }
  }

  Receiver() {
    this(new HttpServerOptions().setHost("127.0.0.1").setPort(0));
  }

  Receiver(HttpServerOptions options) {
    port =
        vertx.createHttpServer(options).requestHandler(this::receive).listen().await().actualPort();
  }

  static Consumer<HttpServerResponse> status(int code) {
    return response -> response.setStatusCode(code).end();
  }

  static List<String> field(List<JsonObject> items, String name) {
    return items.stream().map(item -> String.valueOf(item.getValue(name))).toList();
  }

  int port() {
    return port;
  }

  /** Adds an endpoint for transfers, unless {@code fields} say otherwise. */
  Hook hook(Client owner, Object... fields) {
    return hookAt("http://127.0.0.1:" + port, owner, fields);
  }

  Hook hookAt(String origin, Client owner, Object... fields) {
    String path = "/" + UUID.randomUUID();
    Hook hook = new Hook();
    hooks.put(path, hook);
    JsonObject body = JsonObject.of("url", origin + path, "event_types", List.of("transfer.*"));
    Client.object(fields).forEach(field -> body.put(field.getKey(), field.getValue()));
    hook.owner = owner;
    hook.created = owner.send("POST", "/v1/webhook-endpoints", body.encode()).created();
    return hook;
  }

  /** Emits {@code count} events to which both are party. */
  static void pay(Client from, Member to, int count) {
    for (int index = 0; index < count; index++) {
      from.post(
              "/v1/transfers",
              "to",
              to.id(),
              "asset",
              "XLM",
              "amount",
              "0.001",
              "description",
              "café 支払い 💸")
          .created();
    }
  }

  @Override
  public void close() {
    vertx.close().await();
  }

  private void receive(HttpServerRequest request) {
    Hook hook = hooks.get(request.path());
    if (hook == null) {
      request.response().setStatusCode(404).end();
      return;
    }
    Map<String, String> headers = new HashMap<>();
    request
        .headers()
        .forEach(
            header -> headers.put(header.getKey().toLowerCase(Locale.ROOT), header.getValue()));
    request
        .body()
        .onSuccess(
            body -> {
              Consumer<HttpServerResponse> behaviour = hook.behaviour;
              hook.requests.add(new Request(headers, body));
              behaviour.accept(request.response());
            });
  }
}
