package dev.sluice.payments;

import static java.util.Objects.requireNonNull;

import dev.sluice.Internal;
import dev.sluice.books.Books;
import dev.sluice.books.Command;
import dev.sluice.books.Needs;
import dev.sluice.books.Work;
import dev.sluice.http.Refusal;
import dev.sluice.money.Asset;
import dev.sluice.transfers.Split;
import io.vertx.core.Future;
import io.vertx.core.Vertx;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;

/**
 * Runs the compliance checks for a page that asks the public for money. It gives the same verdict
 * as a payment from a balance would get.
 */
@Internal
public final class PayeeCheck {
  /** Anyone can ask for a page, so these checks must not be able to fill the command queue. */
  private static final int MAX_RUNNING = 256;

  private final Books books;
  private final Map<Payees, CompletableFuture<Optional<Refusal>>> running =
      new ConcurrentHashMap<>();

  private record Payees(String merchant, Asset asset, List<Split> splits)
      implements Command<Optional<Refusal>> {
    @Override
    public void declare(Needs needs) {
      Charge.declareParties(needs, merchant, splits);
    }

    @Override
    public Optional<Refusal> apply(Work work) {
      return work.attempt(
          () -> {
            Charge.checkParties(work, asset, merchant, splits);
            return Optional.empty();
          },
          Optional::of);
    }
  }

  public PayeeCheck(Books books) {
    this.books = books;
  }

  /**
   * Returns why the merchant cannot be paid, if it cannot. The public must not be shown the reason.
   * Simultaneous requests for the same payees share one check.
   */
  public Future<Optional<Refusal>> refusal(String merchant, Asset asset, List<Split> splits) {
    Payees payees = new Payees(merchant, asset, splits);
    if (running.size() >= MAX_RUNNING && !running.containsKey(payees)) {
      return Future.failedFuture(
          Refusal.unavailable("overloaded", "too many pages are being loaded; try again shortly"));
    }
    CompletableFuture<Optional<Refusal>> started = new CompletableFuture<>();
    CompletableFuture<Optional<Refusal>> shared = running.putIfAbsent(payees, started);
    if (shared != null) {
      return Future.fromCompletionStage(shared, requireNonNull(Vertx.currentContext()));
    }
    return books
        .submit(payees)
        .andThen(
            result -> {
              running.remove(payees, started);
              if (result.succeeded()) {
                started.complete(result.result());
              } else {
                started.completeExceptionally(result.cause());
              }
            });
  }
}
