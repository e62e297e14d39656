package dev.sluice.refunds;

import dev.sluice.accounts.Account;
import dev.sluice.approvals.Request;
import dev.sluice.deposits.DepositSources;
import dev.sluice.deposits.ReturnAddress;
import dev.sluice.http.Refusal;
import dev.sluice.money.Asset;
import dev.sluice.stellar.Address;
import dev.sluice.stellar.EntryKey;
import dev.sluice.stellar.Rpc;
import io.vertx.core.Future;
import java.util.List;
import java.util.Optional;

/**
 * The asset and recipient of a refund, looked up before its command runs, since the Stellar node
 * must not be called while rows are locked. Errors wait for the command, so that an idempotent
 * replay still gets its original response.
 *
 * @param sender who had sent more than half of the money at the time of the lookup
 * @param origin the exact address from which that sender paid, or the destination that was named
 * @param memoRule whether the recipient's address requires a memo, according to the node
 */
record RefundTarget(
    Asset asset,
    Optional<String> sender,
    ReturnAddress origin,
    Recipient.Params requested,
    MemoRule memoRule) {
  static final String PAYMENT_CHANGED = "payment_changed";

  /** Whether a Stellar account requires a memo (SEP-29). */
  enum MemoRule {
    NOT_REQUIRED,
    REQUIRED,
    UNKNOWN
  }

  static Future<RefundTarget> lookUp(
      Rpc rpc,
      DepositSources sources,
      String payment,
      Asset asset,
      Optional<String> sender,
      Recipient.Params requested) {
    return requested
        .name()
        .map(name -> Future.succeededFuture(ReturnAddress.of(name)))
        .orElseGet(() -> sources.ofPayment(payment, asset, sender))
        .compose(
            origin ->
                Optional.ofNullable(origin.name())
                    .filter(name -> requested.name().isEmpty() || requested.memo().isEmpty())
                    .filter(Address::isValid)
                    .map(Address::new)
                    .filter(address -> !address.isMuxed())
                    .map(address -> memoRule(rpc, address))
                    .orElseGet(() -> Future.succeededFuture(MemoRule.NOT_REQUIRED))
                    .map(rule -> new RefundTarget(asset, sender, origin, requested, rule)));
  }

  /**
   * Encodes the asset and recipient for a request that awaits approval, so that money which arrives
   * later cannot change them.
   */
  String pin() {
    return asset + " " + candidate().map(Recipient::name).orElse("");
  }

  /**
   * Decodes {@link #pin}. It needs no memo lookup: the payout has its own check, which stops a
   * payment to an account that has begun to require a memo.
   */
  static RefundTarget pinnedIn(Request request) {
    String[] parts = request.pinned().split(" ", 2);
    Recipient.Params requested =
        new Recipient.Params(Optional.of(parts[1]), Recipient.Params.read(request.fields()).memo());
    return new RefundTarget(
        Asset.of(parts[0]),
        Optional.empty(),
        ReturnAddress.of(parts[1]),
        requested,
        MemoRule.UNKNOWN);
  }

  /** The recipient, if there is one that can be paid. */
  Optional<Recipient> candidate() {
    return Optional.ofNullable(origin.name()).map(this::recipient);
  }

  private Recipient recipient(String name) {
    return new Recipient(name, Account.isId(name) ? null : requested.memo().orElse(null));
  }

  /** Returns the recipient, after checking that the locked payment still matches the lookup. */
  Recipient require(Asset assetNow, Optional<String> senderNow) {
    if (!assetNow.equals(asset) || (requested.name().isEmpty() && !senderNow.equals(sender))) {
      throw paymentChanged();
    }
    return requested.name().isPresent() ? named() : toSender();
  }

  /**
   * If the node did not respond, the payout's own check still stops a payment that lacks a memo.
   */
  private Recipient named() {
    if (memoRule == MemoRule.REQUIRED) {
      throw Refusal.invalid("memo", "is required, since the destination asks for one");
    }
    return candidate().orElseThrow();
  }

  private Recipient toSender() {
    String name = origin.require();
    return switch (memoRule) {
      case NOT_REQUIRED -> recipient(name);
      case REQUIRED ->
          throw needsDestination(
              "the payer's account is shared and requires a memo; ask the customer for both");
      case UNKNOWN ->
          throw Refusal.unavailable(
              "network_unavailable",
              "the Stellar node did not say whether the payer requires a memo; try again");
    };
  }

  static Refusal paymentChanged() {
    return Refusal.unavailable(PAYMENT_CHANGED, "money reached the payment just now; try again");
  }

  private static Refusal needsDestination(String why) {
    return Refusal.invalid("destination", "is required, since " + why);
  }

  private static Future<MemoRule> memoRule(Rpc rpc, Address address) {
    return rpc.entries(List.of(EntryKey.memoRequired(address)))
        .map(chain -> chain.requiresMemo(address) ? MemoRule.REQUIRED : MemoRule.NOT_REQUIRED)
        .otherwise(MemoRule.UNKNOWN);
  }
}
