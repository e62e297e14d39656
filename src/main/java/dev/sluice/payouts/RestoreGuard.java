package dev.sluice.payouts;

import static java.util.Objects.requireNonNull;

import dev.sluice.books.Command;
import dev.sluice.custody.SignerTransactions;
import dev.sluice.database.Database;
import dev.sluice.stellar.Address;
import dev.sluice.stellar.ChainState;
import dev.sluice.stellar.EntryKey;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.vertx.core.Future;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Keeps a restored backup from repeating payouts that were already paid. Every transaction uses a
 * channel's sequence number, so the chain shows whether the database is missing any.
 */
final class RestoreGuard {
  private static final Logger LOG = LoggerFactory.getLogger(RestoreGuard.class);
  private static final long PAGE_SIZE = 256;
  private static final long TRANSACTION_COUNT_BITS = 0xFFFF_FFFFL;

  /** If a node this many ledgers past the snapshot cannot find a hash, lag is not the cause. */
  private static final int LEDGERS_PAST_SNAPSHOT = 10;

  private final PayoutDesk desk;
  private final HoldStore store;
  private final SignerTransactions signerTransactions;
  private final AtomicInteger held = new AtomicInteger();
  private String checkedIncarnation = "";
  private long firstSnapshotLedger;

  RestoreGuard(PayoutDesk desk, Database database, MeterRegistry meters) {
    this.desk = desk;
    this.store = new HoldStore(database);
    this.signerTransactions =
        new SignerTransactions(database, desk.rpc(), desk.custody().account());
    Gauge.builder("sluice.payouts.held", held::get)
        .description("1 while payouts are held after a restore")
        .register(meters);
  }

  /**
   * Compares the database with the chain, once after each database start. Returns whether that
   * comparison is complete.
   */
  Future<Boolean> hasChecked() {
    return store
        .state()
        .compose(
            state -> {
              held.set(state.hold().isOn() ? 1 : 0);
              if (state.incarnation().equals(checkedIncarnation)) {
                return Future.succeededFuture(true);
              }
              return check().map(finished -> finished && markChecked(state.incarnation()));
            });
  }

  private boolean markChecked(String incarnation) {
    checkedIncarnation = incarnation;
    firstSnapshotLedger = 0;
    return true;
  }

  /**
   * Reads the database last, so that it has every attempt by another replica that the chain shows.
   */
  private Future<Boolean> check() {
    return store
        .channels()
        .map(this::channelsToWatch)
        .compose(
            channels ->
                desk.rpc()
                    .health()
                    .compose(
                        healthy ->
                            desk.rpc().entries(channels.stream().map(EntryKey::account).toList()))
                    .compose(
                        chain ->
                            store.channels().compose(known -> compare(channels, known, chain))));
  }

  private Set<Address> channelsToWatch(List<HoldStore.StoredChannel> known) {
    Set<Address> channels = new LinkedHashSet<>(desk.signer().channels());
    known.forEach(channel -> channels.add(channel.channel()));
    return channels;
  }

  private Future<Boolean> compare(
      Set<Address> channels, List<HoldStore.StoredChannel> known, ChainState chain) {
    Map<Address, Long> onChain = new LinkedHashMap<>();
    channels.forEach(
        channel ->
            chain.account(channel).ifPresent(account -> onChain.put(channel, account.sequence())));
    return withoutSignerChanges(onChain, known, chain.ledger())
        .compose(paying -> compare(onChain, paying, known, chain));
  }

  /**
   * Each channel's last sequence number that can have paid something. Where custody is its own
   * channel, a rotation of its key by hand uses up numbers too.
   */
  private Future<Map<Address, Long>> withoutSignerChanges(
      Map<Address, Long> onChain, List<HoldStore.StoredChannel> known, long ledger) {
    Address custody = desk.custody().account();
    long used = onChain.getOrDefault(custody, 0L);
    boolean accountedFor =
        known.stream()
            .anyMatch(
                c ->
                    c.channel().equals(custody)
                        && used <= c.lastSequence() - (c.openHash() == null ? 0 : 1));
    if (used == 0 || known.isEmpty() || accountedFor) {
      return Future.succeededFuture(onChain);
    }
    return signerTransactions
        .sequencesBy(ledger)
        .map(
            harmless -> {
              long last = used;
              while (harmless.contains(last)) {
                last--;
              }
              Map<Address, Long> paying = new LinkedHashMap<>(onChain);
              paying.put(custody, last);
              return paying;
            });
  }

