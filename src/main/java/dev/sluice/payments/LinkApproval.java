package dev.sluice.payments;

import dev.sluice.accounts.Account;
import dev.sluice.accounts.AccountStore;
import dev.sluice.books.Command;

/**
 * The approval of a link's splits. A link gives money away for as long as it is used, so its
 * approval ends with the policy that gave it.
 *
 * @param quorumRevision the revision of that policy
 * @param needed whether the merchant has been told that the approval is missing
 */
record LinkApproval(long quorumRevision, boolean needed) {
  /** Has a revision that no policy has. */
  static final LinkApproval NONE = new LinkApproval(-1, false);

  /** The links whose {@code needs_approval} is wrong. */
  static final String OUTDATED =
      """
      select payment_link.id from account join payment_link on merchant = account.id
      where quorum is not null and active and splits <> '' and not needs_approval
        and payment_link.quorum_revision <> account.quorum_revision
      union all
      select payment_link.id from payment_link join account on account.id = merchant
      where needs_approval and quorum is null
      """;

  /** For a link that is being created, and whose splits have therefore passed any policy. */
  static LinkApproval under(Account merchant) {
    return merchant.quorum() == null ? NONE : new LinkApproval(merchant.quorumRevision(), false);
  }

  /** The command that brings a link's flag into line with its merchant's policy. */
  static Command<PaymentLink> follow(String id) {
    return Command.of(
        needs ->
            needs
                .row(LinkStore.ROWS, id)
                .ifPresent(link -> needs.row(AccountStore.BY_ID, link.charge().merchant())),
        work -> {
          PaymentLink link = work.find(LinkStore.ROWS, id).orElseThrow();
          boolean missing = link.lacksApproval(AccountStore.get(work, link.charge().merchant()));
          if (missing != link.needsApproval()) {
            link.withNeedsApproval(missing).record(work, "payment_link.updated");
          }
          return link;
        });
  }
}
