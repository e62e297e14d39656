package dev.sluice.batches;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sluice.http.Refusal;
import io.vertx.core.Promise;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class UploadLimiterTest {
  private final UploadLimiter limiter = new UploadLimiter(1, 2, 100);
  private final List<Promise<Void>> started = new ArrayList<>();

  @Test
  void filesWaitTheirTurnWithinBothBoundsAndAFailureFreesItsPlace() {
    run(500);
    run(60);
    assertThatThrownBy(() -> run(60)).isInstanceOf(Refusal.class);
    run(10);
    assertThatThrownBy(() -> run(10)).isInstanceOf(Refusal.class);
    assertThat(started).hasSize(1);
    started.get(0).fail("broken");
    assertThat(started).hasSize(2);
    started.get(1).complete();
    started.get(2).complete();
    run(500);
    assertThat(started).hasSize(4);
  }

  private void run(long bytes) {
    Promise<Void> job = Promise.promise();
    limiter.run(
        Runnable::run,
        bytes,
        () -> {
          started.add(job);
          return job.future();
        });
  }
}
