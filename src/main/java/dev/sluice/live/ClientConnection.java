package dev.sluice.live;

import static java.util.Objects.requireNonNull;

import dev.sluice.http.Caller;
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

/** The conversation with one client. It belongs to the live verticle's event loop. */
final class ClientConnection implements SocketTransport.Listener {
  private final SocketTransport wire;
  private final SendBuffer outbox;
  private final Feed feed;
  private final SocketRegistry door;
  private final Map<String, Subscription> subscriptions = new HashMap<>();

  /** What came while a key was being checked, so that clients need not wait for the answer. */
  private final Queue<String> early = new ArrayDeque<>(0);

  private final long openedAtNanos = System.nanoTime();
  private long pingedAtNanos = openedAtNanos;
  private boolean signingIn;
  private @Nullable SocketIdentity pass;

  ClientConnection(SocketTransport wire, Feed feed, SocketRegistry door) {
    this.wire = wire;
    this.outbox = new SendBuffer(wire);
    this.feed = feed;
    this.door = door;
  }

  @Override
  public void received(String text) {
    if (outbox.isShut()) {
      return;
    }
    if (wire.isOverflowing()) {
      mustClose(CloseReason.TOO_SLOW);
    } else if (!signingIn) {
      answer(text);
    } else if (early.size() < 2 * LiveLimits.SUBSCRIPTIONS_PER_SOCKET) {
      early.add(text);
    } else {
      mustClose(CloseReason.RATE_LIMITED);
    }
  }

  @Override
  public void drained() {
    outbox.resume();
    if (subscriptions.containsKey(Request.EVENTS)) {
      feed.wake();
    }
  }

  @Override
  public void mustClose(CloseReason farewell) {
    if (!outbox.isShut()) {
      shut();
      door.count(farewell);
      wire.close(farewell);
    }
  }

  @Override
  public void closed() {
    shut();
    door.leave(this);
  }

  /** Pings when one is due, and closes a socket that is past any of its deadlines. */
  void checkClocks(LiveLimits limits, long nowNanos, Instant now) {
    long heartbeatNanos = limits.heartbeat().toNanos();
    if (pass == null && !signingIn && nowNanos - openedAtNanos >= limits.signIn().toNanos()) {
      mustClose(CloseReason.SIGN_IN_TIMEOUT);
    } else if (pass != null && pass.hasExpiredAt(now)) {
      mustClose(CloseReason.UNAUTHORIZED);
    } else if (outbox.hasStalledFor(limits.stall(), nowNanos)) {
      mustClose(CloseReason.TOO_SLOW);
    } else if (nowNanos - wire.heardAtNanos() >= LiveLimits.SILENT_HEARTBEATS * heartbeatNanos) {
      mustClose(CloseReason.HEARTBEAT_TIMEOUT);
    } else if (nowNanos - pingedAtNanos >= heartbeatNanos && !outbox.isShut()) {
      pingedAtNanos = nowNanos;
      wire.ping();
    }
  }

  /** Takes a pass, and ends the subscriptions that its role does not allow. */
  void carry(SocketIdentity next) {
    pass = next;
    for (Subscription subscription : List.copyOf(subscriptions.values())) {
      if (!subscription.isPermitted()) {
        subscription.refuse(Refusal.forbidden("the account's role no longer allows this topic"));
      }
    }
  }

  Optional<SocketIdentity> pass() {
    return Optional.ofNullable(pass);
  }

  /** Only a peer that has signed in has subscriptions to ask for it. */
  Caller caller() {
    return requireNonNull(pass).caller();
  }

  SendBuffer outbox() {
    return outbox;
  }

  boolean holds(Subscription subscription) {
    return subscription.equals(subscriptions.get(subscription.topic()));
  }

  void end(String topic) {
    Subscription ended = subscriptions.remove(topic);
    if (ended != null) {
      outbox.forget(ended);
      feed.remove(ended);
    }
  }

  private void answer(String text) {
    String topic = null;
    try {
      JsonObject message = StrictJson.parse(Buffer.buffer(text));
      topic = message.getValue("topic") instanceof String named ? named : null;
      obey(Request.read(message));
    } catch (Refusal refusal) {
      outbox.send(Messages.error(refusal, topic));
    }
  }

  private void obey(Request request) {
    if (request instanceof Request.Auth auth) {
      signingIn = true;
      door.check(this, auth.token()).onComplete(this::signedIn, this::turnedAway);
    } else if (request instanceof Request.Ping) {
      outbox.send(Messages.PONG);
    } else if (pass == null) {
      throw Refusal.unauthorized("send {\"type\":\"auth\",\"token\":…} first");
    } else if (request instanceof Request.Subscribe subscribe) {
      subscribe(subscribe);
    } else if (request instanceof Request.Unsubscribe unsubscribe) {
      end(unsubscribe.topic());
      outbox.send(Messages.unsubscribed(unsubscribe.topic()));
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
    // Held first: the feed's round can end before add returns, and it skips what is not open.
    subscriptions.put(request.topic(), subscription);
    feed.add(subscription);
  }

  /** A second sign-in renews a token. It cannot change the account, whose topics these are. */
  private void signedIn(SocketIdentity next) {
    if (pass == null || pass.caller().is(next.caller().account())) {
      outbox.send(Messages.authenticated(next));
      carry(next);
    } else {
      Refusal refusal = Refusal.forbidden("token is another account's; open a socket for it");
      outbox.send(Messages.error(refusal, null));
    }
    signingIn = false;
    while (!signingIn && !early.isEmpty()) {
      received(early.remove());
    }
  }

  private void turnedAway(Throwable failure) {
    boolean unknown = failure instanceof Refusal;
    Refusal refusal =
        unknown
            ? Refusal.unauthorized("token is an unknown, revoked or expired key or token")
            : Refusal.unavailable("database_unavailable", "the database did not answer; try again");
    outbox.send(Messages.error(refusal, null));
    mustClose(unknown ? CloseReason.UNAUTHORIZED : CloseReason.UNAVAILABLE);
  }

  private void shut() {
    outbox.shut();
    early.clear();
    List.copyOf(subscriptions.keySet()).forEach(this::end);
  }
}
