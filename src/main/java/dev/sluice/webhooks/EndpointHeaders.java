package dev.sluice.webhooks;

import dev.sluice.config.MasterKey;
import dev.sluice.http.Fields;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.json.JsonObject;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The headers that an owner adds to an endpoint's requests. The values are secrets, so this is not
 * a record, whose {@code toString} would show them, and no error quotes one.
 */
final class EndpointHeaders {
  static final EndpointHeaders NONE = new EndpointHeaders(Map.of());
  static final int MAX_VALUE_CHARACTERS = 4096;

  private static final int MAX_HEADERS = 10;
  private static final int MAX_TOTAL_CHARACTERS = 8192;

  /** Hiding a value such as {@code 1} would garble a response and protect nothing. */
  private static final int MIN_HIDDEN_CHARACTERS = 4;

  private static final Pattern NAME = Pattern.compile("[A-Za-z0-9_-]{1,100}");
  private static final Pattern VALUE = Pattern.compile("[!-~]([ -~]*[!-~])?");
  private static final Pattern RESERVED =
      Pattern.compile(
          "(?i)webhook-.*|user-agent|content-.*|host|connection|keep-alive|proxy-.*|te|trailer"
              + "|transfer-encoding|accept-encoding|upgrade|http2-settings|expect");

  /** The headers as they are stored: {@code values} is encrypted, and null if there are none. */
  record Sealed(List<String> names, @Nullable Buffer values) {
    static final Sealed NONE = new Sealed(List.of(), null);

    EndpointHeaders open(MasterKey masterKey, String endpoint) {
      if (values == null) {
        return EndpointHeaders.NONE;
      }
      Map<String, String> byName = new TreeMap<>();
      new JsonObject(Buffer.buffer(masterKey.open(values.getBytes(), place(endpoint))))
          .forEach(header -> byName.put(header.getKey(), header.getValue().toString()));
      return new EndpointHeaders(byName);
    }
  }

  private final Map<String, String> byName;

  private EndpointHeaders(Map<String, String> byName) {
    this.byName = byName;
  }

  /** The request's {@code headers}, or empty if it leaves them as they are. */
  static Optional<EndpointHeaders> read(Fields body) {
    if (body.isNull("headers")) {
      return Optional.of(NONE);
    }
    return body.openObject("headers").map(given -> validated(body, given));
  }

  Sealed seal(MasterKey masterKey, String endpoint) {
    if (byName.isEmpty()) {
      return Sealed.NONE;
    }
    JsonObject plain = new JsonObject();
    byName.forEach(plain::put);
    return new Sealed(
        List.copyOf(byName.keySet()),
        Buffer.buffer(masterKey.seal(plain.toBuffer().getBytes(), place(endpoint))));
  }

  boolean isEmpty() {
    return byName.isEmpty();
  }

  void forEach(BiConsumer<String, String> action) {
    byName.forEach(action);
  }

  /**
   * Overwrites each value that a response quotes, with or without a scheme such as Bearer. The
   * length stays the same.
   */
  Buffer hideIn(Buffer response) {
    if (byName.isEmpty()) {
      return response;
    }
    String text = response.toString(StandardCharsets.ISO_8859_1);
    StringBuilder hidden = new StringBuilder(text);
    for (String value : byName.values()) {
      for (String secret : List.of(value, value.substring(value.lastIndexOf(' ') + 1))) {
        int at = secret.length() < MIN_HIDDEN_CHARACTERS ? -1 : text.indexOf(secret);
        for (; at >= 0; at = text.indexOf(secret, at + secret.length())) {
          hidden.replace(at, at + secret.length(), "*".repeat(secret.length()));
        }
      }
    }
    return Buffer.buffer(hidden.toString().getBytes(StandardCharsets.ISO_8859_1));
  }

  private static EndpointHeaders validated(Fields body, Fields given) {
    if (given.names().size() > MAX_HEADERS) {
      throw body.invalid("headers", "must have at most " + MAX_HEADERS + " entries");
    }

    Map<String, String> byName = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    int characters = 0;
    for (String name : given.names()) {
      if (!NAME.matcher(name).matches()) {
        throw body.invalid(
            "headers", "each name must be 1 to 100 letters, digits, hyphens or underscores");
      }
      // Some servers read an underscore in a name as a hyphen.
      if (RESERVED.matcher(name.replace('_', '-')).matches()) {
        throw given.invalid(name, "is reserved for Sluice or for HTTP itself");
      }
      String value = given.required(name, EndpointHeaders::parseValue);
      if (byName.put(name, value) != null) {
        throw given.invalid(name, "is given twice; names ignore case");
      }
      characters += name.length() + value.length();
    }

    if (characters > MAX_TOTAL_CHARACTERS) {
      throw body.invalid(
          "headers", "must have at most " + MAX_TOTAL_CHARACTERS + " characters in all");
    }
    return new EndpointHeaders(byName);
  }

  private static String parseValue(String text) {
    if (text.length() > MAX_VALUE_CHARACTERS || !VALUE.matcher(text).matches()) {
      throw new IllegalArgumentException(
          "must be one line of 1 to "
              + MAX_VALUE_CHARACTERS
              + " printable ASCII characters, with no space at either end");
    }
    return text;
  }

  private static String place(String endpoint) {
    return endpoint + "/headers";
  }
}
