package dev.sluice.batches;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.http.Refusal;
import dev.sluice.money.Amount;
import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** The Jazzer target for both amount parsers: {@code bin/fuzz AmountFuzzer}. */
public final class AmountFuzzer {
  private static final List<AmountParser> PARSERS =
      List.of(
          new AmountParser(Optional.empty(), false, Set.of()),
          new AmountParser(Optional.empty(), true, Set.of()),
          new AmountParser(Optional.of(AmountParser.Mark.POINT), false, Set.of()),
          new AmountParser(Optional.of(AmountParser.Mark.COMMA), false, Set.of()));

  private AmountFuzzer() {}

  public static void fuzzerTestOneInput(byte[] input) {
    String text = new String(input, UTF_8);
    checkApiAmount(text);
    AmountParser.shownBy(text);
    // A parser that was told nothing accepts only what has one meaning, so the others must agree.
    List<Optional<String>> results = PARSERS.stream().map(parser -> read(parser, text)).toList();
    if (results.get(0).isPresent()) {
      assertThat(results.stream().flatMap(Optional::stream)).containsOnly(results.get(0).get());
    }
  }

  private static void checkApiAmount(String text) {
    Amount amount;
    try {
      amount = Amount.parse(text);
    } catch (IllegalArgumentException refused) {
      assertThat(refused.getMessage()).startsWith("must");
      return;
    }
    assertThat(new BigDecimal(amount.toString())).isEqualByComparingTo(text);
  }

  private static Optional<String> read(AmountParser parser, String text) {
    String amount;
    try {
      amount = parser.read("amount", text);
    } catch (Refusal refusal) {
      assertThat(refusal.code()).isIn("invalid_amount", "ambiguous_amount");
      assertThat(refusal.detail()).startsWith("amount ").hasSizeLessThan(400);
      return Optional.empty();
    }
    String number = text.replaceFirst("[A-Za-z][A-Za-z0-9]*", "");
    assertThat(significantDigits(amount)).isEqualTo(significantDigits(number));
    return Optional.of(amount);
  }

  private static String significantDigits(String number) {
    return number.replaceAll("\\D", "").replaceAll("^0+|0+$", "");
  }
}
