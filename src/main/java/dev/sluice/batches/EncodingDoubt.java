package dev.sluice.batches;

import java.nio.charset.Charset;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Reports an uncertain encoding, but only if it would change a cell that is read. */
final class EncodingDoubt {
  private EncodingDoubt() {}

  static Optional<FileError> find(Table table, Header header, Options options) {
    Optional<DecodedText> text = table.text().filter(decoded -> !decoded.rivals().isEmpty());
    return text.flatMap(
        decoded ->
            Stream.concat(Stream.of(table.header()), table.readableRows())
                .flatMap(line -> inLine(line, header, decoded, options).stream())
                .findFirst());
  }

  private static Optional<FileError> inLine(
      Line line, Header header, DecodedText text, Options options) {
    for (Map.Entry<Integer, Column> column : header.columns().entrySet()) {
      Map<String, Charset> readings = readings(line.cell(column.getKey()), text);
      if (readings.size() > 1) {
        // A beneficiary's details must stay encrypted, so a response that is stored omits them.
        boolean hidden = options.isStored() && column.getValue().field().equals("beneficiary");
        String choices =
            readings.entrySet().stream()
                .map(
                    reading ->
                        (hidden ? "text" : FileError.quote(reading.getKey()))
                            + " in "
                            + reading.getValue())
                .collect(Collectors.joining(", or "));
        return Optional.of(
            new FileError(
                line.number(),
                "ambiguous_encoding",
                "%s could be %s; set the option encoding, or save the file as CSV UTF-8"
                    .formatted(column.getValue().name(), choices)));
      }
    }
    return Optional.empty();
  }

  private static Map<String, Charset> readings(String cell, DecodedText text) {
    Map<String, Charset> readings = new LinkedHashMap<>(Map.of(cell, text.charset()));
    byte[] bytes = cell.getBytes(text.charset());
    text.rivals().forEach(rival -> readings.putIfAbsent(new String(bytes, rival), rival));
    return readings;
  }
}
