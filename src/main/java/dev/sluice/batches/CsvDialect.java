package dev.sluice.batches;

import dev.sluice.http.Json;
import io.vertx.core.json.JsonObject;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A CSV file, with the position of its header row and its delimiter. */
record CsvDialect(DecodedText decoded, int offset, char delimiter, Line header) implements Table {
  private static final String DELIMITERS = ",;\t|";
  private static final Pattern SEP_LINE = Pattern.compile("\\s*\"?(?i:sep)=([^\"\\n\\w])");

  /** Tries each of the first lines as the header, under each delimiter. */
  static CsvDialect find(DecodedText decoded, Kind kind) {
    String text = decoded.text();
    Matcher declared = SEP_LINE.matcher(text);
    String delimiters = (declared.lookingAt() ? declared.group(1) : "") + DELIMITERS;
    List<Integer> starts =
        Stream.iterate(0, start -> start >= 0, start -> nextLine(text, start))
            .limit(MAX_TITLE_LINES + 1)
            .toList();
    Stream<CsvDialect> candidates =
        IntStream.range(0, starts.size())
            .boxed()
            .flatMap(
                line ->
                    delimiters
                        .chars()
                        .mapToObj(each -> at(decoded, starts.get(line), line + 1, (char) each))
                        .flatMap(Optional::stream));
    return HeaderMatch.best(candidates, kind)
        .orElseThrow(() -> Header.absent(text.isBlank(), kind));
  }

  @Override
  public Iterator<Line> body() {
    CsvRecords records = new CsvRecords(decoded.text(), offset, header.number(), delimiter);
    records.read();
    return Stream.generate(records::next)
        .takeWhile(Optional::isPresent)
        .map(Optional::orElseThrow)
        .iterator();
  }

  /** Each line is parsed separately, because a title may have unbalanced quotes. */
  @Override
  public List<Line> titles() {
    List<String> lines = decoded.text().substring(0, offset).lines().toList();
    return IntStream.range(0, lines.size())
        .mapToObj(index -> firstRecord(lines.get(index), 0, index + 1, delimiter))
        .flatMap(Optional::stream)
        .toList();
  }

  @Override
  public boolean isCommaDelimited() {
    return delimiter == ',';
  }

  @Override
  public JsonObject format() {
    return new Json()
        .put("encoding", decoded.charset())
        .put("delimiter", delimiter)
        .put("header_line", header.number())
        .put("sheet", null)
        .done();
  }

  @Override
  public Optional<DecodedText> text() {
    return Optional.of(decoded);
  }

  private static int nextLine(String text, int start) {
    int end = text.indexOf('\n', start);
    return end < 0 ? -1 : end + 1;
  }

  private static Optional<CsvDialect> at(
      DecodedText decoded, int offset, int line, char delimiter) {
    return firstRecord(decoded.text(), offset, line, delimiter)
        .map(header -> new CsvDialect(decoded, offset, delimiter, header));
  }

  private static Optional<Line> firstRecord(String text, int offset, int line, char delimiter) {
    try {
      return new CsvRecords(text, offset, line, delimiter).read();
    } catch (UnreadableFileException notWithThisDelimiter) {
      return Optional.empty();
    }
  }
}
