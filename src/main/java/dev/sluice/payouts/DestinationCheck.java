package dev.sluice.payouts;

import dev.sluice.money.Amount;
import dev.sluice.money.Asset;
import dev.sluice.stellar.Address;
import dev.sluice.stellar.ChainState;
import dev.sluice.stellar.EntryKey;
import dev.sluice.stellar.PayoutSigner;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * Predicts whether payouts would succeed, because a failed transaction costs a fee and fails every
 * payout in it. Each check allows for the payouts that this instance has been told to {@link
 * #count}.
 */
final class DestinationCheck {
  private static final Amount NEW_ACCOUNT_MINIMUM = new Amount(Amount.STROOPS_PER_UNIT);

  private final ChainState chain;
  private final Address custody;
  private final Map<Asset, Amount> sent = new HashMap<>();
  private final Map<EntryKey, Amount> received = new HashMap<>();
  private final Set<Address> created = new HashSet<>();

  /** What to do with a payout. */
  sealed interface Outcome {}

  record Pay(PayoutSigner.Payment payment) implements Outcome {}

  record Reject(String reason) implements Outcome {}

  /** The result depends on an earlier payout, so this one is checked again in the next round. */
  record Defer() implements Outcome {}

  DestinationCheck(ChainState chain, Address custody) {
    this.chain = chain;
    this.custody = custody;
  }

  /** The entries that the check reads for an order. */
  static List<EntryKey> keys(Order order, Address custody) {
    Address to = order.destination().address();
    return List.of(
        EntryKey.account(to),
        EntryKey.holding(to, order.asset()),
        EntryKey.memoRequired(to),
        EntryKey.holding(custody, order.asset()));
  }

  Outcome check(Order order) {
    Address to = order.destination().address();
    boolean creates = chain.account(to).isEmpty();
    if (creates && created.contains(to.account())) {
      return new Defer();
    }
    Optional<String> error = creates ? createAccountError(order) : paymentError(order);
    if (error.isPresent()) {
      return new Reject(error.get());
    }
    Amount spendable =
        chain
            .holding(custody, order.asset())
            .filter(ChainState.Holding::authorized)
            .map(ChainState.Holding::spendable)
            .orElse(Amount.ZERO);
    if (order.amount().exceeds(spendable.minus(sent.getOrDefault(order.asset(), Amount.ZERO)))) {
      return new Reject(Reasons.CUSTODY_UNDERFUNDED);
    }
    EntryKey trustline = EntryKey.holding(to, order.asset());
    Amount room = chain.holding(to, order.asset()).map(ChainState.Holding::room).orElse(Amount.MAX);
    if (order.amount().exceeds(room.minus(received.getOrDefault(trustline, Amount.ZERO)))) {
      return new Defer();
    }
    return new Pay(new PayoutSigner.Payment(to, order.asset(), order.amount(), creates));
  }

  /** Notes a payment that this round will send. */
  void count(PayoutSigner.Payment payment) {
    sent.merge(payment.asset(), payment.amount(), Amount::plus);
    received.merge(
        EntryKey.holding(payment.destination(), payment.asset()), payment.amount(), Amount::plus);
    if (payment.createsAccount()) {
      created.add(payment.destination());
    }
  }

  /** Creating an account takes a G address, so the id in an M address would be lost. */
  private static Optional<String> createAccountError(Order order) {
    boolean possible =
        order.asset().isNative()
            && !NEW_ACCOUNT_MINIMUM.exceeds(order.amount())
            && !order.destination().address().isMuxed();
    return possible ? Optional.empty() : Optional.of(Reasons.NO_DESTINATION);
  }

  private Optional<String> paymentError(Order order) {
    Address to = order.destination().address();
    if (!order.destination().hasMemo() && !to.isMuxed() && chain.requiresMemo(to)) {
      return Optional.of(Reasons.MEMO_REQUIRED);
    }
    if (to.account().text().equals(order.asset().issuer())) {
      return Optional.empty();
    }
    Optional<ChainState.Holding> holding = chain.holding(to, order.asset());
    if (holding.isEmpty()) {
      return Optional.of(Reasons.NO_TRUST);
    }
    if (!holding.get().authorized()) {
      return Optional.of(Reasons.NOT_AUTHORIZED);
    }
    return order.amount().exceeds(holding.get().room())
        ? Optional.of(Reasons.LINE_FULL)
        : Optional.empty();
  }
}
