package dev.sluice.bus;

import static org.assertj.core.api.Assertions.assertThat;

import io.vertx.core.Promise;
import io.vertx.core.Vertx;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;

class TimeoutsTest {
  @Test
  void aFutureWithNoContextTimesOutOnTheCallersEventLoop() throws Exception {
    Vertx vertx = Vertx.vertx();
    CompletableFuture<Boolean> sameThread = new CompletableFuture<>();
    try {
      vertx.runOnContext(
          begin -> {
            Thread loop = Thread.currentThread();
            Timeouts.within(Duration.ofMillis(200), Promise.promise().future())
                .onFailure(late -> sameThread.complete(Thread.currentThread().equals(loop)));
          });

      assertThat(sameThread.get(60, TimeUnit.SECONDS)).isTrue();
    } finally {
      vertx.close().await();
    }
  }
}
