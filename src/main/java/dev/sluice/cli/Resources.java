package dev.sluice.cli;

import io.vertx.core.Vertx;
import io.vertx.core.VertxOptions;
import java.util.ArrayDeque;
import java.util.Deque;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Closes registered resources in the reverse of the order in which they were added. */
final class Resources implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(Resources.class);

  private static final int NON_API_EVENT_LOOPS = 24;

  private final Deque<AutoCloseable> open = new ArrayDeque<>();

  synchronized <T extends AutoCloseable> T add(T resource) {
    open.push(resource);
    return resource;
  }

  /**
   * Creates a Vert.x with enough event loops that no two verticles share one, so that slow
   * per-ledger work cannot delay the internal ledger's commits.
   */
  Vertx newVertx() {
    return newVertx(Runtime.getRuntime().availableProcessors() + NON_API_EVENT_LOOPS);
  }

  Vertx newVertx(int loops) {
    VertxOptions options =
        new VertxOptions()
            .setEventLoopPoolSize(loops)
            .setWorkerPoolSize(Math.max(2, Runtime.getRuntime().availableProcessors()));
    options.getFileSystemOptions().setClassPathResolvingEnabled(false).setFileCachingEnabled(false);
    Vertx vertx = Vertx.vertx(options);
    add(() -> vertx.close().await());
    return vertx;
  }

  @Override
  public synchronized void close() {
    while (!open.isEmpty()) {
      try {
        open.pop().close();
      } catch (Exception e) {
        LOG.warn("Something did not close cleanly", e);
      }
    }
  }
}
