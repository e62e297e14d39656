package dev.sluice.batches;

import static dev.sluice.batches.Payroll.errors;
import static dev.sluice.batches.Xlsx.number;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.testing.Sandbox;
import java.nio.charset.Charset;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Tests that a payroll is not paid twice, however it was read and however it is saved. */
class DuplicateTest {
  private static final Sandbox SITE = Sandbox.shared();
  private static final Payroll PAYROLL = Payroll.of(SITE, "100000");
  private static final String TRANSFERS = "to,asset,amount,description\n";

  private final String payee = SITE.wallet().address();

  @ParameterizedTest
  @CsvSource({
    "windows-1251, Иван Петров",
    "x-MacRoman, Muñoz",
    "IBM866, Анна",
    "windows-1250, Dvořák"
  })
  void aGarbledNameIsTheSamePayroll(String encoding, String name) {
    String file = TRANSFERS + payee + ",XLM,2," + name;
    byte[] saved = file.getBytes(Charset.forName(encoding));
    String batch = runAsFirstReader("transfers", new String(saved, CodePages.WINDOWS));

    assertDuplicate(batch, "transfers", saved);
    assertDuplicate(batch, "transfers&encoding=" + encoding, saved);
    assertDuplicate(batch, "transfers", file.getBytes(UTF_8));
    assertDuplicate(
        batch,
        "transfers",
        Xlsx.of(
            List.of("Recipient", "Amount (XLM)", "Description"),
            List.of(payee, number("2"), name)));
  }

  @Test
  void aGarbledHeaderIsTheSamePayroll() {
    String file = "to,asset,amount,metadata.имя\n" + payee + ",XLM,2,Ольга";
    String garbled = new String(file.getBytes(Charset.forName("windows-1251")), CodePages.WINDOWS);
    assertDuplicate(runAsFirstReader("transfers", garbled), "transfers", file.getBytes(UTF_8));
  }

  @Test
  void anIgnoredIssuerIsTheSamePayroll() {
    String batch = runAsFirstReader("transfers", TRANSFERS + payee + ",XLM,3");
    String file = "to,asset,amount,issuer\n" + payee + ",XLM,3," + payee;
    assertDuplicate(batch, "transfers", file.getBytes(UTF_8));
  }

  @Test
  void anIgnoredMemoIsTheSamePayrollOnlyIfTheFirstReaderIgnoredIt() {
    String bare = "destination,asset,amount\n" + payee + ",XLM,4";
    String withMemo = bare.replace("amount", "amount,walletAddressMemo") + ",7";
    String batch = PAYROLL.send("withdrawals", bare).created().getString("id");
    assertThat(PAYROLL.check("withdrawals", withMemo).getString("duplicate_of")).isNull();

    markAsFirstReader(batch);
    assertDuplicate(batch, "withdrawals", withMemo.getBytes(UTF_8));
    String disbursement =
        "email,id,amount,walletAddress,walletAddressMemo\na@b.c,1,4," + payee + ",7";
    assertDuplicate(batch, "withdrawals&asset=XLM", disbursement.getBytes(UTF_8));
  }

  @Test
  void aSplitAmountIsTheSamePayrollEvenOnceItIsMended() {
    String file = "destination,asset,amount,memo\n%s,XLM,1,200.50\n%<s,XLM,5,May".formatted(payee);
    String batch = runAsFirstReader("withdrawals&verbatim=true", file);

    assertThat(errors(PAYROLL.check("withdrawals", file))).containsExactly("2 ambiguous_amount");
    assertDuplicate(batch, "withdrawals", file.getBytes(UTF_8));
    String mended = file.replace("1,200.50", "\"1,200.50\"");
    assertDuplicate(batch, "withdrawals", mended.getBytes(UTF_8));
    assertThat(
            PAYROLL.check("withdrawals", mended.replace("May", "June")).getString("duplicate_of"))
        .isNull();
    assertThat(
            PAYROLL
                .send("withdrawals&allow_duplicate=true", mended)
                .created()
                .getString("duplicate_of"))
        .isEqualTo(batch);
  }

  @Test
  void aWorkbookIsTheSamePayrollAsItsCsv() {
    String batch =
        PAYROLL
            .send("transfers", TRANSFERS + payee + ",XLM,1200.10,2026")
            .created()
            .getString("id");
    assertDuplicate(
        batch,
        "transfers",
        Xlsx.of(
            List.of("to", "asset", "amount", "description"),
            List.of(payee, "XLM", number("1200.0999999999999"), number("2026"))));
  }

  /** Stores the batch that release 0.1.0 made of a file, given the rows as it read them. */
  private static String runAsFirstReader(String query, String rowsAsRead) {
    String batch = PAYROLL.send(query, rowsAsRead).created().getString("id");
    markAsFirstReader(batch);
    return batch;
  }

  private static void markAsFirstReader(String batch) {
    SITE.sql("update batch set reader_version = default where id = '" + batch + "'");
  }

  private static void assertDuplicate(String batch, String query, byte[] file) {
    PAYROLL.send(query, file).refused(409, "duplicate_batch");
    assertThat(PAYROLL.send(query + "&dry_run=true", file).ok().getString("duplicate_of"))
        .isEqualTo(batch);
  }
}
