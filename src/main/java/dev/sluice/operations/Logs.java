package dev.sluice.operations;

import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.LoggerContext;
import ch.qos.logback.core.OutputStreamAppender;
import ch.qos.logback.core.encoder.LayoutWrappingEncoder;
import dev.sluice.config.Environment;
import dev.sluice.database.Enums;
import dev.sluice.http.AccessLog;
import java.util.Optional;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The log's settings. They belong to the process, so only the command line applies them. */
public record Logs(Optional<LogLayout.Format> format, Detail level, boolean access) {
  /** The lowest level at which Sluice's own messages are logged. */
  public enum Detail {
    DEBUG,
    INFO,
    WARN,
    ERROR
  }

  public static Logs read(Environment environment) {
    return new Logs(
        environment.read("SLUICE_LOG_FORMAT", text -> Enums.parse(LogLayout.Format.class, text)),
        environment
            .read("SLUICE_LOG_LEVEL", text -> Enums.parse(Detail.class, text))
            .orElse(Detail.INFO),
        environment.flag("SLUICE_ACCESS_LOG", false));
  }

  /** Configures logging, and returns the format in use. */
  public LogLayout.Format apply(LogLayout.Format fallback) {
    LogLayout.Format chosen = format.orElse(fallback);
    LoggerContext context = context();
    context.getLogger("dev.sluice").setLevel(Level.valueOf(level.name()));
    context.getLogger(AccessLog.class).setLevel(access ? Level.INFO : Level.OFF);
    // An operator's own logback.xml may have none of this.
    if (context.getLogger(Logger.ROOT_LOGGER_NAME).getAppender("stderr")
            instanceof OutputStreamAppender<?> appender
        && appender.getEncoder() instanceof LayoutWrappingEncoder<?> encoder
        && encoder.getLayout() instanceof LogLayout layout) {
      layout.use(chosen);
    }
    return chosen;
  }

  /** Flushes buffered lines. Nothing is logged afterwards. */
  public static void finish() {
    context().stop();
  }

  private static LoggerContext context() {
    return (LoggerContext) LoggerFactory.getILoggerFactory();
  }
}
