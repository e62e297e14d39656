package dev.sluice.http;

import io.vertx.ext.web.Router;
import io.vertx.ext.web.RoutingContext;
import java.util.concurrent.TimeUnit;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Logs one line for each request. If its logger is off, the handler is not installed at all. */
public final class AccessLog {
  private static final Logger LOG = LoggerFactory.getLogger(AccessLog.class);

  private AccessLog() {}

  /** Call it before any other route is added. */
  static void mount(Router router) {
    if (LOG.isInfoEnabled()) {
      router.route().handler(AccessLog::logWhenEnded);
    }
  }

  private static void logWhenEnded(RoutingContext context) {
    long startNanos = System.nanoTime();
    context.addEndHandler(
        ended -> write(context, ended.succeeded(), System.nanoTime() - startNanos));
    context.next();
  }

  /**
   * Logs the route's pattern and not the URL, because the id in a checkout path grants access to
   * that page.
   */
  private static void write(RoutingContext context, boolean responded, long durationNanos) {
    io.vertx.ext.web.Route route = context.currentRoute();
    LOG.atInfo()
        .addKeyValue(RequestIds.FIELD, RequestIds.of(context))
        .addKeyValue("status", responded ? context.response().getStatusCode() : 0)
        .addKeyValue("duration_micros", TimeUnit.NANOSECONDS.toMicros(durationNanos))
        .addKeyValue("client", context.request().remoteAddress().hostAddress())
        .log(
            "{} {}",
            context.request().method(),
            route == null || route.getPath() == null ? "(no route)" : route.getPath());
  }
}
