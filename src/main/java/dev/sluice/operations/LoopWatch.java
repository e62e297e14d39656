package dev.sluice.operations;

import io.netty.util.concurrent.EventExecutor;
import io.vertx.core.Vertx;
import io.vertx.core.internal.VertxInternal;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;

/** An event loop liveness check. Each loop records a heartbeat, which any other thread can read. */
public final class LoopWatch {
  private static final long HEARTBEAT_MILLIS = 100;

  private final List<AtomicLong> heartbeatNanos = new ArrayList<>();

  /**
   * Uses Netty, since Vert.x has no public way to reach each loop. The heartbeats stop with the
   * loops.
   */
  @SuppressWarnings("FutureReturnValueIgnored")
  public LoopWatch(Vertx vertx) {
    for (EventExecutor loop : ((VertxInternal) vertx).nettyEventLoopGroup()) {
      AtomicLong heartbeat = new AtomicLong(System.nanoTime());
      heartbeatNanos.add(heartbeat);
      loop.scheduleWithFixedDelay(
          () -> heartbeat.set(System.nanoTime()), 0, HEARTBEAT_MILLIS, TimeUnit.MILLISECONDS);
    }
  }

  /** How long the slowest loop's heartbeat is overdue. */
  public Duration lag() {
    long now = System.nanoTime();
    long sinceHeartbeatNanos =
        heartbeatNanos.stream().mapToLong(heartbeat -> now - heartbeat.get()).max().orElse(0);
    return Duration.ofNanos(
        Math.max(0, sinceHeartbeatNanos - TimeUnit.MILLISECONDS.toNanos(HEARTBEAT_MILLIS)));
  }
}
