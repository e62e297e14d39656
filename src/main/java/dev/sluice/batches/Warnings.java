package dev.sluice.batches;

import dev.sluice.accounts.Account;
import dev.sluice.batches.RecentPayments.Payment;
import dev.sluice.config.Sha256;
import dev.sluice.http.Metadata;
import dev.sluice.http.StrictJson;
import dev.sluice.payouts.ArrivalForecast;
import dev.sluice.payouts.Destination;
import dev.sluice.payouts.Order;
import dev.sluice.stellar.Rpc;
import io.vertx.core.Future;
import io.vertx.core.json.JsonObject;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;

/** One dry run's search for rows that are valid, but may be a mistake. */
final class Warnings {
  private static final Duration MAX_CHAIN_TIME = Duration.ofSeconds(15);
  private static final int CHUNKS_AT_ONCE = 5;

  /**
   * What a dry run adds to its errors.
   *
   * @param uncheckedRows the withdrawals whose destinations could not be read from the chain
   * @param walletRows the rows that name a Stellar address, but pay an account of this gateway
   */
  record Found(List<FileError> warnings, long uncheckedRows, long walletRows) {
    static final Found NONE = new Found(List.of(), 0, 0);
  }

  private final Submissions services;
  private final Account payer;
  private final Kind kind;
  private final List<BatchRow> items;
  private final List<Payment> payments = new ArrayList<>();
  private final List<FileError> found = new ArrayList<>();
  private int checkedOnChain;

  /** The items must have passed the dry run. */
  Warnings(Submissions services, Account payer, Kind kind, List<BatchRow> items) {
    this.services = services;
    this.payer = payer;
    this.kind = kind;
    this.items = items;
  }

  /** Waiting rows are read before payments, so a row that runs meanwhile is among one of them. */
  Future<Found> find() {
    if (items.isEmpty()) {
      return Future.succeededFuture(Found.NONE);
    }
    return services
        .offLoop(this::readRows)
        .compose(this::waitingInOtherBatches)
        .compose(
            waiting ->
                services
                    .recentPayments()
                    .like(payer.id(), payments)
                    .compose(paid -> services.offLoop(() -> warnOfPaid(paid, waiting))))
        .compose(warned -> checkChain())
        .compose(checked -> services.offLoop(this::result));
  }

  private Set<Payment> readRows() {
    Map<String, Long> firstLines = new HashMap<>();
    for (BatchRow item : items) {
      JsonObject fields = item.fields();
      payments.add(payment(item, fields));
      Long first = firstLines.putIfAbsent(Sha256.hex(StrictJson.canonical(fields)), item.line());
      if (first != null) {
        warn(
            item, "repeated_row", "this row is the same as line " + first + "; both would be paid");
      }
    }
    return new HashSet<>(payments);
  }

  /** Reads at most one largest file's worth of the rows that have yet to run. */
  private Future<Map<Payment, String>> waitingInOtherBatches(Set<Payment> wanted) {
    Map<Payment, String> waiting = new HashMap<>();
    List<Chunk> last = new ArrayList<>();
    AtomicInteger chunksLeft = new AtomicInteger(ParsedFile.MAX_ROWS / Chunk.ROWS);
    return Steps.repeat(
            () ->
                services
                    .store()
                    .waitingChunks(payer.id(), kind, last.stream().findAny(), CHUNKS_AT_ONCE)
                    .compose(
                        chunks ->
                            services.offLoop(
                                () -> {
                                  for (Chunk chunk : chunks) {
                                    collect(chunk, wanted, waiting);
                                    last.clear();
                                    last.add(chunk);
                                  }
                                  return chunks.size() == CHUNKS_AT_ONCE
                                      && chunksLeft.addAndGet(-CHUNKS_AT_ONCE) > 0;
                                })))
        .map(waiting);
  }

  private void collect(Chunk chunk, Set<Payment> wanted, Map<Payment, String> waiting) {
    chunk.open(services.commands().masterKey()).stream()
        .map(item -> payment(item, item.fields()))
        .filter(wanted::contains)
        .forEach(payment -> waiting.put(payment, chunk.batch()));
  }

  private boolean warnOfPaid(Map<Payment, String> paid, Map<Payment, String> waiting) {
    for (int index = 0; index < items.size(); index++) {
      Payment payment = payments.get(index);
      String same =
          "the same party "
              + payment.amount().toString().replaceAll("\\.?0*$", "")
              + " "
              + payment.asset().code();
      if (paid.containsKey(payment)) {
        warn(
            items.get(index),
            "recently_paid",
            "you sent %s in the last %s days, as %s"
                .formatted(same, RecentPayments.DAYS, paid.get(payment)));
      } else if (waiting.containsKey(payment)) {
        warn(
            items.get(index),
            "recently_paid",
            "batch " + waiting.get(payment) + " is about to send " + same);
      }
    }
    return true;
  }

  /** A node that is down or slow leaves rows unchecked, and does not fail the dry run. */
  private Future<Void> checkChain() {
    Optional<Rpc> rpc = services.rpc();
    if (kind != Kind.WITHDRAWALS || rpc.isEmpty()) {
      return Future.succeededFuture();
    }
    Instant deadline = Instant.now().plus(MAX_CHAIN_TIME);
    return Steps.repeat(
        () ->
            checkNextChunk(rpc.get())
                .map(checked -> checked < items.size() && Instant.now().isBefore(deadline))
                .otherwise(false));
  }

  private Future<Integer> checkNextChunk(Rpc rpc) {
    List<BatchRow> part = Chunk.from(items, checkedOnChain);
    return services
        .offLoop(() -> part.stream().map(this::order).toList())
        .compose(orders -> ArrivalForecast.of(rpc, services.commands().custody(), orders))
        .map(
            obstacles -> {
              for (int index = 0; index < part.size(); index++) {
                BatchRow item = part.get(index);
                obstacles
                    .get(index)
                    .ifPresent(code -> warn(item, "cannot_arrive", ArrivalForecast.explain(code)));
              }
              checkedOnChain += part.size();
              return checkedOnChain;
            });
  }

  private Order order(BatchRow item) {
    Destination to = Payee.destination(item.fields(), payer);
    return Order.withdrawal(payer.id(), null, item.asset(), item.amount(), to, Metadata.NONE);
  }

  private Found result() {
    found.sort(Comparator.comparingLong(FileError::line));
    boolean staysInside = kind == Kind.TRANSFERS || kind == Kind.STREAMS;
    return new Found(
        found,
        kind == Kind.WITHDRAWALS ? items.size() - checkedOnChain : 0,
        staysInside ? payments.stream().filter(payment -> payment.payee().isWallet()).count() : 0);
  }

  private Payment payment(BatchRow item, JsonObject fields) {
    Payee payee = Payee.of(kind, fields, payer, services.commands().custody());
    return new Payment(payee, item.asset(), item.amount());
  }

  private void warn(BatchRow item, String code, String detail) {
    found.add(new FileError(item.line(), code, detail));
  }
}
