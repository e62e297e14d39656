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

/** A file's text, with no byte-order mark and with every line ending in a line feed. */
record DecodedText(String text, Charset charset) {
  private static final Charset WINDOWS = Charset.forName("windows-1252");
  private static final int SAMPLE_BYTES = 4096;

  /**
   * Encodings detected by byte-order mark. UTF-32 comes first, because its little-endian mark
   * begins with that of UTF-16.
   */
  private static final List<Charset> MARKED =
      List.of(Charset.forName("UTF-32LE"), Charset.forName("UTF-32BE"), UTF_8, UTF_16LE, UTF_16BE);

  /** The magic bytes of xlsx and ods files, and of xls files. */
  private static final List<String> WORKBOOKS = List.of("PK\3\4", "\u00D0\u00CF\21\u00E0");

  /** Also matches CR CR LF, which results from writing CRLF in text mode on Windows. */
  private static final Pattern LINE_END = Pattern.compile("\r\r\n|\r\n?");

  static DecodedText of(byte[] file, Optional<Charset> asked) {
    if (WORKBOOKS.stream().anyMatch(magic -> startsWith(file, magic.getBytes(ISO_8859_1)))) {
      throw new UnreadableFileException(
          1, "not_csv", "this is a workbook or an archive; save the sheet as CSV");
    }
    Charset charset =
        MARKED.stream()
            .filter(unicode -> startsWith(file, "\uFEFF".getBytes(unicode)))
            .findFirst()
            .or(() -> asked)
            .orElseGet(() -> unmarked(file));
    String text = LINE_END.matcher(strictly(file, charset)).replaceAll("\n");
    if (text.indexOf(0) >= 0) {
      throw new UnreadableFileException(
          lastLine(text.substring(0, text.indexOf(0))),
          "not_csv",
          "this line holds a NUL character, which text does not; save the sheet as CSV");
    }
    // Old DOS programs end a file with Ctrl-Z.
    int end = text.endsWith("\32") ? text.length() - 1 : text.length();
    return new DecodedText(text.substring(text.startsWith("\uFEFF") ? 1 : 0, end), charset);
  }

  private static Charset unmarked(byte[] file) {
    int sample = Math.min(file.length, SAMPLE_BYTES);
    int[] zeros = new int[2];
    IntStream.range(0, sample).filter(at -> file[at] == 0).forEach(at -> zeros[at % 2]++);
    // Headers and addresses are ASCII, so in UTF-16 every second byte is zero.
    if (zeros[0] + zeros[1] > sample / 4) {
      return zeros[1] > zeros[0] ? UTF_16LE : UTF_16BE;
    }
    // Windows-1252 text almost never forms a valid multi-byte UTF-8 sequence by chance. A file that
    // has one is UTF-8, even if damaged, and another encoding would garble its intact characters.
    String lenient = new String(file, UTF_8);
    boolean hasLetters = lenient.chars().anyMatch(letter -> letter > 0x7F && letter != 0xFFFD);
    return hasLetters || Arrays.equals(lenient.getBytes(UTF_8), file) ? UTF_8 : WINDOWS;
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
