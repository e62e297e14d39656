package dev.sluice.streams;

import dev.sluice.Internal;
import dev.sluice.accounts.Account;
import dev.sluice.books.Work;
import dev.sluice.http.Fields;
import dev.sluice.http.Json;
import dev.sluice.payouts.Destination;
import dev.sluice.stellar.Memo;
import io.vertx.core.json.JsonObject;
import java.util.List;

/**
 * A schedule that claims for the recipient every so many ledgers, and optionally withdraws each
 * claim to its wallet.
 *
 * @param approved whether the withdrawals were approved under the recipient's approval policy
 * @param quorumRevision the revision of that policy
 * @param needsApproval what the parties were last told of {@link #lacksApproval}
 * @param to where it withdraws; by default to the recipient's address
 */
public record AutoClaim(
    long everyLedgers,
    boolean withdraw,
    boolean approved,
    long nextLedger,
    @Internal long quorumRevision,
    @Internal boolean needsApproval,
    @Internal Destination.Asked to) {
  private static final long MAX_EVERY_LEDGERS = 100_000_000;

  /** What a payer may set. Only the recipient chooses a destination. */
  static final List<String> FIELDS = List.of("every_ledgers", "withdraw");

  public AutoClaim(long everyLedgers, boolean withdraw, boolean approved, long nextLedger) {
    this(everyLedgers, withdraw, approved, nextLedger, 0, false, Destination.Asked.DEFAULT);
  }

  /** Parses a schedule. It has no first run until {@link #start} is called. */
  static AutoClaim read(Fields fields) {
    boolean withdraw = fields.flag("withdraw").orElse(false);
    Destination.Asked to = Destination.Asked.read(fields);
    if (!withdraw && !to.equals(Destination.Asked.DEFAULT)) {
      throw fields.invalid(
          to.address().isPresent() ? "destination" : "memo", "needs withdraw to be true");
    }
    return new AutoClaim(
        fields
            .number("every_ledgers", 1, MAX_EVERY_LEDGERS)
            .orElseThrow(() -> fields.missing("every_ledgers")),
        withdraw,
        false,
        0,
        0,
        false,
        to);
  }

  /**
   * Schedules the first run. A schedule that withdraws needs a wallet and any required approval.
   */
  AutoClaim start(Work work, Account recipient, String withdrawField) {
    Claims.requireWalletFor(withdraw && to.address().isEmpty(), recipient, withdrawField);
    if (withdraw) {
      recipient.requireApproval(work);
    }
    return new AutoClaim(
        everyLedgers,
        withdraw,
        work.isApprovedFor(recipient.id()),
        work.ledger().sequence() + everyLedgers,
        recipient.quorumRevision(),
        false,
        to);
  }

  /** Whether it withdraws, and the recipient has an approval policy that did not approve that. */
  boolean lacksApproval(Account recipient) {
    return withdraw
        && recipient.quorum() != null
        && !(approved && quorumRevision == recipient.quorumRevision());
  }

  AutoClaim withNeedsApproval(boolean needed) {
    return new AutoClaim(everyLedgers, withdraw, approved, nextLedger, quorumRevision, needed, to);
  }

  /** Moves to the first scheduled run after {@code now}, skipping runs missed during downtime. */
  AutoClaim after(long now) {
    return nextLedger > now
        ? this
        : new AutoClaim(
            everyLedgers,
            withdraw,
            approved,
            now + everyLedgers - (now - nextLedger) % everyLedgers,
            quorumRevision,
            needsApproval,
            to);
  }

  JsonObject toJson() {
    return new Json()
        .put("every_ledgers", everyLedgers)
        .put("withdraw", withdraw)
        .put("destination", to.address().orElse(null))
        .put("memo", to.memo().map(Memo::value).orElse(null))
        .put("memo_type", to.memo().map(Memo::type).orElse(null))
        .put("next_ledger", nextLedger)
        .put("needs_approval", needsApproval)
        .done();
  }
}
