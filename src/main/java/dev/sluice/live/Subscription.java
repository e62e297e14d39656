package dev.sluice.live;

import dev.sluice.http.Caller;
import dev.sluice.http.Refusal;
import java.util.function.Predicate;

/** One socket's interest in one topic. Subscribing again makes another, so identity matters. */
final class Subscription {
  private final ClientConnection peer;
  private final Request.Subscribe request;
  private Predicate<Caller> permitted = caller -> true;

  Subscription(ClientConnection peer, Request.Subscribe request) {
    this.peer = peer;
    this.request = request;
  }

  Request.Subscribe request() {
    return request;
  }

  String topic() {
    return request.topic();
  }

  Caller caller() {
    return peer.caller();
  }

  SendBuffer outbox() {
    return peer.outbox();
  }

  /** Whether it has been neither ended nor replaced. */
  boolean isOpen() {
    return peer.holds(this);
  }

  /** Sets what must stay true of the caller, whose role can change while the socket is open. */
  void permitWhile(Predicate<Caller> condition) {
    permitted = condition;
  }

  boolean isPermitted() {
    return permitted.test(caller());
  }

  /** Ends it, and tells the client why. */
  void refuse(Refusal refusal) {
    peer.end(topic());
    outbox().send(Messages.error(refusal, topic()));
  }
}
