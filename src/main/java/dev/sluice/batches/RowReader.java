package dev.sluice.batches;

import dev.sluice.assets.Assets;
import dev.sluice.http.Refusal;
import dev.sluice.money.Amount;
import dev.sluice.money.Asset;
import io.vertx.core.json.JsonObject;
import java.math.BigInteger;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * Parses the rows below a header, and finds the errors that can be detected without the database.
 *
 * @param unreadMemos the positions of {@code walletAddressMemo} columns that do not give the memo
 * @param checker validates a request's fields as its route would
 */
record RowReader(
    Kind kind,
    Header header,
    CellReader cells,
    RowAssets assets,
    SplitAmounts splits,
    List<Integer> unreadMemos,
    Consumer<JsonObject> checker) {
  private static final int MAX_ERRORS_PER_ROW = 5;
  private static final Pattern MEMO_ID = Pattern.compile("0{0,64}\\d{1,20}");
  private static final Pattern TOTAL = Pattern.compile("(?i)(grand |sub)?totals?:?|sum");
  private static final Pattern PARTY = Pattern.compile("[GM][A-Z2-7]{55,68}|acct_\\w{31}");

  static RowReader of(
      Table table, Header header, Options options, Assets assets, Consumer<JsonObject> checker) {
    AmountParser amounts = AmountParser.of(options.decimal(), table, header);
    return new RowReader(
        options.kind(),
        header,
        new CellReader(amounts, options.verbatim()),
        new RowAssets(header, options.asset(), assets),
        new SplitAmounts(table, header, options.verbatim(), amounts.showsPoint()),
        header.unknown().stream()
            .filter(index -> Column.letters(header.line().cell(index)).equals(Alias.WALLET_MEMO))
            .toList(),
        checker);
  }

  static boolean isParty(String cell) {
    return PARTY.matcher(cell).matches();
  }

  /** Returns the row if it is valid, and otherwise adds its errors to {@code errors}. */
  Optional<BatchRow> read(Line line, List<FileError> errors) {
    Optional<FileError> malformed = splits.find(line).or(() -> spareCells(line));
    if (malformed.isPresent()) {
      errors.add(malformed.get());
      return Optional.empty();
    }
    JsonObject request = new JsonObject();
    Map<String, Refusal> rejected = new LinkedHashMap<>();
    fillAsset(request, line, rejected);
    header.columns().forEach((index, column) -> fill(request, column, line, index, rejected));
    if (header.isAlias("memo")) {
      inferMemoType(request);
    }
    unreadMemo(line).ifPresent(unread -> rejected.putIfAbsent("memo", unread));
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

  /**
   * Stores the issuer too, so that enabling another asset with the same code cannot change a
   * pending row.
   */
  private void fillAsset(JsonObject request, Line line, Map<String, Refusal> rejected) {
    try {
      assets.resolve(line).ifPresent(asset -> request.put("asset", asset.toString()));
    } catch (Refusal refusal) {
      rejected.put("asset", refusal);
      // A stand-in, so that the checker goes on to the other fields.
      request.put("asset", Asset.NATIVE.toString());
    }
  }

  private void fill(
      JsonObject request, Column column, Line line, int index, Map<String, Refusal> rejected) {
    if (line.cell(index).isEmpty()
        || column.name().equals("asset")
        || column.equals(Alias.ISSUER)) {
      return;
    }
    try {
      column.put(request, cells.read(column, line.cell(index), line.type(index)));
    } catch (Refusal refusal) {
      rejected.putIfAbsent(subject(column.name()), refusal);
    }
  }

  /** The Stellar Disbursement Platform's rule: an id if it can be, else text, else a hash. */
  private static void inferMemoType(JsonObject request) {
    String memo = request.getString("memo");
    if (memo == null || request.containsKey("memo_type")) {
      return;
    }
    if (MEMO_ID.matcher(memo).matches() && new BigInteger(memo).bitLength() <= Long.SIZE) {
      request.put("memo", new BigInteger(memo).toString()).put("memo_type", "id");
    } else if (memo.matches("\\p{XDigit}{64}")) {
      request.put("memo_type", "hash");
    }
  }

  private Optional<Refusal> unreadMemo(Line line) {
    return unreadMemos.stream()
        .filter(index -> !line.cell(index).isEmpty())
        .findFirst()
        .map(
            index ->
                Refusal.rule(
                    "suspect_column",
                    "the memo under "
                        + FileError.quote(header.line().cell(index))
                        + " would be ignored; "
                        + (kind == Kind.WITHDRAWALS ? "keep one memo column" : "send withdrawals")
                        + ", or name it in the option ignore_columns"));
  }

  static boolean isTotal(Line line) {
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

  private Optional<FileError> spareCells(Line line) {
    int width = header.line().cells().size();
    // Only in CSV does a cell past the header show that the others have shifted.
    return line.source().isEmpty() || line.cells().stream().skip(width).allMatch(String::isEmpty)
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
  private Optional<Refusal> strayDestination(Line line, JsonObject request) {
    if (kind != Kind.WITHDRAWALS || request.containsKey("destination")) {
      return Optional.empty();
    }
    if (header.isAlias("destination")) {
      return Optional.of(
          Refusal.invalid(
              "destination",
              "is empty; only a column named destination defaults to your own wallet"));
    }
    return IntStream.concat(
            header.unknown().stream().mapToInt(Integer::intValue),
            IntStream.range(header.line().cells().size(), line.cells().size()))
        .boxed()
        .filter(index -> isParty(line.cell(index)))
        .findFirst()
        .map(
            index ->
                Refusal.rule(
                    "suspect_column",
                    "this row has no destination and would go to your own wallet, but the ignored column "
                        + FileError.quote(header.line().cell(index))
                        + " holds an address; rename it destination, or name it in the option ignore_columns"));
  }
}
