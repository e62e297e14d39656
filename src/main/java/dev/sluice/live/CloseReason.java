package dev.sluice.live;

import dev.sluice.database.Enums;
import dev.sluice.http.ApiVerticle;

/** Every reason to close a socket. A code from 4000 up is 4000 plus the nearest HTTP status. */
enum CloseReason {
  PROTOCOL_ERROR(1002, "the frame breaks the WebSocket protocol"),
  NOT_TEXT(1003, "send JSON in text messages"),
  MESSAGE_TOO_LARGE(1009, "a message must be at most " + ApiVerticle.MAX_MESSAGE_BYTES + " bytes"),
  RESTARTING(1012, "this replica is stopping; reconnect"),
  UNAVAILABLE(1013, "this replica cannot take the socket now; reconnect in a moment"),
  UNAUTHORIZED(4401, "the key or token is unknown, revoked or expired, or its account is disabled"),
  SIGN_IN_TIMEOUT(4408, "send an auth message as soon as the socket opens"),
  HEARTBEAT_TIMEOUT(4408, "pings went unanswered; reconnect"),
  TOO_SLOW(4429, "messages were left unread; reconnect, and read faster or subscribe to less"),
  TOO_MANY_SOCKETS(
      4429, "this account has all the sockets that it may; close one, or put more topics on each"),
  RATE_LIMITED(4429, "send at most " + LiveLimits.FRAMES_PER_SECOND + " frames a second");

  private final short code;
  private final String advice;

  CloseReason(int code, String advice) {
    this.code = (short) code;
    this.advice = advice;
  }

  short code() {
    return code;
  }

  /** The text of the close frame, which must fit in 123 bytes. */
  String reason() {
    return Enums.name(this) + ": " + advice;
  }
}
