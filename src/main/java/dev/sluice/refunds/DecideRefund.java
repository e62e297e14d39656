package dev.sluice.refunds;

import dev.sluice.accounts.AccountStore;
import dev.sluice.accounts.Identities;
import dev.sluice.books.Command;
import dev.sluice.books.Needs;
import dev.sluice.books.Work;
import dev.sluice.http.Caller;
import dev.sluice.http.Refusal;
import dev.sluice.policy.ConflictOfInterest;
import dev.sluice.policy.Guard;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Approves or rejects a pending refund (operator), or cancels it (merchant). */
record DecideRefund(
    RefundStart start, String id, Caller caller, Refund.Status next, @Nullable String reason)
    implements Command<Refund> {

  @Override
  public void declare(Needs needs) {
    RefundEnd.declare(needs, id)
        .filter(refund -> next != Refund.Status.CANCELLED)
        .map(Refund::request)
        .ifPresent(
            request -> {
              ConflictOfInterest.declare(needs, caller);
              needs.row(AccountStore.BY_ID, request.merchant());
              request.recipient().declare(needs);
              if (next == Refund.Status.PROCESSING) {
                start.declare(needs, id, request.asset(), Optional.of(request.recipient()));
              }
            });
  }

  @Override
  public Refund apply(Work work) {
    Refund refund =
        work.find(RefundStore.ROWS, id)
            .filter(found -> caller.sees(found.request().merchant()))
            .orElseThrow(() -> Refusal.notFound("refund"));
    String merchant = refund.request().merchant();
    if (next == Refund.Status.CANCELLED && !caller.is(merchant)) {
      throw Refusal.forbidden("only the merchant can cancel a refund; an operator can reject it");
    }
    if (next != Refund.Status.CANCELLED) {
      ConflictOfInterest.requireNone(
          work,
          caller,
          List.of(Identities.of(work, merchant), refund.request().recipient().identities(work)));
    }
    refund.requireCanBecome(next);
    if (next != Refund.Status.PROCESSING) {
      return RefundEnd.reverse(work, refund, next, reason);
    }
    Guard.admitRelease(work, AccountStore.get(work, merchant));
    return start.send(work, refund);
  }
}
