package dev.sluice.batches;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.mozilla.universalchardet.UniversalDetector;

/**
 * Detects the encoding of a file that is not Unicode. juniversalchardet tells alphabets apart, but
 * it does not know Mac Roman, and a few names are little evidence. Each candidate is therefore also
 * judged by the {@link Spelling} of the words that it gives.
 */
final class CodePages {
  static final Charset WINDOWS = Charset.forName("windows-1252");

  /** The encodings in which spreadsheets commonly save CSV, the most common first. */
  static final List<Charset> COMMON =
      Stream.of(
              "windows-1252",
              "windows-1251",
              "x-MacRoman",
              "windows-1250",
              "IBM850",
              "windows-1253",
              "windows-1254",
              "x-MacCyrillic",
              "KOI8-R",
              "IBM866")
          .map(Charset::forName)
          .toList();

  /** Encodings that are weighed only if the library names one, or no common one fits. */
  static final List<Charset> RARE =
      Stream.of(
              "windows-1255",
              "windows-1256",
              "windows-1257",
              "ISO-8859-2",
              "ISO-8859-5",
              "ISO-8859-7",
              "TIS-620",
              "Shift_JIS",
              "GB18030",
              "Big5",
              "EUC-KR")
          .filter(Charset::isSupported)
          .map(Charset::forName)
          .toList();

  private static final Charset CYRILLIC = Charset.forName("windows-1251");
  private static final int MIN_WORDS_AGAINST_CYRILLIC = 20;
  private static final int MAX_SAMPLE_WORDS = 2000;

  /** The fewest bytes outside ASCII from which the library's answer is trusted. */
  private static final int MIN_EVIDENCE_BYTES = 8;

  private static final Pattern WORD = Pattern.compile("[A-Za-z\\x80-\\xFF]{1,100}");

  /** Turkish ğ, ı and ş read as these Icelandic letters. A final ý after n, k or l is Czech. */
  private static final Pattern TURKISH_OR_ICELANDIC = Pattern.compile("[ðþÐÞÝ]|(?<![nkl])ý|ý.");

  private static final Pattern ICELANDIC =
      Pattern.compile("(?iu)[ðþ].*([áéíóúæø]|son$|ur$(?<=.{6}))|[áéíóúæø].*[ðþ]");

  private CodePages() {}

  /** The likely encodings. There is more than one if the file leaves a doubt. */
  static List<Charset> likely(byte[] file) {
    List<byte[]> words = wordsOutsideAscii(file);
    List<byte[]> odd = oddInWindows(words);
    if (odd.isEmpty()) {
      return List.of(WINDOWS);
    }
    Optional<Charset> detected = detect(words);
    List<Charset> candidates = new ArrayList<>(COMMON);
    detected.ifPresent(candidates::add);
    if (candidates.stream().allMatch(charset -> impossible(read(words, charset).toList()) > 0)) {
      candidates.addAll(RARE);
    }
    // Of the encodings that give the same words, only the most common one is kept.
    Map<List<String>, Charset> readings = new LinkedHashMap<>();
    candidates.forEach(charset -> readings.putIfAbsent(read(words, charset).toList(), charset));
    Map<Charset, Long> faults = new LinkedHashMap<>();
    readings.forEach((reading, charset) -> faults.put(charset, impossible(reading)));
    long fewest = Collections.min(faults.values());
    List<Charset> best = new ArrayList<>(faults.keySet());
    best.removeIf(charset -> faults.getOrDefault(charset, 0L) > fewest);
    if (best.contains(WINDOWS)) {
      best.removeIf(charset -> !charset.equals(WINDOWS) && !explains(charset, odd));
      return best;
    }
    Optional<Charset> confirmed =
        detected.map(charset -> readings.get(read(words, charset).toList())).filter(best::contains);
    if (confirmed.filter(charset -> !mayBeCyrillic(charset, best, words.size())).isPresent()) {
      return List.of(confirmed.get());
    }
    // One odd word is too little to overrule the default, and so is a reading with faults.
    if (best.size() > 1 || odd.size() == 1 || fewest > 0) {
      best.add(WINDOWS);
    }
    return best;
  }

  /** Whether at least one word is intact UTF-8, and the library sees no other alphabet. */
  static boolean isPartlyUtf8(byte[] file) {
    List<byte[]> words = wordsOutsideAscii(file);
    return read(words, UTF_8).anyMatch(word -> word.indexOf('\uFFFD') < 0)
        && detect(words)
            .filter(charset -> !charset.equals(WINDOWS))
            .filter(charset -> impossible(read(words, charset).toList()) == 0)
            .isEmpty();
  }

  /**
   * The library takes a few words of Windows-1251 for other encodings, and Mac Cyrillic shares
   * nearly all of its small letters.
   */
  private static boolean mayBeCyrillic(Charset detected, List<Charset> plausible, int words) {
    return !detected.equals(CYRILLIC)
        && plausible.contains(CYRILLIC)
        && (words < MIN_WORDS_AGAINST_CYRILLIC || detected.name().equals("x-MacCyrillic"));
  }

  private static List<byte[]> oddInWindows(List<byte[]> words) {
    boolean isIcelandic = read(words, WINDOWS).anyMatch(ICELANDIC.asPredicate());
    return words.stream()
        .filter(
            bytes -> {
              String word = new String(bytes, WINDOWS);
              return Spelling.of(word) != Spelling.USUAL
                  || (!isIcelandic && TURKISH_OR_ICELANDIC.matcher(word).find());
            })
        .toList();
  }

  /** Whether an encoding changes some of the odd words, and makes all of those usual. */
  private static boolean explains(Charset charset, List<byte[]> odd) {
    List<byte[]> changed =
        odd.stream()
            .filter(word -> !new String(word, charset).equals(new String(word, WINDOWS)))
            .toList();
    return !changed.isEmpty()
        && read(changed, charset).allMatch(word -> Spelling.of(word) == Spelling.USUAL);
  }

  private static long impossible(List<String> words) {
    return words.stream().filter(word -> Spelling.of(word) == Spelling.IMPOSSIBLE).count();
  }

  private static Stream<String> read(List<byte[]> words, Charset charset) {
    return words.stream().map(word -> new String(word, charset));
  }

  /** Only these words are given to the library: addresses and amounts would drown them. */
  private static List<byte[]> wordsOutsideAscii(byte[] file) {
    return WORD.matcher(new String(file, ISO_8859_1))
        .results()
        .map(MatchResult::group)
        .filter(word -> word.chars().anyMatch(letter -> letter > 0x7F))
        .distinct()
        .limit(MAX_SAMPLE_WORDS)
        .map(word -> word.getBytes(ISO_8859_1))
        .toList();
  }

  private static Optional<Charset> detect(List<byte[]> words) {
    UniversalDetector detector = new UniversalDetector();
    byte[] sample = (String.join(" ", read(words, ISO_8859_1).toList()) + " ").getBytes(ISO_8859_1);
    detector.handleData(sample);
    detector.dataEnd();
    long evidence =
        read(words, ISO_8859_1).flatMapToInt(String::chars).filter(c -> c > 0x7F).count();
    return Optional.ofNullable(detector.getDetectedCharset())
        .map(name -> name.equals("MACCYRILLIC") ? "x-MacCyrillic" : name)
        .filter(name -> evidence >= MIN_EVIDENCE_BYTES && !name.startsWith("UTF"))
        .filter(Charset::isSupported)
        .map(Charset::forName);
  }
}
