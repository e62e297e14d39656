package dev.sluice.custody;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.assets.CustodyStatus;
import dev.sluice.money.Amount;
import java.math.BigInteger;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LiabilityTest {
  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          # 200 is owed, and deposits are applied up to ledger 10. The status dates from ledger 8.
          # case                                   | gap before | held | ledger | later in | later out | flying | stopped | gap
          covered exactly                          |   0 | 200 | 10 |  0 |  0 |  0 | false |   0
          one stroop short                         |   0 | 199 | 10 |  0 |  0 |  0 | true  |   1
          a payout may have left                   |   0 | 150 | 10 |  0 |  0 | 50 | false |   0
          more is missing than may have left       |   0 | 100 | 10 |  0 |  0 | 50 | true  |  50
          the node has not seen a deposit          |   0 | 150 |  9 | 50 |  0 |  0 | false |   0
          the node is ahead and shows a loss       |   0 | 100 | 11 |  0 |  0 |  0 | true  | 100
          the node is ahead and shows a deposit    | 100 | 200 | 11 |  0 |  0 |  0 | true  | 100
          the node is from before the loss         | 100 | 200 |  7 |  0 |  0 |  0 | true  | 100
          the node has not seen a confirmed payout | 100 | 200 |  9 |  0 | 100 | 0 | true  | 100
          a payout in review may explain the gap   | 100 | 150 | 10 |  0 |  0 | 50 | true  |   0
          the gap is gone                          | 100 | 200 | 10 |  0 |  0 |  0 | false |   0
          the gap is gone on a node that lags      | 100 | 200 |  9 |  0 |  0 |  0 | false |   0
          """)
  void anAssetStopsAndResumesOnlyWhenThatIsCertain(
      String name,
      long gapBefore,
      long held,
      long ledger,
      long in,
      long out,
      long flying,
      boolean stopped,
      long gap) {
    Liability liability =
        new Liability(
            BigInteger.valueOf(200),
            BigInteger.valueOf(in),
            BigInteger.valueOf(out),
            BigInteger.valueOf(flying));
    CustodyStatus before = new CustodyStatus(false, gapBefore > 0, new Amount(gapBefore), 8, 1);

    CustodyStatus after = liability.judge(before, false, new Amount(held), ledger, 10);

    assertThat(after.stopped()).isEqualTo(stopped);
    assertThat(after.gap()).isEqualTo(new Amount(gap));
  }
}
