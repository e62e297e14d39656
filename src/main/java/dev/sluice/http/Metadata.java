package dev.sluice.http;

import dev.sluice.Internal;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.json.JsonObject;
import java.util.Optional;

/** A caller's own JSON object, stored with an API object and returned unchanged. */
public record Metadata(String json) {
  public static final Metadata NONE = new Metadata("{}");
  public static final int MAX_KEYS = 50;
  public static final int MAX_BYTES = 4096;

  static Metadata of(JsonObject object) {
    Buffer encoded = object.toBuffer();
    if (object.size() > MAX_KEYS || encoded.length() > MAX_BYTES) {
      throw new IllegalArgumentException(
          "must have at most " + MAX_KEYS + " keys and " + MAX_BYTES + " bytes of JSON");
    }
    return new Metadata(encoded.toString());
  }

  /** The {@code key:value} by which a list is narrowed. */
  @Internal
  public static Optional<String> filter(Fields query) {
    return query.optional(
        "metadata",
        pair -> {
          if (!pair.contains(":")) {
            throw new IllegalArgumentException("must be key:value, such as plan:pro");
          }
          return pair;
        });
  }

  public JsonObject toJson() {
    return equals(NONE) ? new JsonObject() : StrictJson.parseStored(json);
  }

  @Override
  public String toString() {
    return json;
  }
}
