package dev.sluice.approvals;

import dev.sluice.Internal;
import dev.sluice.books.Command;
import io.vertx.core.Future;
import io.vertx.core.json.JsonObject;
import java.util.List;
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

  /**
   * The entries of {@code outcomes} for those of these results that the action reads itself. The
   * ids are those of one page of approvals, in its order.
   */
  @Internal
  default Future<List<JsonObject>> outcomes(List<String> results) {
    return Future.succeededFuture(List.of());
  }

  /** The request's body without the fields that only its sender may see. */
  default JsonObject shown(JsonObject body) {
    return body;
  }
}
