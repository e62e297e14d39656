package dev.sluice.deposits;

import dev.sluice.books.Needs;
import dev.sluice.books.Work;
import dev.sluice.stellar.IncomingPayment;

/** Handles deposits to one kind of object, other than an account, that has its own deposit tags. */
public interface TagOwner {

  /** Whether the object with this id is of this kind. */
  boolean includes(String owner);

  void declare(Needs needs, String owner, IncomingPayment payment);

  /**
   * Called after the funds have moved to the owner's escrow. Throwing a refusal undoes that move,
   * and holds the deposit as unmatched with the refusal's code as its reason.
   */
  void received(Work work, String owner, IncomingPayment payment);
}
