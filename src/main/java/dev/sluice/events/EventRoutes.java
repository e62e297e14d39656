package dev.sluice.events;

import dev.sluice.http.Call;
import dev.sluice.http.Handlers;
import dev.sluice.http.Page;
import dev.sluice.http.Refusal;
import dev.sluice.http.Reply;
import dev.sluice.http.Routes;
import io.vertx.core.Future;
import java.util.Optional;

/** {@code GET /v1/events}. */
public final class EventRoutes implements Routes {
  private final EventStore store;

  private enum Order {
    ASC,
    DESC
  }

  public EventRoutes(EventStore store) {
    this.store = store;
  }

  @Override
  public void mount(Handlers handlers) {
    handlers.on("listEvents", this::list);
  }

  private Future<Reply> list(Call call) {
    Page page = call.page();
    Optional<String> party = party(call);
    TypePattern type = call.query().optional("type", TypePattern::parse).orElse(TypePattern.ANY);
    Order order = call.query().choice("order", Order.class).orElse(Order.ASC);
    return store
        .list(page, order == Order.ASC, party, type)
        .map(found -> page.reply(found, Event::cursor, Event::toJson));
  }

  /** Only an admin reads events to which it is no party. */
  private static Optional<String> party(Call call) {
    Optional<String> asked = call.accountFilter();
    if (call.caller().isAdmin()) {
      return asked;
    }
    if (asked.isPresent() && !call.caller().is(asked.get())) {
      throw Refusal.forbidden("account: only an admin can read another account's events");
    }
    return Optional.of(call.caller().account());
  }
}
