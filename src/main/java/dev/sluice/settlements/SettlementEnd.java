package dev.sluice.settlements;

import static java.util.Objects.requireNonNull;

import dev.sluice.books.Needs;
import dev.sluice.books.Work;
import dev.sluice.database.Enums;
import dev.sluice.http.Refusal;
import dev.sluice.money.Asset;
import dev.sluice.payments.Payments;
import dev.sluice.payments.Settling;
import dev.sluice.payouts.Payout;
import dev.sluice.payouts.PayoutPurpose;
import dev.sluice.remittances.Remittance;
import dev.sluice.remittances.RemittancePurpose;
import org.jspecify.annotations.Nullable;

/**
 * Completes or fails a settlement, in the same commit that ends its payout or remittance and
 * updates its payments.
 */
public final class SettlementEnd implements PayoutPurpose, RemittancePurpose {
  public static final String PURPOSE = "settlement";

  @Override
  public void declare(Needs needs, Payout payout) {
    declare(needs, payout.order().reference(), payout.order().source(), payout.order().asset());
  }

  @Override
  public void declare(Needs needs, Remittance remittance) {
    declare(
        needs,
        remittance.terms().funding().reference(),
        remittance.terms().sender(),
        remittance.asset());
  }

  private static void declare(Needs needs, @Nullable String id, String merchant, Asset asset) {
    needs.row(ScheduleStore.ROWS, BacklogStore.key(merchant, asset));
    needs
        .row(SettlementStore.ROWS, requireNonNull(id))
        .ifPresent(
            settlement ->
                settlement
                    .netting()
                    .items()
                    .forEach(item -> Payments.declare(needs, item.payment())));
  }

  @Override
  public void finished(Work work, Payout payout) {
    Settlement settlement = get(work, payout.order().reference());
    if (payout.status() == Payout.Status.CONFIRMED) {
      complete(work, settlement, payout.transactionHash());
    } else {
      fail(work, settlement, payout.reason());
    }
  }

  @Override
  public void finished(Work work, Remittance remittance) {
    Settlement settlement = get(work, remittance.terms().funding().reference());
    if (remittance.status() != Remittance.Status.COMPLETED) {
      fail(work, settlement, failureCode(remittance));
      return;
    }
    if (remittance.isConfirmedByAgent() && remittance.bankReference() == null) {
      throw Refusal.rule(
          "missing_bank_reference",
          "bank_reference is required, since this remittance settles a merchant's payments");
    }
    complete(work, settlement, remittance.bankReference());
  }

  private static String failureCode(Remittance remittance) {
    if (remittance.isDeclined()) {
      return "remittance_declined";
    }
    return "remittance_" + (remittance.hasExpired() ? "expired" : Enums.name(remittance.status()));
  }

  static Settlement complete(
      Work work, Settlement settlement, @Nullable String hashOrBankReference) {
    settlement
        .netting()
        .items()
        .forEach(item -> Settling.complete(work, item.payment(), item.stroops(), item.whole()));
    return SettlementStore.record(
        work,
        settlement.ended(
            new Settlement.End(Settlement.Status.COMPLETED, hashOrBankReference, work.now())));
  }

  /** Releases the payments. The failed payout or remittance has already returned the money. */
  private static void fail(Work work, Settlement settlement, @Nullable String code) {
    settlement.netting().items().forEach(item -> Settling.free(work, item.payment()));
    SettlementStore.record(
        work, settlement.ended(new Settlement.End(Settlement.Status.FAILED, code, work.now())));
    work.find(ScheduleStore.ROWS, BacklogStore.key(settlement.merchant(), settlement.asset()))
        .filter(schedule -> schedule.terms().id().equals(settlement.schedule()))
        .ifPresent(
            schedule -> schedule.interrupted(code).record(work, "settlement_schedule.updated"));
  }

  private static Settlement get(Work work, @Nullable String id) {
    return work.find(SettlementStore.ROWS, requireNonNull(id)).orElseThrow();
  }
}
