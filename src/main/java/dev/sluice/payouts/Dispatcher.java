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
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Turns queued payouts and sponsored transfers into signed transactions, one for each free channel.
 */
final class Dispatcher {
  private static final Logger LOG = LoggerFactory.getLogger(Dispatcher.class);

  /**
   * Time bounds are counted from the gateway's ledger. If that is further behind the node than
   * this, a transaction would have little or none of its lifetime left.
   */
  private static final int MAX_LAG_LEDGERS = 3;

  private final PayoutDesk desk;
  private final Database database;
  private final SigningQueue queue;
  private final AttemptStore attempts;
  private final TransactionTracker tracker;

  /** Alternates which kind of work gets the extra channel when an odd number are free. */
  private boolean transfersTakeExtraChannel = true;

  private boolean keyWasRetired;
  private long newestLedger = -1;
  private long newestLedgerSeenNanos;

  Dispatcher(
      PayoutDesk desk, Database database, AttemptStore attempts, TransactionTracker tracker) {
    this.desk = desk;
    this.database = database;
    this.queue = new SigningQueue(database);
    this.attempts = attempts;
    this.tracker = tracker;
  }

  /**
   * Returns whether anything left the queue unsent, which makes room for others in another round.
   */
  Future<Boolean> dispatch(LedgerTime ledger) {
    if (ledger.sequence() != newestLedger) {
      newestLedger = ledger.sequence();
      newestLedgerSeenNanos = System.nanoTime();
    }
    return attempts
        .free(desk.signer().channels())
        .compose(
            free -> free.isEmpty() ? Future.succeededFuture(false) : dispatchQueued(free, ledger));
  }

  private Future<Boolean> dispatchQueued(List<Channel> free, LedgerTime ledger) {
    Future<List<Payout>> payouts =
        queue.payouts(ledger.sequence(), (long) free.size() * PayoutSigner.MAX_OPERATIONS);
    Future<List<Sponsored>> transfers = queue.transfers(free.size());
    return Future.all(payouts, transfers)
        .compose(both -> dispatch(payouts.result(), transfers.result(), free, ledger));
  }

  private Future<Boolean> dispatch(
      List<Payout> payouts, List<Sponsored> transfers, List<Channel> free, LedgerTime ledger) {
    if (payouts.isEmpty() && transfers.isEmpty()) {
      return Future.succeededFuture(false);
    }
    boolean takesExtraChannel = transfersTakeExtraChannel;
    if (!payouts.isEmpty() && !transfers.isEmpty()) {
      transfersTakeExtraChannel = !takesExtraChannel;
    }
    return conditions(payouts, free, ledger)
        .compose(
            conditions ->
                conditions.chain().ledger() > ledger.sequence() + MAX_LAG_LEDGERS
                        || isKeyRetired(conditions.chain())
                    ? Future.succeededFuture(false)
                    : onWorkerThread(
                            () -> plan(payouts, transfers, takesExtraChannel, free, conditions))
                        .compose(plans -> execute(plans, ledger)));
  }

  /** Its signatures would fail the payouts, which a replica with the new key can pay. */
  private boolean isKeyRetired(ChainState chain) {
    Address key = desk.signer().custodyKey();
    boolean retired =
        chain.signers(desk.custody().account()).filter(signers -> !signers.canPay(key)).isPresent();
    if (retired && !keyWasRetired) {
      LOG.error("This replica signs nothing: {} has too little weight to pay from custody", key);
    }
    keyWasRetired = retired;
    return retired;
  }

  private record Plans(PayoutPlan payouts, SponsorPlan transfers) {}

  /** Payouts are planned on all the free channels first, to learn how many they could use. */
  private static Plans plan(
      List<Payout> payouts,
      List<Sponsored> transfers,
      boolean takesExtraChannel,
      List<Channel> free,
      PayoutPlan.Conditions conditions) {
    PayoutPlan alone = PayoutPlan.of(payouts, free, conditions);
    SponsorPlan sponsored =
        SponsorPlan.of(transfers, alone.transactions().size(), takesExtraChannel, free, conditions);
    return new Plans(
        sponsored.transactions().isEmpty()
            ? alone
            : PayoutPlan.of(payouts, sponsored.left(), conditions),
        sponsored);
  }

