package dev.sluice.http;

import static java.util.Objects.requireNonNull;

import dev.sluice.Internal;
import dev.sluice.database.DatabaseUnavailable;
import dev.sluice.database.Enums;
import dev.sluice.memory.MemoryBudget;
import dev.sluice.stellar.RpcException;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Timer;
import io.vertx.core.Future;
import io.vertx.core.Handler;
import io.vertx.core.Vertx;
import io.vertx.core.http.HttpHeaders;
import io.vertx.core.http.HttpMethod;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.core.http.HttpServerResponse;
import io.vertx.core.json.JsonObject;
import io.vertx.ext.web.Route;
import io.vertx.ext.web.Router;
import io.vertx.ext.web.RoutingContext;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The request pipeline: authenticates, applies the rate limit, checks the role and scope, reserves
 * memory, reads the body, runs the handler and sends the response.
 */
public final class Api {
  private static final Logger LOG = LoggerFactory.getLogger(Api.class);
  private static final String VERSION = "/v1/";
  private static final long MAX_DISCARDED_BYTES = 64L << 20;

  private final Contract contract;
  private final Handlers handlers = new Handlers();
  private final Authentication authentication;
  private final RateLimit rateLimit;
  private final Runnable requireRoom;
  private final MeterRegistry meters;
  private final MemoryBudget budget;

  /**
   * {@code requireRoom} throws a {@link Refusal} while the queue of commands awaiting a commit is
   * full.
   */
  public Api(
      Contract contract,
      List<Routes> features,
      Authenticator authenticator,
      RateLimit rateLimit,
      Runnable requireRoom,
      MeterRegistry meters) {
    this(
        contract,
        features,
        authenticator,
        rateLimit,
        requireRoom,
        meters,
        MemoryBudget.ofHeap(meters));
  }

  /** With the memory budget that the rest of the process draws on. */
  @Internal
  public Api(
      Contract contract,
      List<Routes> features,
      Authenticator authenticator,
      RateLimit rateLimit,
      Runnable requireRoom,
      MeterRegistry meters,
      MemoryBudget budget) {
    this.budget = budget;
    this.contract = contract;
    this.authentication = new Authentication(authenticator, rateLimit, meters);
    this.rateLimit = rateLimit;
    this.requireRoom = requireRoom;
    this.meters = meters;
    Reply contractReply = Reply.text("application/yaml", contract.text());
    handlers.on("getContract", call -> Future.succeededFuture(contractReply));
    features.forEach(feature -> feature.mount(handlers));
    handlers.requireMatch(contract);
  }

  Handler<HttpServerRequest> requestHandler(Vertx vertx) {
    // A router tries its routes one by one, so each resource gets its own short router.
    Map<String, Router> routers = new HashMap<>();
    contract.operations().stream()
        .collect(Collectors.groupingBy(operation -> resource(operation.path())))
        .forEach((resource, operations) -> routers.put(resource, router(vertx, operations)));
    Router fallback = requireNonNull(routers.get(""));
    RequestIds requestIds = new RequestIds();
    Handler<HttpServerRequest> route =
        request -> {
          requestIds.assign(request);
          // API keys are sent in a header, never in a cookie, so it is safe to allow any origin.
          request
              .response()
              .putHeader(HttpHeaders.ACCESS_CONTROL_ALLOW_ORIGIN, "*")
              .putHeader(HttpHeaders.CACHE_CONTROL, "no-store")
              .putHeader("x-content-type-options", "nosniff");
          if (request.method().equals(HttpMethod.OPTIONS)) {
            respondToPreflight(request.response());
          } else {
            routers.getOrDefault(resource(request.path()), fallback).handle(request);
          }
        };
    return request -> whenWritable(request, route);
  }

