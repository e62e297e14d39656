package dev.sluice.live;

import dev.sluice.http.Caller;
import dev.sluice.http.Role;
import dev.sluice.http.Scope;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** The authenticated caller of a socket. The secret itself is not kept. */
record SocketIdentity(Caller caller) {
  SocketIdentity as(Role role) {
    return new SocketIdentity(caller.withRole(role));
  }

  /** The id of its API key, or the hash of its wallet's token. */
  String key() {
    return caller.token() == null ? caller.credential() : caller.token().sha256();
  }

  /** Every topic needs the scope {@code read}. */
  boolean mayRead() {
    return caller.grant().scopes().contains(Scope.READ);
  }

  @Nullable Instant expiresAt() {
    return caller.expiresAt();
  }

  boolean hasExpiredAt(Instant now) {
    Instant expiresAt = expiresAt();
    return expiresAt != null && !now.isBefore(expiresAt);
  }
}
