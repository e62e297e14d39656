package dev.sluice.reports;

import dev.sluice.http.Call;
import dev.sluice.money.Amount;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigInteger;
import org.apache.commons.csv.CSVFormat;
import org.jspecify.annotations.Nullable;

/** The pieces that every CSV download shares. */
final class Csv {
  private Csv() {}

  /** Whether the request asks for CSV, by {@code format} or else by {@code Accept}. */
  static boolean isAskedFor(Call call) {
    return call.query()
        .choice("format", Format.class)
        .map(Format.CSV::equals)
        .orElseGet(() -> isAccepted(call));
  }

  static boolean isAccepted(Call call) {
    return call.header("Accept").filter(types -> types.startsWith("text/csv")).isPresent();
  }

  /**
   * The first line. With {@code bom=true} it has the byte-order mark, which Excel needs for UTF-8.
   */
  static String header(Call call, String columns) {
    return (call.queryFlag("bom").orElse(false) ? "\uFEFF" : "") + columns + "\r\n";
  }

  static String row(@Nullable Object... cells) {
    StringBuilder line = new StringBuilder();
    try {
      CSVFormat.RFC4180.printRecord(line, cells);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return line.toString();
  }

  /** Credits and debits have a column each, so that no amount needs a sign. */
  static String credit(BigInteger stroops) {
    return Amount.format(stroops.max(BigInteger.ZERO));
  }

  static String debit(BigInteger stroops) {
    return credit(stroops.negate());
  }

  private enum Format {
    JSON,
    CSV
  }
}
