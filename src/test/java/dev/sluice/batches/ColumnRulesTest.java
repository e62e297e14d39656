package dev.sluice.batches;

import static dev.sluice.batches.Reading.ANA;
import static dev.sluice.batches.Reading.OTHER_EURC;
import static dev.sluice.batches.Reading.USDC;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Tests how headers, assets, memos and dates are taken. */
class ColumnRulesTest {
  private static final String DISBURSEMENT = "phone,id,amount,walletAddress,walletAddressMemo\n";

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          memo           | 1,200.50      | true
          memo           | 1,200         | true
          memo           | 12,50         | true
          memo           | 12,5          | true
          memo           | 1.200,50      | true
          memo           | 1,200.50 XLM  | true
          memo           | 12,50 XLM     | true
          memo           | XLM 12,50     | true
          memo           | 1.200,5       | true
          memo           | 1.200.000,50  | true
          memo           | 1'200,50      | true
          memo           | 1\u00A0200,50 | true
          name           | 1,200.50      | true
          memo,memo_type | 1,200.50      | true
          memo,memo_type | 1,200,id      | false
          memo           | 1,"200.50"    | false
          memo           | 1,2005        | false
          memo           | 1000,200      | false
          memo           | 1.5,200       | false
          """)
  void anAmountThatACommaMayHaveSplitNeedsVerbatim(String next, String cells, boolean refused) {
    String file = "destination,asset,amount," + next + "\n" + ANA + ",XLM," + cells;
    assertThat(Reading.of("withdrawals", file).errors())
        .hasSize(refused ? 1 : 0)
        .allMatch("2 ambiguous_amount"::equals);
    assertThat(Reading.of("withdrawals&verbatim=true", file).errors()).isEmpty();
  }

  @Test
  void aColumnOfNumbersAfterTheAmountIsNoSplit() {
    String file = "to,asset,amount,hours\n%s,XLM,900,160\n%<s,XLM,1200,168".formatted(ANA);
    assertThat(Reading.of("transfers", file).values("amount"))
        .containsExactly("900.0000000", "1200.0000000");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "5|17,280|17280",
        "5|1 000|1000",
        "5.5|1,000|1000",
        "5,5|1.000|1000",
        "5|1,000|",
        "5.5|1.234|"
      })
  void aWholeNumberMayHaveSeparatorsThatCannotBeDecimal(String deposit, String cell, String read) {
    String file = "recipient;asset;deposit;low_funds_ledgers\nx;XLM;" + deposit + ";" + cell;
    Reading reading = Reading.of("streams", file);
    if (read == null) {
      assertThat(reading.detail()).startsWith("low_funds_ledgers must be a whole number");
    } else {
      assertThat(reading.values("low_funds_ledgers")).containsExactly(read);
    }
  }

  @Test
  void anIssuerPicksTheAssetOrRefusesTheRow() {
    String start = "to,asset,amount,issuer\n" + ANA;
    assertThat(Reading.of("transfers", start + ",EURC,1," + OTHER_EURC.issuer()).values("asset"))
        .containsExactly(OTHER_EURC.toString());
    assertThat(Reading.of("transfers", start + ",XLM,1,").values("asset"))
        .containsExactly("native");
    for (String asset : new String[] {"USDC", "XLM", USDC.toString()}) {
      assertThat(
              Reading.of("transfers", start + "," + asset + ",1," + OTHER_EURC.issuer()).errors())
          .containsExactly("2 unknown_asset");
    }
  }

  @Test
  void aCodeInAnotherCaseIsReadIfOneAssetFits() {
    String file = "to,asset,amount\n" + ANA + ",usdc,1\n" + ANA + ",xlm,1\n";
    assertThat(Reading.of("transfers", file).values("asset"))
        .containsExactly(USDC.toString(), "native");
    assertThat(Reading.of("transfers", file + ANA + ",eurc,1").errors())
        .containsExactly("4 unknown_asset");
  }

  @ParameterizedTest
  @CsvSource({
    "transfers, amount, 12.00 USDC",
    "transfers, Amount (USDC), 12",
    "transfers, Amount ($), 12",
    "transfers&asset=USDC, amount, 12"
  })
  void aUnitOrTheOptionMustMatchTheAsset(String query, String header, String amount) {
    assertThat(Reading.of(query, "to,asset," + header + "\n" + ANA + ",XLM," + amount).errors())
        .containsExactly("2 asset_mismatch");
  }

  @Test
  void anAliasCountsOnlyWhereTheUsualColumnIsAbsent() {
    Reading aliased =
        Reading.of("withdrawals", "Recipient,Wallet address,Amount (USDC)\nAna," + ANA + ",5");
    assertThat(aliased.values("destination")).containsExactly(ANA);
    assertThat(aliased.values("asset")).containsExactly(USDC.toString());
    assertThat(aliased.parsed().columns())
        .extracting(column -> column.getString("field") + " " + column.getString("unit"))
        .containsExactly("null null", "destination null", "amount USDC");

    Reading usual =
        Reading.of(
            "transfers", "Wallet address,to,asset,Amount (USD),amount\nx," + ANA + ",XLM,9,5");
    assertThat(usual.values("amount")).containsExactly("5.0000000");
    assertThat(usual.parsed().ignoredColumns()).containsExactly("Wallet address", "Amount (USD)");
    assertThat(
            Reading.of("transfers&asset=XLM", "Payee,Wallet,amount\n%s,%<s,1".formatted(ANA))
                .errors())
        .containsExactly("1 duplicate_column");
  }

  @ParameterizedTest
  @CsvSource({
    "007, 7, id",
    "18446744073709551615, 18446744073709551615, id",
    "18446744073709551616, 18446744073709551616,",
    "May pay, May pay,",
    "12f37f82eb6708daa0ac372a1a67a0f33efa6a9cd213ed430517e45fefb51577,"
        + "12f37f82eb6708daa0ac372a1a67a0f33efa6a9cd213ed430517e45fefb51577, hash"
  })
  void aDisbursementMemoIsAnIdElseTextElseAHash(String written, String memo, String type) {
    String file = DISBURSEMENT + "+15550100,4ba1,520," + ANA + "," + written;
    Reading read = Reading.of("withdrawals&asset=USDC", file);
    assertThat(read.values("memo")).containsExactly(memo);
    assertThat(read.values("memo_type")).containsExactly(type);
  }

  @Test
  void aVagueHeaderIsNotThePayeeBesideAnotherColumnOfAddresses() {
    String file = "Account,Employee wallet,Amount (XLM)\n" + USDC.issuer() + "," + ANA + ",5";
    assertThat(Reading.of("withdrawals", file).errors()).containsExactly("1 suspect_column");
    assertThat(Reading.of("withdrawals&ignore_columns=Employee wallet", file).values("destination"))
        .containsExactly(USDC.issuer());
    assertThat(
            Reading.of("withdrawals", file.replace("Account,Employee wallet", "From,Payee"))
                .values("destination"))
        .containsExactly(ANA);
  }

  @Test
  void aDisbursementNeverLosesItsAddressOrMemo() {
    String row = "+15550100,4ba1,520,";
    assertThat(Kind.ofFile("email,id,amount,walletAddress".getBytes(UTF_8)))
        .contains(Kind.WITHDRAWALS);
    assertThat(Reading.of("withdrawals", DISBURSEMENT + row + ANA).detail())
        .contains("option asset");
    assertThat(Reading.of("withdrawals&asset=XLM", DISBURSEMENT + row).detail())
        .startsWith("destination is empty");
    assertThat(Reading.of("withdrawals&asset=XLM", "phone,id,amount,verification\n" + row).errors())
        .containsExactly("1 missing_column");
    assertThat(Reading.of("transfers&asset=XLM", DISBURSEMENT + row + ANA + ",7").errors())
        .containsExactly("2 suspect_column");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {"2090-05-31", "2090/5/31", "31/05/2090", "5/31/2090", "31.05.2090", "May 31, 2090"})
  void aDateStartsInUtc(String date) {
    String start = "agent;asset;amount;not_before\n" + ANA + ";XLM;1;";
    assertThat(Reading.of("remittances", start + date).values("not_before"))
        .containsExactly("2090-05-31T00:00:00Z");
  }

  @Test
  void aDateWithTwoMeaningsIsRefused() {
    Reading read = Reading.of("remittances", "agent,asset,amount,not_before\nx,XLM,1,01/02/2090");
    assertThat(read.errors()).containsExactly("2 ambiguous_date");
    assertThat(read.detail()).contains("2090-02-01", "2090-01-02");
  }
}
