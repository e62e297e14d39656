package dev.sluice.live;

import io.netty.channel.Channel;
import io.netty.handler.codec.http.websocketx.CorruptedWebSocketFrameException;
import io.netty.handler.codec.http.websocketx.WebSocketCloseStatus;
import io.vertx.core.Context;
import io.vertx.core.Vertx;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.HttpConnection;
import io.vertx.core.http.ServerWebSocket;
import io.vertx.core.net.impl.ConnectionBase;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;

/**
 * One WebSocket, as the live verticle sees it. The socket stays on the event loop that accepted it,
 * which does the reading and writing; this class is the only one that both loops touch.
 */
final class SocketTransport {
  /** With this many characters unsent, the reader counts as slow until half of them have gone. */
  private static final int HIGH_WATER = 128 * 1024;

  private static final int LOW_WATER = HIGH_WATER / 2;
  private static final long CLOSE_GRACE_MILLIS = 5000;
  private static final long SECOND_NANOS = TimeUnit.SECONDS.toNanos(1);

  /** What happens to a socket. Every call is made on the live verticle's event loop. */
  interface Listener {
    void received(String message);

    void drained();

    void mustClose(CloseReason farewell);

    void closed();
  }

  private final ServerWebSocket socket;
  private final Channel channel;
  private final Context home;
  private final Context live;
  private final AtomicInteger unsent = new AtomicInteger();
  private volatile long heardAtNanos = System.nanoTime();
  private Runnable onDrained = () -> {};

  // These belong to the socket's own event loop.
  private long secondBeganNanos = System.nanoTime();
  private int framesThisSecond;
  private boolean ended;

  /** Call it, and then {@link #listen}, on the socket's event loop before it reads again. */
  SocketTransport(ServerWebSocket socket, HttpConnection upgraded, Context home, Context live) {
    this.socket = socket;
    this.channel = ((ConnectionBase) upgraded).channelHandlerContext().channel();
    this.home = home;
    this.live = live;
  }

  void listen(Listener listener) {
    Consumer<CloseReason> close = farewell -> tell(() -> listener.mustClose(farewell));
    onDrained = () -> tell(listener::drained);
    socket.textMessageHandler(message -> tell(() -> listener.received(message)));
    socket.binaryMessageHandler(message -> close.accept(CloseReason.NOT_TEXT));
    socket.frameHandler(frame -> countFrame(close));
    // This cannot wait for the live loop: on return, Vert.x would close as if all were well.
    socket.exceptionHandler(failure -> blame(failure).ifPresent(close.andThen(this::closeNow)));
    socket.shutdownHandler(begun -> home.runOnContext(next -> finishShutdown(close)));
    socket.closeHandler(
        closed -> {
          ended = true;
          tell(listener::closed);
        });
  }

  void write(String message) {
    int size = message.length();
    unsent.addAndGet(size);
    socket.writeTextMessage(message).onComplete(sent -> release(size));
  }

  void ping() {
    socket.writePing(Buffer.buffer());
  }

  /** Once this is true, {@link Listener#drained} is certain to follow unless the socket closes. */
  boolean isFull() {
    return unsent.get() >= HIGH_WATER;
  }

  /** Past anything that states and events could add up to, since they stop when it is full. */
  boolean isOverflowing() {
    return unsent.get() >= 4 * HIGH_WATER;
  }

  long heardAtNanos() {
    return heardAtNanos;
  }

  void close(CloseReason farewell) {
    home.runOnContext(next -> closeNow(farewell));
  }

  private void closeNow(CloseReason farewell) {
    if (!socket.isClosed()) {
      // With a handler in place, Vert.x would call it and leave the closing to it.
      socket.shutdownHandler(null);
    }
    closeWith(farewell.code(), farewell.reason());
  }

  /** Vert.x calls the same handler when the server stops and when the client says goodbye. */
  private void finishShutdown(Consumer<CloseReason> close) {
    if (socket.isClosed()) {
      closeWith((short) WebSocketCloseStatus.NORMAL_CLOSURE.code(), "");
    } else {
      close.accept(CloseReason.RESTARTING);
    }
  }

  /**
   * Vert.x would wait without end for a client that never reads the close frame, and has no public
   * way to cut a connection, so the cut is made below its handler.
   */
  private void closeWith(short code, String reason) {
    if (!ended) {
      Vertx vertx = home.owner();
      long cut =
          vertx.setTimer(
              CLOSE_GRACE_MILLIS,
              late -> {
                var unused = channel.pipeline().firstContext().close();
              });
      socket.close(code, reason).onSuccess(closed -> vertx.cancelTimer(cut));
    }
  }

  /** Pings count too, since each is answered. The pause bounds what crosses to the live loop. */
  private void countFrame(Consumer<CloseReason> close) {
    long now = System.nanoTime();
    heardAtNanos = now;
    if (now - secondBeganNanos >= SECOND_NANOS) {
      secondBeganNanos = now;
      framesThisSecond = 0;
    }
    if (++framesThisSecond > LiveLimits.FRAMES_PER_SECOND) {
      socket.pause();
      close.accept(CloseReason.RATE_LIMITED);
    }
  }

  private void release(int size) {
    int left = unsent.addAndGet(-size);
    if (left < LOW_WATER && left + size >= LOW_WATER) {
      // It is reading, though the ping that it has yet to answer may be far down the queue.
      heardAtNanos = System.nanoTime();
      onDrained.run();
    }
  }

  private void tell(Runnable news) {
    live.runOnContext(next -> news.run());
  }

  /** Nothing for a broken connection, which closes by itself. */
  private static Optional<CloseReason> blame(Throwable failure) {
    if (failure instanceof CorruptedWebSocketFrameException corrupt) {
      boolean tooLarge = corrupt.closeStatus().equals(WebSocketCloseStatus.MESSAGE_TOO_BIG);
      return Optional.of(tooLarge ? CloseReason.MESSAGE_TOO_LARGE : CloseReason.PROTOCOL_ERROR);
    }
    // This is how Vert.x reports fragments that add up to too much.
    return failure instanceof IllegalStateException
        ? Optional.of(CloseReason.MESSAGE_TOO_LARGE)
        : Optional.empty();
  }
}
