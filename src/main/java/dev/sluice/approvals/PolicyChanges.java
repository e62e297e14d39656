package dev.sluice.approvals;

import dev.sluice.Internal;

/**
 * Finds the objects that a change of approval policy has affected. An account can have any number
 * of them, so they are updated after the next ledger and not in the commit that changes the policy.
 * That update only informs the owner: whatever spends under an approval checks the policy's
 * revision itself.
 */
@Internal
public final class PolicyChanges {
  private PolicyChanges() {}

  /**
   * Extends a query for {@link dev.sluice.ledger.DueWork} with objects that are due at once.
   *
   * @param outdated selects their keys, as the column {@code id}
   */
  public static String dueOrOutdated(String due, String outdated) {
    return """
        (%s) union all
        (select 0, id from (%s) outdated where (0, id) > ($2, $3) order by id limit $4)
        order by 1, 2 limit $4
        """
        .formatted(due, outdated);
  }
}
