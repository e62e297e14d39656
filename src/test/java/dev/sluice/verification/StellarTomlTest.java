package dev.sluice.verification;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.money.Asset;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class StellarTomlTest {
  private static final Asset PESO = new Asset("PESO", "GOURS");

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          [[CURRENCIES]];code="PESO";issuer="GOURS"                      | LISTED
          [[CURRENCIES]];code_template="PE??";issuer="GOURS"             | LISTED
          [[CURRENCIES]];code="PESO";issuer="GOURS";status="dead"        | LISTED_AS_DEAD
          [[CURRENCIES]];code="PESO";issuer="GTHEIRS"                    | OTHER_ISSUER_LISTED
          [[CURRENCIES]];code="EURO";issuer="GTHEIRS"                    | ISSUER_DISOWNED
          [[CURRENCIES]];code="peso";issuer="GOURS"                      | NOT_LISTED
          ACCOUNTS=["GOURS"];[[CURRENCIES]];code="EURO";issuer="GTHEIRS" | NOT_LISTED
          [[CURRENCIES]];toml="PESO.toml"                                | NOT_LISTED
          CURRENCIES=7;DOCUMENTATION="none";ACCOUNTS=true                | NOT_LISTED
          <html><body>Welcome</body></html>                              | TOML_INVALID
          """)
  void onlyAFileThatSpeaksAgainstTheAssetCountsAgainstIt(String lines, Reason expected) {
    assertThat(StellarToml.evaluate(lines.replace(';', '\n'), PESO)).endsWith(expected);
  }

  @ParameterizedTest
  @ValueSource(strings = {"a=[", "a={b=", "[a.", "a=\"\"\"", "a=\"\\"})
  void aFileThatNeverClosesWhatItOpensIsInvalid(String opening) {
    String text = opening + opening.substring(2).repeat(20_000);

    assertThat(StellarToml.evaluate(text, PESO)).containsExactly(Reason.TOML_INVALID);
  }
}
