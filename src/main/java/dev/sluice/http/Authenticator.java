package dev.sluice.http;

import dev.sluice.Internal;
import io.vertx.core.Future;

/** Turns a bearer token into a caller, or fails with an unauthorized {@link Refusal}. */
public interface Authenticator {
  Future<Caller> authenticate(String token);

  /** Whether the token was valid when it was last checked. Asks nothing of the database. */
  @Internal
  default boolean remembers(String token) {
    return false;
  }
}
