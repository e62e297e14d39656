package dev.sluice.http;

import dev.sluice.Internal;
import dev.sluice.database.Enums;
import dev.sluice.database.Ids;
import dev.sluice.database.TimeRange;
import dev.sluice.money.Amount;
import dev.sluice.money.BasisPoints;
import io.vertx.core.json.JsonArray;
import io.vertx.core.json.JsonObject;
import java.time.Instant;
import java.time.LocalDate;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.format.DateTimeParseException;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.regex.Pattern;

/**
 * Typed access to a request's fields. Every error names the field. A parser rejects text by
 * throwing an IllegalArgumentException, whose message is appended to the field's name. A null
 * counts as absent.
 */
public final class Fields {
  private static final Pattern DATE = Pattern.compile("\\d{4}-\\d\\d-\\d\\d");

  private final JsonObject values;
  private final String path;

  /** {@code path} prefixes names in error messages, such as {@code splits[0].}. */
  public Fields(JsonObject values, String path) {
    this.values = values;
    this.path = path;
  }

  /** Rejects any other field, since a misspelt one would otherwise be silently ignored. */
  public Fields only(Collection<String> known) {
    for (String name : values.fieldNames()) {
      if (!known.contains(name)) {
        String choices = known.isEmpty() ? "it takes none" : "it takes " + String.join(", ", known);
        throw invalid(name, "is not a field of this request; " + choices);
      }
    }
    return this;
  }

  public Set<String> names() {
    return values.fieldNames();
  }

  public boolean has(String name) {
    return values.getValue(name) != null;
  }

  /** Whether the field is there with the value null, which asks to clear something. */
  public boolean isNull(String name) {
    return values.containsKey(name) && !has(name);
  }

  public <T> T required(String name, Function<String, T> parser) {
    return optional(name, parser).orElseThrow(() -> missing(name));
  }

  public <T> Optional<T> optional(String name, Function<String, T> parser) {
    return typed(name, String.class, "a string").map(text -> parsed(name, text, parser));
  }

  /** A positive amount. */
  public Amount amount(String name) {
    if (values.getValue(name) instanceof Number) {
      throw invalid(name, "must be a string such as \"12.5\": a number could mean stroops");
    }
    Amount amount = required(name, Amount::parse);
    if (amount.isZero()) {
      throw invalid(name, "must be more than zero");
    }
    return amount;
  }

  public Optional<Amount> optionalAmount(String name) {
    return has(name) ? Optional.of(amount(name)) : Optional.empty();
  }

  public <E extends Enum<E>> Optional<E> choice(String name, Class<E> type) {
    return optional(name, text -> Enums.parse(type, text));
  }

  public Optional<Long> number(String name, long min, long max) {
    Object value = values.getValue(name);
    if (value == null) {
      return Optional.empty();
    }
    long number = value instanceof Number n ? n.longValue() : 0;
    if (!(value instanceof Integer || value instanceof Long) || number < min || number > max) {
      throw invalid(name, "must be a whole number from " + min + " to " + max);
    }
    return Optional.of(number);
  }

  public Optional<BasisPoints> basisPoints(String name) {
    return number(name, 0, BasisPoints.WHOLE).map(value -> new BasisPoints(value.intValue()));
  }

  public Optional<Boolean> flag(String name) {
    return typed(name, Boolean.class, "true or false");
  }

  public Optional<Instant> time(String name) {
    return optional(name, Fields::instant);
  }

  /** A time, or a date, which means its start in UTC. */
  @Internal
  public Optional<Instant> timeOrDate(String name) {
    return timeOrDate(name, ZoneOffset.UTC);
  }

  /** A time, or a date, which means its start in the zone. */
  @Internal
  public Optional<Instant> timeOrDate(String name, ZoneId zone) {
    return optional(
        name, text -> DATE.matcher(text).matches() ? startOfDay(text, zone) : instant(text));
  }

  /** The fields {@code from} and {@code to}, which must be in order. */
  @Internal
  public TimeRange timeRange() {
    TimeRange range = new TimeRange(timeOrDate("from"), timeOrDate("to"));
    if (range.isReversed()) {
      throw invalid(
          "from", "must not be after " + range.to().orElseThrow() + ", the end of the period");
    }
    return range;
  }

