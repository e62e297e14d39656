package dev.sluice.batches;

import dev.sluice.batches.Line.CellType;
import java.math.BigDecimal;
import java.math.MathContext;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.Row;

/** Converts the rows of one workbook to text, and bounds how much of it is kept. */
final class WorkbookCells {
  private static final MathContext SPREADSHEET_DIGITS = new MathContext(15);
  private static final int MAX_EXPONENT = 40;
  private static final int MAX_FORMAT_CHARACTERS = 255;
  private static final int LAST_DAY = 2_957_003;
  private static final long MAX_SLOTS = 500_000_000;

  /** How far arithmetic on doubles may stray, in units of the last place. */
  private static final int NOISE_ULPS = 2;

  private static final Pattern ESCAPE = Pattern.compile("_x(00[0-9A-F]{2})_");
  private static final Pattern LITERALS =
      Pattern.compile("\"[^\"]*\"|\\[[^]\\[]*+]|[\\\\_*].|General");

  /**
   * One part of a format. A group holds the text that it shows: quoted, escaped, a currency, or a
   * bare symbol. A bracket ends at the next one, so that unclosed ones take linear time.
   */
  private static final Pattern SHOWN =
      Pattern.compile(
          "\"([^\"]*)\"|\\\\(.)|\\[\\$([^]\\[-]*+)[^]\\[]*+]|(\\p{Sc})|\\[[^]\\[]*+]|[_*]?.");

  private static final Pattern UNIT_CODE = Pattern.compile("\\b(?:" + Alias.CODE + ")\\b");
  private static final Pattern UNIT_SYMBOL = Pattern.compile("\\bR\\$|[\\p{Sc}&&[^¤]]");
  private static final Pattern DATE_CODES = Pattern.compile("(?i)[ymdhs]");
  private static final Pattern PADDED = Pattern.compile("(0{1,30})(?:\\.(0{1,30}))?");

  /** The built-in date formats, including the East Asian ones that a file does not spell out. */
  private static final Pattern DATE_IDS = Pattern.compile("1[4-9]|2[0-27-9]|3[0-6]|4[5-7]|5[0-8]");

  private final boolean hasUncalculated;
  private final Map<Integer, NumberFormat> formats = new HashMap<>();
  private long cellCount;
  private long characters;
  private long widestRow;
  private long slots;

  private record Value(String text, CellType type, String unit) {
    Value(String text, CellType type) {
      this(text, type, "");
    }
  }

  /** What a number's format says about its meaning. A format never rounds the number. */
  private record NumberFormat(
      boolean isDate, boolean isPercent, int digits, int decimals, String unit) {}

  WorkbookCells(boolean hasUncalculated) {
    this.hasUncalculated = hasUncalculated;
  }

  Line line(Row row, long number) {
    // The reader gives every row the capacity of the widest one so far.
    widestRow = Math.max(widestRow, row.getCellCount());
    slots += widestRow;
    List<String> cells = new ArrayList<>();
    Map<Integer, CellType> types = new HashMap<>();
    Map<Integer, String> units = new HashMap<>();
    for (int index = 0; index < row.getCellCount(); index++) {
      Cell cell = row.getCell(index);
      Value value = cell == null ? null : value(cell);
      if (value != null && !value.text.isEmpty()) {
        while (cells.size() < index) {
          cells.add("");
        }
        cells.add(value.text);
        characters += value.text.length();
        if (value.type != CellType.TEXT) {
          types.put(index, value.type);
        }
        if (!value.unit.isEmpty()) {
          units.put(index, value.unit);
        }
      }
    }
    cellCount += cells.size();
    WorkbookBounds.require(
        cellCount <= WorkbookBounds.MAX_CELLS && slots <= MAX_SLOTS, "has too many cells");
    WorkbookBounds.require(
        characters <= WorkbookBounds.MAX_CHARACTERS, "has more than 32 MiB of text");
    return new Line(number, cells, "", Map.copyOf(types), Map.copyOf(units));
  }

