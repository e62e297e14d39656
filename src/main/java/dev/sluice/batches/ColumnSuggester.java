package dev.sluice.batches;

import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Suggests the column that an unrecognized header was probably meant to be. */
final class ColumnSuggester {
  private static final int LONG_NAME_LETTERS = 7;

  /**
   * Words that suggest a destination or memo column. If either column is ignored the payout is
   * still sent, but to the wrong address or without the memo that an exchange needs.
   */
  private static final Map<String, List<String>> HINT_WORDS =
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
    return isTypo(letters, name)
        || (column.type() == Column.Type.OPEN_OBJECT && isTypo(words.get(0), name))
        || HINT_WORDS.getOrDefault(name, List.of()).stream()
            .anyMatch(
                hint ->
                    words.contains(hint)
                        || letters.startsWith(name)
                        || letters.equals("destination" + hint));
  }

  private static boolean isTypo(String typed, String name) {
    return isWithin(typed, name, name.length() < LONG_NAME_LETTERS ? 1 : 2);
  }

  /**
   * Whether at most {@code edits} insertions, deletions, substitutions or swaps turn one text into
   * the other.
   */
  private static boolean isWithin(String typed, String name, int edits) {
    if (edits < 0 || Math.abs(typed.length() - name.length()) > edits) {
      return false;
    }
    if (typed.isEmpty() || name.isEmpty()) {
      return true;
    }
    String typedRest = typed.substring(1);
    String nameRest = name.substring(1);
    if (typed.charAt(0) == name.charAt(0)) {
      return isWithin(typedRest, nameRest, edits);
    }
    boolean swapped =
        typedRest.startsWith(name.substring(0, 1)) && nameRest.startsWith(typed.substring(0, 1));
    return isWithin(typedRest, name, edits - 1)
        || isWithin(typed, nameRest, edits - 1)
        || isWithin(typedRest, nameRest, edits - 1)
        || (swapped && isWithin(typed.substring(2), name.substring(2), edits - 1));
  }
}
