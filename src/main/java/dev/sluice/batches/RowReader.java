package dev.sluice.batches;

import dev.sluice.assets.AssetName;
import dev.sluice.assets.Assets;
import dev.sluice.http.Fields;
import dev.sluice.http.Refusal;
import dev.sluice.money.Amount;
import dev.sluice.money.Asset;
import io.vertx.core.json.JsonObject;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Pattern;

/**
 * Parses the rows below a header, and finds the errors that can be detected without the database.
 *
 * @param checker validates a request's fields as its route would
 */
record RowReader(
    Kind kind,
    CsvDialect dialect,
    Header header,
    CellReader cells,
    Assets assets,
    Consumer<JsonObject> checker) {
  private static final int MAX_ERRORS_PER_ROW = 5;
  private static final Pattern DIGITS = Pattern.compile("\\d+");
  private static final Pattern REST_OF_AMOUNT = Pattern.compile("\\d+(\\.\\d+)?");
  private static final Pattern TOTAL = Pattern.compile("(?i)(grand |sub)?totals?:?|sum");
  private static final Pattern PARTY = Pattern.compile("[GM][A-Z2-7]{55,68}|acct_\\w{31}");

  static boolean isParty(String cell) {
    return PARTY.matcher(cell).matches();
  }

  /** Returns the row if it is valid, and otherwise adds its errors to {@code errors}. */
  Optional<BatchRow> read(CsvRecords.Line line, List<FileError> errors) {
    Optional<FileError> malformed = splitAmount(line).or(() -> spareCells(line));
    if (malformed.isPresent()) {
      errors.add(malformed.get());
      return Optional.empty();
    }
    JsonObject request = new JsonObject();
    Map<String, Refusal> rejected = new LinkedHashMap<>();
    header.columns().forEach((index, column) -> fill(request, column, line.cell(index), rejected));
    strayDestination(line, request).ifPresent(stray -> rejected.put("destination", stray));
    try {
      checker.accept(request);
    } catch (Refusal refusal) {
      // A cell that failed to parse is missing from the request. Keep only its first error.
      rejected.putIfAbsent(subject(refusal.detail()), refusal);
    }
    if (!rejected.isEmpty() && isTotal(line)) {
      errors.add(
          new FileError(line.number(), "total_row", "this looks like a row of totals; remove it"));
      return Optional.empty();
    }
    rejected.values().stream()
        .limit(MAX_ERRORS_PER_ROW)
        .forEach(refusal -> errors.add(FileError.of(line.number(), refusal)));
    return rejected.isEmpty()
        ? Optional.of(
            new BatchRow(
                line.number(),
                Asset.of(request.getString("asset")),
                Amount.parse(request.getString(kind.amountField())),
                request.encode()))
        : Optional.empty();
  }

  private void fill(JsonObject request, Column column, String cell, Map<String, Refusal> rejected) {
    if (cell.isEmpty()) {
      return;
    }
    try {
      Object value = cells.read(column, cell);
      column.put(request, value);
      if (column.name().equals("asset")) {
        // Store the issuer too, so that enabling another asset with the same code cannot change a
        // pending row.
        AssetName name = new Fields(request, "").required("asset", AssetName::parse);
        request.put("asset", resolve(name).toString());
      }
    } catch (Refusal refusal) {
      rejected.putIfAbsent(subject(column.name()), refusal);
    }
  }

  /**
   * Codes that differ only in case are different assets, so a near match is suggested but never
   * used.
   */
  private Asset resolve(AssetName name) {
    List<String> alike =
        assets.watched().stream().map(Asset::code).filter(name.text()::equalsIgnoreCase).toList();
    if (!alike.isEmpty() && !alike.contains(name.text()) && !name.text().equals("native")) {
      throw Refusal.rule(
          "unknown_asset",
          "asset "
              + name.text()
              + " is not enabled, and case matters in a code; write "
              + alike.get(0));
    }
    return name.resolve(assets);
  }

  private static boolean isTotal(CsvRecords.Line line) {
    return line.cells().stream().anyMatch(cell -> TOTAL.matcher(cell).matches())
        && line.cells().stream().noneMatch(RowReader::isParty);
  }

  /**
   * The field that a column name or error message starts with. Both forms of a rate count as one
   * field.
   */
  private static String subject(String text) {
    return text.split("[ .\\[]", 2)[0].replace("rate_per_ledger", "rate");
  }

  /**
   * Detects an unquoted {@code 1,234} in a comma-delimited file, which parses as 1 and an extra
   * cell.
   */
  private Optional<FileError> splitAmount(CsvRecords.Line line) {
    boolean tooLong = line.cells().size() > dialect.header().cells().size();
    return header.columns().entrySet().stream()
        .filter(
            entry -> dialect.delimiter() == ',' && entry.getValue().type() == Column.Type.AMOUNT)
        .filter(entry -> tooLong || dialect.header().cell(entry.getKey() + 1).isEmpty())
        .filter(entry -> DIGITS.matcher(line.cell(entry.getKey())).matches())
        .filter(entry -> REST_OF_AMOUNT.matcher(line.cell(entry.getKey() + 1)).matches())
        .findFirst()
        .map(
            entry ->
                new FileError(
                    line.number(),
                    "ambiguous_amount",
                    entry.getValue().name()
                        + " is ambiguous: a comma seems to have split it over two cells; write it"
                        + " with a decimal point and no thousands separators"));
  }

  private Optional<FileError> spareCells(CsvRecords.Line line) {
    int width = dialect.header().cells().size();
    return line.cells().stream().skip(width).allMatch(String::isEmpty)
        ? Optional.empty()
        : Optional.of(
            new FileError(
                line.number(),
                "invalid_csv",
                "this row has "
                    + line.cells().size()
                    + " cells and the header "
                    + width
                    + "; put a cell that holds the delimiter in quotes"));
  }

  /**
   * Rejects a withdrawal that has no destination but has an address in an unrecognized column,
   * because that address was probably meant as the destination.
   */
  private Optional<Refusal> strayDestination(CsvRecords.Line line, JsonObject request) {
    if (kind != Kind.WITHDRAWALS || request.containsKey("destination")) {
      return Optional.empty();
    }
    return header.unknown().stream()
        .filter(index -> isParty(line.cell(index)))
        .findFirst()
        .map(
            index ->
                Refusal.rule(
                    "suspect_column",
                    "this row has no destination and would go to your own wallet, but the ignored column "
                        + FileError.quote(dialect.header().cell(index))
                        + " holds an address; rename it destination, or name it in the option ignore_columns"));
  }
}
