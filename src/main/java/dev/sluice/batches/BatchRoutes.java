package dev.sluice.batches;

import dev.sluice.books.Books;
import dev.sluice.books.Command;
import dev.sluice.config.MasterKey;
import dev.sluice.database.Database;
import dev.sluice.http.Call;
import dev.sluice.http.Handlers;
import dev.sluice.http.Page;
import dev.sluice.http.Refusal;
import dev.sluice.http.Reply;
import dev.sluice.http.Routes;
import io.vertx.core.Future;
import io.vertx.core.Vertx;
import java.util.Optional;

/** The {@code /v1/batches} routes. */
public final class BatchRoutes implements Routes {
  private final Vertx vertx;
  private final Books books;
  private final BatchStore store;
  private final Uploads uploads;
  private final MasterKey masterKey;

  public BatchRoutes(
      Vertx vertx, Books books, Database database, Uploads uploads, MasterKey masterKey) {
    this.vertx = vertx;
    this.books = books;
    this.store = new BatchStore(database);
    this.uploads = uploads;
    this.masterKey = masterKey;
  }

  @Override
  public void mount(Handlers handlers) {
    books.versions().register("/v1/batches/{id}", BatchStore.ROWS, Batch::version);
    handlers.on("createBatch", uploads::handle);
    handlers.on("getBatch", call -> find(call).map(batch -> Reply.ok(batch.toJson())));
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
        .map(found -> page.reply(found, Batch::id, Batch::toJson));
  }

  private Future<Reply> cancel(Call call) {
    String id = call.id();
    return books.answer(
        call,
        Command.of(
            needs -> needs.row(BatchStore.ROWS, id),
            work -> {
              Batch batch = visible(call, work.find(BatchStore.ROWS, id));
              return Reply.ok(
                  batch.cancelled(work.now()).announce(work, "batch.cancelled").toJson());
            }));
  }

  private Future<Results> results(Call call) {
    Optional<Result.Status> status = call.query().choice("status", Result.Status.class);
    return find(call).map(batch -> new Results(vertx, store, masterKey, batch, status));
  }

  private Future<Batch> find(Call call) {
    return store.find(call.id()).map(found -> visible(call, found));
  }

  private static Batch visible(Call call, Optional<Batch> found) {
    return found
        .filter(batch -> call.caller().sees(batch.source().account()))
        .orElseThrow(() -> Refusal.notFound("batch"));
  }
}
