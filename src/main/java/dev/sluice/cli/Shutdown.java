package dev.sluice.cli;

import dev.sluice.http.Routes;
import dev.sluice.operations.Logs;
import java.time.Duration;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The shutdown hook. The process exits when this returns, so it leaves behind whatever has not
 * stopped in time. That is as safe as a crash: every acknowledged change is already committed.
 *
 * @param drain waits for paid calls, which {@code limit} does not count
 */
record Shutdown(Runnable drain, Runnable close, Duration limit) implements Runnable {
  private static final Logger LOG = LoggerFactory.getLogger(Main.class);
  private static final Duration LOG_LINE_LIMIT = Duration.ofSeconds(1);

  @Override
  public void run() {
    runWithin(LOG_LINE_LIMIT, () -> LOG.info("Stopping: finishing the work in flight"));
    runWithin(Routes.MAX_DRAIN, drain);
    boolean closed = runWithin(limit, close);
    // Logging blocks too, if nothing reads standard error.
    runWithin(LOG_LINE_LIMIT, () -> logOutcome(closed));
  }

  private void logOutcome(boolean closed) {
    if (closed) {
      LOG.info("Stopped");
    } else {
      LOG.warn(
          "Exiting with work unfinished after SLUICE_STOP_SECONDS ({}). Check that the database answers",
          limit.toSeconds());
    }
    Logs.finish();
  }

  /** Returns whether the step ended in time. If it did not, it is left running. */
  private static boolean runWithin(Duration limit, Runnable step) {
    Thread thread = new Thread(step, "stopping");
    thread.start();
    try {
      thread.join(limit.toMillis());
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    return !thread.isAlive();
  }
}
