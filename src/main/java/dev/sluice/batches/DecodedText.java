package dev.sluice.batches;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * A file's text, with no byte-order mark and with every line ending in a line feed.
 *
 * @param rivals other encodings that the file could be in
 */
record DecodedText(String text, Charset charset, List<Charset> rivals) {
  private static final int SAMPLE_BYTES = 4096;

  /**
   * Encodings detected by byte-order mark. UTF-32 comes first, because its little-endian mark
   * begins with that of UTF-16.
   */
  private static final List<Charset> MARKED =
      List.of(Charset.forName("UTF-32LE"), Charset.forName("UTF-32BE"), UTF_8, UTF_16LE, UTF_16BE);

  /** The magic bytes of xls files, and of xlsx files that have a password. */
  private static final byte[] OLD_WORKBOOK = "\u00D0\u00CF\21\u00E0".getBytes(ISO_8859_1);

  /** Also matches CR CR LF, which results from writing CRLF in text mode on Windows. */
  private static final Pattern LINE_END = Pattern.compile("\r\r\n|\r\n?");

  static DecodedText of(byte[] file, Optional<Charset> asked) {
    if (startsWith(file, OLD_WORKBOOK)) {
      throw new UnreadableFileException(
          1, "not_csv", "this is an xls workbook, or has a password; save it as plain xlsx or CSV");
    }
    List<Charset> likely =
        MARKED.stream()
            .filter(unicode -> startsWith(file, "\uFEFF".getBytes(unicode)))
            .findFirst()
            .or(() -> asked)
            .map(List::of)
            .orElseGet(() -> unmarked(file));
    Charset charset = likely.get(0);
    String text = withLineFeeds(strictly(file, charset));
    if (text.indexOf(0) >= 0) {
      throw new UnreadableFileException(
          lastLine(text.substring(0, text.indexOf(0))),
          "not_csv",
          "this line holds a NUL character, which text does not; save the sheet as CSV");
    }
    // Old DOS programs end a file with Ctrl-Z.
    int end = text.endsWith("\32") ? text.length() - 1 : text.length();
    return new DecodedText(
        text.substring(text.startsWith("\uFEFF") ? 1 : 0, end),
        charset,
        likely.subList(1, likely.size()));
  }

  static String withLineFeeds(String text) {
    return LINE_END.matcher(text).replaceAll("\n");
  }

  boolean isUnicode() {
    return MARKED.contains(charset);
  }

  boolean isWindows() {
    return charset.equals(CodePages.WINDOWS);
  }

  private static List<Charset> unmarked(byte[] file) {
    int sample = Math.min(file.length, SAMPLE_BYTES);
    int[] zeros = new int[2];
    IntStream.range(0, sample).filter(at -> file[at] == 0).forEach(at -> zeros[at % 2]++);
    // Headers and addresses are ASCII, so in UTF-16 every second byte is zero.
    if (zeros[0] + zeros[1] > sample / 4) {
      return List.of(zeros[1] > zeros[0] ? UTF_16LE : UTF_16BE);
    }
    // Another encoding would garble the intact words of a file that is only partly UTF-8.
    return Arrays.equals(new String(file, UTF_8).getBytes(UTF_8), file)
            || CodePages.isPartlyUtf8(file)
        ? List.of(UTF_8)
        : CodePages.likely(file);
  }

  private static String strictly(byte[] file, Charset charset) {
    CharsetDecoder decoder = charset.newDecoder();
    CharBuffer text = CharBuffer.allocate((int) (file.length * decoder.maxCharsPerByte()) + 1);
    if (decoder.decode(ByteBuffer.wrap(file), text, true).isError()) {
      throw new UnreadableFileException(
          lastLine(text.flip()),
          "invalid_encoding",
          "this line is not "
              + charset
              + " text; save the file as CSV UTF-8, or name its encoding with the option encoding");
    }
    return text.flip().toString();
  }

  private static long lastLine(CharSequence start) {
    return 1 + LINE_END.matcher(start).replaceAll("\n").chars().filter(c -> c == '\n').count();
  }

  private static boolean startsWith(byte[] file, byte[] start) {
    return file.length >= start.length
        && Arrays.equals(file, 0, start.length, start, 0, start.length);
  }
}
