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

  /** Whose turn it is when the two kinds of work cannot halve the free channels. */
  private boolean transfersTakeOddOne = true;

  Dispatcher(
      PayoutDesk desk, Database database, AttemptStore attempts, TransactionTracker tracker) {
    this.desk = desk;
    this.payouts = new PayoutStore(database);
    this.sponsored = new SponsoredStore(database);
    this.attempts = attempts;
    this.tracker = tracker;
  }

  /** Returns whether it turned any away, which leaves room for others in another round. */
  Future<Boolean> dispatch(LedgerTime ledger) {
    return attempts
        .free(desk.signer().channels())
        .compose(free -> free.isEmpty() ? Future.succeededFuture(false) : fill(free, ledger));
  }

  private Future<Boolean> fill(List<Channel> free, LedgerTime ledger) {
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
    boolean takeOddOne = transfersTakeOddOne;
    if (!groups.isEmpty() && !transfers.isEmpty()) {
      transfersTakeOddOne = !takeOddOne;
    }
    return conditions(groups, free, ledger)
        .compose(
            conditions -> {
              SponsorPlan shared =
                  SponsorPlan.of(transfers, groups.size(), takeOddOne, free, conditions);
              List<Channel> left = shared.left();
              List<List<Payout>> fitting = groups.subList(0, Math.min(groups.size(), left.size()));
              return offLoop(() -> PayoutPlan.of(fitting, left, conditions))
                  .compose(plan -> carryOut(plan, shared, ledger));
            });
  }

  private Future<Boolean> carryOut(PayoutPlan plan, SponsorPlan shared, LedgerTime ledger) {
    List<Future<?>> steps = new ArrayList<>();
    plan.turnedAway()
        .forEach(
            (payout, reason) ->
                steps.add(
                    desk.books().submit(new FailOrDeferPayout(desk.payouts(), payout, reason))));
    plan.loads().forEach(load -> steps.add(launch(() -> sign(load, ledger), ledger)));
    shared.loads().forEach(load -> steps.add(launch(() -> sign(load, ledger), ledger)));
    return Future.join(steps).map(!plan.turnedAway().isEmpty());
  }

  private Future<PayoutPlan.Conditions> conditions(
      List<List<Payout>> groups, List<Channel> channels, LedgerTime ledger) {
    Address custody = desk.custody().account();
    Future<ChainState> chain =
        offLoop(() -> keys(groups, channels, custody)).compose(desk.rpc()::entries);
    // Without the figure the bid starts low, and is raised if it has to be.
    Future<Long> goingRate =
        groups.isEmpty() ? Future.succeededFuture(0L) : desk.rpc().goingFeeStroops().otherwise(0L);
    Instant now = Collections.max(List.of(Instant.now(), ledger.closedAt()));
    return Future.all(chain, goingRate)
        .map(
            both ->
                new PayoutPlan.Conditions(
                    custody, chain.result(), desk.fees(), goingRate.result(), now));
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

  /**
   * Stored before it is sent: after a crash, the hash is the only way to learn whether it landed.
   */
  private Future<?> launch(Callable<RecordAttempt> signing, LedgerTime ledger) {
    return offLoop(signing)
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

  private RecordAttempt sign(PayoutPlan.Load load, LedgerTime ledger) {
    PayoutSigner.Draft draft = load.draft();
    PayoutSigner.Signed signed = desk.signer().sign(draft);
    return new RecordAttempt(
        Attempt.open(
            signed.hash(),
            draft.channel(),
            draft.sequence(),
            draft.maxTime(),
            load.payouts().stream().map(Payout::id).toList(),
            null,
            new Attempt.Bid(signed.envelope(), draft.feePerOperation(), ledger.sequence())),
        load.payouts());
  }

  private RecordAttempt sign(SponsorPlan.Load load, LedgerTime ledger) {
    CallTransaction draft = load.draft();
    PayoutSigner.Signed signed = desk.signer().sign(draft);
    return new RecordAttempt(
        Attempt.open(
            signed.hash(),
            draft.source(),
            draft.sequence(),
            draft.maxTime(),
            List.of(),
            load.transfer().id(),
            new Attempt.Bid(signed.envelope(), draft.feeStroops(), ledger.sequence())),
        List.of());
  }

  private <T> Future<T> offLoop(Callable<T> computation) {
    return desk.vertx().executeBlocking(computation, false);
  }
}
