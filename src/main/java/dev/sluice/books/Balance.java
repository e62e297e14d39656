package dev.sluice.books;

import dev.sluice.money.Amount;
import dev.sluice.money.Asset;

/** One holder's balance in one asset. A holder is an account, or an object with funds in escrow. */
public record Balance(String holder, Asset asset, Amount amount) {
  /** The counterparty of deposits and payouts. It has postings but no balance. */
  public static final String CUSTODY = "custody";

  /** Money that the operator has paid in to cover network fees. It is owed to nobody. */
  public static final String HOUSE = "house";

  /** The platform's fees, until an admin withdraws them. */
  public static final String FEES = "fees";

  record Key(String holder, Asset asset) {}
}
