package dev.sluice.batches;

import dev.sluice.books.Books;
import dev.sluice.config.MasterKey;
import dev.sluice.database.Database;
import dev.sluice.database.Enums;
import dev.sluice.http.Call;
import dev.sluice.http.Handlers;
import dev.sluice.http.Page;
import dev.sluice.http.Refusal;
import dev.sluice.http.Reply;
import dev.sluice.http.Routes;
import io.vertx.core.Future;
import io.vertx.core.Vertx;
import io.vertx.core.json.JsonObject;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** The {@code /v1/batches} routes. */
public final class BatchRoutes implements Routes {
  private final Vertx vertx;
  private final DeliveryStore deliveries;
  private final Books books;
  private final BatchStore store;
  private final Uploads uploads;
  private final MasterKey masterKey;

  public BatchRoutes(
      Vertx vertx, Books books, Database database, Uploads uploads, MasterKey masterKey) {
    this.vertx = vertx;
    this.books = books;
    this.store = new BatchStore(database);
    this.deliveries = new DeliveryStore(database);
    this.uploads = uploads;
    this.masterKey = masterKey;
  }

  @Override
  public void mount(Handlers handlers) {
    books.versions().register("/v1/batches/{id}", BatchStore.ROWS, Batch::version);
    handlers.on("createBatch", uploads::handle);
    handlers.on("getBatch", call -> find(call).compose(deliveries::view).map(Reply::ok));
    handlers.on("retryBatch", this::retry);
    handlers.on("listBatches", this::list);
    handlers.on("cancelBatch", this::cancel);
    handlers.on("listBatchRows", call -> results(call).compose(rows -> rows.page(call.page())));
    handlers.on(
        "downloadBatchRows",
        call -> results(call).map(rows -> rows.download(call.streamAllowance())));
  }

  private Future<Reply> list(Call call) {
    Page page = call.page();
    return store
        .list(page, call.accountFilter(), call.query().choice("status", Batch.Status.class))
        .compose(found -> reply(page, countable(page, found)));
  }

  private static List<Batch> countable(Page page, List<Batch> found) {
    long rows = 0;
    for (int index = 0; index < found.size(); index++) {
      rows += DeliveryStore.rowsToCount(found.get(index));
      if (rows > DeliveryStore.MAX_COUNTED_ROWS) {
        page.allowance().recordCut(Optional.of(found.get(index - 1).id()));
        return found.subList(0, index);
      }
    }
    return found;
  }

  /** Counts one batch at a time, so that a page holds one connection. */
  private Future<Reply> reply(Page page, List<Batch> batches) {
    List<JsonObject> views = new ArrayList<>();
    return Steps.repeat(
            () ->
                views.size() < batches.size()
                    ? deliveries.view(batches.get(views.size())).map(views::add)
                    : Future.succeededFuture(false))
        .map(done -> page.reply(views, view -> view.getString("id"), view -> view));
  }

  private Future<Reply> retry(Call call) {
    Submissions submissions = uploads.submissions();
    return submissions.answer(
        call,
        () ->
            find(call)
                .compose(batch -> new RetryReader(call, submissions, deliveries, batch).read()));
  }

  private Future<Reply> cancel(Call call) {
    return store
        .find(call.id())
        .map(found -> uploads.submissions().approval().cancel(call.caller(), visible(call, found)))
        .compose(cancel -> books.answer(call, cancel.map(batch -> Reply.ok(batch.toJson()))));
  }

  private Future<Results> results(Call call) {
    Optional<Result.Status> status = call.query().choice("status", Result.Status.class);
    Optional<String> outcome =
        call.query().choice("outcome", Delivery.Status.class).map(Enums::name);
    return find(call)
        .map(batch -> new Results(vertx, store, deliveries, masterKey, batch, status, outcome));
  }

  /** A batch can also be read by those who are asked to approve it. */
  private Future<Batch> find(Call call) {
    return store
        .find(call.id())
        .compose(
            found ->
                found
                    .filter(batch -> batch.source().approval() != null)
                    .map(batch -> store.isApprover(batch, call.caller().account()))
                    .orElse(Future.succeededFuture(false))
                    .map(isApprover -> isApprover ? found.orElseThrow() : visible(call, found)));
  }

  private static Batch visible(Call call, Optional<Batch> found) {
    return found
        .filter(batch -> call.caller().sees(batch.source().account()))
        .orElseThrow(() -> Refusal.notFound("batch"));
  }
}
