package dev.sluice.batches;

import java.util.regex.Pattern;

/** How much a word looks like something that a person wrote, as opposed to a wrong decoding. */
enum Spelling {
  USUAL,
  /** Possible, but also what a Mac Roman letter turns into, as in {@code Garc’a}. */
  ODD,
  IMPOSSIBLE;

  private static final String ACCENTED = "[\\p{IsLatin}&&[^\\p{ASCII}ªº]]";

  private static final Pattern IMPOSSIBLE_PARTS =
      Pattern.compile(
          String.join(
              "|",
              // Control characters, box drawing, and signs that no name has.
              "[\\p{C}&&[^\\u00AD]]|[\\u2500-\\u25FF\\uFFFDƒˆ˜¤¦¨¯¸¬‡]",
              "(?<!\\p{L})\\u00AD",
              // A sign inside or at the start of a word, or an opening sign at its end.
              "\\p{L}[^\\p{L}\\p{M}\\p{Zs}’‘´–—·…\\u00AD]+\\p{L}",
              "[^\\p{L}\\p{M}\\p{Zs}’‘´“„‚«»‹¿¡–—·…•€°µ\\u00AD]\\p{Ll}",
              "\\p{L}[‚„‹¿¡§¶±¹¼½¾†‰]|\\p{L}{2}³",
              // A change of case at a letter outside ASCII.
              "\\p{Ll}[\\p{Lu}&&\\P{ASCII}]",
              "\\p{Lu}[\\p{Lu}&&\\P{ASCII}]\\p{Lu}?[\\p{Ll}&&[^ß]]",
              "^[\\p{Ll}&&\\P{ASCII}&&[^µ]]\\p{Lu}",
              // Another alphabet read as Latin, or Latin read as another alphabet.
              ACCENTED + "{4}|^" + ACCENTED + "{3}$",
              "\\p{IsLatin}[\\p{L}&&\\P{IsLatin}&&[^µ]]|[\\p{L}&&\\P{IsLatin}&&[^µ]]\\p{IsLatin}"));

  private static final Pattern ODD_PARTS =
      Pattern.compile(
          String.join(
              "|",
              "\\p{L}[–—]\\p{Ll}|\\p{Ll}[–—]$|\\p{L}‘|…\\p{Ll}",
              "^" + ACCENTED + "{2}$",
              // An apostrophe that is neither an English contraction nor a French elision.
              "(?<!^[cdjlmnstoCJLNO]|qu|Qu|ll)’(?!(s|t|d|m|ll|re|ve)$)\\p{Ll}",
              "[\\p{L}&&[^aeiouyAEIOUYáéíóú]]š[^aeiouyáéíóúkt]|œ(?![ui])|^ç[^aou]",
              "hrš|št{2}|šck|^î(?!l)\\p{Ll}|^ê(?![tx])\\p{Ll}",
              // Where Windows-1250 has ř, ě, ů, č, ń, ć, ň and ę, no Western word has these
              // letters.
              "(?iu:[aeiou]ø(?!e[nr]|y|$)|[áíéý]ø|ø[áíéì]|[ìù]\\p{L}|è[aeiouáíéý]|èk|ñ[cst]|iæ$)",
              // Polish has ę before these consonants, but not as in Kênia or Khiêm.
              "(?iu:ê(?=[bcdgkpstz]).*[wk]|[wk].*ê[bcdgkpstz]|[crs]zê|[aeiouyáéíóúý]ò[aeou])"));

  static Spelling of(String word) {
    if (IMPOSSIBLE_PARTS.matcher(word).find()) {
      return IMPOSSIBLE;
    }
    return ODD_PARTS.matcher(word).find() ? ODD : USUAL;
  }
}
