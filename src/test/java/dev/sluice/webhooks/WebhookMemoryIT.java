package dev.sluice.webhooks;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.testing.Client;
import dev.sluice.testing.Installation;
import dev.sluice.testing.Member;
import dev.sluice.testing.Rig;
import dev.sluice.testing.SluiceProcess;
import dev.sluice.testing.Wait;
import dev.sluice.webhooks.Receiver.Hook;
import io.vertx.core.Vertx;
import io.vertx.core.VertxOptions;
import io.vertx.core.http.HttpServerResponse;
import io.vertx.core.json.JsonObject;
import java.util.Collections;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** The deliveries here add up to 700 MB, and the gateway has a heap of 192 MB. */
class WebhookMemoryIT {
  private static final int ENDPOINTS = 200;
  private static final int INVOICES = 64;

  private final Rig rig = new Rig(0, "SLUICE_ALLOWED_NETWORKS", "127.0.0.1");
  private final Receiver receiver = new Receiver();
  private final Vertx vertx = Vertx.vertx(new VertxOptions().setEventLoopPoolSize(1));
  private final AtomicInteger received = new AtomicInteger();
  private final AtomicBoolean hanging = new AtomicBoolean(true);
  private final Queue<HttpServerResponse> unanswered = new ConcurrentLinkedQueue<>();

  @AfterEach
  void stop() {
    rig.close();
    receiver.close();
    vertx.close().await();
  }

  @Test
  void longInvoicesForManyEndpointsFitInTheHeapAndHoldUpNobodyElse() {
    Member greedy = rig.member();
    Member payer = rig.memberWith("100", "XLM");
    Member quiet = rig.member();
    Hook other = receiver.hook(quiet.api());
    String origin = "http://127.0.0.1:" + listenAndDiscard();
    List<Hook> hooks =
        Stream.generate(
                () -> receiver.hookAt(origin, greedy.api(), "event_types", List.of("invoice.*")))
            .limit(ENDPOINTS)
            .toList();
    hooks.forEach(hook -> hook.post("/pause").ok());
    for (int count = 0; count < INVOICES; count++) {
      createLongInvoice(greedy.api());
    }
    rig.stop();

    try (SluiceProcess gateway =
        new SluiceProcess(
            List.of("-Xmx192m", "-XX:MaxDirectMemorySize=64m", "-XX:+ExitOnOutOfMemoryError"),
            Installation.with(rig.replicaSettings(), "SLUICE_WEBHOOK_TIMEOUT_MS", "600000"),
            "serve")) {
      Client api = greedy.api().at(gateway.url());
      hooks.forEach(hook -> api.post(hook.path() + "/resume").ok());
      Wait.until(() -> assertThat(unanswered).hasSizeGreaterThan(100));
      Receiver.pay(payer.api().at(gateway.url()), quiet, 1);
      other.await(1);

      hanging.set(false);
      Wait.until(
          () -> {
            Stream.generate(unanswered::poll)
                .takeWhile(each -> each != null)
                .forEach(HttpServerResponse::end);
            assertThat(received).hasValue(ENDPOINTS * INVOICES);
          });
      assertThat(gateway.output()).doesNotContain("OutOfMemory");
    }
  }

  private int listenAndDiscard() {
    return vertx
        .createHttpServer()
        .requestHandler(
            request ->
                request.endHandler(
                    read -> {
                      received.incrementAndGet();
                      if (hanging.get()) {
                        unanswered.add(request.response());
                      } else {
                        request.response().end();
                      }
                    }))
        .listen(0, "127.0.0.1")
        .await()
        .actualPort();
  }

  private static void createLongInvoice(Client api) {
    JsonObject line = JsonObject.of("description", "x".repeat(500), "unit_amount", "1");
    api.post("/v1/invoices", "asset", "XLM", "line_items", Collections.nCopies(100, line))
        .created();
  }
}
