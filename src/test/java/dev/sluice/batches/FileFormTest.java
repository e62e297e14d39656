package dev.sluice.batches;

import static dev.sluice.batches.Payroll.errors;
import static dev.sluice.batches.Payroll.firstDetail;
import static dev.sluice.batches.Payroll.total;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.testing.Sandbox;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.json.JsonObject;
import java.net.URLEncoder;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Tests the encodings, delimiters and layouts in which people save CSV files. */
class FileFormTest {
  private static final Payroll PAYROLL = Payroll.of(Sandbox.shared(), "10000000");
  private static final String ANA = Sandbox.shared().member().id();
  private static final String BO = Sandbox.shared().wallet().address();
  private static final String CLEAN =
      "to,asset,amount,description\n"
          + ANA
          + ",XLM,12.5,Zoë’s €\n"
          + BO
          + ",XLM,1200,\"two\nlines\"\n";
  private static String cleanBatch;

  @BeforeAll
  static void runTheCleanFile() {
    String path = PAYROLL.start("transfers", CLEAN);
    cleanBatch = PAYROLL.await(path, "status", "completed").getString("id");
    assertThat(PAYROLL.payer().api().list(path + "/rows"))
        .extracting(row -> row.getString("amount") + " " + row.getString("note"))
        .containsExactly("12.5000000 Zoë’s €", "1200.0000000 two\nlines");
  }

  static List<Object[]> forms() {
    String semicolons = CLEAN.replace(',', ';');
    return List.of(
        form("a BOM", "\uFEFF" + CLEAN),
        form("UTF-16LE", "\uFEFF" + CLEAN, "UTF-16LE"),
        form("UTF-16BE", "\uFEFF" + CLEAN, "UTF-16BE"),
        form("UTF-16LE with no mark", CLEAN, "UTF-16LE"),
        form("UTF-16BE with no mark", CLEAN, "UTF-16BE"),
        form("UTF-32", "\uFEFF" + CLEAN, "UTF-32LE"),
        form("Windows-1252", CLEAN, "windows-1252"),
        form("decomposed accents", CLEAN.replace("ë", "e\u0308")),
        form("a fixed space and a straight quote", CLEAN.replace("’s ", "'s\u00A0")),
        form("semicolons", semicolons),
        form("tabs", CLEAN.replace(',', '\t')),
        form("a sep line", "sep=;\r\n" + semicolons),
        form("a rare delimiter in a sep line", "\"sep=^\"\n" + CLEAN.replace(',', '^')),
        form("decimal commas", semicolons.replace("12.5", "12,50")),
        form("quoted decimal commas", CLEAN.replace("12.5", "\"12,5\"")),
        form("CRLF", CLEAN.replace("\n", "\r\n")),
        form("CR", CLEAN.replace('\n', '\r')),
        form("a doubled CR", CLEAN.replace("\n", "\r\r\n")),
        form("no last line end", CLEAN.strip()),
        form("Ctrl-Z", CLEAN + "\32"),
        form("headers in any case", CLEAN.replace("to,asset,amount", " To ,ASSET,\u00A0Amount*")),
        form("spaces around cells", CLEAN.replace(",", " , ")),
        form("trailing delimiters", CLEAN.replaceAll("(description|€|lines\")\n", "$1,,\n")),
        form("empty rows", "\n" + CLEAN.replace("€\n", "€\n\n,,,\n \n") + ",,,\n\n"),
        form("a title", "Payroll, \"May\" 2026; final\n\"unclosed\n,,,\n" + CLEAN),
        form("a code in lower case", CLEAN.replace("XLM", "xlm")),
        form(
            "units in cells",
            CLEAN.replace(",12.5,", ",12.50 XLM,").replace(",1200,", ",\"1,200.00\",")),
        form("other headers", CLEAN.replace("to,asset,amount", "Recipient,Token,Amount (XLM)")),
        form(
            "the asset in a header",
            CLEAN.replace("asset,amount", "Amount in XLM").replace(",XLM,1", ",1")),
        form("another name of the asset", CLEAN.replace("XLM", "native")),
        form(
            "extra columns, and another order of columns and rows",
            "\"Full\nname\",Amount,Description,Asset,To\nBo,1200.00,\"two\nlines\",XLM,"
                + (BO + "\n\"Ana, Jr\",12.5,Zoë’s €,XLM," + ANA)),
        form(
            "Excel's Unicode text",
            "\uFEFFMay\t\t\t\r\n"
                + CLEAN.replace(',', '\t').replace(".5", ",5").replace("\n", "\r\n"),
            "UTF-16LE"));
  }

