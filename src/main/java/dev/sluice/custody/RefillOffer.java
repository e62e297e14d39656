package dev.sluice.custody;

import dev.sluice.assets.CustodyStatus;
import dev.sluice.http.Json;
import dev.sluice.http.Refusal;
import dev.sluice.money.Amount;
import dev.sluice.money.Asset;
import dev.sluice.stellar.Address;
import dev.sluice.stellar.ChainState;
import dev.sluice.stellar.Custody;
import dev.sluice.stellar.PayoutSigner;
import dev.sluice.stellar.UnsignedPayment;
import io.vertx.core.json.JsonObject;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Comparator;
import java.util.Optional;

/** Builds the unsigned transaction that brings money back from cold storage, if that is safe. */
record RefillOffer(Custody custody, ColdReading reading, Asset asset) {
  /** Custody may require a memo (SEP-29). */
  private static final String MEMO = "refill";

  private static final Duration VALID_FOR = Duration.ofHours(24);

  /** A debit in a ledger that has not been read would go unnoticed. */
  private static final long MAX_UNREAD_LEDGERS = 2;

  /**
   * The offer as the API shows it.
   *
   * @param openDebits debits of any account that are unexplained or still being checked
   * @param asked the amount, if not the one that restores {@code hot_target}
   * @param from the account, if not the one that should be drawn on first
   */
  JsonObject toJson(long openDebits, Optional<Amount> asked, Optional<Address> from) {
    requireSafe(openDebits);
    ColdHolding source = source(from);
    Amount amount = amount(source, asked);
    ChainState chain = reading.chain();
    // Whole hours, so that signers who ask a few minutes apart get the same transaction.
    Instant expiry = reading.applied().closedAt().truncatedTo(ChronoUnit.HOURS).plus(VALID_FOR);
    UnsignedPayment payment =
        UnsignedPayment.of(
            custody.network(),
            source.account(),
            chain.account(source.account()).orElseThrow().sequence(),
            new PayoutSigner.Payment(custody.account(), asset, amount, false),
            MEMO,
            expiry);
    return new Json()
        .put("asset", asset)
        .put("amount", amount)
        .put("from", source.account())
        .put("to", custody.account())
        .put("transaction", payment.envelope())
        .put("tx_hash", payment.hash())
        .put("uri", payment.uri())
        .put("network_passphrase", custody.network().passphrase())
        .put("expires_at", expiry)
        .done()
        .mergeIn(chain.signers(source.account()).orElseThrow().toJson());
  }

  private void requireSafe(long openDebits) {
    if (openDebits > 0) {
      throw Refusal.conflict(
          "unexplained_debit",
          "no refill is offered while a debit of custody or of a cold account is unexplained: a thief could take it too");
    }
    if (reading.hasUnconfirmedSigners(custody.account())) {
      throw Refusal.conflict(
          "signers_unconfirmed",
          "no refill is offered until an admin confirms custody's changed signers: a thief who changed them would get it");
    }
    CustodyStatus status = reading.assets().custodyStatus(asset);
    if (status.stopped()) {
      throw Refusal.unavailable(
          "asset_stopped",
          "no refill is offered until the shortfall in " + asset.code() + " is settled");
    }
    if (status.frozen()) {
      throw Refusal.unavailable(
          "custody_frozen",
          "custody cannot receive " + asset.code() + " while the issuer has frozen it");
    }
    long oldest = reading.chain().ledger() - MAX_UNREAD_LEDGERS;
    if (reading.applied().stale()
        || reading.applied().sequence() < oldest
        || reading.accounts().holdings().stream()
            .anyMatch(holding -> holding.cursor().completeLedger() < oldest)) {
      throw Refusal.unavailable(
          "ledger_stale", "the gateway has not read the latest debits yet; try again shortly");
    }
  }

  /** Retired accounts come first, so that they empty, and then the one that holds the most. */
  private ColdHolding source(Optional<Address> from) {
    if (from.isPresent()) {
      return reading
          .accounts()
          .holding(asset, from.get().text())
          .orElseThrow(
              () -> Refusal.invalid("cold_account", "is not a cold account of " + asset.code()));
    }
    Comparator<ColdHolding> preference =
        Comparator.<ColdHolding, Boolean>comparing(holding -> !available(holding).isZero())
            .thenComparing(reading.accounts()::isRetired)
            .thenComparing(this::available);
    return reading.accounts().holdingsOf(asset).stream()
        .max(preference)
        .orElseThrow(() -> nothingCold(asset));
  }

  private Amount amount(ColdHolding source, Optional<Amount> asked) {
    Amount available = available(source);
    if (available.isZero()) {
      throw nothingCold(asset);
    }
    if (asked.filter(amount -> amount.exceeds(available)).isPresent()) {
      throw Refusal.rule(
          "insufficient_funds",
          "amount is more than the "
              + available
              + " "
              + asset.code()
              + " of users' money that "
              + source.account()
              + " can send");
    }
    ColdStorage storage = reading.accounts().of(asset);
    Amount amount =
        asked.orElseGet(
            () ->
                storage.account() == null
                    ? available
                    : storage.refill(reading.hot(asset)).min(available));
    if (amount.isZero()) {
      throw Refusal.conflict(
          "no_refill_needed",
          "custody holds hot_target and what its payouts need; give an amount to move more");
    }
    return amount;
  }

  /** XLM has to leave the account its minimum balance and this transaction's fee. */
  private Amount available(ColdHolding holding) {
    Amount spendable =
        reading
            .chain()
            .holding(holding.account(), asset)
            .filter(ChainState.Holding::authorized)
            .map(ChainState.Holding::spendable)
            .orElse(Amount.ZERO);
    Amount fee = asset.isNative() ? UnsignedPayment.MAX_FEE.min(spendable) : Amount.ZERO;
    return holding.usersMoney(reading.chain()).min(spendable.minus(fee));
  }

  static Refusal nothingCold(Asset asset) {
    return Refusal.conflict(
        "cold_storage_empty", "no cold account can send any of users' " + asset.code());
  }
}
