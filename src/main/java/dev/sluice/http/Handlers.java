package dev.sluice.http;

import dev.sluice.Internal;
import io.vertx.core.Future;
import io.vertx.core.Handler;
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
      if (!unmatched.remove(operation.id()) && !operation.sandboxOnly()) {
        throw new IllegalStateException("no handler for " + operation.id());
      }
    }
    if (!unmatched.isEmpty()) {
      throw new IllegalStateException("openapi.yaml lacks " + unmatched);
    }
  }

  Optional<Function<Call, Future<Reply>>> ordinary(Operation operation) {
    return Optional.ofNullable(ordinary.get(operation.id()));
  }

  Optional<Handler<RoutingContext>> raw(Operation operation) {
    return Optional.ofNullable(raw.get(operation.id()));
  }
}
