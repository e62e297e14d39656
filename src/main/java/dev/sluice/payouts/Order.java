package dev.sluice.payouts;

import dev.sluice.Internal;
import dev.sluice.http.Metadata;
import dev.sluice.money.Amount;
import dev.sluice.money.Asset;
import org.jspecify.annotations.Nullable;

/**
 * A payout instruction: what to pay, from which balance and to whom. It never changes.
 *
 * @param account the account that can see the payout besides operators and admins, if any
 * @param source the holder that the money comes from, and returns to if the payout fails
 * @param purpose {@link #WITHDRAWAL}, or the name of a {@link PayoutPurpose}
 * @param reference the id of the object that started it
 * @param owner the account whose restrictions apply to the payout, and whose turn it takes in the
 *     queue. Null for a payout that an admin makes on the operator's behalf
 */
public record Order(
    @Nullable String account,
    String source,
    String purpose,
    @Nullable String reference,
    Asset asset,
    Amount amount,
    Destination destination,
    Metadata metadata,
    @Internal @Nullable String owner) {

  /** The purpose of a payout by which an account withdraws its own money. */
  public static final String WITHDRAWAL = "withdrawal";

  /** The purpose of a payout that moves money from custody to cold storage. */
  @Internal public static final String SWEEP = "sweep";

  /** An order that is owned by the account that can see it. */
  public Order(
      @Nullable String account,
      String source,
      String purpose,
      @Nullable String reference,
      Asset asset,
      Amount amount,
      Destination destination,
      Metadata metadata) {
    this(account, source, purpose, reference, asset, amount, destination, metadata, account);
  }

  public static Order withdrawal(
      String account,
      @Nullable String reference,
      Asset asset,
      Amount amount,
      Destination to,
      Metadata metadata) {
    return new Order(account, account, WITHDRAWAL, reference, asset, amount, to, metadata);
  }
}
