package dev.sluice.batches;

import static dev.sluice.batches.Column.Type.AMOUNT;
import static dev.sluice.batches.Column.Type.CHOICE;
import static dev.sluice.batches.Column.Type.CODE;
import static dev.sluice.batches.Column.Type.FLAG;
import static dev.sluice.batches.Column.Type.JSON;
import static dev.sluice.batches.Column.Type.MEMO;
import static dev.sluice.batches.Column.Type.NUMBER;
import static dev.sluice.batches.Column.Type.OPEN_OBJECT;
import static dev.sluice.batches.Column.Type.TEXT;
import static dev.sluice.batches.Column.Type.TIME;

import dev.sluice.Internal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** The kind of operation that a file's rows describe, and the columns for that kind. */
public enum Kind {
  TRANSFERS("to", "amount"),
  WITHDRAWALS("destination", "amount"),
  STREAMS("recipient", "deposit"),
  REMITTANCES("agent", "amount");

  private final String partyField;
  private final String amountField;

  Kind(String partyField, String amountField) {
    this.partyField = partyField;
    this.amountField = amountField;
  }

  /**
   * Infers the kind from the header, if it names the counterparty and the amount of exactly one
   * kind. Blocks.
   */
  public static Optional<Kind> ofFile(byte[] file) {
    return ofFile(file, Optional.empty());
  }

  /** Like {@link #ofFile(byte[])}, for one sheet of a workbook. */
  @Internal
  public static Optional<Kind> ofFile(byte[] file, Optional<String> sheet) {
    List<Kind> fitting = Arrays.stream(values()).filter(kind -> kind.fits(file, sheet)).toList();
    return fitting.size() == 1 ? Optional.of(fitting.get(0)) : Optional.empty();
  }

  private boolean fits(byte[] file, Optional<String> sheet) {
    Line header;
    try {
      header = Table.open(file, this, Optional.empty(), sheet).header();
    } catch (UnreadableFileException unreadable) {
      return false;
    }
    HeaderMatch match = HeaderMatch.of(header, this);
    List<String> names = header.cells().stream().map(Column::letters).toList();
    boolean isDisbursement =
        names.contains("walletaddress")
            && (names.contains(Alias.WALLET_MEMO)
                || (names.contains("id") && (names.contains("phone") || names.contains("email"))));
    return match.all().contains(amountField)
        && (match.usual().contains(partyField) || (this == WITHDRAWALS && isDisbursement));
  }

  boolean hasFees() {
    return this == WITHDRAWALS || this == REMITTANCES;
  }

  /** A remittance's fee comes out of its amount. */
  boolean addsFeeToAmount() {
    return this == WITHDRAWALS;
  }

  String partyField() {
    return partyField;
  }

  /** The field whose amount is debited from the sender's balance. */
  String amountField() {
    return amountField;
  }

  /**
   * The required columns. A withdrawal needs no destination: it defaults to the account's own
   * wallet.
   */
  List<String> required() {
    return this == WITHDRAWALS
        ? List.of("asset", amountField)
        : List.of(partyField, "asset", amountField);
  }

  List<Column> columns() {
    List<Column> all = new ArrayList<>();
    all.add(new Column(partyField, TEXT));
    all.add(new Column("asset", TEXT));
    all.add(new Column(amountField, AMOUNT));
    all.addAll(ownColumns());
    all.addAll(laterColumns());
    all.add(new Column("metadata", OPEN_OBJECT));
    return all;
  }

  /** The columns that release 0.1.0 ignored, and so left out of its digests. */
  List<Column> laterColumns() {
    return this == STREAMS
        ? List.of(
            new Column("clock", CHOICE),
            new Column("total", AMOUNT),
            new Column("starts_at", TIME),
            new Column("cliff_at", TIME),
            new Column("ends_at", TIME),
            new Column("description", TEXT))
        : List.of();
  }

  private List<Column> ownColumns() {
    return switch (this) {
      case TRANSFERS -> List.of(new Column("description", TEXT), new Column("splits", JSON));
      case WITHDRAWALS -> List.of(new Column("memo", MEMO), new Column("memo_type", CHOICE));
      case STREAMS ->
          List.of(
              new Column("rate_per_ledger", AMOUNT),
              new Column("rate.amount", AMOUNT),
              new Column("rate.per", CHOICE),
              new Column("on_dry", CHOICE),
              new Column("low_funds_ledgers", NUMBER),
              new Column("auto_claim.every_ledgers", NUMBER),
              new Column("auto_claim.withdraw", FLAG));
      case REMITTANCES ->
          List.of(
              new Column("currency", CODE),
              new Column("country", CODE),
              new Column("integrator", TEXT),
              new Column("not_before", TIME),
              new Column("expires_in_seconds", NUMBER),
              new Column("proof_commitment", CHOICE),
              new Column("beneficiary", OPEN_OBJECT));
    };
  }
}
