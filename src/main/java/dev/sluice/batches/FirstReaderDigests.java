package dev.sluice.batches;

import dev.sluice.assets.Assets;
import dev.sluice.http.Refusal;
import dev.sluice.http.StrictJson;
import dev.sluice.money.Asset;
import io.vertx.core.json.JsonObject;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;

/**
 * The digests under which release 0.1.0 could have stored a file's rows. It misread some files, so
 * the digest of the right reading would not find a payroll that it has paid. The file need not be
 * valid today, nor be saved as it was then.
 */
record FirstReaderDigests(Options options, Assets assets, RowDigest digest) {
  /** Bounds the work, in rows hashed. The likeliest misreadings come first. */
  private static final int MAX_ROWS_HASHED = 3_000_000;

  private static final int MAX_DIGESTS = 2000;

  /**
   * Slow, so do not call it on an event loop.
   *
   * @param rowCounts the sizes of the account's batches from that release; no other size can match
   */
  Set<String> of(byte[] file, Set<Long> rowCounts) {
    Set<String> digests = new LinkedHashSet<>();
    try {
      Table table = Table.open(file, options);
      if (!rowCounts.contains(table.readableRows().count())) {
        return digests;
      }
      add(table, true, digests);
      // Decoding the bytes again is exact, even where the wrong encoding moved a cell's edges.
      if (table.text().filter(text -> !text.isUnicode() && !text.isWindows()).isPresent()) {
        DecodedText garbled = DecodedText.of(file, Optional.of(CodePages.WINDOWS));
        add(CsvDialect.find(garbled, options.kind()), false, digests);
      }
    } catch (UnreadableFileException | Refusal unreadableThenToo) {
      return digests;
    }
    return digests;
  }

  private void add(Table table, boolean mayBeRecoded, Set<String> digests) {
    Header header = Header.read(table, options);
    if (header.position(options.kind().amountField()).isEmpty() || header.isWholeAndInParts()) {
      return;
    }
    RowAssets rowAssets = new RowAssets(header, options.asset(), assets);
    CellReader cells = new CellReader(AmountParser.of(options.decimal(), table, header), true);
    Map<String, List<Asset>> meanings = new TreeMap<>();
    List<String> rows = new ArrayList<>();
    long characters = 0;
    for (Iterator<Line> each = table.readableRows().iterator(); each.hasNext(); ) {
      Line line = each.next();
      String asset = rowAssets.written(line).orElse("");
      String row = request(line, header, cells).put("asset", asset).encode();
      characters += row.length();
      if (meanings.computeIfAbsent(asset, rowAssets::alike).isEmpty()
          || characters > ParsedFile.MAX_REQUEST_CHARACTERS) {
        return;
      }
      rows.add(row);
    }
    // A long row costs as much as several short ones.
    long cost = Math.max(1, Math.max(rows.size(), characters / 256));
    int limit = (int) Math.min(MAX_DIGESTS, MAX_ROWS_HASHED / cost);
    List<List<Consumer<JsonObject>>> choices = new ArrayList<>(Misreadings.ofAssets(meanings));
    choices.add(Misreadings.ofMemo(header));
    choices.add(Misreadings.ofAmount(options.kind(), header, rows));
    if (mayBeRecoded) {
      choices.add(Misreadings.ofText(rows));
    }
    for (Consumer<JsonObject> misreading : combinations(choices, limit)) {
      digests.add(digest.of(rows.stream().map(row -> misread(row, misreading))));
    }
  }

  private JsonObject request(Line line, Header header, CellReader cells) {
    List<Column> ignored = options.kind().laterColumns();
    JsonObject request = new JsonObject();
    header
        .columns()
        .forEach(
            (index, column) -> {
              if (!line.cell(index).isEmpty()
                  && !column.equals(Alias.ISSUER)
                  && !ignored.contains(column)) {
                column.put(request, cells.read(column, line.cell(index), line.type(index)));
              }
            });
    return request;
  }

  private static JsonObject misread(String row, Consumer<JsonObject> misreading) {
    JsonObject request = StrictJson.parseStored(row);
    misreading.accept(request);
    return request;
  }

  /** Takes one reading from each list, in every way up to the limit, the fewest mistakes first. */
  private static List<Consumer<JsonObject>> combinations(
      List<List<Consumer<JsonObject>>> choices, int limit) {
    record Combination(Consumer<JsonObject> misreading, int mistakes) {}
    List<Combination> all = List.of(new Combination(request -> {}, 0));
    for (List<Consumer<JsonObject>> choice : choices) {
      List<Combination> longer = new ArrayList<>();
      for (int index = 0; index < choice.size(); index++) {
        for (Combination first : all) {
          // The first of each list is the likeliest, and counts as no mistake.
          longer.add(
              new Combination(
                  first.misreading.andThen(choice.get(index)),
                  first.mistakes + Math.min(index, 1)));
        }
      }
      all =
          longer.stream()
              .sorted(Comparator.comparingInt(Combination::mistakes))
              .limit(limit)
              .toList();
    }
    return all.stream().map(Combination::misreading).toList();
  }
}
