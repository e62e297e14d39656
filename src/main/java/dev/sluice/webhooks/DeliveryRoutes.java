package dev.sluice.webhooks;

import dev.sluice.books.Books;
import dev.sluice.books.Command;
import dev.sluice.database.Database;
import dev.sluice.http.Call;
import dev.sluice.http.Fields;
import dev.sluice.http.Handlers;
import dev.sluice.http.Page;
import dev.sluice.http.Refusal;
import dev.sluice.http.Reply;
import dev.sluice.http.Routes;
import io.vertx.core.Future;
import java.time.Instant;
import java.util.Optional;

/** Routes that list an endpoint's deliveries and attempts, and replay deliveries. */
public final class DeliveryRoutes implements Routes {
  private final Books books;
  private final EndpointStore endpoints;
  private final DeliveryStore store;

  public DeliveryRoutes(Books books, Database database) {
    this.books = books;
    this.endpoints = new EndpointStore(database);
    this.store = new DeliveryStore(database);
  }

  @Override
  public void mount(Handlers handlers) {
    handlers.on("listWebhookDeliveries", this::list);
    handlers.on("listWebhookAttempts", this::attempts);
    handlers.on("getWebhookDelivery", this::show);
    handlers.on("replayWebhookDelivery", this::replayOne);
    handlers.on("replayWebhookFailures", this::replayFailures);
  }

  private Future<Reply> list(Call call) {
    Page page = call.page();
    Optional<Delivery.Status> status = call.query().choice("status", Delivery.Status.class);
    return endpoints
        .managed(call.id(), call.caller())
        .compose(endpoint -> store.list(page, endpoint.id(), status))
        .compose(
            found ->
                endpoints
                    .queueState(call.id())
                    .map(
                        state ->
                            page.reply(
                                found, Delivery::id, delivery -> state.delay(delivery).toJson())));
  }

  private Future<Reply> attempts(Call call) {
    Page page = call.page();
    Optional<String> delivery = call.query().optional("delivery", Fields.id("whd"));
    return endpoints
        .managed(call.id(), call.caller())
        .compose(endpoint -> store.attempts(page, endpoint.id(), delivery))
        .map(found -> page.reply(found, Attempt::id, Attempt::toJson));
  }

  private Future<Reply> show(Call call) {
    return endpoints
        .managed(call.id(), call.caller())
        .compose(
            endpoint ->
                store.find(call.path("delivery_id")).map(found -> requireOwnedBy(found, endpoint)))
        .compose(delivery -> endpoints.queueState(call.id()).map(state -> state.delay(delivery)))
        .map(delivery -> Reply.ok(delivery.toJson()));
  }

  private Future<Reply> replayOne(Call call) {
    String id = call.path("delivery_id");
    Command<Reply> replay =
        EndpointRoutes.onEndpoint(
            call,
            (work, endpoint) -> {
              Delivery delivery = requireOwnedBy(work.find(DeliveryStore.ROWS, id), endpoint);
              Replay.request(work, endpoint, id, null);
              return delivery.dueAt(work.now()).toJson();
            });
    return books.answer(
        call,
        Command.of(
            needs -> {
              needs.row(DeliveryStore.ROWS, id);
              replay.declare(needs);
            },
            replay::apply));
  }

  private Future<Reply> replayFailures(Call call) {
    Instant since = call.body().time("since").orElseThrow(() -> call.body().missing("since"));
    return store.replayable(call.id(), since).compose(found -> replayFailures(call, since, found));
  }

  private Future<Reply> replayFailures(Call call, Instant since, DeliveryStore.Replayable found) {
    return books.answer(
        call,
        EndpointRoutes.onEndpoint(
            call,
            (work, endpoint) -> {
              Replay.request(work, endpoint, null, since);
              return endpoint
                  .toJson()
                  .put("replayed", found.failed())
                  .put("pending", found.pending());
            }));
  }

  private static Delivery requireOwnedBy(Optional<Delivery> found, Endpoint endpoint) {
    return found
        .filter(delivery -> delivery.endpoint().equals(endpoint.id()))
        .orElseThrow(() -> Refusal.notFound("delivery"));
  }
}
