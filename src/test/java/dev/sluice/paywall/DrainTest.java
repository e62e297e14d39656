package dev.sluice.paywall;

import static java.util.concurrent.TimeUnit.SECONDS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sluice.cli.Gateway;
import dev.sluice.config.Environment;
import dev.sluice.testing.Answer;
import dev.sluice.testing.Client;
import dev.sluice.testing.Wait;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeoutException;
import org.junit.jupiter.api.Test;

class DrainTest extends PaywallFixture {
  private static final Executor OWN_THREAD = job -> new Thread(job).start();

  @Test
  void aStopWaitsForAPaidCallAndTakesNoNewOne() {
    CountDownLatch release = new CountDownLatch(1);
    origin.script =
        exchange -> {
          release.await();
          Origin.answer(exchange, 200, "the goods");
        };
    Gateway replica = Gateway.serve(new Environment(null, site.replicaSettings()));
    Client first = payingForPremium().at(replica.url());
    Client second = payingForPremium().at(replica.url());
    CompletableFuture<Answer> paid =
        CompletableFuture.supplyAsync(() -> first.get(base + "/premium"), OWN_THREAD);
    Wait.until(() -> assertThat(origin.heard).hasSize(1));

    CompletableFuture<Void> stopped = CompletableFuture.runAsync(replica::close, OWN_THREAD);
    // Longer than the 10 seconds that other requests get.
    assertThatThrownBy(() -> paid.get(11, SECONDS)).isInstanceOf(TimeoutException.class);
    second.get(base + "/premium").refused(503, "not_serving");
    release.countDown();

    assertThat(paid.join().body()).isEqualTo("the goods");
    stopped.join();
    assertThat(origin.heard).hasSize(1);
    assertCreditedOnce("1");
  }
}
