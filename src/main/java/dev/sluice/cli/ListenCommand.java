package dev.sluice.cli;

import dev.sluice.config.Environment;
import dev.sluice.config.StartupException;
import dev.sluice.webhooks.Secret;
import io.vertx.core.AsyncResult;
import io.vertx.core.Future;
import io.vertx.core.Vertx;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.HttpServer;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.core.json.DecodeException;
import io.vertx.core.json.JsonObject;
import io.vertx.ext.web.Router;
import io.vertx.ext.web.RoutingContext;
import io.vertx.ext.web.handler.BodyHandler;
import java.io.PrintWriter;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** {@code sluice listen}: a webhook receiver that prints each delivery. */
final class ListenCommand {
  private static final int MAX_BODY_BYTES = 1024 * 1024;
  private static final long TOLERANCE_SECONDS = 300;
  private static final String SECRET_VARIABLE = "SLUICE_WEBHOOK_SECRET";

  @Option(names = "--port", paramLabel = "PORT", description = "Where to listen (default: 9000).")
  private int port = 9000;

  @Option(
      names = "--host",
      paramLabel = "HOST",
      description = "The address to bind (default: 127.0.0.1).")
  private String host = "127.0.0.1";

  @Option(
      names = "--secret",
      paramLabel = "whsec_...",
      description = "The endpoint's secret (default: " + SECRET_VARIABLE + ").")
  private @Nullable String secretText;

  /**
   * The result of checking a signature. A failure gets 401, so that the gateway retries the
   * delivery, which succeeds once the secret is corrected.
   */
  private enum SignatureCheck {
    VALID(204, "signature valid"),
    UNCHECKED(204, "signature not checked: give --secret"),
    UNSIGNED(401, "signature INVALID: a webhook-* header is missing"),
    WRONG(401, "signature INVALID: not made with this secret"),
    STALE(401, "signature INVALID: the timestamp is more than five minutes off");

    private final int status;
    private final String message;

    SignatureCheck(int status, String message) {
      this.status = status;
      this.message = message;
    }
  }

  /** Returns once it is listening. */
  void start(Environment environment, PrintWriter out) {
    Optional<Secret> secret = secret(environment);
    Vertx vertx = new Resources().newVertx();
    Router router = Router.router(vertx);
    router
        .post()
        .handler(BodyHandler.create(false).setBodyLimit(MAX_BODY_BYTES))
        .handler(context -> receive(context, secret, out));
    AsyncResult<HttpServer> server =
        Future.succeededFuture()
            .compose(begin -> vertx.createHttpServer().requestHandler(router).listen(port, host))
            .transform(Future::succeededFuture)
            .await();
    if (server.failed()) {
      throw new StartupException(
          "--port: cannot listen on "
              + host
              + ":"
              + port
              + " ("
              + server.cause().getMessage()
              + ")");
    }
    out.println("Listening for webhooks at http://" + host + ":" + server.result().actualPort());
  }

  private Optional<Secret> secret(Environment environment) {
    try {
      return Optional.ofNullable(secretText)
          .map(Secret::parse)
          .or(() -> environment.secret(SECRET_VARIABLE, Secret::parse));
    } catch (IllegalArgumentException e) {
      throw new StartupException("--secret " + e.getMessage(), e);
    }
  }

  private static void receive(RoutingContext context, Optional<Secret> secret, PrintWriter out) {
    Buffer body = Objects.requireNonNullElse(context.body().buffer(), Buffer.buffer());
    SignatureCheck result =
        secret.map(known -> check(known, context.request(), body)).orElse(SignatureCheck.UNCHECKED);
    String id = Objects.requireNonNullElse(context.request().getHeader("webhook-id"), "(no id)");
    out.printf(
        "%s  %s  %s  %s%n  %s%n",
        Instant.now().truncatedTo(ChronoUnit.SECONDS),
        printable(typeOf(body)),
        printable(id),
        result.message,
        printable(body.toString()));
    context.response().setStatusCode(result.status).end();
  }

  private static SignatureCheck check(Secret secret, HttpServerRequest request, Buffer body) {
    String id = request.getHeader("webhook-id");
    String timestamp = request.getHeader("webhook-timestamp");
    String signatures = request.getHeader("webhook-signature");
    if (id == null || timestamp == null || signatures == null) {
      return SignatureCheck.UNSIGNED;
    }
    if (!secret.signed(id, timestamp, body.getBytes(), signatures)) {
      return SignatureCheck.WRONG;
    }
    boolean recent =
        timestamp.matches("[0-9]{1,18}")
            && Math.abs(Instant.now().getEpochSecond() - Long.parseLong(timestamp))
                <= TOLERANCE_SECONDS;
    return recent ? SignatureCheck.VALID : SignatureCheck.STALE;
  }

  private static String typeOf(Buffer body) {
    try {
      return String.valueOf(new JsonObject(body).getValue("type", "(no type)"));
    } catch (DecodeException e) {
      return "(not JSON)";
    }
  }

  /**
   * Replaces control characters, so that a sender's text cannot move the cursor or forge a line.
   */
  private static String printable(String text) {
    return text.replaceAll("[\\p{Cc}\\u202A-\\u202E\\u2066-\\u2069]", "\uFFFD");
  }
}
