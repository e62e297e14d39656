package dev.sluice.reports;

import dev.sluice.books.Posting;
import dev.sluice.http.Spreadsheet;
import dev.sluice.money.Amount;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigInteger;
import java.time.Instant;
import org.apache.commons.csv.CSVFormat;
import org.jspecify.annotations.Nullable;

/** A report for a spreadsheet. Credits and debits have a column each, so no sum needs a sign. */
final class CsvLayout implements Layout {
  private final boolean withByteOrderMark;

  /** Excel needs the byte-order mark to read the file as UTF-8. */
  CsvLayout(boolean withByteOrderMark) {
    this.withByteOrderMark = withByteOrderMark;
  }

  @Override
  public String contentType() {
    return "text/csv; charset=utf-8";
  }

  @Override
  public String head(Period period) {
    return (withByteOrderMark ? "\uFEFF" : "")
        + "time,asset,kind,credit,debit,fee,balance,reference,order_reference,description,"
        + "tx_hash,ledger,entry\r\n";
  }

  @Override
  public String opening(Period period, Section section, boolean first) {
    return balanceRow(period.from(), section, "opening_balance", section.opening());
  }

  @Override
  public String movement(BalanceTransaction movement, Totals totals) {
    Posting posting = movement.posting();
    return row(
        posting.createdAt(),
        posting.asset(),
        posting.kind(),
        new Amount(Math.max(0, posting.stroops())),
        new Amount(Math.max(0, -posting.stroops())),
        movement.fee(),
        Amount.format(totals.balance()),
        posting.reference(),
        Spreadsheet.inert(movement.orderReference()),
        Spreadsheet.inert(movement.description()),
        movement.transactionHash(),
        posting.ledger(),
        posting.entry());
  }

  @Override
  public String closing(Period period, Section section, Totals totals) {
    return balanceRow(period.to(), section, "closing_balance", section.closing());
  }

  @Override
  public String tail() {
    return "";
  }

  private static String balanceRow(Instant time, Section section, String kind, BigInteger stroops) {
    return row(
        time, section.asset(), kind, "", "", "", Amount.format(stroops), "", "", "", "", "", "");
  }

  private static String row(@Nullable Object... cells) {
    StringBuilder line = new StringBuilder();
    try {
      CSVFormat.RFC4180.printRecord(line, cells);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return line.toString();
  }
}
