package dev.sluice.http;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamReadFeature;
import dev.sluice.database.UnreadableRow;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.json.JsonArray;
import io.vertx.core.json.JsonObject;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Parses untrusted JSON. It limits the depth, rejects duplicate keys, and never converts a number
 * to a double.
 */
public final class StrictJson {
  public static final int MAX_DEPTH = 16;

  /** The gateway may have nested a caller's object inside its own. */
  private static final int MAX_STORED_DEPTH = 2 * MAX_DEPTH;

  private static final int MAX_NUMBER_CHARACTERS = 100;
  private static final JsonFactory FACTORY =
      JsonFactory.builder()
          .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
          .streamReadConstraints(
              StreamReadConstraints.builder().maxNumberLength(MAX_NUMBER_CHARACTERS).build())
          .build();

  /**
   * What was accepted once must read for ever, and encoding can lengthen a number: {@code 99e9}
   * becomes {@code 9.9E+10}. So this one has none of the limits on input.
   */
  private static final JsonFactory STORED =
      JsonFactory.builder().disable(JsonFactory.Feature.FAIL_ON_SYMBOL_HASH_OVERFLOW).build();

  private enum Origin {
    REQUEST,
    STORE;

    String check(String text, String field) {
      return this == STORE ? text : storable(text, field);
    }
  }

  private StrictJson() {}

  /** Parses one JSON object. An empty body counts as an empty object. */
  public static JsonObject parse(Buffer body) {
    return parse(body, Origin.REQUEST);
  }

  /**
   * Parses stored JSON, which need not meet the rules for a request.
   *
   * @throws UnreadableRow if it is damaged
   */
  public static JsonObject parseStored(String json) {
    try {
      return parse(Buffer.buffer(json), Origin.STORE);
    } catch (Refusal malformed) {
      // Without the parser's message, which quotes text that may have been sealed.
      throw new UnreadableRow("stored JSON does not parse");
    }
  }

  private static JsonObject parse(Buffer body, Origin origin) {
    boolean stored = origin == Origin.STORE;
    int levels = stored ? MAX_STORED_DEPTH : MAX_DEPTH;
    try (JsonParser parser = (stored ? STORED : FACTORY).createParser(body.getBytes())) {
      JsonToken first = parser.nextToken();
      if (first == null) {
        return new JsonObject();
      }
      JsonObject object =
          first == JsonToken.START_OBJECT ? object(parser, origin, null, levels) : null;
      if (object == null || parser.nextToken() != null) {
        throw Refusal.invalid("body", "must be one JSON object");
      }
      return object;
    } catch (JsonProcessingException e) {
      throw Refusal.invalid("body", "is not valid JSON: " + e.getOriginalMessage());
    } catch (IOException | NumberFormatException e) {
      throw Refusal.invalid("body", "is not valid JSON in UTF-8");
    }
  }

  /** The same text for any two objects that differ only in spacing or the order of keys. */
  public static String canonical(JsonObject object) {
    return sorted(object).toString();
  }

  /** PostgreSQL cannot store a NUL, and half a surrogate pair has no UTF-8 form. */
  static String storable(String text, String field) {
    for (int index = 0; index < text.length(); ) {
      int point = text.codePointAt(index);
      if (point == 0 || (point >= Character.MIN_SURROGATE && point <= Character.MAX_SURROGATE)) {
        throw Refusal.invalid(field, "must not hold a NUL character or half a surrogate pair");
      }
      index += Character.charCount(point);
    }
    return text;
  }

  private static Object sorted(Object value) {
    if (value instanceof JsonObject object) {
      JsonObject sorted = new JsonObject(new TreeMap<>());
      object.forEach(entry -> sorted.put(entry.getKey(), sorted(entry.getValue())));
      return sorted;
    }
    return value instanceof JsonArray array
        ? new JsonArray(array.stream().map(StrictJson::sorted).toList())
        : value;
  }

  private static JsonObject object(
      JsonParser parser, Origin origin, @Nullable String field, int levels) throws IOException {
    JsonObject object = new JsonObject();
    while (parser.nextToken() != JsonToken.END_OBJECT) {
      String key = origin.check(parser.currentName(), field == null ? "body" : field);
      parser.nextToken();
      object.put(key, value(parser, origin, field == null ? key : field, levels - 1));
    }
    return object;
  }

  private static @Nullable Object value(JsonParser parser, Origin origin, String field, int levels)
      throws IOException {
    if (levels == 0 && parser.currentToken().isStructStart()) {
      throw Refusal.invalid(field, "is nested deeper than " + MAX_DEPTH + " levels");
    }
    return switch (parser.currentToken()) {
      case START_OBJECT -> object(parser, origin, field, levels);
      case START_ARRAY -> {
        JsonArray array = new JsonArray();
        while (parser.nextToken() != JsonToken.END_ARRAY) {
          array.add(value(parser, origin, field, levels - 1));
        }
        yield array;
      }
      case VALUE_STRING -> origin.check(parser.getText(), field);
      case VALUE_NUMBER_INT -> parser.getNumberValue();
      case VALUE_NUMBER_FLOAT ->
          origin == Origin.STORE ? decimal(parser.getText()) : parser.getDecimalValue();
      case VALUE_TRUE, VALUE_FALSE -> parser.getBooleanValue();
      default -> null;
    };
  }

  /**
   * {@link BigDecimal} prints exponents that its own parser rejects: {@code 10e2147483647} becomes
   * {@code 1.0E+2147483648}.
   */
  private static BigDecimal decimal(String text) {
    int mark = Math.max(text.indexOf('E'), text.indexOf('e'));
    if (mark < 0) {
      return new BigDecimal(text);
    }
    BigDecimal digits = new BigDecimal(text.substring(0, mark));
    long scale = digits.scale() - Long.parseLong(text.substring(mark + 1));
    if (scale != (int) scale) {
      throw new NumberFormatException("the exponent is out of range");
    }
    return new BigDecimal(digits.unscaledValue(), (int) scale);
  }
}
