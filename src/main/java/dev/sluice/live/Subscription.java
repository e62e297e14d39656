package dev.sluice.live;

import dev.sluice.http.Caller;
import dev.sluice.http.Refusal;
import java.util.function.Predicate;

/**
 * One socket's subscription to one topic. Compared by identity, because subscribing again replaces
 * it with a new instance.
 */
final class Subscription {
  private final ClientConnection connection;
  private final Request.Subscribe request;
  private Predicate<Caller> permitted = caller -> true;
  private long keptBytes;

  Subscription(ClientConnection connection, Request.Subscribe request) {
    this.connection = connection;
    this.request = request;
  }

  static Refusal noMemory() {
    return Refusal.unavailable(
        "live_full",
        "this replica has no memory for another of this account's topics; try again later");
  }

  /** Counts bytes against the socket's memory until the subscription ends, if they fit. */
  boolean tryKeep(long bytes) {
    boolean fits = connection.memory().tryKeep(bytes);
    keptBytes += fits ? bytes : 0;
    return fits;
  }

  long keptBytes() {
    return keptBytes;
  }

  Request.Subscribe request() {
    return request;
  }

  String topic() {
    return request.topic();
  }

  Caller caller() {
    return connection.caller();
  }

  SendBuffer sendBuffer() {
    return connection.sendBuffer();
  }

  /** Whether it has been neither ended nor replaced. */
  boolean isOpen() {
    return connection.holds(this);
  }

  /** Sets what must stay true of the caller, whose role can change while the socket is open. */
  void permitWhile(Predicate<Caller> condition) {
    permitted = condition;
  }

  boolean isPermitted() {
    return permitted.test(caller());
  }

  /** Ends the subscription and sends the error to the client. */
  void reject(Refusal refusal) {
    connection.end(topic());
    sendBuffer().send(Messages.error(refusal, topic()));
  }
}
