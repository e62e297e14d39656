package dev.sluice.batches;

import static dev.sluice.batches.Reading.ANA;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.money.Amount;
import java.math.BigDecimal;
import java.math.MathContext;
import java.text.DecimalFormat;
import java.text.DecimalFormatSymbols;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Chars;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.LongRange;
import net.jqwik.api.constraints.NumericChars;
import net.jqwik.api.constraints.StringLength;

/** Seeded properties of the amount parsers and the batch reader. */
class ParserPropertiesTest {
  private static final List<String> LOCALES = List.of("en-US", "de-DE", "fr-FR", "de-CH");
  private static final List<byte[]> SEEDS = BatchFuzzer.seeds();

  @Property(seed = "1", tries = 3000)
  void anyTextIsAnAmountOrAClearError(
      @ForAll
          @NumericChars
          @Chars({'.', ',', ' ', '\'', '-', 'E', 'X', '0'})
          @StringLength(max = 12)
          String text) {
    AmountFuzzer.fuzzerTestOneInput(text.getBytes(UTF_8));
  }

  @Property(seed = "2", tries = 300)
  void anAmountInAnyLocaleIsExactOrAmbiguous(
      @ForAll @LongRange(min = 1) long stroops, @ForAll @IntRange(max = 3) int locale) {
    String amount = new Amount(stroops).toString();
    DecimalFormatSymbols symbols =
        new DecimalFormatSymbols(Locale.forLanguageTag(LOCALES.get(locale)));
    String cell = new DecimalFormat("#,##0.#######", symbols).format(new BigDecimal(amount));
    Reading read = Reading.of("transfers", "to;asset;amount\n" + ANA + ";XLM;" + cell);
    if (cell.matches("[1-9]\\d{0,2}[.,]\\d{3}")) {
      assertThat(read.errors()).containsExactly("2 ambiguous_amount");
    } else {
      assertThat(read.values("amount")).containsExactly(amount);
    }
  }

  @Property(seed = "3", tries = 200)
  void aWorkbookGivesTheAmountThatWasEntered(
      @ForAll @LongRange(min = 1, max = 999_999_999_999_999L) long stroops) {
    String amount = new Amount(stroops).toString();
    String stored =
        new BigDecimal(Double.parseDouble(amount)).round(new MathContext(17)).toString();
    byte[] file =
        Xlsx.of(List.of("to", "asset", "amount"), List.of(ANA, "XLM", Xlsx.number(stored)));
    assertThat(Reading.of("transfers", file).values("amount")).containsExactly(amount);
  }

  @Property(seed = "4", tries = 1500)
  void aDamagedFileGivesRowsOrAClearError(@ForAll long seed) {
    Random random = new Random(seed);
    byte[] input = SEEDS.get(random.nextInt(SEEDS.size())).clone();
    for (int changes = random.nextInt(4); changes >= 0; changes--) {
      input[random.nextInt(input.length)] =
          random.nextBoolean() ? input[random.nextInt(input.length)] : (byte) random.nextInt(256);
    }
    BatchFuzzer.fuzzerTestOneInput(input);
  }
}
