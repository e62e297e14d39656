package dev.sluice.payouts;

import dev.sluice.books.LedgerTime;
import dev.sluice.stellar.ChainState;
import dev.sluice.stellar.EntryKey;
import dev.sluice.stellar.Rpc;
import io.vertx.core.Future;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** Follows each stored transaction by its hash until there is proof of what became of it. */
final class TransactionTracker {
  private static final int LEDGERS_BEFORE_RAISING = 3;

  /**
   * A node looks a hash up before it reads its own range, and a balancer may switch nodes, so "not
   * found" counts only when repeated by nodes that are well past the ledger in question.
   */
  private static final int LEDGERS_PAST_SPENT = 10;

  private static final int MISSES_FOR_PROOF = 3;

  /** What a transaction that has applied, or is about to be proved void, is told on a resend. */
  private static final Set<String> ROUTINE_REFUSALS = Set.of("tx_bad_seq", "tx_too_late");

  private static final String FEE_TOO_LOW = "tx_insufficient_fee";

  private final PayoutDesk desk;
  private final AttemptStore store;

  // Both are bounded by the undecided attempts. Losing them in a restart only costs time.
  private final Map<String, Long> sentAtLedger = new HashMap<>();
  private final Map<String, Spent> spent = new HashMap<>();

  /** The ledger by which an attempt could no longer apply, and the misses counted since. */
  private record Spent(long byLedger, int misses) {}

  TransactionTracker(PayoutDesk desk, AttemptStore store) {
    this.desk = desk;
    this.store = store;
  }

  Future<Void> track(LedgerTime ledger) {
    return store.undecided().compose(attempts -> track(attempts, ledger));
  }

  /** Sending the same bytes is always safe, and no answer to it is final. */
  Future<Void> send(Attempt attempt, LedgerTime ledger) {
    return desk.rpc()
        .send(attempt.bid().envelope())
        .compose(
            admission -> {
              sentAtLedger.put(attempt.hash(), ledger.sequence());
              String refusal = admission.error();
              boolean news =
                  refusal != null
                      && !ROUTINE_REFUSALS.contains(refusal)
                      && !refusal.equals(attempt.obstacle())
                      && !(refusal.equals(FEE_TOO_LOW)
                          && Reasons.FEE_CAP_REACHED.equals(attempt.obstacle()));
              return news
                  ? revise(attempt.with(attempt.bid(), refusal)).mapEmpty()
                  : Future.succeededFuture();
            });
  }

  /** The snapshot comes before the look-ups, so that they can see whatever it shows as used. */
  private Future<Void> track(List<Attempt> attempts, LedgerTime ledger) {
    Set<String> hashes = attempts.stream().map(Attempt::hash).collect(Collectors.toSet());
    sentAtLedger.keySet().retainAll(hashes);
    spent.keySet().retainAll(hashes);
    if (attempts.isEmpty()) {
      return Future.succeededFuture();
    }
    return desk.rpc()
        .entries(attempts.stream().map(attempt -> EntryKey.account(attempt.channel())).toList())
        .compose(
            chain ->
                Future.join(
                    attempts.stream().map(attempt -> follow(attempt, ledger, chain)).toList()))
        .mapEmpty();
  }

  private Future<Void> follow(Attempt attempt, LedgerTime ledger, ChainState chain) {
    return desk.rpc()
        .transaction(attempt.hash())
        .compose(
            lookup -> {
              if (lookup.result() != null) {
                return settle(
                    attempt, new AttemptOutcome.Applied(lookup.result(), lookup.ledger()));
              }
              if (attempt.isProvedVoid(ledger, chain)) {
                return settle(attempt, new AttemptOutcome.Lapsed(false));
              }
              if (attempt.isSpent(ledger, chain)) {
                return weighMiss(attempt, chain, lookup);
              }
              return attempt.state() == Attempt.State.OPEN
                  ? press(attempt, ledger, chain)
                  : Future.succeededFuture();
            });
  }

  /** Its sequence number is gone, yet its hash is not found. */
  private Future<Void> weighMiss(Attempt attempt, ChainState chain, Rpc.Lookup lookup) {
    Spent before = spent.getOrDefault(attempt.hash(), new Spent(chain.ledger(), 0));
    boolean wellPast = lookup.latestLedger() >= before.byLedger() + LEDGERS_PAST_SPENT;
    boolean hasHistory =
        lookup.oldestLedger() > 0 && lookup.oldestLedger() <= attempt.signedLedger();
    Spent after = new Spent(before.byLedger(), before.misses() + (wellPast && hasHistory ? 1 : 0));
    spent.put(attempt.hash(), after);
    if (after.misses() >= MISSES_FOR_PROOF) {
      return settle(attempt, new AttemptOutcome.Lapsed(true));
    }
    boolean undecidable = !hasHistory && lookup.latestLedger() >= before.byLedger();
    return undecidable && attempt.state() == Attempt.State.OPEN
        ? settle(attempt, new AttemptOutcome.Unknown())
        : Future.succeededFuture();
  }

  /**
   * It can still apply: resends it once in each ledger, with a higher bid if it has been waiting.
   */
  private Future<Void> press(Attempt attempt, LedgerTime ledger, ChainState chain) {
    if (sentAtLedger.getOrDefault(attempt.hash(), -1L) >= ledger.sequence()) {
      return Future.succeededFuture();
    }
    // A sponsored transfer bids its whole cap from the start.
    boolean outbid =
        attempt.sponsored() == null
            && (FEE_TOO_LOW.equals(attempt.obstacle())
                || ledger.sequence() >= attempt.bid().ledger() + LEDGERS_BEFORE_RAISING);
    return (outbid ? raise(attempt, ledger, chain) : Future.succeededFuture(attempt))
        .compose(current -> send(current, ledger));
  }

  private Future<Attempt> raise(Attempt attempt, LedgerTime ledger, ChainState chain) {
    String obstacle = attempt.obstacle();
    boolean aboutFees =
        obstacle == null
            || Set.of(FEE_TOO_LOW, Reasons.FEE_CAP_REACHED, Reasons.CHANNEL_UNDERFUNDED)
                .contains(obstacle);
    if (!aboutFees || !desk.signer().channels().contains(attempt.channel())) {
      return Future.succeededFuture(attempt);
    }
    long bid = desk.fees().raised(attempt.bid().stroops());
    boolean atCap = bid == attempt.bid().stroops();
    if (atCap || !Fees.isAffordable(chain, attempt.channel(), bid, attempt.payouts().size())) {
      String why = atCap ? Reasons.FEE_CAP_REACHED : Reasons.CHANNEL_UNDERFUNDED;
      return why.equals(obstacle)
          ? Future.succeededFuture(attempt)
          : revise(attempt.with(attempt.bid(), why));
    }
    return desk.vertx()
        .executeBlocking(
            () -> desk.signer().raiseFee(attempt.bid().envelope(), attempt.channel(), bid), false)
        .compose(
            envelope ->
                revise(attempt.with(new Attempt.Bid(envelope, bid, ledger.sequence()), null)));
  }

  private Future<Attempt> revise(Attempt revised) {
    return desk.books().submit(new ReviseAttempt(revised));
  }

  private Future<Void> settle(Attempt attempt, AttemptOutcome verdict) {
    return desk.books().submit(new SettleAttempt(desk.payouts(), attempt, verdict)).mapEmpty();
  }
}
