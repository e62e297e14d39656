package dev.sluice.http;

import dev.sluice.database.Ids;
import io.vertx.core.http.HttpHeaders;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.ext.web.RoutingContext;
import java.util.regex.Pattern;

/** Gives each request an id for the response and the log. Each event loop has its own instance. */
final class RequestIds {
  static final String FIELD = "request_id";

  private static final CharSequence HEADER = HttpHeaders.createOptimized("x-request-id");
  private static final Pattern WELL_FORMED = Pattern.compile("[\\w.:=-]{1,128}");

  // A counter, since an id needs to be unique but not secret, and random bytes cost time.
  private final String prefix = "req_" + Ids.random(12);
  private long count;

  /** Keeps the caller's or the proxy's own id if it is safe to echo. */
  void assign(HttpServerRequest request) {
    String given = request.getHeader(HEADER);
    boolean usable = given != null && WELL_FORMED.matcher(given).matches();
    request
        .response()
        .putHeader(HEADER, usable ? given : prefix + Long.toString(count++, Character.MAX_RADIX));
    if (request.headers().contains(HttpHeaders.ORIGIN)) {
      request
          .response()
          .putHeader(
              HttpHeaders.ACCESS_CONTROL_EXPOSE_HEADERS,
              "X-Request-Id, Retry-After, Idempotent-Replayed");
    }
  }

  static String of(RoutingContext context) {
    return context.response().headers().get(HEADER);
  }
}
