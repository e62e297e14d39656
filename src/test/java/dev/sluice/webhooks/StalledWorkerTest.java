package dev.sluice.webhooks;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.testing.Rig;
import dev.sluice.testing.Wait;
import io.vertx.core.json.JsonArray;
import org.junit.jupiter.api.Test;

class StalledWorkerTest {
  @Test
  void workersWhoseRoundsFailShowInReadinessAndMetricsUntilTheyRecover() {
    try (Rig rig = new Rig(0, "SLUICE_STUCK_SECONDS", "2")) {
      rig.sql("alter table webhook_lane rename to out_of_reach");
      Wait.until(
          () -> assertThat(stalled(rig)).containsExactly("webhook_fan_out", "webhook_sender"));
      assertThat(rig.ops().get("/metrics").body())
          .containsPattern("sluice_worker_stalled_seconds\\{worker=\"webhook_sender\"} [1-9]");

      rig.sql("alter table out_of_reach rename to webhook_lane");
      Wait.until(() -> assertThat(stalled(rig)).isEmpty());
    }
  }

  private static JsonArray stalled(Rig rig) {
    return rig.ops().get("/readyz").ok().getJsonArray("stalled_workers");
  }
}
