package dev.sluice.live;

import static java.util.Objects.requireNonNull;

import dev.sluice.http.Caller;
import dev.sluice.http.Grant;
import dev.sluice.http.Refusal;
import dev.sluice.http.StrictJson;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.json.JsonObject;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Queue;
import org.jspecify.annotations.Nullable;

/** The protocol state of one WebSocket client. Used only on the live verticle's event loop. */
final class ClientConnection implements SocketTransport.Listener {
  private static final String NEEDS_READ = "this topic needs the scope read";
  private static final int SUBSCRIPTION_BYTES = 512;
  private static final int TYPE_PATTERN_BYTES = 160;

  private final SocketTransport transport;
  private final SendBuffer sendBuffer;
  private final Feed feed;
  private final SocketRegistry registry;
  private final Map<String, Subscription> subscriptions = new HashMap<>();

  /**
   * Messages received during authentication, queued so that clients need not wait for its result.
   */
  private final Queue<String> queuedDuringAuth = new ArrayDeque<>(0);

  private final long openedAtNanos = System.nanoTime();
  private long pingedAtNanos = openedAtNanos;
  private boolean authenticating;
  private @Nullable SocketIdentity identity;

  ClientConnection(SocketTransport transport, Feed feed, SocketRegistry registry) {
    this.transport = transport;
    this.sendBuffer = new SendBuffer(transport);
    this.feed = feed;
    this.registry = registry;
  }

  @Override
  public void received(String text) {
    if (sendBuffer.isClosed()) {
      return;
    }
    if (transport.isOverflowing()) {
      closeFor(CloseReason.TOO_SLOW);
    } else if (!authenticating) {
      handleMessage(text);
    } else if (queuedDuringAuth.size() >= 2 * LiveLimits.SUBSCRIPTIONS_PER_SOCKET) {
      closeFor(CloseReason.RATE_LIMITED);
    } else if (memory().tryKeep(bytesOf(text))) {
      queuedDuringAuth.add(text);
    } else {
      closeFor(CloseReason.UNAVAILABLE);
    }
  }

  @Override
  public void drained() {
    sendBuffer.resume();
    if (subscriptions.containsKey(Request.EVENTS)) {
      feed.wake();
    }
  }

  @Override
  public void closeFor(CloseReason reason) {
    if (!sendBuffer.isClosed()) {
      releaseResources();
      registry.count(reason);
      transport.close(reason);
    }
  }

  @Override
  public void closed() {
    releaseResources();
    registry.unregister(this);
  }

  /** Sends a ping if one is due, and closes the socket if any of its timeouts has passed. */
  void checkTimeouts(LiveLimits limits, long nowNanos, Instant now) {
    // Nothing announces that the memory budget has room again.
    sendBuffer.sendBuffered();
    long heartbeatNanos = limits.heartbeat().toNanos();
    if (identity == null
        && !authenticating
        && nowNanos - openedAtNanos >= limits.signIn().toNanos()) {
      closeFor(CloseReason.SIGN_IN_TIMEOUT);
    } else if (identity != null && identity.hasExpiredAt(now)) {
      closeFor(CloseReason.UNAUTHORIZED);
    } else if (sendBuffer.hasStalledFor(limits.stall(), nowNanos)) {
      closeFor(CloseReason.TOO_SLOW);
    } else if (nowNanos - transport.lastActivityNanos()
        >= LiveLimits.SILENT_HEARTBEATS * heartbeatNanos) {
      closeFor(CloseReason.HEARTBEAT_TIMEOUT);
    } else if (nowNanos - pingedAtNanos >= heartbeatNanos && !sendBuffer.isClosed()) {
      pingedAtNanos = nowNanos;
      transport.ping();
    }
  }

  /** Sets the identity, and ends the subscriptions that its role or scopes do not allow. */
  void setIdentity(SocketIdentity next) {
    identity = next;
    for (Subscription subscription : List.copyOf(subscriptions.values())) {
      if (!next.mayRead()) {
        subscription.reject(Grant.insufficient(NEEDS_READ));
      } else if (!subscription.isPermitted()) {
        subscription.reject(Refusal.forbidden("the account's role no longer allows this topic"));
      }
    }
  }

  Optional<SocketIdentity> identity() {
    return Optional.ofNullable(identity);
  }

  /** Requires authentication. Only subscriptions call it, and they exist only after that. */
  Caller caller() {
    return requireNonNull(identity).caller();
  }

