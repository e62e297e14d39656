package dev.sluice.remittances;

import org.jspecify.annotations.Nullable;

/**
 * Where a remittance's money comes from.
 *
 * @param source the holder that pays into the escrow, and gets any refund
 * @param purpose {@link #REMITTANCE}, or the name of a {@link RemittancePurpose}
 * @param reference the id of the object that started it
 */
public record Funding(String source, String purpose, @Nullable String reference) {
  /** The purpose of a remittance that an account funds from its own balance. */
  public static final String REMITTANCE = "remittance";

  public static Funding ownBalance(String sender) {
    return new Funding(sender, REMITTANCE, null);
  }
}
