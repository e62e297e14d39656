package dev.sluice.batches;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sluice.http.Refusal;
import io.vertx.core.Promise;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class UploadLimiterTest {
  private final UploadLimiter turnstile = new UploadLimiter(1, 2, 100);
  private final List<Promise<Void>> started = new ArrayList<>();

  @Test
  void filesWaitTheirTurnWithinBothBoundsAndAFailureFreesItsPlace() {
    pass(500);
    pass(60);
    assertThatThrownBy(() -> pass(60)).isInstanceOf(Refusal.class);
    pass(10);
    assertThatThrownBy(() -> pass(10)).isInstanceOf(Refusal.class);
    assertThat(started).hasSize(1);
    started.get(0).fail("broken");
    assertThat(started).hasSize(2);
    started.get(1).complete();
    started.get(2).complete();
    pass(500);
    assertThat(started).hasSize(4);
  }

  private void pass(long bytes) {
    Promise<Void> job = Promise.promise();
    turnstile.pass(
        Runnable::run,
        bytes,
        () -> {
          started.add(job);
          return job.future();
        });
  }
}
