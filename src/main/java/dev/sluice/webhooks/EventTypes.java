package dev.sluice.webhooks;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.sluice.events.TypePattern;
import io.vertx.core.json.JsonObject;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Every type of event that Sluice emits, from {@code event-types.txt}. */
final class EventTypes {
  private static final List<Spelling> TYPES = read().stream().map(Spelling::of).toList();
  private static final List<Spelling> FAMILIES =
      TYPES.stream()
          .map(type -> type.text().substring(0, type.text().indexOf('.')) + ".*")
          .distinct()
          .map(Spelling::of)
          .toList();
  private static final Set<String> KNOWN =
      Stream.concat(TYPES.stream(), FAMILIES.stream())
          .map(Spelling::text)
          .collect(Collectors.toUnmodifiableSet());

  private EventTypes() {}

  /** A pattern that matches no type, and the most similar one that does. */
  record Unmatched(String pattern, String nearest) {
    JsonObject toJson() {
      return JsonObject.of("pattern", pattern, "nearest", nearest);
    }
  }

  /**
   * A name and its pairs of adjacent characters. Comparing pairs is much cheaper than an edit
   * distance, which matters because one page can hold 20,000 patterns.
   */
  private record Spelling(String text, BitSet pairs) {
    static Spelling of(String text) {
      BitSet pairs = new BitSet();
      int previous = 0;
      for (int index = 0; index <= text.length(); index++) {
        // The low five bits tell the letters apart. Zero marks the start and the end.
        int next = index < text.length() ? text.charAt(index) & 31 : 0;
        pairs.set(previous * 32 + next);
        previous = next;
      }
      return new Spelling(text, pairs);
    }

    /** The Dice coefficient: 0 if they share no pair, and 1 if they share all. */
    double similarity(Spelling other) {
      BitSet shared = (BitSet) pairs.clone();
      shared.and(other.pairs);
      return 2.0 * shared.cardinality() / (pairs.cardinality() + other.pairs.cardinality());
    }
  }

  static List<Unmatched> unmatched(List<TypePattern> patterns) {
    return patterns.stream()
        .filter(pattern -> !pattern.equals(TypePattern.ANY) && !KNOWN.contains(pattern.text()))
        .map(pattern -> new Unmatched(pattern.text(), nearest(pattern.text())))
        .toList();
  }

  private static String nearest(String pattern) {
    Spelling given = Spelling.of(pattern);
    return (pattern.endsWith("*") ? FAMILIES : TYPES)
        .stream()
            .map(known -> Map.entry(known.text(), given.similarity(known)))
            .max(Comparator.comparingDouble(Map.Entry::getValue))
            .orElseThrow()
            .getKey();
  }

  private static List<String> read() {
    try (InputStream list = EventTypes.class.getResourceAsStream("/event-types.txt")) {
      return new String(requireNonNull(list).readAllBytes(), UTF_8).lines().toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