  public Optional<Fields> object(String name, List<String> known) {
    return typed(name, JsonObject.class, "an object")
        .map(object -> new Fields(object, path + name + ".").only(known));
  }

  /** An object whose field names the caller chooses. */
  @Internal
  public Optional<Fields> openObject(String name) {
    return typed(name, JsonObject.class, "an object")
        .map(object -> new Fields(object, path + name + "."));
  }

  /** An array of objects; absent counts as empty. */
  public List<Fields> objects(String name, int maxItems, List<String> known) {
    return items(name, maxItems, (item, key) -> item.object(key, known));
  }

  /** An array of strings; absent counts as empty. */
  public <T> List<T> strings(String name, int maxItems, Function<String, T> parser) {
    return items(name, maxItems, (item, key) -> item.optional(key, parser));
  }

  /** A free-form object under the limits of metadata. */
  public Metadata metadata(String name) {
    return typed(name, JsonObject.class, "an object")
        .map(object -> parsed(name, object, Metadata::of))
        .orElse(Metadata.NONE);
  }

  public Refusal invalid(String name, String problem) {
    return Refusal.invalid(path + name, problem);
  }

  public Refusal missing(String name) {
    return invalid(name, "is required");
  }

  /** A parser of free text. */
  public static Function<String, String> text(int maxCharacters) {
    return text -> {
      if (text.isBlank() || text.codePointCount(0, text.length()) > maxCharacters) {
        throw new IllegalArgumentException("must have 1 to " + maxCharacters + " characters");
      }
      return text;
    };
  }

  /** A parser of the ids that begin with {@code prefix}. */
  public static Function<String, String> id(String prefix) {
    return text -> {
      if (!text.startsWith(prefix + "_") || !Ids.isWellFormed(text)) {
        throw new IllegalArgumentException("must be an id that starts with " + prefix + "_");
      }
      return text;
    };
  }

  JsonObject json() {
    return values;
  }

  private <T> List<T> items(
      String name, int maxItems, BiFunction<Fields, String, Optional<T>> read) {
    JsonArray array = typed(name, JsonArray.class, "an array").orElseGet(JsonArray::new);
    if (array.size() > maxItems) {
      throw invalid(name, "must have at most " + maxItems + " items");
    }
    List<T> items = new ArrayList<>();
    for (int index = 0; index < array.size(); index++) {
      String key = name + "[" + index + "]";
      Fields item = new Fields(JsonObject.of(key, array.getValue(index)), path);
      items.add(read.apply(item, key).orElseThrow(() -> missing(key)));
    }
    return items;
  }

  private <T> Optional<T> typed(String name, Class<T> type, String description) {
    Object value = values.getValue(name);
    if (value != null && !type.isInstance(value)) {
      throw invalid(name, "must be " + description);
    }
    return Optional.ofNullable(type.cast(value));
  }

  private <R, T> T parsed(String name, R raw, Function<R, T> parser) {
    try {
      return parser.apply(raw);
    } catch (IllegalArgumentException e) {
      throw invalid(name, String.valueOf(e.getMessage()));
    }
  }

  private static Instant startOfDay(String date, ZoneId zone) {
    try {
      return LocalDate.parse(date).atStartOfDay(zone).toInstant();
    } catch (DateTimeParseException e) {
      throw new IllegalArgumentException("must be a day that exists, such as 2026-01-31", e);
    }
  }

  private static Instant instant(String text) {
    String form = "must be a time such as 2026-01-31T12:00:00Z, from 1970 to 9999";
    try {
      OffsetDateTime time = OffsetDateTime.parse(text);
      Instant instant = time.toInstant().truncatedTo(ChronoUnit.MILLIS);
      // An offset can move the last hours of 9999 into the next year in UTC.
      if (time.getYear() < 1970 || instant.isAfter(Json.LAST_TIME)) {
        throw new IllegalArgumentException(form);
      }
      return instant;
    } catch (DateTimeParseException e) {
      throw new IllegalArgumentException(form, e);
    }
  }
}
