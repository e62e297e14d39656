package dev.sluice.reports;

import dev.sluice.books.Posting;
import dev.sluice.http.Spreadsheet;
import dev.sluice.money.Amount;
import java.math.BigInteger;
import java.time.Instant;

/** A report for a spreadsheet. */
final class CsvLayout implements Layout {
  static final String COLUMNS =
      "time,asset,kind,credit,debit,fee,balance,reference,order_reference,description,"
          + "tx_hash,ledger,entry,counterparty,settlement";

  @Override
  public String opening(Period period, Section section, boolean first) {
    return balanceRow(period.from(), section, "opening_balance", section.opening());
  }

  @Override
  public String movement(BalanceTransaction movement, Totals totals) {
    Posting posting = movement.posting();
    Subject subject = movement.subject();
    BigInteger change = BigInteger.valueOf(posting.stroops());
    return Csv.row(
        posting.createdAt(),
        posting.asset(),
        posting.kind(),
        Csv.credit(change),
        Csv.debit(change),
        movement.fee(),
        Amount.format(totals.balance()),
        posting.reference(),
        Spreadsheet.inert(subject.orderReference()),
        Spreadsheet.inert(subject.description()),
        subject.transactionHash(),
        posting.ledger(),
        posting.entry(),
        movement.counterparty(),
        subject.settlement());
  }

  @Override
  public String closing(Period period, Section section, Totals totals) {
    return balanceRow(period.to(), section, "closing_balance", section.closing());
  }

  private static String balanceRow(Instant time, Section section, String kind, BigInteger stroops) {
    return Csv.row(
        time,
        section.asset(),
        kind,
        "",
        "",
        "",
        Amount.format(stroops),
        "",
        "",
        "",
        "",
        "",
        "",
        "",
        "");
  }
}
