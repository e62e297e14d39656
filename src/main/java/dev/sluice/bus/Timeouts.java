package dev.sluice.bus;

import dev.sluice.Internal;
import io.vertx.core.Future;
import io.vertx.core.Promise;
import io.vertx.core.internal.ContextInternal;
import java.time.Duration;

/**
 * Time limits that expire on the caller's event loop. {@code Future.timeout} does so only for a
 * future that has a context. A chain that starts from a completed future, a plain promise or {@code
 * Future.all} has none, and its time-out runs the listeners on a thread of Netty's, while the loop
 * is still using the same state.
 */
@Internal
public final class Timeouts {
  private Timeouts() {}

  public static <T> Future<T> within(Duration limit, Future<T> work) {
    ContextInternal context = ContextInternal.current();
    if (context == null) {
      return work.timeout(limit);
    }
    Promise<T> onCallersLoop = context.promise();
    work.onComplete(onCallersLoop);
    return onCallersLoop.future().timeout(limit);
  }
}
