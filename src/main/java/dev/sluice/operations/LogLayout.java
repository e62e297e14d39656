package dev.sluice.operations;

import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.classic.spi.ThrowableProxyUtil;
import ch.qos.logback.core.LayoutBase;
import io.vertx.core.json.JsonObject;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.slf4j.event.KeyValuePair;

/** A log event as one JSON object on one line, or as text for a person. */
public final class LogLayout extends LayoutBase<ILoggingEvent> {
  private static final DateTimeFormatter TIME =
      DateTimeFormatter.ofPattern("yyyy-MM-dd'T'HH:mm:ss.SSS'Z'", Locale.ROOT)
          .withZone(ZoneOffset.UTC);

  /**
   * Sluice logs no secret, but a library's error may quote one: a Stellar key, an API key, a
   * webhook secret, a token, or the password in a URL.
   */
  private static final Pattern SECRET =
      Pattern.compile(
          "\\bS[A-Z2-7]{55}\\b|\\b(?:sk|whsec)_[\\w+/=]{16,}|\\beyJ[\\w-]+\\.[\\w-]+\\.[\\w-]+|(?<=://)[^\\s/@:]*:[^\\s/@]*(?=@)");

  private static final Pattern CONTROL = Pattern.compile("\\p{Cntrl}");

  private volatile Format format = Format.TEXT;

  /** How lines are written. */
  public enum Format {
    JSON,
    TEXT
  }

  void use(Format chosen) {
    format = chosen;
  }

  @Override
  public String doLayout(ILoggingEvent event) {
    String trace =
        event.getThrowableProxy() == null
            ? ""
            : redact(ThrowableProxyUtil.asString(event.getThrowableProxy()));
    List<KeyValuePair> fields = Objects.requireNonNullElse(event.getKeyValuePairs(), List.of());
    return format == Format.JSON ? json(event, fields, trace) : text(event, fields, trace);
  }

  private static String json(ILoggingEvent event, List<KeyValuePair> fields, String trace) {
    JsonObject line =
        JsonObject.of(
            "time", TIME.format(event.getInstant()),
            "level", event.getLevel().toString(),
            "logger", event.getLoggerName(),
            "message", redact(event.getFormattedMessage()));
    fields.forEach(
        field ->
            line.put(field.key, field.value instanceof Number ? field.value : redact(field.value)));
    return (trace.isEmpty() ? line : line.put("exception", trace)).encode() + "\n";
  }

  /** Replaces control characters, since a line break in a message could forge a log line. */
  private static String text(ILoggingEvent event, List<KeyValuePair> fields, String trace) {
    String logger = event.getLoggerName().substring(event.getLoggerName().lastIndexOf('.') + 1);
    StringBuilder message = new StringBuilder(String.valueOf(event.getFormattedMessage()));
    fields.forEach(field -> message.append(' ').append(field.key).append('=').append(field.value));
    return String.format(
        "%s %-5s %s: %s%n%s",
        TIME.format(event.getInstant()),
        event.getLevel(),
        logger,
        CONTROL.matcher(redact(message)).replaceAll(" "),
        trace.indent(2));
  }

  private static String redact(@Nullable Object text) {
    return SECRET.matcher(String.valueOf(text)).replaceAll("[secret]");
  }
}
