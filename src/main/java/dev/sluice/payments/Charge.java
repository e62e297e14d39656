package dev.sluice.payments;

import dev.sluice.accounts.AccountStore;
import dev.sluice.accounts.Tags;
import dev.sluice.books.Needs;
import dev.sluice.books.Work;
import dev.sluice.money.Amount;
import dev.sluice.money.Asset;
import dev.sluice.policy.Guard;
import dev.sluice.policy.PolicyStore;
import dev.sluice.stellar.Custody;
import dev.sluice.transfers.Split;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Validated payment parameters, with the asset and accounts resolved. Payments are opened from
 * them.
 */
public record Charge(
    String merchant, Asset asset, List<Split> splits, Details details, String siteUrl) {
  static final Duration DEFAULT_LIFETIME = Duration.ofMinutes(30);
  static final Duration MAX_LIFETIME = Duration.ofDays(365);

  /**
   * If the last ingested ledger is older than this, the gateway is out of sync with the network.
   */
  private static final Duration MAX_LEDGER_AGE = Duration.ofSeconds(10);

  /** Declares the rows that {@link #open} and the merchant's compliance checks read. */
  static void declare(Needs needs, String merchant) {
    Guard.declare(needs);
    needs.row(AccountStore.BY_ID, merchant);
    needs.row(MerchantStore.CURRENT, merchant);
  }

  /**
   * Returns the expiry time, counted from the last ledger's close. If ingestion lags, it counts
   * from near the wall clock instead, so that a new payment is not already expired.
   */
  static Instant deadline(Work work, Duration lifetime) {
    Instant floor = work.now().minus(MAX_LEDGER_AGE);
    Instant closedAt = work.ledger().closedAt();
    return (closedAt.isAfter(floor) ? closedAt : floor).plus(lifetime);
  }

  Charge withCustomer(Customer customer) {
    return new Charge(merchant, asset, splits, details.withCustomer(customer), siteUrl);
  }

  /**
   * Declares the rows for {@link #checkParties}. Only money that moves on request is checked, since
   * money from the chain cannot be rejected.
   */
  static void declareParties(Needs needs, String merchant, List<Split> splits) {
    Guard.declare(needs);
    needs.row(AccountStore.BY_ID, merchant);
    splits.forEach(split -> needs.row(AccountStore.BY_ID, split.account()));
  }

  static void checkParties(Work work, Asset asset, String merchant, List<Split> splits) {
    Guard.admit(work, asset, AccountStore.get(work, merchant));
    splits.forEach(split -> Guard.admit(work, asset, AccountStore.get(work, split.account())));
  }

  /** Rejects fixed splits that the amount, less the fee, could not pay in full. */
  void requireSplitsFit(Work work, Amount amount) {
    Split.divide(
        amount.minus(work.get(PolicyStore.CURRENT).paymentFee().of(amount)), merchant, splits);
  }

  Payment open(
      Work work,
      Custody custody,
      Amount amount,
      Instant expiresAt,
      @Nullable String link,
      @Nullable String invoice) {
    // A link's customer can choose any amount, and is not to learn of the splits.
    if (link == null) {
      requireSplitsFit(work, amount);
    }
    Terms terms =
        new Terms(
            merchant,
            asset,
            amount,
            custody,
            Tags.random(),
            siteUrl,
            work.get(PolicyStore.CURRENT).paymentFee(),
            MerchantStore.get(work, merchant).tolerance(),
            splits,
            details,
            link,
            invoice,
            expiresAt.truncatedTo(ChronoUnit.SECONDS),
            work.now());
    Payment payment =
        new Payment(
            work.newId(Payment.PREFIX), terms, Payment.Status.CREATED, null, Funds.NONE, null, 1);
    work.put(PaymentStore.ROWS, payment);
    work.put(Tags.OWNERS, new Tags.Owned(terms.tag(), payment.id()));
    Search.index(work, payment);
    Payments.emit(work, "payment.created", payment);
    return payment;
  }
}