  private Future<Boolean> compare(
      Map<Address, Long> onChain,
      Map<Address, Long> paying,
      List<HoldStore.StoredChannel> known,
      ChainState chain) {
    Optional<String> evidence = findUnknownTransactions(paying, known);
    if (evidence.isPresent()) {
      return hold(onChain, evidence.get());
    }
    List<HoldStore.StoredChannel> spent =
        known.stream()
            .filter(
                c ->
                    c.openHash() != null
                        && paying.getOrDefault(c.channel(), 0L) == c.lastSequence())
            .toList();
    firstSnapshotLedger = firstSnapshotLedger == 0 ? chain.ledger() : firstSnapshotLedger;
    return Future.all(spent.stream().map(this::missedAtLedger).toList())
        .compose(
            lookups -> {
              long missedAt = lookups.<Long>list().stream().max(Long::compare).orElse(0L);
              if (missedAt == 0) {
                known.forEach(channel -> onChain.remove(channel.channel()));
                return desk.books()
                    .submit(new SyncChannelSequences(onChain, Optional.empty()))
                    .map(true);
              }
              return missedAt < firstSnapshotLedger + LEDGERS_PAST_SNAPSHOT
                  ? Future.succeededFuture(false)
                  : hold(
                      onChain,
                      "a stored transaction's sequence number was used by one that the books do not know");
            });
  }

  private static Optional<String> findUnknownTransactions(
      Map<Address, Long> onChain, List<HoldStore.StoredChannel> known) {
    Map<Address, Long> stored =
        known.stream()
            .collect(
                Collectors.toMap(
                    HoldStore.StoredChannel::channel, HoldStore.StoredChannel::lastSequence));
    for (Map.Entry<Address, Long> channel : onChain.entrySet()) {
      // A channel added after the backup has no row, but its transaction count is above 0.
      long unused = channel.getValue() & ~TRANSACTION_COUNT_BITS;
      long expected =
          stored.getOrDefault(channel.getKey(), known.isEmpty() ? channel.getValue() : unused);
      if (channel.getValue() > Math.max(expected, unused)) {
        return Optional.of(
            channel.getKey()
                + " has sent "
                + (channel.getValue() - Math.max(expected, unused))
                + " transactions that the books do not know");
      }
    }
    return Optional.empty();
  }

  /** The node's latest ledger if its history covers the attempt but lacks the hash; otherwise 0. */
  private Future<Long> missedAtLedger(HoldStore.StoredChannel channel) {
    return desk.rpc()
        .transaction(requireNonNull(channel.openHash()))
        .map(
            lookup ->
                lookup.result() == null && lookup.oldestLedger() <= channel.signedLedger()
                    ? lookup.latestLedger()
                    : 0);
  }

  /**
   * Updates the sequence numbers last, so that after a crash halfway the mismatch is found again.
   */
  private Future<Boolean> hold(Map<Address, Long> onChain, String evidence) {
    LOG.error("Payouts are held for review, as after a restored backup: {}", evidence);
    return sendToReviewAfter("")
        .compose(
            sent -> desk.books().submit(new SyncChannelSequences(onChain, Optional.of(evidence))))
        .map(true);
  }

  private Future<Void> sendToReviewAfter(String id) {
    return store
        .unsettledAfter(id, PAGE_SIZE)
        .compose(
            page ->
                page.isEmpty()
                    ? Future.succeededFuture()
                    : desk.books()
                        .submit(sendToReview(page))
                        .compose(sent -> sendToReviewAfter(page.get(page.size() - 1))));
  }

  private static Command<List<Payout>> sendToReview(List<String> ids) {
    return Command.of(
        needs -> ids.forEach(id -> needs.row(PayoutStore.ROWS, id)),
        work ->
            ids.stream()
                .map(id -> work.find(PayoutStore.ROWS, id).orElseThrow())
                .filter(payout -> payout.status().canBecome(Payout.Status.NEEDS_REVIEW))
                .map(
                    payout ->
                        Payouts.record(
                            work,
                            payout.inReview(Reasons.RESTORED_BACKUP),
                            "withdrawal.needs_review"))
                .toList());
  }
}
