package dev.sluice.paywall;

import dev.sluice.accounts.Tags;
import dev.sluice.books.Needs;
import dev.sluice.books.Work;
import dev.sluice.deposits.DepositIntake;
import dev.sluice.deposits.TagOwner;
import dev.sluice.ledger.Intake;
import dev.sluice.stellar.IncomingPayment;
import java.util.Optional;

/**
 * An incoming payment handler that credits payments to paywalls, and delegates all others.
 *
 * @deprecated The gateway passes a {@link PaywallDepositHandler} to {@link DepositIntake} instead.
 */
@Deprecated(since = "0.2.0")
public final class PaywallIntake implements Intake {
  private final Intake rest;
  private final TagOwner paywalls = new PaywallDepositHandler();
  private final Intake own = new DepositIntake(paywalls);

  /** {@code rest} handles every payment that is not to a paywall. */
  public PaywallIntake(Intake rest) {
    this.rest = rest;
  }

  @Override
  public void declare(Needs needs, IncomingPayment payment) {
    intakeOf(payment.tag().flatMap(tag -> Tags.declareOwner(needs, tag))).declare(needs, payment);
  }

  @Override
  public void apply(Work work, IncomingPayment payment) {
    intakeOf(payment.tag().flatMap(tag -> Tags.owner(work, tag))).apply(work, payment);
  }

  private Intake intakeOf(Optional<String> owner) {
    return owner.filter(paywalls::includes).isPresent() ? own : rest;
  }
}
