package dev.sluice.remittances;

import dev.sluice.accounts.Account;
import dev.sluice.accounts.Identities;
import dev.sluice.accounts.Party;
import dev.sluice.books.Needs;
import dev.sluice.books.Work;
import dev.sluice.http.Refusal;

/** Validates an agent. Other features use it to check one before they create a remittance. */
public final class Agents {
  private Agents() {}

  public static void declare(Needs needs, Party agent) {
    agent.declare(needs).ifPresent(account -> Partner.Kind.AGENT.declare(needs, account.id()));
  }

  /**
   * Returns the agent's account. Rejects one that is not registered or is the same person as the
   * sender, whose account must be declared.
   */
  public static Account require(Work work, String sender, Party agent) {
    Account account = agent.resolve(work);
    if (Identities.of(work, account).isSamePersonAs(Identities.of(work, sender))) {
      throw Refusal.rule("same_account", "agent is your own account, or has your Stellar key");
    }
    Partner.Kind.AGENT.require(
        PartnerStore.find(work, PartnerStore.CURRENT, Partner.Kind.AGENT, account));
    return account;
  }
}
