package dev.sluice.audit;

import dev.sluice.http.Handlers;
import dev.sluice.http.Refusal;
import dev.sluice.http.Reply;
import dev.sluice.http.Routes;
import io.vertx.core.Future;
import java.util.concurrent.atomic.AtomicInteger;

/** {@code GET /v1/audit}. */
public final class AuditRoutes implements Routes {
  /** Each audit reads every posting, and holds a pooled connection while it does. */
  private static final int MAX_CONCURRENT_AUDITS = 2;

  private final Audit audit;
  private final AtomicInteger running = new AtomicInteger();

  public AuditRoutes(Audit audit) {
    this.audit = audit;
  }

  @Override
  public void mount(Handlers handlers) {
    handlers.on("audit", call -> run());
  }

  private Future<Reply> run() {
    Future<Report> report =
        running.incrementAndGet() <= MAX_CONCURRENT_AUDITS
            ? audit.run()
            : Future.failedFuture(
                Refusal.unavailable("overloaded", "other audits are running; try again later"));
    return report.andThen(ended -> running.decrementAndGet()).map(done -> Reply.ok(done.toJson()));
  }
}
