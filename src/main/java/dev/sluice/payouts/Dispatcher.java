package dev.sluice.payouts;

import dev.sluice.books.LedgerTime;
import dev.sluice.database.Database;
import dev.sluice.stellar.Address;
import dev.sluice.stellar.CallTransaction;
import dev.sluice.stellar.ChainState;
import dev.sluice.stellar.EntryKey;
import dev.sluice.stellar.PayoutSigner;
import io.vertx.core.Future;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;

/**
 * Turns queued payouts and sponsored transfers into signed transactions, one for each free channel.
 */
final class Dispatcher {
  private final PayoutDesk desk;
  private final PayoutStore payouts;
  private final SponsoredStore sponsored;
  private final AttemptStore attempts;
  private final TransactionTracker tracker;

  /** Alternates which kind of work gets the extra channel when an odd number are free. */
  private boolean transfersTakeExtraChannel = true;

  Dispatcher(
      PayoutDesk desk, Database database, AttemptStore attempts, TransactionTracker tracker) {
    this.desk = desk;
    this.payouts = new PayoutStore(database);
    this.sponsored = new SponsoredStore(database);
    this.attempts = attempts;
    this.tracker = tracker;
  }

  /** Returns whether any payout was rejected, which leaves room for others in another round. */
  Future<Boolean> dispatch(LedgerTime ledger) {
    return attempts
        .free(desk.signer().channels())
        .compose(
            free -> free.isEmpty() ? Future.succeededFuture(false) : dispatchQueued(free, ledger));
  }

  private Future<Boolean> dispatchQueued(List<Channel> free, LedgerTime ledger) {
    Future<List<List<Payout>>> groups =
        payouts
            .ready(ledger.sequence(), (long) free.size() * PayoutSigner.MAX_OPERATIONS)
            .map(queue -> PayoutPlan.group(queue, free.size()));
    Future<List<Sponsored>> transfers = sponsored.ready(free.size());
    return Future.all(groups, transfers)
        .compose(both -> dispatch(groups.result(), transfers.result(), free, ledger));
  }

  private Future<Boolean> dispatch(
      List<List<Payout>> groups, List<Sponsored> transfers, List<Channel> free, LedgerTime ledger) {
    if (groups.isEmpty() && transfers.isEmpty()) {
      return Future.succeededFuture(false);
    }
    boolean takesExtraChannel = transfersTakeExtraChannel;
    if (!groups.isEmpty() && !transfers.isEmpty()) {
      transfersTakeExtraChannel = !takesExtraChannel;
    }
    return conditions(groups, free, ledger)
        .compose(
            conditions -> {
              SponsorPlan sponsorPlan =
                  SponsorPlan.of(transfers, groups.size(), takesExtraChannel, free, conditions);
              List<Channel> left = sponsorPlan.left();
              List<List<Payout>> fitting = groups.subList(0, Math.min(groups.size(), left.size()));
              return onWorkerThread(() -> PayoutPlan.of(fitting, left, conditions))
                  .compose(plan -> execute(plan, sponsorPlan, ledger));
            });
  }

  private Future<Boolean> execute(PayoutPlan plan, SponsorPlan sponsorPlan, LedgerTime ledger) {
    List<Future<?>> steps = new ArrayList<>();
    plan.rejected()
        .forEach(
            (payout, reason) ->
                steps.add(
                    desk.books().submit(new FailOrDeferPayout(desk.payouts(), payout, reason))));
    plan.transactions()
        .forEach(planned -> steps.add(storeAndSend(() -> sign(planned, ledger), ledger)));
    sponsorPlan
        .transactions()
        .forEach(planned -> steps.add(storeAndSend(() -> sign(planned, ledger), ledger)));
    return Future.join(steps).map(!plan.rejected().isEmpty());
  }

  private Future<PayoutPlan.Conditions> conditions(
      List<List<Payout>> groups, List<Channel> channels, LedgerTime ledger) {
    Address custody = desk.custody().account();
    Future<ChainState> chain =
        onWorkerThread(() -> keys(groups, channels, custody)).compose(desk.rpc()::entries);
    // If the node gives no fee statistics, the bid starts low and is raised when necessary.
    Future<Long> marketFeeStroops =
        groups.isEmpty() ? Future.succeededFuture(0L) : desk.rpc().goingFeeStroops().otherwise(0L);
    Instant now = Collections.max(List.of(Instant.now(), ledger.closedAt()));
    return Future.all(chain, marketFeeStroops)
        .map(
            both ->
                new PayoutPlan.Conditions(
                    custody, chain.result(), desk.fees(), marketFeeStroops.result(), now));
  }

  private static Set<EntryKey> keys(
      List<List<Payout>> groups, List<Channel> channels, Address custody) {
    Set<EntryKey> keys = new LinkedHashSet<>();
    channels.forEach(channel -> keys.add(EntryKey.account(channel.address())));
    groups.forEach(
        group ->
            group.forEach(payout -> keys.addAll(DestinationCheck.keys(payout.order(), custody))));
    return keys;
  }

  /** Stores before sending: after a crash, only the hash can show whether it was applied. */
  private Future<?> storeAndSend(Callable<RecordAttempt> signing, LedgerTime ledger) {
    return onWorkerThread(signing)
        .compose(
            signed ->
                desk.books()
                    .submit(signed)
                    .compose(
                        stored ->
                            stored
                                ? tracker.send(signed.attempt(), ledger)
                                : Future.succeededFuture()));
  }

  private RecordAttempt sign(PayoutPlan.PlannedTransaction planned, LedgerTime ledger) {
    PayoutSigner.Draft draft = planned.draft();
    PayoutSigner.Signed signed = desk.signer().sign(draft);
    return new RecordAttempt(
        Attempt.open(
            signed.hash(),
            draft.channel(),
            draft.sequence(),
            draft.maxTime(),
            planned.payouts().stream().map(Payout::id).toList(),
            null,
            new Attempt.Bid(signed.envelope(), draft.feePerOperation(), ledger.sequence())),
        planned.payouts());
  }

  private RecordAttempt sign(SponsorPlan.PlannedTransaction planned, LedgerTime ledger) {
    CallTransaction draft = planned.draft();
    PayoutSigner.Signed signed = desk.signer().sign(draft);
    return new RecordAttempt(
        Attempt.open(
            signed.hash(),
            draft.source(),
            draft.sequence(),
            draft.maxTime(),
            List.of(),
            planned.transfer().id(),
            new Attempt.Bid(signed.envelope(), draft.feeStroops(), ledger.sequence())),
        List.of());
  }

  private <T> Future<T> onWorkerThread(Callable<T> computation) {
    return desk.vertx().executeBlocking(computation, false);
  }
}
