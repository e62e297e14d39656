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
 * Connects one WebSocket to the live verticle. The socket stays on the event loop that accepted it,
 * which does the reading and writing. This is the only class that both event loops use.
 */
final class SocketTransport {
  /** With this many characters unsent, the reader counts as slow until half of them have gone. */
  private static final int HIGH_WATER = 128 * 1024;

  private static final int LOW_WATER = HIGH_WATER / 2;

  /** The unread responses that a socket may have beyond its holder's share of memory. */
  private static final int MAX_OVERDRAWN_CHARS = 4 * 1024;

  private static final long CLOSE_GRACE_MILLIS = 5000;
  private static final long SECOND_NANOS = TimeUnit.SECONDS.toNanos(1);

  /** Receives a socket's events, always on the live verticle's event loop. */
  interface Listener {
    void received(String message);

    void drained();

    void closeFor(CloseReason reason);

    void closed();
  }

  private final ServerWebSocket socket;
  private final Channel channel;
  private final Context socketContext;
  private final Context liveContext;
  private final SocketMemory memory;
  private final AtomicInteger overdrawnChars = new AtomicInteger();
  private volatile long lastActivityNanos = System.nanoTime();
  private Runnable onDrained = () -> {};

  // These belong to the socket's own event loop.
  private long secondBeganNanos = System.nanoTime();
  private int framesThisSecond;
  private boolean ended;

  /** Call it, and then {@link #listen}, on the socket's event loop before it reads again. */
  SocketTransport(
      ServerWebSocket socket,
      HttpConnection upgraded,
      Context socketContext,
      Context liveContext,
      SocketMemory memory) {
    this.memory = memory;
    this.socket = socket;
    this.channel = ((ConnectionBase) upgraded).channelHandlerContext().channel();
    this.socketContext = socketContext;
    this.liveContext = liveContext;
  }

  void listen(Listener listener) {
    Consumer<CloseReason> close = reason -> runOnLiveContext(() -> listener.closeFor(reason));
    onDrained = () -> runOnLiveContext(listener::drained);
    socket.textMessageHandler(message -> runOnLiveContext(() -> listener.received(message)));
    socket.binaryMessageHandler(message -> close.accept(CloseReason.NOT_TEXT));
    socket.frameHandler(frame -> countFrame(close));
    // Close here, not on the live event loop: once this returns, Vert.x would close the socket with
    // a normal status.
    socket.exceptionHandler(
        failure -> closeReasonFor(failure).ifPresent(close.andThen(this::closeNow)));
    socket.shutdownHandler(begun -> socketContext.runOnContext(next -> finishShutdown(close)));
    socket.closeHandler(
        closed -> {
          ended = true;
          memory.release();
          runOnLiveContext(listener::closed);
        });
  }

  SocketMemory memory() {
    return memory;
  }

  /** Writes the message if the memory budget has room. */
  boolean tryWrite(String message) {
    boolean fits = memory.tryQueue(message.length());
    if (fits) {
      writeQueued(message);
    }
    return fits;
  }

  /** Writes the message even if the memory budget has no room. */
  void write(String message) {
    memory.queue(message.length());
    writeQueued(message);
  }

  /** As {@link #write}, but what does not fit counts towards {@link #isOverflowing}. */
  void writeResponse(String message) {
    if (!tryWrite(message)) {
      overdrawnChars.addAndGet(message.length());
      write(message);
    }
  }

  int roomChars() {
    return HIGH_WATER - memory.unsentChars();
  }

  void ping() {
    socket.writePing(Buffer.buffer());
  }

  /** Once this is true, {@link Listener#drained} is certain to follow unless the socket closes. */
  boolean isFull() {
    return memory.unsentChars() >= HIGH_WATER;
  }

  /**
   * Whether more is unsent than states and events can explain, since both stop once the socket is
   * full. The client is then sending requests without reading the responses.
   */
  boolean isOverflowing() {
    return memory.unsentChars() >= 4 * HIGH_WATER || overdrawnChars.get() >= MAX_OVERDRAWN_CHARS;
  }

  long lastActivityNanos() {
    return lastActivityNanos;
  }

  void close(CloseReason reason) {
    socketContext.runOnContext(next -> closeNow(reason));
  }

  private void closeNow(CloseReason reason) {
    if (!socket.isClosed()) {
      // If a shutdown handler were set, Vert.x would call it instead of closing the socket.
      socket.shutdownHandler(null);
    }
    closeWith(reason.code(), reason.reason());
  }

  /**
   * Vert.x calls the same handler when the server stops and when the client sends a close frame.
   */
  private void finishShutdown(Consumer<CloseReason> close) {
    if (socket.isClosed()) {
      closeWith((short) WebSocketCloseStatus.NORMAL_CLOSURE.code(), "");
    } else {
      close.accept(CloseReason.RESTARTING);
    }
  }

  /**
   * Sends a close frame, and closes the Netty channel after a grace period. Vert.x would wait
   * forever for a client that never reads the frame, and has no public way to drop a connection.
   */
  private void closeWith(short code, String reason) {
    if (!ended) {
      Vertx vertx = socketContext.owner();
      long forceCloseTimer =
          vertx.setTimer(
              CLOSE_GRACE_MILLIS,
              late -> {
                var unused = channel.pipeline().firstContext().close();
              });
      socket.close(code, reason).onSuccess(closed -> vertx.cancelTimer(forceCloseTimer));
    }
  }

  /**
   * Enforces the frame rate limit. Pings count too, since each costs a pong. Pausing the socket
   * bounds the work queued on the live event loop.
   */
  private void countFrame(Consumer<CloseReason> close) {
    long now = System.nanoTime();
    lastActivityNanos = now;
    if (now - secondBeganNanos >= SECOND_NANOS) {
      secondBeganNanos = now;
      framesThisSecond = 0;
    }
    if (++framesThisSecond > LiveLimits.FRAMES_PER_SECOND) {
      socket.pause();
      close.accept(CloseReason.RATE_LIMITED);
    }
  }

  private void writeQueued(String message) {
    int size = message.length();
    socket.writeTextMessage(message).onComplete(sent -> release(size));
  }

  private void release(int size) {
    int left = memory.sent(size);
    if (left == 0) {
      overdrawnChars.set(0);
    }
    if (left < LOW_WATER && left + size >= LOW_WATER) {
      // The client is reading, so it is alive, even if our ping is still far back in the queue.
      lastActivityNanos = System.nanoTime();
      onDrained.run();
    }
  }

  private void runOnLiveContext(Runnable action) {
    liveContext.runOnContext(next -> action.run());
  }

  /** The close reason for a failure. Empty for a broken connection, which closes by itself. */
  private static Optional<CloseReason> closeReasonFor(Throwable failure) {
    if (failure instanceof CorruptedWebSocketFrameException corrupt) {
      boolean tooLarge = corrupt.closeStatus().equals(WebSocketCloseStatus.MESSAGE_TOO_BIG);
      return Optional.of(tooLarge ? CloseReason.MESSAGE_TOO_LARGE : CloseReason.PROTOCOL_ERROR);
    }
    // Vert.x throws this when the fragments of a message exceed the size limit.
    return failure instanceof IllegalStateException
        ? Optional.of(CloseReason.MESSAGE_TOO_LARGE)
        : Optional.empty();
  }
}