  private Future<Boolean> execute(Plans plans, LedgerTime ledger) {
    List<Future<Boolean>> steps = new ArrayList<>();
    plans
        .payouts()
        .rejected()
        .forEach(
            (payout, reason) ->
                steps.add(
                    desk.books()
                        .submit(new FailOrDeferPayout(desk.payouts(), payout, reason))
                        .map(true)));
    List<Future<Recorded>> payouts =
        plans.payouts().transactions().stream().map(planned -> store(planned, ledger)).toList();
    plans
        .payouts()
        .lastServed()
        .ifPresent(last -> steps.add(passTurn(payouts, () -> queue.resumeAfter(last))));
    List<SponsorPlan.PlannedTransaction> sponsored = plans.transfers().transactions();
    List<Future<Recorded>> transfers =
        sponsored.stream().map(planned -> store(() -> sign(planned, ledger))).toList();
    if (!sponsored.isEmpty()) {
      Sponsored last = sponsored.get(sponsored.size() - 1).transfer();
      steps.add(passTurn(transfers, () -> queue.resumeAfter(last)));
    }
    Stream.concat(payouts.stream(), transfers.stream())
        .forEach(storing -> steps.add(storing.compose(recorded -> send(recorded, ledger))));
    return Future.join(steps).map(all -> steps.stream().anyMatch(Future::result));
  }

  /**
   * Moves the turn on, unless other replicas took every channel: then nobody has been served by
   * this round. An account whose own change spoiled its transaction has had its turn.
   */
  private static Future<Boolean> passTurn(
      List<Future<Recorded>> transactions, Supplier<Future<?>> pass) {
    return Future.join(transactions)
        .transform(
            ended ->
                !transactions.isEmpty() && transactions.stream().allMatch(Dispatcher::lostChannel)
                    ? Future.succeededFuture(false)
                    : pass.get().map(false));
  }

  private static boolean lostChannel(Future<Recorded> storing) {
    return storing.succeeded() && storing.result().result() instanceof RecordAttempt.ChannelTaken;
  }

  private Future<PayoutPlan.Conditions> conditions(
      List<Payout> payouts, List<Channel> channels, LedgerTime ledger) {
    Address custody = desk.custody().account();
    Future<FeeFunds> funds =
        onWorkerThread(() -> keys(payouts, channels, custody))
            .compose(desk.rpc()::entries)
            .compose(chain -> FeeFunds.read(database, desk, chain));
    // If the node gives no fee statistics, the bid starts low and is raised when necessary.
    Future<Long> marketFeeStroops =
        payouts.isEmpty() ? Future.succeededFuture(0L) : desk.rpc().goingFeeStroops().otherwise(0L);
    // The next ledger of a network that has stood still closes that much later. The wall clock may
    // be wrong, so only the time that has passed is taken from this machine.
    Instant now = ledger.closedAt().plusNanos(System.nanoTime() - newestLedgerSeenNanos);
    boolean allFree = channels.size() == desk.signer().channels().size();
    return Future.all(funds, marketFeeStroops)
        .map(
            both ->
                new PayoutPlan.Conditions(
                    funds.result(), desk.fees(), marketFeeStroops.result(), now, allFree));
  }

  private static Set<EntryKey> keys(List<Payout> payouts, List<Channel> channels, Address custody) {
    Set<EntryKey> keys = new LinkedHashSet<>(List.of(EntryKey.account(custody)));
    channels.forEach(channel -> keys.add(EntryKey.account(channel.address())));
    payouts.forEach(payout -> keys.addAll(DestinationCheck.keys(payout.order(), custody)));
    return keys;
  }

  private record Recorded(Attempt attempt, RecordAttempt.Result result) {}

  /**
   * If some payouts have changed, signs the other accounts' payouts again at once. With a new plan
   * instead, one account could spoil every transaction by cancelling while it is planned. Each pass
   * drops at least one account.
   */
  private Future<Recorded> store(PayoutPlan.PlannedTransaction planned, LedgerTime ledger) {
    return store(() -> sign(planned, ledger))
        .compose(
            recorded ->
                recorded.result() instanceof RecordAttempt.Outdated outdated
                    ? planned
                        .withoutOwnersOf(outdated.payouts())
                        .map(rest -> store(rest, ledger))
                        .orElseGet(() -> Future.succeededFuture(recorded))
                    : Future.succeededFuture(recorded));
  }

  private Future<Recorded> store(Callable<RecordAttempt> signing) {
    return onWorkerThread(signing)
        .compose(
            signed ->
                desk.books().submit(signed).map(result -> new Recorded(signed.attempt(), result)));
  }

  /**
   * Sends only what is stored: after a crash, only the hash can show whether it was applied.
   * Returns whether the channel is still free for another round.
   */
  private Future<Boolean> send(Recorded recorded, LedgerTime ledger) {
    return recorded.result() instanceof RecordAttempt.Stored
        ? tracker.send(recorded.attempt(), ledger).map(false)
        : Future.succeededFuture(recorded.result() instanceof RecordAttempt.Outdated);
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
