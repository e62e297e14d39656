package dev.sluice.batches;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sluice.http.Refusal;
import io.vertx.core.Promise;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class UploadLimiterTest {
  private final List<Promise<Void>> started = new ArrayList<>();
  private final List<String> accounts = new ArrayList<>();

  @Test
  void accountsTakeTurnsWithinTheirBoundAndAFailureFreesItsPlace() {
    UploadLimiter limiter = new UploadLimiter(1, 2);
    run(limiter, "greedy");
    run(limiter, "greedy");
    run(limiter, "greedy");
    assertThatThrownBy(() -> run(limiter, "greedy")).isInstanceOf(Refusal.class);
    run(limiter, "quiet");
    assertThat(started).hasSize(1);
    started.get(0).fail("broken");
    assertThat(accounts).containsExactly("greedy", "quiet");
    started.get(1).complete();
    started.get(2).complete();
    started.get(3).complete();
    run(limiter, "greedy");
    assertThat(started).hasSize(5);
  }

  @Test
  void oneAccountTakesOnlyOnePlace() {
    UploadLimiter limiter = new UploadLimiter(2, 2);
    run(limiter, "greedy");
    run(limiter, "greedy");
    run(limiter, "quiet");

    assertThat(accounts).containsExactly("greedy", "quiet");
  }

  private void run(UploadLimiter limiter, String account) {
    Promise<Void> job = Promise.promise();
    limiter.run(
        Runnable::run,
        account,
        () -> {
          started.add(job);
          accounts.add(account);
          return job.future();
        });
  }
}