  /**
   * A file is a duplicate only if every field has the same value, so a match proves identical
   * parsing.
   */
  @ParameterizedTest(name = "{0}")
  @MethodSource("forms")
  void everyFormGivesTheRowsOfTheCleanFile(String name, byte[] file) {
    JsonObject found = check("", file);
    assertThat(total(found)).as(name).isEqualTo("1212.5000000");
    assertThat(found.getInteger("rows")).isEqualTo(2);
    assertThat(found.getString("duplicate_of")).isEqualTo(cleanBatch);
  }

  @Test
  void oneOtherLetterMakesAnotherFile() {
    assertThat(PAYROLL.check("transfers", CLEAN.replace("ë", "e")).getString("duplicate_of"))
        .isNull();
  }

  @ParameterizedTest
  @ValueSource(strings = {"\n", "\r\n", "\r"})
  void errorsHaveTheirLinesInTheFile(String lineEnd) {
    String file =
        "sep=,\nMay\n\n"
            + CLEAN
            + "\nnobody,XLM,1,\"a\nb\nc\"\n"
            + "nobody,EUR,x\n"
            + ANA
            + ",XLM,1,\"open\n";
    assertThat(errors(PAYROLL.check("transfers", file.replace("\n", lineEnd))))
        .containsExactly(
            "9 invalid_request",
            "12 unknown_asset",
            "12 invalid_amount",
            "12 invalid_request",
            "13 invalid_csv");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          , | 1,234       | 1    |       | ambiguous_amount
          ; | 1,234       | 1,5  |       | ambiguous_amount
          ; | 1.234       | 1    |       | ambiguous_amount
          ; | 1.234       | 1,5  |       | ambiguous_amount
          , | 1.234       | 1,5  |       | ambiguous_amount
          , | 1,234.50    | 1    |       | 1235.5000000
          ; | 1.234,50    | 1    |       | 1235.5000000
          ; | 1 234       | 1    |       | 1235.0000000
          ; | 1 200,50    | 1    |       | 1201.5000000
          ; | 1.234.567   | 1    |       | 1234568.0000000
          , | 12.00 XLM   | 1xlm |       | 13.0000000
          , | XLM 1,200.5 | 1    |       | 1201.5000000
          , | 1,234 XLM   | 1    |       | ambiguous_amount
          , | 1.234       | 1.200,50 |   | ambiguous_amount
          , | 1.2E+5      | 1    |       | invalid_amount
          , | $5          | 1    |       | invalid_amount
          , | -5          | 1    |       | invalid_amount
          , | 0.00000001  | 1    |       | invalid_amount
          , | 0           | 1    |       | invalid_request
          , | 12,50       | 1    | point | invalid_amount
          ; | 12.50       | 1    | comma | invalid_amount
          ; | 1,234.50    | 1    | comma | invalid_amount
          , | 1.234       | 1    |       | 2.2340000
          ; | 1.234       | 1.5  |       | 2.7340000
          ; | 0,234       | 1    |       | 1.2340000
          ; | 1234,567    | 1    |       | 1235.5670000
          , | 1,234       | 1    | point | 1235.0000000
          ; | 1,234       | 1    | comma | 2.2340000
          ; | 1.234       | 1    | comma | 1235.0000000
          ; | 1.234       | 1    | point | 2.2340000
          ; | 1.234.567,5 | 1    | comma | 1234568.5000000
          , | 12,34,567.5 | 1    | point | 1234568.5000000
          ; | 1'234.50    | 1    | point | 1235.5000000
          """)
  void anAmountIsNeverGuessed(
      String delimiter, String amount, String next, String decimal, String expected) {
    String file =
        "to|asset|amount\n%s|XLM|\"%s\"\n%s|XLM|\"%s\""
            .formatted(ANA, amount, ANA, next)
            .replace("|", delimiter);
    JsonObject found = PAYROLL.check("transfers&decimal=" + Objects.toString(decimal, ""), file);
    if (expected.contains("_")) {
      assertThat(errors(found)).containsExactly("2 " + expected);
      assertThat(firstDetail(found)).startsWith("amount ");
    } else {
      assertThat(total(found)).isEqualTo(expected);
    }
  }

  @ParameterizedTest
  @CsvSource({"'', ''", "',', ''", "',description', ','", "',description', ',May'"})
  void aCommaThatSplitsAnAmountIsNoticed(String moreHeader, String moreRow) {
    String file = "to,asset,amount" + moreHeader + "\n" + ANA + ",XLM,1,234" + moreRow;
    assertThat(errors(PAYROLL.check("transfers", file))).containsExactly("2 ambiguous_amount");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "1.23E+17",
        "1,23E+17",
        "1E+17",
        "123456789012345000",
        "12345.0",
        "123,456",
        "'123",
        "#N/A",
        "####"
      })
  void aMangledMemoIsRefusedUnlessItIsSaidToBeMeant(String memo) {
    String file = "destination;asset;amount;memo\n" + BO + ";XLM;1;" + memo;
    JsonObject found = PAYROLL.check("withdrawals", file);
    assertThat(errors(found)).containsExactly("2 mangled_text");
    assertThat(firstDetail(found)).startsWith("memo \"" + memo + "\"").contains("spreadsheet");
    assertThat(errors(PAYROLL.check("withdrawals&verbatim=true", file))).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"18446744073709551615", "100000000000000", "=\"123456789012345000\""})
  void aWholeMemoPasses(String memo) {
    String file = "destination,asset,amount,memo,Memo Type\n" + BO + ",XLM,1," + memo + ",ID";
    assertThat(errors(PAYROLL.check("withdrawals", file))).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "memmo",
        "mmeo",
        "Memo ID",
        "destinaton",
        "Destination address",
        "Tag",
        "memo_tpye"
      })
  void aLookalikeColumnIsNotIgnoredInSilence(String header) {
    String file = "asset,amount,Name," + header + "\nXLM,1,Ana,x";
    assertThat(errors(PAYROLL.check("withdrawals", file))).containsExactly("1 suspect_column");
    JsonObject told =
        PAYROLL.check("withdrawals&ignore_columns=" + URLEncoder.encode(header, UTF_8), file);
    assertThat(errors(told)).isEmpty();
    assertThat(told.getJsonArray("ignored_columns")).containsExactly("Name", header);
  }

  @Test
  void anAddressUnderAnyOtherHeaderDoesNotSendMoneyToTheDefault() {
    assertThat(errors(PAYROLL.check("withdrawals", "Send here,asset,amount\n" + BO + ",XLM,1")))
        .containsExactly("2 suspect_column");
  }

  @Test
  void aFileThatCannotBeReadSaysWhereAndWhy() {
    Map<String, String> files =
        Map.of(
            "",
            "1 missing_column",
            "May\nto;asset;sum\n",
            "2 missing_column",
            "to,asset,amount\n,,\n",
            "1 no_rows",
            "to,asset,amount,Amount\n",
            "1 duplicate_column",
            "PK\3\4",
            "1 not_csv",
            CLEAN + "\0",
            "5 not_csv",
            CLEAN + ",".repeat(200_000),
            "5 invalid_csv",
            CLEAN + ANA + ",XLM,1,a,b",
            "5 invalid_csv",
            ANA + ",XLM,1,sorted up\n" + CLEAN,
            "1 row_above_header");
    files.forEach(
        (file, error) ->
            assertThat(errors(PAYROLL.check("transfers", file))).containsExactly(error));
  }

  @Test
  void aTotalsRowIsNamedAsSuch() {
    assertThat(errors(PAYROLL.check("transfers", CLEAN + "Total,,1212.5")))
        .containsExactly("5 total_row");
  }

  @Test
  void aTimeMayHaveAnyOffsetButNeedsOne() {
    Sandbox.shared().admin().post("/v1/agents", "account", ANA).created();
    String start = "agent,asset,amount,not_before\n" + ANA + ",XLM,1,";
    String batch =
        PAYROLL.send("remittances", start + "2090-01-02T10:00:00Z").created().getString("id");
    for (String time :
        List.of("2090-01-02 10:00:00Z", "2090-01-02T15:30+05:30", "2090-01-02 06:00:00 -0400")) {
      assertThat(PAYROLL.check("remittances", start + time).getString("duplicate_of"))
          .as(time)
          .isEqualTo(batch);
    }
    assertThat(firstDetail(PAYROLL.check("remittances", start + "2090-01-02 10:00")))
        .startsWith("not_before must be");
  }

  @Test
  void theRowPastTheLimitIsAnError() {
    JsonObject found = PAYROLL.check("transfers", "to,asset,amount\n" + "x\n".repeat(50_001));
    assertThat(errors(found))
        .hasSize(50_001)
        .endsWith("50001 invalid_request", "50002 too_many_rows");
  }

  @Test
  void anEncodingIsNotMixedAndMayBeNamed() {
    Buffer mixed = Buffer.buffer(CLEAN).appendString(ANA + ",XLM,1,é\n", "windows-1252");
    assertThat(errors(check("", mixed.getBytes()))).containsExactly("5 invalid_encoding");
    byte[] central = CLEAN.getBytes(Charset.forName("windows-1250"));
    assertThat(
            check("&encoding=windows-1250", central).getJsonObject("format").getString("encoding"))
        .isEqualTo("windows-1250");
    PAYROLL.send("transfers&encoding=x", CLEAN).invalid("encoding");
  }

  private static JsonObject check(String options, byte[] file) {
    return PAYROLL
        .payer()
        .api()
        .send("POST", "/v1/batches?kind=transfers&dry_run=true" + options, file)
        .ok();
  }

  private static Object[] form(String name, String text) {
    return form(name, text, "UTF-8");
  }

  private static Object[] form(String name, String text, String encoding) {
    return new Object[] {name, text.getBytes(Charset.forName(encoding))};
  }
}
