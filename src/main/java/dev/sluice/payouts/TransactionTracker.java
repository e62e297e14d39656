package dev.sluice.payouts;

import dev.sluice.books.LedgerTime;
import dev.sluice.database.Database;
import dev.sluice.stellar.ChainState;
import dev.sluice.stellar.EntryKey;
import dev.sluice.stellar.Rpc;
import io.vertx.core.Future;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Tracks each stored transaction by its hash until there is proof of its outcome. */
final class TransactionTracker {
  private static final int LEDGERS_BEFORE_RAISING = 3;

  /**
   * A node looks a hash up before it reads its own ledger range, and a load balancer may switch
   * nodes. So "not found" counts only when repeated by nodes well past the ledger in question.
   */
  private static final int LEDGERS_PAST_SPENT = 10;

  private static final int MISSES_FOR_PROOF = 3;

  /**
   * The errors to expect on resending a transaction that was applied or is about to be proved void.
   */
  private static final Set<String> EXPECTED_RESEND_ERRORS = Set.of("tx_bad_seq", "tx_too_late");

  private static final String FEE_TOO_LOW = "tx_insufficient_fee";

  private final PayoutDesk desk;
  private final Database database;
  private final AttemptStore store;

  // Both are bounded by the undecided attempts. Losing them in a restart only costs time.
  private final Map<String, Long> sentAtLedger = new HashMap<>();
  private final Map<String, Spent> spent = new HashMap<>();

  /** The ledger by which an attempt could no longer apply, and the misses counted since. */
  private record Spent(long byLedger, int misses) {}

  TransactionTracker(PayoutDesk desk, Database database, AttemptStore store) {
    this.desk = desk;
    this.database = database;
    this.store = store;
  }

  Future<Void> track(LedgerTime ledger) {
    return store.undecided().compose(attempts -> track(attempts, ledger));
  }

  /** Resending the same envelope is always safe. The node's response is never a final outcome. */
  Future<Void> send(Attempt attempt, LedgerTime ledger) {
    return desk.rpc()
        .send(attempt.bid().envelope())
        .compose(
            response -> {
              sentAtLedger.put(attempt.hash(), ledger.sequence());
              String error = response.error();
              boolean isNewError =
                  error != null
                      && !EXPECTED_RESEND_ERRORS.contains(error)
                      && !error.equals(attempt.obstacle())
                      && !(error.equals(FEE_TOO_LOW)
                          && Reasons.FEE_CAP_REACHED.equals(attempt.obstacle()));
              return isNewError
                  ? revise(attempt.with(attempt.bid(), error)).mapEmpty()
                  : Future.succeededFuture();
            });
  }

  /** Takes the snapshot first, so that the lookups can see every transaction that it reflects. */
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
                return settle(attempt, new AttemptOutcome.Voided(false));
              }
              if (attempt.isSpent(ledger, chain)) {
                return handleNotFound(attempt, chain, lookup);
              }
              return attempt.state() == Attempt.State.OPEN
                  ? resend(attempt, ledger, chain)
                  : Future.succeededFuture();
            });
  }

  /** Handles an attempt that can no longer apply, and whose hash the node does not find. */
  private Future<Void> handleNotFound(Attempt attempt, ChainState chain, Rpc.Lookup lookup) {
    Spent before = spent.getOrDefault(attempt.hash(), new Spent(chain.ledger(), 0));
    boolean wellPast = lookup.latestLedger() >= before.byLedger() + LEDGERS_PAST_SPENT;
    boolean hasHistory =
        lookup.oldestLedger() > 0 && lookup.oldestLedger() <= attempt.signedLedger();
    Spent after = new Spent(before.byLedger(), before.misses() + (wellPast && hasHistory ? 1 : 0));
    spent.put(attempt.hash(), after);
    if (after.misses() >= MISSES_FOR_PROOF) {
      return settle(attempt, new AttemptOutcome.Voided(true));
    }
    boolean undecidable = !hasHistory && lookup.latestLedger() >= before.byLedger();
    return undecidable && attempt.state() == Attempt.State.OPEN
        ? settle(attempt, new AttemptOutcome.Unknown())
        : Future.succeededFuture();
  }

  /**
   * Resends an attempt that can still apply, once per ledger, with a higher bid if it has waited.
   */
  private Future<Void> resend(Attempt attempt, LedgerTime ledger, ChainState chain) {
    if (sentAtLedger.getOrDefault(attempt.hash(), -1L) >= ledger.sequence()) {
      return Future.succeededFuture();
    }
    // A sponsored transfer bids its whole cap from the start.
    boolean outbid =
        attempt.sponsored() == null
            && (FEE_TOO_LOW.equals(attempt.obstacle())
                || ledger.sequence() >= attempt.bid().ledger() + LEDGERS_BEFORE_RAISING);
    return (outbid ? raiseBid(attempt, ledger, chain) : Future.succeededFuture(attempt))
        .compose(current -> send(current, ledger));
  }

  private Future<Attempt> raiseBid(Attempt attempt, LedgerTime ledger, ChainState chain) {
    String obstacle = attempt.obstacle();
    boolean aboutFees =
        obstacle == null
            || Set.of(
                    FEE_TOO_LOW,
                    Reasons.FEE_CAP_REACHED,
                    Reasons.CHANNEL_UNDERFUNDED,
                    Reasons.OPERATOR_UNDERFUNDED)
                .contains(obstacle);
    if (!aboutFees || !desk.signer().channels().contains(attempt.channel())) {
      return Future.succeededFuture(attempt);
    }
    long bid = desk.fees().raised(attempt.bid().stroops());
    if (bid == attempt.bid().stroops()) {
      return noteObstacle(attempt, Reasons.FEE_CAP_REACHED);
    }
    return FeeFunds.read(database, desk, chain)
        .compose(
            funds ->
                funds.covers(attempt.channel(), Fees.most(bid, attempt.payouts().size()))
                    ? signFeeBump(attempt, bid, ledger)
                    : noteObstacle(attempt, funds.shortage(attempt.channel())));
  }

  private Future<Attempt> noteObstacle(Attempt attempt, String obstacle) {
    return obstacle.equals(attempt.obstacle())
        ? Future.succeededFuture(attempt)
        : revise(attempt.with(attempt.bid(), obstacle));
  }

  private Future<Attempt> signFeeBump(Attempt attempt, long bid, LedgerTime ledger) {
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

  private Future<Void> settle(Attempt attempt, AttemptOutcome outcome) {
    List<Future<Boolean>> payouts =
        IntStream.range(0, attempt.payouts().size())
            .mapToObj(
                operation ->
                    desk.books()
                        .submit(new SettlePayout(desk.payouts(), attempt, operation, outcome)))
            .toList();
    return Future.join(payouts)
        .compose(settled -> desk.books().submit(new SettleAttempt(attempt, outcome)))
        .mapEmpty();
  }
}
