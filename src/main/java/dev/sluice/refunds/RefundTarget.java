package dev.sluice.refunds;

import dev.sluice.accounts.Account;
import dev.sluice.approvals.Request;
import dev.sluice.http.Refusal;
import dev.sluice.money.Asset;
import dev.sluice.stellar.Address;
import dev.sluice.stellar.EntryKey;
import dev.sluice.stellar.Rpc;
import io.vertx.core.Future;
import java.util.List;
import java.util.Optional;

/**
 * Where a request would send money, as judged before its command: the chain cannot be asked under a
 * lock. Nothing is refused until the command runs, so that a replay still gets its first answer.
 *
 * @param sender who had sent more than half the money at that moment
 * @param memoRule what the chain said of the address that the money would go to
 */
record RefundTarget(
    Asset asset, Optional<String> sender, Recipient.Asked asked, MemoRule memoRule) {
  static final String OVERTAKEN = "payment_changed";

  /** Whether an account asks for memos (SEP-29). */
  enum MemoRule {
    NOT_REQUIRED,
    REQUIRED,
    UNKNOWN
  }

  static Future<RefundTarget> take(
      Rpc rpc, Asset asset, Optional<String> sender, Recipient.Asked asked) {
    Optional<Address> doubtful =
        asked
            .name()
            .or(() -> sender)
            .filter(name -> asked.name().isEmpty() || asked.memo().isEmpty())
            .filter(Address::isValid)
            .map(Address::new)
            .filter(address -> !address.isMuxed());
    return doubtful
        .map(address -> memoRule(rpc, address))
        .orElseGet(() -> Future.succeededFuture(MemoRule.NOT_REQUIRED))
        .map(rule -> new RefundTarget(asset, sender, asked, rule));
  }

  /** For a request that waits for approval: no later money may change its asset or recipient. */
  String pin() {
    return asset + " " + candidate().map(Recipient::name).orElse("");
  }

  /** The payout's own check still stops a payment to an account that has since asked for memos. */
  static RefundTarget pinnedIn(Request request) {
    String[] parts = request.pinned().split(" ", 2);
    Recipient.Asked asked =
        new Recipient.Asked(Optional.of(parts[1]), Recipient.Asked.read(request.fields()).memo());
    return new RefundTarget(Asset.of(parts[0]), Optional.empty(), asked, MemoRule.UNKNOWN);
  }

  /** The recipient, if there is one that can be paid. */
  Optional<Recipient> candidate() {
    return asked
        .name()
        .or(() -> sender.filter(name -> Account.isId(name) || Address.isValid(name)))
        .map(name -> new Recipient(name, Account.isId(name) ? null : asked.memo().orElse(null)));
  }

  /** The recipient, given the asset and the sender that the locked payment shows. */
  Recipient require(Asset assetNow, Optional<String> senderNow) {
    if (!assetNow.equals(asset) || (asked.name().isEmpty() && !senderNow.equals(sender))) {
      throw Refusal.unavailable(OVERTAKEN, "money reached the payment just now; try again");
    }
    return asked.name().isPresent() ? named() : toSender();
  }

  /** If the node did not answer, the payout's own check still stops a payment with no memo. */
  private Recipient named() {
    if (memoRule == MemoRule.REQUIRED) {
      throw Refusal.invalid("memo", "is required, since the destination asks for one");
    }
    return candidate().orElseThrow();
  }

  private Recipient toSender() {
    if (sender.isEmpty()) {
      throw needsDestination("nobody sent more than half of the money");
    }
    return switch (memoRule) {
      case NOT_REQUIRED ->
          candidate()
              .orElseThrow(
                  () -> needsDestination("the payer is a contract, a pool or a claimable balance"));
      case REQUIRED ->
          throw needsDestination(
              "the payer's account is shared and requires a memo; ask the customer for both");
      case UNKNOWN ->
          throw Refusal.unavailable(
              "network_unavailable",
              "the Stellar node did not say whether the payer requires a memo; try again");
    };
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
