package dev.sluice.live;

import dev.sluice.http.Caller;
import dev.sluice.http.Role;
import io.vertx.core.buffer.Buffer;
import java.time.Instant;
import java.util.Base64;
import org.jspecify.annotations.Nullable;

/**
 * The authenticated caller of a socket. The secret itself is not kept.
 *
 * @param expiresAt when a wallet's token expires; null for an API key
 */
record SocketIdentity(Caller caller, @Nullable Instant expiresAt) {
  /**
   * {@code token} must have been verified already: its claims are read without a signature check.
   */
  static SocketIdentity of(Caller caller, String token) {
    if (!caller.is(caller.credential())) {
      return new SocketIdentity(caller, null);
    }
    byte[] claims = Base64.getUrlDecoder().decode(token.split("\\.", -1)[1]);
    return new SocketIdentity(
        caller, Instant.ofEpochSecond(Buffer.buffer(claims).toJsonObject().getLong("exp")));
  }

  SocketIdentity as(Role role) {
    return new SocketIdentity(new Caller(caller.account(), role, caller.credential()), expiresAt);
  }

  boolean hasExpiredAt(Instant now) {
    return expiresAt != null && !now.isBefore(expiresAt);
  }
}
