package dev.sluice.batches;

import io.vertx.core.json.JsonObject;
import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * A recognized column.
 *
 * @param name the request field; a dot selects a nested field, as in {@code rate.per}
 */
record Column(String name, Type type) {
  private static final Pattern SEPARATORS = Pattern.compile("[\\s\\p{Z}\\p{Cf}_.*:\\-]+");
  private static final Pattern MARKS = Pattern.compile("\\p{M}");

  /** How a cell is converted to a field. */
  enum Type {
    TEXT,
    /** Converted to lower case. */
    CHOICE,
    /** Converted to upper case. */
    CODE,
    AMOUNT,
    NUMBER,
    FLAG,
    TIME,
    MEMO,
    JSON,
    /** An object with arbitrary keys: either one JSON cell, or one column for each key. */
    OPEN_OBJECT,
    /** One key of an open object. */
    DETAIL
  }

  /** Finds the column that a header names, ignoring case and spacing. */
  static Optional<Column> named(String header, List<Column> known) {
    String letters = letters(header);
    List<String> words = words(header);
    for (Column column : known) {
      if (letters(column.name).equals(letters)) {
        return Optional.of(column);
      }
      if (column.type == Type.OPEN_OBJECT && words.size() > 1 && words.get(0).equals(column.name)) {
        String key = String.join("_", words.subList(1, words.size()));
        return Optional.of(new Column(column.name + "." + key, Type.DETAIL));
      }
    }
    return Optional.empty();
  }

  static List<String> words(String header) {
    String plain = Normalizer.normalize(header, Normalizer.Form.NFKD);
    return SEPARATORS
        .splitAsStream(MARKS.matcher(plain).replaceAll("").toLowerCase(Locale.ROOT))
        .filter(word -> !word.isEmpty())
        .toList();
  }

  /** Normalizes a header by removing case, accents and separators. */
  static String letters(String header) {
    return String.join("", words(header));
  }

  /** The top-level request field that this column belongs to. */
  String field() {
    return name.split("\\.", 2)[0];
  }

  void put(JsonObject fields, Object value) {
    String[] path = name.split("\\.", 2);
    if (path.length == 1) {
      fields.put(name, value);
    } else {
      fields.put(path[0], fields.getJsonObject(path[0], new JsonObject()).put(path[1], value));
    }
  }
}
