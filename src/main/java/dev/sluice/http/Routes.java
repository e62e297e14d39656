package dev.sluice.http;

import dev.sluice.Internal;
import io.vertx.core.Future;
import java.time.Duration;

/**
 * A feature's HTTP handlers. One instance serves every event loop, so it must hold no per-loop
 * state.
 */
public interface Routes {
  /** The server's idle time-out, which closes the connection of any call that takes longer. */
  @Internal Duration MAX_DRAIN = Duration.ofMinutes(2);

  void mount(Handlers handlers);

  /**
   * Called when the gateway begins to stop. The server and every verticle keep running until the
   * future completes, which must be within {@link #MAX_DRAIN}.
   */
  @Internal
  default Future<?> drain() {
    return Future.succeededFuture();
  }
}
