package dev.sluice.testing;

import io.vertx.core.Context;
import io.vertx.core.Promise;
import io.vertx.core.Vertx;
import io.vertx.core.VertxOptions;
import io.vertx.core.net.NetClient;
import io.vertx.core.net.NetSocket;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** A database's address on loopback, and the network on the way to it. */
public final class Forwarder implements AutoCloseable {
  private final Vertx vertx = Vertx.vertx(new VertxOptions().setEventLoopPoolSize(1));
  private final Context loop = vertx.getOrCreateContext();
  private final NetClient client = vertx.createNetClient();
  private final Set<Flow> flows = new HashSet<>();
  private final int port;
  private volatile int target;
  private State state = State.OPEN;

  public enum State {
    OPEN,
    /** Connections are closed, with whatever was on its way, and so are new ones. */
    CUT,
    /** Connections stay open, and their bytes wait. */
    STALLED,
    /** The server gets what is sent, but its replies wait. */
    REPLIES_STALLED
  }

  /** One direction of a connection. */
  private record Flow(NetSocket from, NetSocket to, boolean replies) {}

  public Forwarder(int firstTarget) {
    target = firstTarget;
    port =
        vertx
            .createNetServer()
            .connectHandler(this::accept)
            .listen(0, "127.0.0.1")
            .await()
            .actualPort();
  }

  public int port() {
    return port;
  }

  /** As with DNS, this affects only new connections. */
  public void moveTo(int newTarget) {
    target = newTarget;
  }

  /** Returns how many connections it affected. */
  public int set(State next) {
    Promise<Integer> affected = Promise.promise();
    loop.runOnContext(
        now -> {
          state = next;
          List<Flow> open = List.copyOf(flows);
          open.forEach(this::regulate);
          affected.complete(open.size() / 2);
        });
    return affected.future().await();
  }

  @Override
  public void close() {
    vertx.close().await();
  }

  private void accept(NetSocket near) {
    near.pause().exceptionHandler(reset -> {});
    client
        .connect(target, "127.0.0.1")
        .onSuccess(
            far -> {
              begin(new Flow(near, far, false));
              begin(new Flow(far, near, true));
            })
        .onFailure(refused -> near.close());
  }

  private void begin(Flow flow) {
    flows.add(flow);
    flow.to().drainHandler(drained -> regulate(flow));
    flow.from()
        .exceptionHandler(reset -> {})
        .endHandler(
            ended -> {
              flows.remove(flow);
              flow.to().close();
            })
        .handler(
            bytes -> {
              flow.to().write(bytes);
              if (flow.to().writeQueueFull()) {
                flow.from().pause();
              }
            });
    regulate(flow);
  }

  private void regulate(Flow flow) {
    if (state == State.CUT) {
      flows.remove(flow);
      flow.from().pause().close();
    } else if (state == State.STALLED || (state == State.REPLIES_STALLED && flow.replies())) {
      flow.from().pause();
    } else {
      flow.from().resume();
    }
  }
}
