package dev.sluice.reports;

import dev.sluice.database.Cells;
import dev.sluice.http.Json;
import dev.sluice.http.Spreadsheet;
import dev.sluice.money.Amount;
import io.vertx.core.json.JsonObject;
import io.vertx.sqlclient.Row;
import java.math.BigInteger;
import java.time.Instant;
import java.util.List;
import java.util.stream.IntStream;

/** An entry with all its postings, which sum to zero. */
record JournalEntry(
    long number,
    Instant createdAt,
    String kind,
    String reference,
    String asset,
    long ledger,
    List<Side> postings,
    Subject subject) {

  record Side(String holder, BigInteger stroops) {}

  static JournalEntry of(Row row) {
    String[] holders = row.getArrayOfStrings("holders");
    Long[] amounts = row.getArrayOfLongs("amounts");
    return new JournalEntry(
        row.getLong("entry"),
        Cells.time(row, "created_at"),
        row.getString("kind"),
        row.getString("reference"),
        row.getString("asset"),
        row.getLong("ledger"),
        IntStream.range(0, holders.length)
            .mapToObj(at -> new Side(holders[at], BigInteger.valueOf(amounts[at])))
            .toList(),
        Subject.of(row));
  }

  JsonObject toJson() {
    return new Json()
        .put("entry", Long.toString(number))
        .put("created_at", createdAt)
        .put("kind", kind)
        .put("reference", reference)
        .put("asset", asset)
        .put(
            "postings",
            postings.stream()
                .map(
                    side ->
                        new Json()
                            .put("holder", side.holder())
                            .put("holder_kind", HolderKinds.of(side.holder()))
                            .put("amount", Amount.format(side.stroops())))
                .toList())
        .put("counterparties", subject.counterparties())
        .put("tx_hash", subject.transactionHash())
        .put("order_reference", subject.orderReference())
        .put("description", subject.description())
        .put("settlement", subject.settlement())
        .put("ledger", ledger)
        .done();
  }

  static final String CSV_COLUMNS =
      "time,entry,kind,reference,asset,holder,holder_kind,credit,debit,counterparties,tx_hash,"
          + "order_reference,description,settlement,ledger";

  /** A row for each posting. */
  String toCsv() {
    String time = createdAt.toString();
    String counterparties = String.join(" ", subject.counterparties());
    String orderReference = Spreadsheet.inert(subject.orderReference());
    String description = Spreadsheet.inert(subject.description());
    StringBuilder rows = new StringBuilder();
    for (Side side : postings) {
      rows.append(
          Csv.row(
              time,
              number,
              kind,
              reference,
              asset,
              side.holder(),
              HolderKinds.of(side.holder()),
              Csv.credit(side.stroops()),
              Csv.debit(side.stroops()),
              counterparties,
              subject.transactionHash(),
              orderReference,
              description,
              subject.settlement(),
              ledger));
    }
    return rows.toString();
  }
}
