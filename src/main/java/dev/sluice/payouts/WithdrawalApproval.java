package dev.sluice.payouts;

import static java.util.Objects.requireNonNull;

import dev.sluice.approvals.Action;
import dev.sluice.approvals.Approval;
import dev.sluice.approvals.Effect;
import dev.sluice.approvals.Gate;
import dev.sluice.approvals.Request;
import dev.sluice.books.Command;
import dev.sluice.database.Enums;
import dev.sluice.database.Ids;
import java.util.Optional;

/**
 * A withdrawal from an account with an approval policy. The request creates the payout and moves
 * its money into escrow. Approval only queues it.
 */
record WithdrawalApproval(Payouts payouts) implements Action {

  /**
   * Creates the withdrawal. One that needs approval is held, with the approval as its reference.
   */
  Command<Payout> orHold(Gate gate, Request request, Withdraw withdraw) {
    return Gate.orElse(
        request.account(),
        withdraw,
        work -> {
          Order checked =
              work.rehearse(() -> work.approvedFor(request.account(), () -> withdraw.apply(work)))
                  .order();
          String approval = Ids.next(Approval.PREFIX);
          Payout held =
              payouts.hold(
                  work,
                  Order.withdrawal(
                      request.account(),
                      approval,
                      checked.asset(),
                      checked.amount(),
                      checked.destination(),
                      checked.metadata()));
          gate.open(work, approval, request.about(held.id()), effect(held).outlays());
          return held;
        });
  }

  @Override
  public Command<Effect> command(Request request) {
    String id = request.requireTarget();
    return Command.of(
        needs ->
            payouts
                .declareEnd(needs, id)
                .map(Payout::order)
                .ifPresent(
                    order ->
                        payouts.declare(needs, order.source(), order.asset(), order.destination())),
        work -> {
          return effect(payouts.queueApproved(work, work.find(PayoutStore.ROWS, id).orElseThrow()));
        });
  }

  @Override
  public Optional<Command<?>> release(Approval ended) {
    String id = requireNonNull(ended.target());
    String code =
        ended.status() == Approval.Status.CANCELLED
            ? Reasons.CANCELLED
            : Payout.UNAPPROVED + Enums.name(ended.status());
    return Optional.of(
        Command.of(
            needs -> payouts.declareEnd(needs, id),
            work -> payouts.fail(work, work.find(PayoutStore.ROWS, id).orElseThrow(), code)));
  }

  private static Effect effect(Payout payout) {
    Order order = payout.order();
    return Effect.of(
        payout.id(), order.asset(), order.amount(), order.destination().address().text());
  }
}
