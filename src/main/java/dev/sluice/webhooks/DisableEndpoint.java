package dev.sluice.webhooks;

import dev.sluice.books.Command;
import dev.sluice.books.Needs;
import dev.sluice.books.Work;
import java.util.Optional;

/**
 * Disables an endpoint after a failed attempt, unless the endpoint has changed since that attempt.
 */
record DisableEndpoint(Endpoint tried, Endpoint.Reason reason) implements Command<Boolean> {
  @Override
  public void declare(Needs needs) {
    needs.row(EndpointStore.LOCKED, tried.id());
  }

  @Override
  public Boolean apply(Work work) {
    Optional<Endpoint> unchanged =
        work.find(EndpointStore.LOCKED, tried.id())
            .filter(endpoint -> endpoint.version() == tried.version());
    unchanged.ifPresent(
        endpoint ->
            endpoint.become(Endpoint.Status.DISABLED, reason, work.now()).save(work, "disabled"));
    return unchanged.isPresent();
  }
}
