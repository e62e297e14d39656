package dev.sluice.checkout;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.sluice.money.Amount;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TypedAmountTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      12,50     | 12.5
      12.50     | 12.5
      ' 12 '    | 12
      ,5        | 0.5
      0,125     | 0.125
      1.234     | 1.234
      1,2340    | 1.234
      1.200,50  | 1200.5
      1,200.50  | 1200.5
      1 200,50  | 1200.5
      1,234,567 | 1234567
      """)
  void whatHasOneMeaningIsRead(String typed, String meant) {
    assertThat(TypedAmount.parse(typed)).isEqualTo(Amount.parse(meant));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      1,234      | Write 1234 or 1,2340
      1,2,3      | must be a number
      1,200,50   | must be a number
      -5         | must be a number
      1e3        | must be a number
      0,00       | more than zero
      0,00000001 | at most 7 decimal places
      """)
  void anythingElseIsRefusedWithItsCause(String typed, String cause) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> TypedAmount.parse(typed))
        .withMessageContaining(cause);
  }
}
