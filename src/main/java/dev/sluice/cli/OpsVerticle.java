package dev.sluice.cli;

import dev.sluice.http.Reply;
import dev.sluice.operations.Health;
import io.vertx.core.Future;
import io.vertx.core.VerticleBase;
import io.vertx.ext.web.Router;
import io.vertx.ext.web.RoutingContext;

/** Serves the operations port: {@code /livez}, {@code /readyz} and {@code /metrics}. */
final class OpsVerticle extends VerticleBase {
  private final SharedServices services;
  private final Health health;
  private int port;

  OpsVerticle(SharedServices services, Health health) {
    this.services = services;
    this.health = health;
  }

  @Override
  public Future<?> start() {
    Router router = Router.router(vertx);
    router.get("/livez").handler(context -> health.liveness().sendTo(context.response()));
    router.get("/readyz").handler(context -> health.readiness().sendTo(context.response()));
    router.get("/metrics").handler(this::scrape);
    return vertx
        .createHttpServer()
        .requestHandler(router)
        .listen(services.settings().opsPort(), services.site().host())
        // Not onSuccess: a listener added to a completed future can overtake an earlier one.
        .map(server -> port = server.actualPort());
  }

  int port() {
    return port;
  }

  private void scrape(RoutingContext context) {
    vertx
        .executeBlocking(services.meters()::scrape)
        .onSuccess(text -> Reply.text("text/plain; version=0.0.4", text).sendTo(context.response()))
        .onFailure(context::fail);
  }
}
