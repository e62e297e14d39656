package dev.sluice.http;

import static java.util.Objects.requireNonNull;

import dev.sluice.Internal;
import io.vertx.core.Future;
import io.vertx.core.Handler;
import io.vertx.core.buffer.Buffer;
import io.vertx.ext.web.RoutingContext;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Handlers by the contract's {@code operationId}. */
public final class Handlers {
  private final Map<String, Function<Call, Future<Reply>>> ordinary = new HashMap<>();
  private final Map<String, Handler<RoutingContext>> raw = new HashMap<>();
  private final Map<String, UnaryOperator<Reply>> errorPages = new HashMap<>();

  private final Map<String, Operation> operations = new HashMap<>();
  private AdminWrites adminWrites =
      (call, handler) ->
          Future.failedFuture(new IllegalStateException("no handler of admin writes"));

  /** Serves an admin's writes while two admins are required, except those that only restrict. */
  @Internal
  public interface AdminWrites {
    Future<Reply> serve(Call call, Function<Call, Future<Reply>> handler);
  }

  @Internal
  public void onAdminWrites(AdminWrites handler) {
    adminWrites = handler;
  }

  /**
   * Runs the handler of a saved request, as its caller. Throws a {@link Refusal} at once if the key
   * of {@code current} lacks the request's scopes; every other error is in the future.
   */
  @Internal
  public Future<Reply> rerun(Call current, SavedCall saved, Buffer body, Object attachment) {
    Operation operation = requireNonNull(operations.get(saved.operation()), saved.operation());
    current.caller().grant().require(operation.access().scopes(), "approving this request");
    return Future.succeededFuture(body)
        .map(bytes -> current.restore(operation, saved, bytes, attachment))
        .compose(requireNonNull(ordinary.get(operation.id())));
  }

  /** The handler may throw a {@link Refusal} or fail with one. */
  public void on(String operationId, Function<Call, Future<Reply>> handler) {
    ordinary.put(operationId, handler);
  }

  /**
   * Registers a handler that reads the request and writes the response itself. No authentication or
   * limits are applied to it.
   */
  public void onRaw(String operationId, Handler<RoutingContext> handler) {
    raw.put(operationId, handler);
  }

  /**
   * Registers the page that replaces an operation's problem document, for a client that asks for
   * HTML.
   */
  @Internal
  public void onBrowserError(String operationId, UnaryOperator<Reply> page) {
    errorPages.put(operationId, page);
  }

  /** The problem in the form that a client with this {@code Accept} header can show. */
  Reply presentable(Operation operation, Reply problem, @Nullable String accept) {
    UnaryOperator<Reply> page = errorPages.get(operation.id());
    return page != null && accept != null && accept.contains("text/html")
        ? page.apply(problem)
        : problem;
  }

  /** Fails unless the contract and the handlers name the same operations. */
  void requireMatch(Contract contract) {
    Set<String> unmatched = new TreeSet<>(ordinary.keySet());
    unmatched.addAll(raw.keySet());
    for (Operation operation : contract.operations()) {
      operations.put(operation.id(), operation);
      if (!unmatched.remove(operation.id()) && !operation.sandboxOnly()) {
        throw new IllegalStateException("no handler for " + operation.id());
      }
    }
    if (!unmatched.isEmpty()) {
      throw new IllegalStateException("openapi.yaml lacks " + unmatched);
    }
  }

  Optional<Function<Call, Future<Reply>>> ordinary(Operation operation) {
    return Optional.ofNullable(ordinary.get(operation.id()))
        .map(handler -> operation.access().isRead() ? handler : write(operation.access(), handler));
  }

  private Function<Call, Future<Reply>> write(
      Access access, Function<Call, Future<Reply>> handler) {
    return call ->
        call.caller().needsSecondAdmin() && !access.onlyRestricts(call.body().json())
            ? adminWrites.serve(call, handler)
            : handler.apply(call);
  }

  Optional<Handler<RoutingContext>> raw(Operation operation) {
    return Optional.ofNullable(raw.get(operation.id()));
  }
}
