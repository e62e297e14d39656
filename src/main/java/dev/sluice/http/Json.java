package dev.sluice.http;

import dev.sluice.database.Enums;
import dev.sluice.money.BasisPoints;
import io.vertx.core.json.JsonArray;
import io.vertx.core.json.JsonObject;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Builds the JSON objects of responses and events, with each type in the API's format. */
public final class Json {
  /** RFC 3339 has no later time, so a deadline beyond it is shown as this. */
  static final Instant LAST_TIME = Instant.parse("9999-12-31T23:59:59.999Z");

  private record FormattedTime(Instant time, String text) {}

  /**
   * Caches the last formatted time: formatting is slow, and everything in a commit has the same
   * time.
   */
  private static volatile FormattedTime lastTime =
      new FormattedTime(Instant.EPOCH, Instant.EPOCH.toString());

  private final JsonObject object = new JsonObject();

  /** An amount, asset, address or time becomes its text, and an enum its lower-case name. */
  public Json put(String name, @Nullable Object value) {
    object.put(name, value == null ? null : toJsonValue(value));
    return this;
  }

  public JsonObject done() {
    return object;
  }

  private static Object toJsonValue(Object value) {
    if (value instanceof String
        || value instanceof Number
        || value instanceof Boolean
        || value instanceof JsonObject
        || value instanceof JsonArray) {
      return value;
    }
    if (value instanceof Json nested) {
      return nested.object;
    }
    if (value instanceof Enum<?> constant) {
      return Enums.name(constant);
    }
    if (value instanceof Metadata metadata) {
      return metadata.toJson();
    }
    if (value instanceof BasisPoints share) {
      return share.value();
    }
    if (value instanceof Collection<?> items) {
      List<Object> values = new ArrayList<>(items.size());
      items.forEach(item -> values.add(toJsonValue(item)));
      return new JsonArray(values);
    }
    return value instanceof Instant time ? format(time) : value.toString();
  }

  private static String format(Instant time) {
    FormattedTime cached = lastTime;
    if (!cached.time().equals(time)) {
      cached = new FormattedTime(time, (time.isAfter(LAST_TIME) ? LAST_TIME : time).toString());
      lastTime = cached;
    }
    return cached.text();
  }
}
