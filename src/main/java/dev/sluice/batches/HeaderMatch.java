package dev.sluice.batches;

import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * How well a line would serve as the header of a kind.
 *
 * @param usual the columns that it names by their usual names
 * @param all those, and the columns that it names by an {@link Alias}
 */
record HeaderMatch(Kind kind, Set<String> usual, Set<String> all) {
  private static final int MAX_COLUMNS = 1000;

  static HeaderMatch of(Line line, Kind kind) {
    List<Column> known = kind.columns();
    Set<String> usual = new HashSet<>();
    Set<String> all = new HashSet<>();
    for (String cell :
        line.cells().stream().filter(text -> !text.isEmpty()).limit(MAX_COLUMNS).toList()) {
      Optional<Column> named = Column.named(cell, known);
      named.ifPresent(column -> usual.add(column.name()));
      named
          .or(() -> Alias.of(cell, kind).map(Alias::column))
          .ifPresent(column -> all.add(column.name()));
    }
    return new HeaderMatch(kind, usual, all);
  }

  /**
   * Picks the first candidate that has the usual name of every required column. If there is none,
   * picks the one that names most columns, so that an error can say which are missing.
   */
  static <T extends Table> Optional<T> best(Stream<T> candidates, Kind kind) {
    record Rated<T>(T table, int columns) {}
    Optional<Rated<T>> nearest = Optional.empty();
    for (Iterator<T> each = candidates.iterator(); each.hasNext(); ) {
      T table = each.next();
      HeaderMatch match = of(table.header(), kind);
      if (match.usual.containsAll(kind.required())) {
        return Optional.of(table);
      }
      if (match.all.size() > nearest.map(Rated::columns).orElse(0)) {
        nearest = Optional.of(new Rated<>(table, match.all.size()));
      }
    }
    return nearest.map(Rated::table);
  }

  /** Whether it names an amount, and a party or an asset, as a sheet of payments does. */
  boolean isOfPayments() {
    return all.contains(kind.amountField())
        && (all.contains(kind.partyField()) || all.containsAll(kind.required()));
  }
}
