package dev.sluice.webhooks;

import static dev.sluice.webhooks.Receiver.field;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.testing.Client;
import dev.sluice.testing.Installation;
import dev.sluice.testing.Member;
import dev.sluice.testing.Rig;
import dev.sluice.testing.Scratch;
import dev.sluice.testing.SluiceProcess;
import dev.sluice.testing.Wait;
import dev.sluice.webhooks.Receiver.Hook;
import dev.sluice.webhooks.Receiver.Request;
import io.vertx.core.http.HttpServerOptions;
import io.vertx.core.json.JsonObject;
import io.vertx.core.net.PfxOptions;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** Tests that need a separate process: a kill, a trust store, and {@code listen}. */
class WebhookIT {
  private static final String PASSWORD = "for-this-test";

  private final Rig rig =
      new Rig(
          0, "SLUICE_ALLOWED_NETWORKS", "127.0.0.1,::1", "SLUICE_WEBHOOK_RETRY_SECONDS", "3600");

  @AfterEach
  void stop() {
    rig.close();
  }

  @Test
  void noEventIsLostWhenTheGatewayIsKilledMidDelivery() {
    Member payer = rig.memberWith("100", "XLM");
    Member merchant = rig.member();
    try (Receiver receiver = new Receiver()) {
      Hook hook = receiver.hook(merchant.api()).answers(Receiver.HANG);
      rig.stop();
      try (SluiceProcess doomed =
          new SluiceProcess(
              Installation.with(rig.replicaSettings(), "SLUICE_WEBHOOK_TIMEOUT_MS", "600000"),
              "serve")) {
        Client api = payer.api().at(doomed.url());
        Receiver.pay(api, merchant, 20);
        hook.await(EndpointQueue.MAX_IN_FLIGHT);
        Receiver.pay(api, merchant, 80);
        doomed.kill();
      }
      hook.answers(Receiver.status(200));
      rig.start();
      assertThat(
              hook.await(EndpointQueue.MAX_IN_FLIGHT + 100).stream()
                  .skip(EndpointQueue.MAX_IN_FLIGHT)
                  .map(Request::id))
          .containsExactlyInAnyOrderElementsOf(
              field(merchant.api().list("/v1/events?type=transfer.*"), "id"));
    }
  }

  @Test
  void theCertificateMustFitTheNameInTheUrl() throws Exception {
    String keys = selfSignedForLocalhost();
    rig.stop();
    String trust =
        "-Djavax.net.ssl.trustStore=" + keys + " -Djavax.net.ssl.trustStorePassword=" + PASSWORD;
    HttpServerOptions tls =
        new HttpServerOptions()
            .setHost("127.0.0.1")
            .setPort(0)
            .setSsl(true)
            .setKeyCertOptions(new PfxOptions().setPath(keys).setPassword(PASSWORD));
    try (Receiver receiver = new Receiver(tls);
        SluiceProcess gateway =
            new SluiceProcess(
                Installation.with(rig.replicaSettings(), "JAVA_TOOL_OPTIONS", trust), "serve")) {
      Client api = rig.admin().at(gateway.url());
      assertThat(outcomeOfATest(receiver.hookAt("https://localhost:" + receiver.port(), api)))
          .isEqualTo("succeeded");
      assertThat(outcomeOfATest(receiver.hookAt("https://127.0.0.1:" + receiver.port(), api)))
          .isEqualTo("tls_failed");
    }
  }

  @Test
  void listenPrintsEachEventAndWhetherItsSignatureHolds() {
    int port = Scratch.freePort();
    JsonObject endpoint =
        rig.admin()
            .post(
                "/v1/webhook-endpoints",
                "url",
                "http://127.0.0.1:" + port,
                "description",
                "café",
                "event_types",
                List.of("stream.*"))
            .created();
    String path = "/v1/webhook-endpoints/" + endpoint.getString("id");
    try (SluiceProcess listener =
        new SluiceProcess(
            Map.of(), "listen", "--port", "" + port, "--secret", endpoint.getString("secret"))) {
      Wait.until(
          () ->
              assertThat(listener.output())
                  .contains("Listening for webhooks at http://127.0.0.1:" + port));
      rig.admin().post(path + "/test").ok();
      Wait.until(
          () ->
              assertThat(listener.output())
                  .containsPattern("webhook_endpoint.test  evt_\\w+  signature valid")
                  .contains("café"));
      rig.admin().post(path + "/rotate-secret", "overlap_seconds", 0).ok();
      rig.admin().post(path + "/test").ok();
      Wait.until(
          () ->
              assertThat(rig.admin().list(path + "/attempts"))
                  .extracting(attempt -> attempt.getInteger("response_status"))
                  .containsExactly(401, 204));
      assertThat(listener.output()).contains("signature INVALID: not made with this secret");
    }
    try (SluiceProcess mistyped =
        new SluiceProcess(Map.of(), "listen", "--port", "0", "--secret", "whsec_short")) {
      assertThat(mistyped.exitCode()).isEqualTo(2);
      assertThat(mistyped.output()).startsWith("sluice: --secret must be");
    }
  }

  private static String outcomeOfATest(Hook hook) {
    hook.post("/test").ok();
    return hook.await("/attempts", 1).get(0).getString("outcome");
  }

  private static String selfSignedForLocalhost() throws IOException, InterruptedException {
    String keys = Scratch.folder().resolve("keys.p12").toString();
    String keytool = Path.of(System.getProperty("java.home"), "bin", "keytool").toString();
    Process made =
        new ProcessBuilder(
                keytool,
                "-genkeypair",
                "-keyalg",
                "EC",
                "-dname",
                "CN=localhost",
                "-ext",
                "san=dns:localhost",
                "-keystore",
                keys,
                "-storepass",
                PASSWORD)
            .start();
    assertThat(made.waitFor()).isZero();
    return keys;
  }
}
