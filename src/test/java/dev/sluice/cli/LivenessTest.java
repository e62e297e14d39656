package dev.sluice.cli;

import dev.sluice.testing.Sandbox;
import dev.sluice.testing.Wait;
import io.netty.util.concurrent.EventExecutor;
import io.vertx.core.internal.VertxInternal;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;

class LivenessTest {
  @Test
  void livezFailsWhileAnyOneEventLoopIsStuck() {
    try (Sandbox site = new Sandbox("SLUICE_STUCK_SECONDS", "1")) {
      for (EventExecutor loop :
          ((VertxInternal) site.gateway().services().vertx()).nettyEventLoopGroup()) {
        CompletableFuture<Void> released = new CompletableFuture<>();
        loop.execute(released::join);
        try {
          Wait.until(() -> site.ops().get("/livez").refused(503, "stuck"));
        } finally {
          released.complete(null);
        }
        Wait.until(() -> site.ops().get("/livez").ok());
      }
    }
  }
}
