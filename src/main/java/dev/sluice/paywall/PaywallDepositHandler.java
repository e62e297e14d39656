package dev.sluice.paywall;

import dev.sluice.Internal;
import dev.sluice.books.Balance;
import dev.sluice.books.Needs;
import dev.sluice.books.Work;
import dev.sluice.deposits.Deposit;
import dev.sluice.deposits.TagOwner;
import dev.sluice.http.Json;
import dev.sluice.money.Amount;
import dev.sluice.payments.Sale;
import dev.sluice.policy.PolicyStore;
import dev.sluice.stellar.IncomingPayment;
import java.util.List;

/**
 * Credits a paywall's merchant when the deposit is recorded. An x402 settlement moves no funds in
 * the internal ledger, so it does not matter whether the deposit or the settlement is recorded
 * first, or who submitted the transaction.
 */
@Internal
public final class PaywallDepositHandler implements TagOwner {
  @Override
  public boolean includes(String owner) {
    return owner.startsWith(Paywall.PREFIX + "_");
  }

  @Override
  public void declare(Needs needs, String paywall, IncomingPayment payment) {
    needs
        .row(PaywallStore.OWNERS, paywall)
        .ifPresent(owner -> needs.balance(owner.account(), payment.asset()));
    needs
        .row(PolicyStore.CURRENT)
        .filter(policy -> policy.paymentFee().value() > 0)
        .ifPresent(charging -> needs.balance(Balance.FEES, payment.asset()));
  }

  /** The ledger entry references the deposit, so that a report can find the Stellar transaction. */
  @Override
  public void received(Work work, String paywall, IncomingPayment payment) {
    String merchant = work.find(PaywallStore.OWNERS, paywall).orElseThrow().account();
    String deposit = Deposit.of(work, payment).id();
    Amount fee = work.get(PolicyStore.CURRENT).paymentFee().of(payment.amount());
    Amount net = payment.amount().minus(fee);
    work.move(
        "paywall",
        deposit,
        payment.asset(),
        paywall,
        List.of(new Work.Share(merchant, net), new Work.Share(Balance.FEES, fee)));
    Sale.record(work, merchant, "paywall", deposit, payment.asset(), payment.amount(), fee, net);
    Json paid =
        new Json()
            .put("paywall", paywall)
            .put("account", merchant)
            .put("deposit", deposit)
            .put("payer", payment.from())
            .put("asset", payment.asset())
            .put("amount", payment.amount())
            .put("fee", fee)
            .put("net", net)
            .put("tx_hash", payment.transactionHash());
    work.emit("paywall.paid", paid.done(), merchant);
  }
}
