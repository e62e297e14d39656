package dev.sluice.approvals;

import dev.sluice.books.Command;
import io.vertx.core.json.JsonObject;
import java.util.Optional;

/** An operation that can need approval, when its account has an approval policy. */
public interface Action {

  /**
   * The command that runs the request. It may use only rows that the route's own command declares.
   */
  Command<Effect> command(Request request);

  /** Returns any funds that were held for a request that ended without being executed. */
  default Optional<Command<?>> release(Approval ended) {
    return Optional.empty();
  }

  /** The request's body without the fields that only its sender may see. */
  default JsonObject shown(JsonObject body) {
    return body;
  }
}
