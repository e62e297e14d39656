package dev.sluice.batches;

import static dev.sluice.batches.Reading.ANA;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.config.MasterKey;
import dev.sluice.testing.Installation;
import java.util.Set;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Tests that a file whose amounts release 0.1.0 split is recognized once it is mended. */
class FirstReaderDigestsTest {
  private static final RowDigest DIGEST =
      new RowDigest(MasterKey.parse(Installation.MASTER_KEY), "acct", Kind.WITHDRAWALS);

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          memo | 1,200.50 | 980.25
          name | 1,200.50 | 980.25
          name | 12,50    | 980
          memo | 12,50    | 980,00
          memo | 12,5     | 980,25
          memo | 12,5     | 980,0
          memo | 1.200,5  | 980
          memo | 1.200,5  | 980,0
          memo | 1.200,50 | 980,00
          memo | 1.200,50 | 2.300
          name | 1.200,50 | 980,25
          """)
  void aMendedFileHasTheDigestOfItsSplitAmounts(String next, String first, String second) {
    String header = "destination,asset,amount," + next + "\n";
    String unquoted = header + "%s,XLM,%s\n%s,XLM,%s".formatted(ANA, first, ANA, second);
    Reading split = Reading.of("withdrawals&verbatim=true", unquoted);
    assertThat(split.errors()).isEmpty();
    String stored = DIGEST.of(split.parsed().items().stream().map(BatchRow::fields));

    String mended = header + "%s,XLM,\"%s\"\n%s,XLM,\"%s\"".formatted(ANA, first, ANA, second);
    Options options =
        Reading.options(
            "withdrawals&decimal=" + (first.endsWith(".50") ? "point" : "comma"), false);
    assertThat(
            new FirstReaderDigests(options, Reading.ASSETS, DIGEST)
                .of(mended.getBytes(UTF_8), Set.of(2L)))
        .contains(stored);
  }
}
