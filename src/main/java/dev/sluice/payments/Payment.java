package dev.sluice.payments;

import dev.sluice.books.LedgerTime;
import dev.sluice.database.Enums;
import dev.sluice.http.Caller;
import dev.sluice.http.Refusal;
import dev.sluice.money.Amount;
import dev.sluice.money.Asset;
import java.time.Instant;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A merchant's request to be paid, and the money received for it. The money stays in an escrow
 * under the payment's id until it is credited to the merchant or returned.
 *
 * @param credit null until the payment is confirmed
 */
public record Payment(
    String id,
    Terms terms,
    Status status,
    @Nullable Failure failure,
    Funds funds,
    @Nullable Credit credit,
    long version) {
  static final String PREFIX = "pay";

  /** A payment's status. */
  public enum Status {
    CREATED,
    PENDING,
    CONFIRMED,
    SETTLED,
    FAILED;

    boolean canBecome(Status next) {
      return switch (this) {
        case CREATED -> next == PENDING || next == CONFIRMED || next == FAILED;
        case PENDING -> next == CONFIRMED || next == FAILED;
        case CONFIRMED -> next == SETTLED;
        case FAILED -> next == CONFIRMED; // The merchant accepts the held funds.
        case SETTLED -> false;
      };
    }
  }

  /** Why a payment failed. */
  public enum Failure {
    EXPIRED,
    CANCELLED
  }

  /** Why money is held for the merchant to accept or return. */
  public enum Mismatch {
    UNDERPAID,
    OVERPAID,
    LATE,
    WRONG_ASSET
  }

  /** Whether it is still waiting to be paid. */
  public boolean isOpen() {
    return status == Status.CREATED || status == Status.PENDING;
  }

  boolean isDueAt(LedgerTime ledger) {
    return isOpen() && !ledger.closedAt().isBefore(terms.expiresAt());
  }

  /** Whether the part's ledger closed after the deadline, while the payment is still open. */
  boolean isOverdueFor(ReceivedPayment part) {
    return isOpen() && part.closedAt().isAfter(terms.expiresAt());
  }

  public Amount amountDue() {
    return isOpen() ? terms.amount().minus(funds.amountIn(terms.asset())) : Amount.ZERO;
  }

  /**
   * The amount that the next settlement would take, or empty if the payment does not await one.
   * After a refund or newly accepted funds, a settled payment awaits one again, for the difference.
   */
  public Optional<Long> unsettledStroops() {
    if (credit == null || credit.settled().underWay() != null) {
      return Optional.empty();
    }
    long stroops = credit.netStroops() - credit.settled().stroops();
    return stroops == 0 && status == Status.SETTLED ? Optional.empty() : Optional.of(stroops);
  }

  /** The asset that was paid, and that refunds are made in. */
  public Asset paidAsset() {
    return credit == null ? terms.asset() : credit.asset();
  }

  /** The sender of more than half the money: an address of any kind, or an account's id. */
  public Optional<String> payer() {
    Optional<Holding> held = funds.heldIn(paidAsset());
    return credit == null ? held.flatMap(Holding::sender) : credit.payer(held);
  }

  /** The holding that accept and return act on by default: the payment's own asset comes first. */
  public Optional<Holding> firstHeld() {
    return funds.heldIn(terms.asset()).or(() -> funds.held().stream().findFirst());
  }

  public Optional<Mismatch> exception() {
    return firstHeld().map(this::mismatch);
  }

  public Mismatch mismatch(Holding holding) {
    if (!holding.asset().equals(terms.asset())) {
      return Mismatch.WRONG_ASSET;
    }
    if (credit != null) {
      return Mismatch.OVERPAID;
    }
    return holding.late() ? Mismatch.LATE : Mismatch.UNDERPAID;
  }

  public Holding requireHeld(Asset asset) {
    return funds
        .heldIn(asset)
        .orElseThrow(
            () ->
                Refusal.conflict(
                    "nothing_held",
                    "this payment holds no " + asset.code() + " to accept or return"));
  }

  public Credit requireCredit() {
    if (credit == null) {
      throw Refusal.invalidStatus(
          "this payment is " + Enums.name(status) + "; it must be confirmed or settled");
    }
    return credit;
  }

  /** Rejects anyone but the merchant. A caller who may not see the payment gets a 404. */
  public void requireMerchant(Caller caller) {
    if (!caller.sees(terms.merchant())) {
      throw Refusal.notFound("payment");
    }
    if (!caller.is(terms.merchant())) {
      throw Refusal.forbidden("only the payment's merchant can do this");
    }
  }

  public void requireMerchantOrAdmin(Caller caller) {
    if (!caller.isAdmin()) {
      requireMerchant(caller);
    }
  }

  public Payment withCredit(Credit next) {
    return new Payment(id, terms, status, failure, funds, next, version);
  }

  /** Returns the payment without a holding that is being sent back. */
  public Payment returning(Holding holding) {
    return with(
        funds
            .without(holding.asset())
            .withReturned(funds.returned().plus(amountInOwnAsset(holding))));
  }

  /** Returns the payment with a holding restored, after sending it back has failed. */
  public Payment regaining(Holding holding) {
    return with(
        funds.with(holding).withReturned(funds.returned().minus(amountInOwnAsset(holding))));
  }

  /**
   * Returns the payment after it has received a part. A part that brings an open payment up to its
   * amount confirms it. Everything else, an excess included, is held.
   */
  Payment withReceived(ReceivedPayment part, Instant at) {
    Payment held = withHeld(part, part.amount());
    if (!isOpen() || !part.asset().equals(terms.asset())) {
      return held;
    }
    Amount sum = held.funds.amountIn(terms.asset());
    if (!terms.isCoveredBy(sum)) {
      return status == Status.CREATED ? held.become(Status.PENDING, null) : held;
    }
    Amount excess = terms.excessIn(sum);
    return withHeld(part, part.amount().minus(excess))
        .credited(terms.asset(), at)
        .withHeld(part, excess);
  }

  /** Adds {@code amount}, which is all or some of what was received, to the held funds. */
  private Payment withHeld(ReceivedPayment part, Amount amount) {
    if (amount.isZero()) {
      return this;
    }
    Holding more = Holding.of(part, amount, status == Status.FAILED);
    if (amountInOwnAsset(more).exceeds(funds.received().headroom())) {
      throw Refusal.rule("amount_too_large", "the payment cannot count past " + Amount.MAX);
    }
    return with(funds.with(more).withReceived(funds.received().plus(amountInOwnAsset(more))));
  }

  /**
   * Returns the payment with a holding credited. The first credit confirms the payment. A later one
   * adds to the paid amount, unless it is in another asset.
   */
  Payment credited(Asset asset, Instant at) {
    Holding money = requireHeld(asset);
    Division allocation = divide(asset, money.amount());
    SplitProgress progress = splitProgress().after(allocation, terms.splits());
    Payment emptied = with(funds.without(money.asset()));
    if (credit == null) {
      return emptied
          .withCredit(Credit.of(money, allocation, at).withSplitProgress(progress))
          .become(Status.CONFIRMED, null);
    }
    Credit more = credit.asset().equals(money.asset()) ? credit.plus(money, allocation) : credit;
    return emptied.withCredit(more.withSplitProgress(progress));
  }

  /** How the next amount that is credited is allocated. */
  Division divide(Asset asset, Amount amount) {
    return Division.of(amount, asset, terms, splitProgress());
  }

  SplitProgress splitProgress() {
    return credit == null ? SplitProgress.NONE : credit.splitProgress();
  }

  Payment with(HeldSplit hold) {
    return withCredit(requireCredit().withSplitProgress(splitProgress().with(hold)));
  }

  /** When it expires, or else when its next held split is released. */
  Optional<Instant> nextDeadline() {
    return isOpen() ? Optional.of(terms.expiresAt()) : splitProgress().dueAt();
  }

  Payment become(Status next, @Nullable Failure reason) {
    if (!status.canBecome(next)) {
      throw Refusal.invalidStatus("this payment is already " + Enums.name(status));
    }
    return new Payment(id, terms, next, reason, funds, credit, version);
  }

  Payment nextVersion() {
    return new Payment(id, terms, status, failure, funds, credit, version + 1);
  }

  private Amount amountInOwnAsset(Holding holding) {
    return holding.asset().equals(terms.asset()) ? holding.amount() : Amount.ZERO;
  }

  private Payment with(Funds next) {
    return new Payment(id, terms, status, failure, next, credit, version);
  }
}
