package dev.sluice.batches;

import static dev.sluice.batches.Reading.ANA;
import static dev.sluice.batches.Xlsx.number;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Tests how the cells and sheets of a workbook are read. */
class WorkbookRulesTest {
  private static final List<String> HEADER = List.of("destination", "asset", "amount", "memo");

  @ParameterizedTest
  @CsvSource({
    "1200.0999999999999, 1200.1000000",
    "0.30000000000000004, 0.3000000",
    "1.234, 1.2340000",
    "9.9999999999999995E-8, 0.0000001",
    "123456789.1234567, 123456789.1234567",
    "1.2E+5, 120000.0000000"
  })
  void aNumberIsReadAsItWasEntered(String stored, String amount) {
    assertThat(Reading.of("withdrawals&decimal=comma", row(number(stored), "")).values("amount"))
        .containsExactly(amount);
  }

  @Test
  void whatIsNoPlainAmountIsRefused() {
    for (Xlsx.Raw cell :
        List.of(
            number("33.333333333333336"),
            number("-5"),
            number("1E+999999999"),
            number("46154", Xlsx.DATE),
            number("0.5", Xlsx.PERCENT))) {
      assertThat(Reading.of("withdrawals", row(cell, "")).errors())
          .as(cell.xml())
          .containsExactly("2 invalid_amount");
    }
    assertThat(Reading.of("withdrawals", row("1,234", "")).errors())
        .containsExactly("2 ambiguous_amount");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
  USDC | #,##0.00 "USDC"                  | true
  XLM  | #,##0.00 "USDC"                  | false
  XLM  | 0.00\\ \\U\\S\\D\\C                  | false
  USDC | [$EUR] 0.00                      | false
  USDC | [$€-407]0.00;[RED]-[$€-407]0.00  | false
  USDC | _("$"* #,##0.00_)                | true
  XLM  | $#,##0.00                        | false
  USDC | [$$-409]#,##0.00                 | true
  USDC | [$R$-416]\\ #,##0.00              | false
  USDC | _-"R$"\\ * #,##0.00_-             | false
  USDC | #,##0.00\\ "₽"                    | false
  USDC | [$₩-412]#,##0                    | false
  USDC | [$￥-411]#,##0                    | false
  USDC | 0.00 "xlm"                       | false
  USDC | #,##0.00[$ USDC]                 | true
  XLM  | General                          | true
  XLM  | _-* #,##0.00\\ _€_-;\\-* #,##0.00  | true
  XLM  | _(* #,##0.00_);_(* "-"??_);_(@_) | true
  XLM  | [RED][$-409]#,##0.00 "per month" | true
  """)
  void aUnitInTheNumberFormatMustFitTheAsset(String asset, String format, boolean fits) {
    Xlsx book =
        new Xlsx()
            .custom(format)
            .sheet("Pay", List.of(HEADER, List.of(ANA, asset, number("12.5", Xlsx.CUSTOM), "")));
    assertThat(Reading.of("withdrawals", Xlsx.zip(book.parts())).errors())
        .isEqualTo(fits ? List.of() : List.of("2 asset_mismatch"));
  }

  @Test
  void aMemoKeepsItsZerosAndIsRefusedIfDamaged() {
    assertThat(Reading.of("withdrawals", row("1", number("123", Xlsx.FIVE_DIGITS))).values("memo"))
        .containsExactly("00123");
    for (Xlsx.Raw memo :
        List.of(
            number("1.234567890123457E+18"),
            number("46154", Xlsx.DATE),
            new Xlsx.Raw("<c t=\"e\"><v>#N/A</v></c>"),
            new Xlsx.Raw("<c><f>B7</f><v/></c>"))) {
      assertThat(Reading.of("withdrawals", row("1", memo)).errors())
          .as(memo.xml())
          .containsExactly("2 mangled_text");
    }
  }

  @Test
  void aFormulaGivesItsResultAndADateItsDay() {
    byte[] file =
        Xlsx.of(
            List.of("agent", "asset", "amount", "not_before"),
            List.of(
                ANA, "XLM", new Xlsx.Raw("<c><f>2*3</f><v>6</v></c>"), number("46173", Xlsx.DATE)));
    assertThat(Reading.of("remittances", file).values("amount")).containsExactly("6.0000000");
    assertThat(Reading.of("remittances", file).values("not_before"))
        .containsExactly("2026-05-31T00:00:00Z");
  }

  @Test
  void theSheetOfPaymentsIsFoundOrMustBeNamed() {
    Xlsx book =
        new Xlsx()
            .sheet("Notes", List.of(List.of("Amount", "Who")))
            .sheet("May", List.of(List.of("Payroll"), List.of(), HEADER, List.of(ANA, "XLM", "5")));
    assertThat(Reading.of("withdrawals", book.bytes()).parsed().items())
        .extracting(BatchRow::line)
        .containsExactly(4L);

    byte[] twoMonths = book.sheet("June", List.of(HEADER, List.of(ANA, "XLM", "6"))).bytes();
    assertThat(Reading.of("withdrawals", twoMonths).errors()).containsExactly("1 ambiguous_sheet");
    assertThat(Reading.of("withdrawals&sheet=June", twoMonths).values("amount"))
        .containsExactly("6.0000000");
    assertThat(Reading.of("withdrawals&sheet=July", twoMonths).detail()).contains("\"June\"");
  }

  @Test
  void aSmallFileCannotAskForMuchMemory() {
    Map<String, String> files =
        Map.of(
            "<row><c t=\"s\"><v>2000000000</v></c></row>",
            "1 not_csv",
            "<row><c r=\"ZZZZZZ1\"><v>1</v></c></row>",
            "1 not_csv",
            "<row><c r=\"XFD1\"><v>1</v></c></row>".repeat(200),
            "1 workbook_too_large",
            "<row>" + "<c/>".repeat(20_000) + "</row>",
            "1 workbook_too_large",
            "<row><c t=\"str\"><v>" + "a".repeat(2 << 20) + "</v></c></row>",
            "1 workbook_too_large");
    files.forEach(
        (rows, error) ->
            assertThat(Reading.of("transfers", new Xlsx().sheetOfXml("A", rows).bytes()).errors())
                .containsExactly(error));
  }

  private static byte[] row(Object amount, Object memo) {
    return Xlsx.of(HEADER, List.of(ANA, "XLM", amount, memo));
  }
}