  /**
   * A client that pipelines requests and reads no responses would queue them without end, since
   * even a refusal takes memory.
   */
  private static void whenWritable(HttpServerRequest request, Handler<HttpServerRequest> route) {
    HttpServerResponse response = request.response();
    if (!response.writeQueueFull()) {
      route.handle(request);
      return;
    }
    request.pause();
    response.drainHandler(
        drained -> {
          response.drainHandler(null);
          // What was held back is delivered only after this handler returns.
          request.resume();
          route.handle(request);
        });
  }

  /** The segment after {@code /v1/}; empty for any other path. */
  private static String resource(@Nullable String path) {
    if (path == null || !path.startsWith(VERSION)) {
      return "";
    }
    int end = path.indexOf('/', VERSION.length());
    return path.substring(VERSION.length(), end < 0 ? path.length() : end);
  }

  private Router router(Vertx vertx, List<Operation> operations) {
    Router router = Router.router(vertx);
    PageRouting.ignoreQueries(router, operations);
    AccessLog.mount(router);
    for (Operation operation : operations) {
      // OpenAPI has no wildcard, so a last parameter named "rest" stands for one.
      String path = operation.path().replace("/{rest}", "/*").replaceAll("\\{(\\w+)}", ":$1");
      handlers
          .raw(operation)
          .or(() -> handlers.ordinary(operation).map(handler -> serve(operation, handler)))
          .ifPresent(handler -> route(router, operation, path).handler(handler));
    }
    router.errorHandler(400, context -> reject(context, Refusal.invalid("path", "is malformed")));
    router.errorHandler(
        404, context -> reject(context, Refusal.notFound("route; see /openapi.yaml")));
    router.errorHandler(405, context -> reject(context, wrongMethod(context)));
    router.errorHandler(
        500, context -> reject(context, toRefusal(context, context.failure(), "routing")));
    return router;
  }

  private static Route route(Router router, Operation operation, String path) {
    Route route = router.route(operation.method(), path);
    return operation.page() && operation.method().equals(HttpMethod.GET)
        ? route.method(HttpMethod.HEAD)
        : route;
  }

  private Handler<RoutingContext> serve(
      Operation operation, Function<Call, Future<Reply>> handler) {
    Map<Integer, Timer> timers = new HashMap<>();
    return context -> {
      long startNanos = System.nanoTime();
      RequestMemory memory = new RequestMemory(budget);
      authenticate(context.request(), operation)
          .compose(caller -> read(context, operation, caller, memory))
          .compose(handler)
          .map(reply -> isRead(operation) ? memory.requireRoomFor(reply) : reply)
          .otherwise(
              failure ->
                  handlers.presentable(
                      operation,
                      refusalReply(context, toRefusal(context, failure, operation.id())),
                      context.request().getHeader(HttpHeaders.ACCEPT)))
          .map(
              reply ->
                  operation.sep10() && reply.status() >= 400 ? sep10Error(context, reply) : reply)
          .onSuccess(
              reply -> {
                memory.keepOnly(reply);
                Future.succeededFuture(context.response())
                    .compose(reply::write)
                    .onComplete(written -> memory.release());
                timers
                    .computeIfAbsent(reply.status(), status -> timer(operation, status))
                    .record(System.nanoTime() - startNanos, TimeUnit.NANOSECONDS);
              });
    };
  }

  private Future<Call> read(
      RoutingContext context, Operation operation, Caller caller, RequestMemory memory) {
    HttpServerRequest request = context.request();
    memory.admit(
        operation.role() == null ? rateLimit.clientOf(request) : caller.account(),
        UrgentRequests.mayInclude(caller, operation));
    if (operation.path().contains("{id}")) {
      memory.reserveNamedObject();
    }
    return RequestBody.read(request, operation.maxBodyBytes(), memory::receive)
        .map(
            body -> {
              if (operation.acceptsJson() || operation.acceptsForm()) {
                memory.reserveParsed(body);
              }
              Call call = new Call(context, operation, caller, body, memory);
              operation.access().requireFieldScopes(caller.grant(), call.body().json());
              return call;
            });
  }

