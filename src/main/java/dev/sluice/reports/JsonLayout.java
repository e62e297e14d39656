package dev.sluice.reports;

import dev.sluice.books.Posting;
import dev.sluice.http.Json;
import dev.sluice.money.Amount;
import java.math.BigInteger;

/** A report's assets as the items of a JSON array. */
final class JsonLayout implements Layout {

  @Override
  public String opening(Period period, Section section, boolean first) {
    Json opening =
        new Json()
            .put("asset", section.asset())
            .put("opening_balance", Amount.format(section.opening()));
    return (first ? "{" : ",{") + fields(opening) + ",\"movements\":[";
  }

  @Override
  public String movement(BalanceTransaction movement, Totals totals) {
    Posting posting = movement.posting();
    Json line =
        new Json()
            .put("entry", Long.toString(posting.entry()))
            .put("created_at", posting.createdAt())
            .put("kind", posting.kind())
            .put("reference", posting.reference())
            .put("amount", Amount.format(BigInteger.valueOf(posting.stroops())))
            .put("fee", movement.fee())
            .put("balance", Amount.format(totals.balance()))
            .put("ledger", posting.ledger())
            .put("tx_hash", movement.subject().transactionHash())
            .put("order_reference", movement.subject().orderReference())
            .put("description", movement.subject().description())
            .put("counterparty", movement.counterparty())
            .put("settlement", movement.subject().settlement());
    return (totals.count() == 1 ? "\n" : ",\n") + line.done().encode();
  }

  @Override
  public String closing(Period period, Section section, Totals totals) {
    Json closing =
        new Json()
            .put("credits", Amount.format(totals.credits()))
            .put("debits", Amount.format(totals.debits()))
            .put("fees", Amount.format(totals.fees()))
            .put("closing_balance", Amount.format(section.closing()));
    return "]," + fields(closing) + "}";
  }

  /** An object's text without its braces. */
  static String fields(Json object) {
    String text = object.done().encode();
    return text.substring(1, text.length() - 1);
  }
}
