package dev.sluice.policy;

import dev.sluice.Internal;
import dev.sluice.accounts.AccountStore;
import dev.sluice.accounts.Identities;
import dev.sluice.books.Needs;
import dev.sluice.books.Work;
import dev.sluice.http.Caller;
import dev.sluice.http.Refusal;
import java.util.List;

/**
 * Keeps an operator from deciding a case that it is party to. An admin may, because a small gateway
 * has nobody else.
 */
@Internal
public final class ConflictOfInterest {
  private ConflictOfInterest() {}

  public static void declare(Needs needs, Caller caller) {
    needs.row(AccountStore.BY_ID, caller.account());
  }

  /** Rejects an operator who is the same {@linkplain Identities#person person} as a party. */
  public static void requireNone(Work work, Caller caller, List<Identities> parties) {
    if (!caller.isAdmin() && isParty(work, caller, parties)) {
      throw Refusal.forbidden(
          "an operator cannot decide a case that it is party to; ask another operator or an admin");
    }
  }

  public static boolean isParty(Work work, Caller caller, List<Identities> parties) {
    String person = Identities.of(work, AccountStore.get(work, caller.account())).person();
    return parties.stream().map(Identities::person).anyMatch(person::equals);
  }
}