  private static boolean isRead(Operation operation) {
    return operation.method().equals(HttpMethod.GET);
  }

  private Future<Caller> authenticate(HttpServerRequest request, Operation operation) {
    Role needed = operation.role();
    if (needed == null) {
      return Future.succeededFuture(Caller.ANONYMOUS)
          .map(
              caller -> {
                if (!operation.sandboxOnly()) {
                  rateLimit.admit(request);
                }
                return caller;
              });
    }
    return authentication.callerOf(request).map(caller -> admit(caller, needed, operation));
  }

  private Caller admit(Caller caller, Role needed, Operation operation) {
    rateLimit.admit(caller.credential());
    if (!caller.role().includes(needed)) {
      throw Refusal.forbidden("this route needs the role " + Enums.name(needed));
    }
    operation.access().requireScope(caller.grant());
    if (!isRead(operation) && !UrgentRequests.mayInclude(caller, operation)) {
      requireRoom.run();
    }
    return caller;
  }

  private Timer timer(Operation operation, int status) {
    return Timer.builder("sluice.http.requests")
        .description("Time from a request's head to its reply")
        .tags("operation", operation.id(), "status", Integer.toString(status))
        .register(meters);
  }

  private Refusal toRefusal(RoutingContext context, Throwable failure, String operationId) {
    if (failure instanceof Refusal refusal) {
      authentication.observe(refusal);
      return refusal;
    }
    if (failure instanceof DatabaseUnavailable) {
      return Refusal.unavailable(
          "database_unavailable",
          "the database did not answer; try again with the same Idempotency-Key");
    }
    if (failure instanceof RpcException) {
      return Refusal.unavailable(
          "network_unavailable", "the Stellar node did not answer; try again");
    }
    LOG.atError()
        .addKeyValue(RequestIds.FIELD, RequestIds.of(context))
        .setCause(failure)
        .log("{} broke", operationId);
    return new Refusal(
        Refusal.Kind.BROKEN,
        "internal_error",
        "the gateway broke; see its log for " + RequestIds.of(context));
  }

  private static Reply refusalReply(RoutingContext context, Refusal refusal) {
    RequestBody.discard(context.request(), MAX_DISCARDED_BYTES);
    Reply reply = refusal.reply();
    if (refusal.isPassing()) {
      return reply.withHeader("retry-after", "1");
    }
    return reply.status() == 401 ? reply.withHeader("www-authenticate", "Bearer") : reply;
  }

  /** SEP-10 wallets read an error only as plain JSON, with its reason under {@code error}. */
  private static Reply sep10Error(RoutingContext context, Reply problem) {
    String accepted = String.valueOf(context.request().getHeader(HttpHeaders.ACCEPT));
    String type =
        accepted.contains(problem.contentType()) ? problem.contentType() : "application/json";
    JsonObject body = problem.body().toJsonObject();
    body.put("error", body.getString("detail"));
    return new Reply(problem.status(), type, body.toBuffer(), problem.headers());
  }

  private static void reject(RoutingContext context, Refusal refusal) {
    refusalReply(context, refusal).sendTo(context.response());
  }

  private static Refusal wrongMethod(RoutingContext context) {
    return new Refusal(
        Refusal.Kind.WRONG_METHOD,
        "method_not_allowed",
        "this route does not take " + context.request().method() + "; see /openapi.yaml");
  }

  private static void respondToPreflight(HttpServerResponse response) {
    response
        .setStatusCode(204)
        .putHeader(HttpHeaders.ACCESS_CONTROL_ALLOW_METHODS, "GET, POST, PUT, PATCH, DELETE")
        .putHeader(
            HttpHeaders.ACCESS_CONTROL_ALLOW_HEADERS,
            "Authorization, Content-Type, Idempotency-Key, *")
        .putHeader(HttpHeaders.ACCESS_CONTROL_MAX_AGE, "86400")
        .end();
  }
}
