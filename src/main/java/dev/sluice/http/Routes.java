package dev.sluice.http;

import dev.sluice.Internal;
import io.vertx.core.Future;

/**
 * A feature's HTTP handlers. One instance serves every event loop, so it must hold no per-loop
 * state.
 */
public interface Routes {
  void mount(Handlers handlers);

  /**
   * Called when the gateway begins to stop. The server and every verticle keep running until the
   * future completes, so it must have a time limit.
   */
  @Internal
  default Future<?> drain() {
    return Future.succeededFuture();
  }
}
