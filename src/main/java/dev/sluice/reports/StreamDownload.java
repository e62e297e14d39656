package dev.sluice.reports;

import dev.sluice.http.Reply;
import dev.sluice.http.Spreadsheet;
import io.vertx.core.Future;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.json.JsonObject;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/** Streams the lines of a stream statement, as CSV rows or as the items of a JSON array. */
final class StreamDownload implements Reply.Chunks {
  static final List<String> COLUMNS =
      List.of(
          "stream",
          "asset",
          "payer",
          "recipient",
          "description",
          "opening_owed",
          "earned",
          "claimed",
          "forgiven",
          "owed",
          "claimable");

  private final Supplier<Future<Optional<List<JsonObject>>>> lines;
  private final boolean csv;
  private String separator = "\n";

  StreamDownload(Supplier<Future<Optional<List<JsonObject>>>> lines, boolean csv) {
    this.lines = lines;
    this.csv = csv;
  }

  @Override
  public Future<Optional<Buffer>> next() {
    return lines.get().map(found -> found.map(this::write));
  }

  private Buffer write(List<JsonObject> page) {
    Buffer text = Buffer.buffer();
    for (JsonObject line : page) {
      text.appendString(
          csv
              ? Csv.row(COLUMNS.stream().map(line::getValue).map(Spreadsheet::inert).toArray())
              : separator + line.encode());
      separator = ",\n";
    }
    return text;
  }
}