  private Value value(Cell cell) {
    Object value = cell.getValue();
    if (value instanceof BigDecimal number) {
      return number(cell, number);
    }
    if (value instanceof Boolean flag) {
      return new Value(flag ? "TRUE" : "FALSE", CellType.TEXT);
    }
    if (value == null && cell.getFormula() != null && hasUncalculated) {
      return new Value("=" + cell.getFormula(), CellType.UNCALCULATED);
    }
    String text =
        ESCAPE
            .matcher(Objects.toString(value, ""))
            .replaceAll(
                code ->
                    Matcher.quoteReplacement(
                        Character.toString(Integer.parseInt(code.group(1), 16))));
    return new Value(DecodedText.withLineFeeds(text), CellType.TEXT);
  }

  private Value number(Cell cell, BigDecimal stored) {
    if (Math.abs((long) stored.scale()) > MAX_EXPONENT) {
      return new Value(stored.toString(), CellType.TEXT);
    }
    NumberFormat format =
        formats.computeIfAbsent(
            Objects.requireNonNullElse(cell.getDataFormatId(), 0),
            id -> format(id, Objects.toString(cell.getDataFormatString(), "")));
    if (format.isDate) {
      boolean isDay = stored.signum() >= 0 && stored.doubleValue() <= LAST_DAY;
      return new Value(isDay ? date(cell.asDate()) : "####", CellType.DATE);
    }
    BigDecimal number = asEntered(stored);
    if (format.isPercent) {
      return new Value(number.movePointRight(2).toPlainString() + "%", CellType.TEXT);
    }
    String text = number.setScale(Math.max(number.scale(), format.decimals)).toPlainString();
    int missing = number.signum() < 0 ? 0 : format.digits - (text + ".").indexOf('.');
    return new Value("0".repeat(Math.max(0, missing)) + text, CellType.NUMBER, format.unit);
  }

  /**
   * A spreadsheet stores a double, so 1200.1 is saved as 1200.0999999999999. The 15 digits that it
   * shows are taken if they are the same double, or differ only by noise beyond an amount's places.
   */
  private static BigDecimal asEntered(BigDecimal stored) {
    BigDecimal shown = stored.round(SPREADSHEET_DIGITS);
    double error = Math.abs(shown.doubleValue() - stored.doubleValue());
    double allowed = stored.scale() > 7 ? NOISE_ULPS * Math.ulp(stored.doubleValue()) : 0;
    return (error <= allowed ? shown : stored).stripTrailingZeros();
  }

  private static NumberFormat format(int id, String code) {
    String codes =
        code.length() > MAX_FORMAT_CHARACTERS ? "" : LITERALS.matcher(code).replaceAll("");
    Matcher padded = PADDED.matcher(code);
    boolean isPadded = padded.matches();
    return new NumberFormat(
        DATE_IDS.matcher(Integer.toString(id)).matches() || DATE_CODES.matcher(codes).find(),
        codes.contains("%"),
        isPadded ? padded.group(1).length() : 0,
        isPadded ? Objects.toString(padded.group(2), "").length() : 0,
        code.length() > MAX_FORMAT_CHARACTERS ? "" : unit(code));
  }

  /**
   * The code or symbol in the format of positive numbers, as in {@code 0.00 "USDC"} or {@code
   * [$€-407]0.00}.
   */
  private static String unit(String code) {
    String shown =
        SHOWN
            .matcher(code.split(";", -1)[0])
            .replaceAll(
                part ->
                    Matcher.quoteReplacement(
                        Stream.of(part.group(1), part.group(2), part.group(3), part.group(4))
                            .filter(Objects::nonNull)
                            .findFirst()
                            .orElse(" ")));
    return Stream.of(UNIT_CODE, UNIT_SYMBOL)
        .flatMap(unit -> unit.matcher(shown).results())
        .map(MatchResult::group)
        .findFirst()
        .orElse("");
  }

  private static String date(LocalDateTime time) {
    return time.toLocalTime().equals(LocalTime.MIDNIGHT)
        ? time.toLocalDate().toString()
        : DateTimeFormatter.ISO_LOCAL_DATE_TIME.format(time).replace('T', ' ');
  }
}
