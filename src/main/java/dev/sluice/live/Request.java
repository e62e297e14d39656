package dev.sluice.live;

import dev.sluice.database.Ids;
import dev.sluice.events.TypePattern;
import dev.sluice.http.Fields;
import dev.sluice.http.Refusal;
import io.vertx.core.json.JsonObject;
import java.util.List;
import java.util.Optional;

/** A message from a client. */
sealed interface Request {
  String STREAM_PREFIX = "stream:";
  String BALANCES = "balances";
  String EVENTS = "events";
  int MAX_EVENT_TYPES = 50;

  record Auth(String token) implements Request {}

  /** Only {@code events} has a cursor and types; no types means every type. */
  record Subscribe(String topic, Optional<Long> after, List<TypePattern> types) implements Request {
    boolean wants(String eventType) {
      return types.isEmpty() || types.stream().anyMatch(type -> type.matches(eventType));
    }
  }

  record Unsubscribe(String topic) implements Request {}

  record Ping() implements Request {}

  /** The values of {@code type}. */
  enum Type {
    AUTH,
    SUBSCRIBE,
    UNSUBSCRIBE,
    PING
  }

  /** Parses a message. Invalid input throws a {@link Refusal} that names the field. */
  static Request read(JsonObject message) {
    Fields fields = new Fields(message, "");
    return switch (fields.choice("type", Type.class).orElseThrow(() -> fields.missing("type"))) {
      case AUTH -> new Auth(fields.only(List.of("type", "token")).required("token", String::strip));
      case SUBSCRIBE -> subscribe(fields, message.getValue("after") instanceof Number);
      case UNSUBSCRIBE ->
          new Unsubscribe(fields.only(List.of("type", "topic")).required("topic", Request::topic));
      case PING -> {
        fields.only(List.of("type"));
        yield new Ping();
      }
    };
  }

  private static Subscribe subscribe(Fields fields, boolean cursorIsNumber) {
    String topic = fields.required("topic", Request::topic);
    fields.only(
        topic.equals(EVENTS)
            ? List.of("type", "topic", "after", "event_types")
            : List.of("type", "topic"));
    return new Subscribe(
        topic,
        cursorIsNumber
            ? fields.number("after", 0, Long.MAX_VALUE)
            : fields.optional("after", Request::cursor),
        fields.strings("event_types", MAX_EVENT_TYPES, TypePattern::parse));
  }

  private static String topic(String text) {
    if (!text.equals(BALANCES) && !text.equals(EVENTS) && !text.startsWith(STREAM_PREFIX)) {
      throw new IllegalArgumentException("must be balances, events, or stream: and a stream's id");
    }
    if (text.startsWith(STREAM_PREFIX)
        && !Ids.isWellFormed(text.substring(STREAM_PREFIX.length()))) {
      throw Refusal.notFound("stream");
    }
    return text;
  }

  private static long cursor(String text) {
    if (!text.matches("[0-9]{1,18}")) {
      throw new IllegalArgumentException("must be an event's cursor, or \"0\" for the whole log");
    }
    return Long.parseLong(text);
  }
}
