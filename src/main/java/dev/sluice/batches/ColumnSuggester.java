package dev.sluice.batches;

import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Finds the column that an unknown header was probably meant to be. */
final class ColumnSuggester {
  private static final int LONG_NAME_LETTERS = 7;

  /** Without these two, a payout still goes: to another place, or to nobody at an exchange. */
  private static final Map<String, List<String>> TELLTALE_WORDS =
      Map.of("destination", List.of("destination", "dest"), "memo", List.of("memo", "tag"));

  private ColumnSuggester() {}

  static Optional<Column> among(List<Column> absent, String header) {
    List<String> words = Column.words(header);
    return words.isEmpty()
        ? Optional.empty()
        : absent.stream().filter(column -> resembles(column, words)).findFirst();
  }

  private static boolean resembles(Column column, List<String> words) {
    String name = Column.letters(column.name());
    String letters = String.join("", words);
    return isSlip(letters, name)
        || (column.type() == Column.Type.OPEN_OBJECT && isSlip(words.get(0), name))
        || TELLTALE_WORDS.getOrDefault(name, List.of()).stream()
            .anyMatch(
                telltale ->
                    words.contains(telltale)
                        || letters.startsWith(name)
                        || letters.equals("destination" + telltale));
  }

  private static boolean isSlip(String typed, String name) {
    return isWithin(typed, name, name.length() < LONG_NAME_LETTERS ? 1 : 2);
  }

  /** Whether so many letters added, dropped, changed or swapped turn one into the other. */
  private static boolean isWithin(String typed, String name, int slips) {
    if (slips < 0 || Math.abs(typed.length() - name.length()) > slips) {
      return false;
    }
    if (typed.isEmpty() || name.isEmpty()) {
      return true;
    }
    String typedRest = typed.substring(1);
    String nameRest = name.substring(1);
    if (typed.charAt(0) == name.charAt(0)) {
      return isWithin(typedRest, nameRest, slips);
    }
    boolean swapped =
        typedRest.startsWith(name.substring(0, 1)) && nameRest.startsWith(typed.substring(0, 1));
    return isWithin(typedRest, name, slips - 1)
        || isWithin(typed, nameRest, slips - 1)
        || isWithin(typedRest, nameRest, slips - 1)
        || (swapped && isWithin(typed.substring(2), name.substring(2), slips - 1));
  }
}
