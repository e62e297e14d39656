package dev.sluice.batches;

import io.vertx.core.Context;
import io.vertx.core.Future;
import io.vertx.core.Promise;
import io.vertx.core.Vertx;
import java.util.function.Supplier;

/** Repeats an asynchronous step. */
final class Steps {
  private Steps() {}

  /** Runs the step until it returns false. Each run starts on a fresh stack. */
  static Future<Void> repeat(Supplier<Future<Boolean>> step) {
    Promise<Void> finished = Promise.promise();
    next(Vertx.currentContext(), step, finished);
    return finished.future();
  }

  private static void next(Context loop, Supplier<Future<Boolean>> step, Promise<Void> finished) {
    Future.succeededFuture()
        .compose(start -> step.get())
        .onFailure(finished::fail)
        .onSuccess(
            more ->
                loop.runOnContext(
                    turn -> {
                      if (more) {
                        next(loop, step, finished);
                      } else {
                        finished.complete();
                      }
                    }));
  }
}
