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
 * Reads the rows below a header, and finds what is wrong with each that no state is needed to see.
 *
 * @param checker refuses a request's fields as its route would
 */
record RowReader(
    Kind kind,
    CsvDialect grid,
    Header header,
    CellReader cells,
    Assets assets,
    Consumer<JsonObject> checker) {
  private static final int MAX_FAULTS_PER_ROW = 5;
  private static final Pattern DIGITS = Pattern.compile("\\d+");
  private static final Pattern REST_OF_AMOUNT = Pattern.compile("\\d+(\\.\\d+)?");
  private static final Pattern TOTAL = Pattern.compile("(?i)(grand |sub)?totals?:?|sum");
  private static final Pattern PARTY = Pattern.compile("[GM][A-Z2-7]{55,68}|acct_\\w{31}");

  static boolean isParty(String cell) {
    return PARTY.matcher(cell).matches();
  }

  /** The row if it is sound; otherwise its faults are added. */
  Optional<BatchRow> read(CsvRecords.Line line, List<FileError> faults) {
    Optional<FileError> misshapen = splitAmount(line).or(() -> spareCells(line));
    if (misshapen.isPresent()) {
      faults.add(misshapen.get());
      return Optional.empty();
    }
    JsonObject request = new JsonObject();
    Map<String, Refusal> refused = new LinkedHashMap<>();
    header.columns().forEach((index, column) -> fill(request, column, line.cell(index), refused));
    strayDestination(line, request).ifPresent(stray -> refused.put("destination", stray));
    try {
      checker.accept(request);
    } catch (Refusal refusal) {
      // A cell that could not be read is missing from the request, which is no news.
      refused.putIfAbsent(subject(refusal.detail()), refusal);
    }
    if (!refused.isEmpty() && isTotal(line)) {
      faults.add(
          new FileError(line.number(), "total_row", "this looks like a row of totals; remove it"));
      return Optional.empty();
    }
    refused.values().stream()
        .limit(MAX_FAULTS_PER_ROW)
        .forEach(refusal -> faults.add(FileError.of(line.number(), refusal)));
    return refused.isEmpty()
        ? Optional.of(
            new BatchRow(
                line.number(),
                Asset.of(request.getString("asset")),
                Amount.parse(request.getString(kind.amountField())),
                request.encode()))
        : Optional.empty();
  }

  private void fill(JsonObject request, Column column, String cell, Map<String, Refusal> refused) {
    if (cell.isEmpty()) {
      return;
    }
    try {
      Object value = cells.read(column, cell);
      column.put(request, value);
      if (column.name().equals("asset")) {
        // Spelt in full, so that a second issuer of its code cannot change a row that waits.
        AssetName name = new Fields(request, "").required("asset", AssetName::parse);
        request.put("asset", resolve(name).toString());
      }
    } catch (Refusal refusal) {
      refused.putIfAbsent(subject(column.name()), refusal);
    }
  }

  /** Codes that differ only in case are different assets, so the likely one is only suggested. */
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

  /** The field that a name or a refusal starts with. A rate's two spellings count as one. */
  private static String subject(String text) {
    return text.split("[ .\\[]", 2)[0].replace("rate_per_ledger", "rate");
  }

  /** Unquoted between commas, {@code 1,234} is an amount of 1 and a cell too many. */
  private Optional<FileError> splitAmount(CsvRecords.Line line) {
    boolean tooLong = line.cells().size() > grid.header().cells().size();
    return header.columns().entrySet().stream()
        .filter(entry -> grid.delimiter() == ',' && entry.getValue().type() == Column.Type.AMOUNT)
        .filter(entry -> tooLong || grid.header().cell(entry.getKey() + 1).isEmpty())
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
    int width = grid.header().cells().size();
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

  /** Under whatever header, an address in a withdrawal's row says where it was meant to go. */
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
                        + FileError.quote(grid.header().cell(index))
                        + " holds an address; rename it destination, or name it in the option ignore_columns"));
  }
}
