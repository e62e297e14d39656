package dev.sluice.payments;

import static java.util.Objects.requireNonNull;

import dev.sluice.books.Work;

/**
 * Settlement updates to payments. The command must first declare each payment with {@link
 * Payments#declare}.
 */
public final class Settling {
  private Settling() {}

  public static void reserve(Work work, String id, String settlement) {
    Payments.record(work, reserved(Payments.get(work, id), settlement));
  }

  /**
   * Adds {@code stroops} to the settled amount. {@code whole} says that this was the payment's
   * entire unsettled amount when the settlement started, which makes the payment {@code settled}.
   */
  public static void complete(Work work, String id, long stroops, boolean whole) {
    Payments.record(work, completed(Payments.get(work, id), stroops, whole));
  }

  public static void free(Work work, String id) {
    Payments.record(work, released(Payments.get(work, id)));
  }

  static Payment reserved(Payment payment, String settlement) {
    Settled before = payment.requireCredit().settled();
    if (before.underWay() != null) {
      throw new IllegalStateException(payment.id() + " is already in " + before.underWay());
    }
    return with(payment, new Settled(before.stroops(), before.by(), settlement));
  }

  static Payment completed(Payment payment, long stroops, boolean whole) {
    Settled before = payment.requireCredit().settled();
    Payment taken =
        with(
            payment,
            new Settled(before.stroops() + stroops, requireNonNull(before.underWay()), null));
    boolean first = whole && payment.status() == Payment.Status.CONFIRMED;
    return first ? taken.become(Payment.Status.SETTLED, null) : taken;
  }

  static Payment released(Payment payment) {
    Settled before = payment.requireCredit().settled();
    return with(payment, new Settled(before.stroops(), before.by(), null));
  }

  private static Payment with(Payment payment, Settled settled) {
    return payment.withCredit(payment.requireCredit().withSettled(settled));
  }
}