  SendBuffer sendBuffer() {
    return sendBuffer;
  }

  SocketMemory memory() {
    return transport.memory();
  }

  boolean holds(Subscription subscription) {
    return subscription.equals(subscriptions.get(subscription.topic()));
  }

  void end(String topic) {
    Subscription ended = subscriptions.remove(topic);
    if (ended != null) {
      sendBuffer.forget(ended);
      feed.remove(ended);
      memory().giveBack(ended.keptBytes());
    }
  }

  private void handleMessage(String text) {
    String topic = null;
    try {
      JsonObject message = StrictJson.parse(Buffer.buffer(text));
      topic = message.getValue("topic") instanceof String named ? named : null;
      handleRequest(Request.read(message));
    } catch (Refusal refusal) {
      sendBuffer.send(Messages.error(refusal, topic));
    }
  }

  private void handleRequest(Request request) {
    if (request instanceof Request.Auth auth) {
      authenticating = true;
      registry
          .check(this, auth.token())
          .onComplete(this::onAuthenticated, this::onAuthenticationFailed);
    } else if (request instanceof Request.Ping) {
      sendBuffer.send(Messages.PONG);
    } else if (identity == null) {
      throw Refusal.unauthorized("send {\"type\":\"auth\",\"token\":…} first");
    } else if (request instanceof Request.Subscribe subscribe) {
      if (!identity.mayRead()) {
        throw Grant.insufficient(NEEDS_READ);
      }
      subscribe(subscribe);
    } else if (request instanceof Request.Unsubscribe unsubscribe) {
      end(unsubscribe.topic());
      sendBuffer.send(Messages.unsubscribed(unsubscribe.topic()));
    }
  }

  private void subscribe(Request.Subscribe request) {
    end(request.topic());
    if (subscriptions.size() >= LiveLimits.SUBSCRIPTIONS_PER_SOCKET) {
      throw Refusal.rule(
          "too_many_subscriptions",
          "a socket holds at most "
              + LiveLimits.SUBSCRIPTIONS_PER_SOCKET
              + " topics; unsubscribe from one, or open another socket");
    }
    feed.requireRoom();
    Subscription subscription = new Subscription(this, request);
    if (!subscription.tryKeep(
        SUBSCRIPTION_BYTES + (long) TYPE_PATTERN_BYTES * request.types().size())) {
      throw Subscription.noMemory();
    }
    // Register it first: the feed's round can finish before add returns, and it skips subscriptions
    // that are not open.
    subscriptions.put(request.topic(), subscription);
    feed.add(subscription);
  }

  /**
   * Authenticating again renews a token. It cannot switch accounts, because the subscriptions
   * belong to the first one.
   */
  private void onAuthenticated(SocketIdentity next) {
    // The socket may have closed during the check, and would then never give its place back.
    if (sendBuffer.isClosed()) {
      return;
    }
    if (identity == null && !memory().tryMoveTo(next.caller().account())) {
      closeFor(CloseReason.UNAVAILABLE);
      return;
    }
    if (identity == null && !registry.admit(this, next.caller().account())) {
      closeFor(CloseReason.TOO_MANY_SOCKETS);
      return;
    }
    if (identity == null || identity.caller().is(next.caller().account())) {
      sendBuffer.send(Messages.authenticated(next));
      setIdentity(next);
    } else {
      Refusal refusal = Refusal.forbidden("token is another account's; open a socket for it");
      sendBuffer.send(Messages.error(refusal, null));
    }
    authenticating = false;
    while (!authenticating && !queuedDuringAuth.isEmpty()) {
      String text = queuedDuringAuth.remove();
      memory().giveBack(bytesOf(text));
      received(text);
    }
  }

  private static long bytesOf(String text) {
    return (long) Character.BYTES * text.length();
  }

  private void onAuthenticationFailed(Throwable failure) {
    boolean unknown = failure instanceof Refusal;
    Refusal refusal =
        unknown
            ? Refusal.unauthorized("token is an unknown, revoked or expired key or token")
            : Refusal.unavailable("database_unavailable", "the database did not answer; try again");
    sendBuffer.send(Messages.error(refusal, null));
    closeFor(unknown ? CloseReason.UNAUTHORIZED : CloseReason.UNAVAILABLE);
  }

  private void releaseResources() {
    sendBuffer.close();
    queuedDuringAuth.clear();
    List.copyOf(subscriptions.keySet()).forEach(this::end);
  }
}
