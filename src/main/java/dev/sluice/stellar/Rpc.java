package dev.sluice.stellar;

import static java.util.Objects.requireNonNull;

import dev.sluice.Internal;
import dev.sluice.money.Asset;
import io.vertx.core.Future;
import io.vertx.core.Vertx;
import io.vertx.core.json.JsonArray;
import io.vertx.core.json.JsonObject;
import java.net.URI;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A client of a Stellar RPC node. Every failure is an {@link RpcException}. */
public final class Rpc {
  private static final int MAX_KEYS_PER_CALL = 200;
  private static final int MAX_EVENTS_PER_CALL = 10_000;

  private final JsonRpc node;
  private final Network network;

  /** The ledgers that a healthy node holds. */
  public record Health(long oldestLedger, long latestLedger) {}

  /** The node's response to a submission; {@code error} is a result code. No status is final. */
  public record Admission(String status, @Nullable String error) {}

  /**
   * The result of looking up a transaction hash. If there is a result, {@code ledger} is the ledger
   * that applied it.
   */
  public record Lookup(
      @Nullable TransactionResult result, long ledger, long oldestLedger, long latestLedger) {}

  public Rpc(Vertx vertx, URI url, Network network, Duration timeout) {
    this(vertx, url, Optional.empty(), network, timeout);
  }

  /** Sends {@code key} with every call. */
  @Internal
  public Rpc(Vertx vertx, URI url, Optional<RpcHeader> key, Network network, Duration timeout) {
    this.node = new JsonRpc(vertx, url, key, timeout);
    this.network = network;
  }

  /** The network that the node says it is on. */
  public Future<Network> network() {
    return node.call(
        "getNetwork",
        new JsonObject(),
        result -> new Network(requireNonNull(result.getString("passphrase"), "no passphrase")));
  }

  public Future<Health> health() {
    return node.call(
        "getHealth",
        new JsonObject(),
        result -> {
          if (!"healthy".equals(result.getString("status"))) {
            throw new IllegalStateException("the node is not healthy");
          }
          return new Health(result.getLong("oldestLedger"), result.getLong("latestLedger"));
        });
  }

  /** Payments of the assets into {@code custody} and its debits, from just after the cursor. */
  public Future<EventPage> payments(
      Address custody, List<Asset> assets, EventCursor after, int limit) {
    EventQuery query = new EventQuery(network, custody, assets);
    return node.call("getEvents", query.parameters(after, limit), query::read);
  }

  /**
   * Like {@link #payments}, but the node scans only the ledgers before {@code endLedger}.
   *
   * <p>A node takes no end together with a cursor, so this starts again at the cursor's ledger and
   * drops the events already read. If those fill the page, it asks for that one ledger whole. Only
   * if the ledger has more events than the node gives in one call does it scan without an end.
   */
  @Internal
  public Future<EventPage> paymentsBefore(
      long endLedger, Address custody, List<Asset> assets, EventCursor after, int limit) {
    EventQuery query = new EventQuery(network, custody, assets);
    long first = after.completeLedger() + 1;
    if (after.isEndOfLedger()) {
      return node.call("getEvents", query.range(first, endLedger, limit), query::read);
    }
    Function<JsonObject, Optional<EventPage>> unread =
        result -> query.readAfter(result, after, limit);
    return node.call("getEvents", query.range(first, endLedger, limit), unread)
        .compose(
            page ->
                page.isPresent()
                    ? Future.succeededFuture(page)
                    : node.call(
                            "getEvents", query.range(first, first + 1, MAX_EVENTS_PER_CALL), unread)
                        .recover(Rpc::emptyIfRefused))
        .compose(
            page ->
                page.map(Future::succeededFuture)
                    .orElseGet(() -> payments(custody, assets, after, limit)));
  }

  /** A node's operator can lower the largest page. */
  private static Future<Optional<EventPage>> emptyIfRefused(Throwable failure) {
    return failure instanceof RpcException rejected && rejected.refusedParameters()
        ? Future.succeededFuture(Optional.empty())
        : Future.failedFuture(failure);
  }

  /**
   * Fetches the entries that exist. Many keys take several calls, and the snapshot's ledger is the
   * oldest that any of them reported.
   */
  public Future<ChainState> entries(Collection<EntryKey> keys) {
    List<String> encoded = keys.stream().map(EntryKey::base64).distinct().toList();
    List<Future<ChainState>> parts = new ArrayList<>();
    for (int from = 0; from < encoded.size(); from += MAX_KEYS_PER_CALL) {
      List<String> part = encoded.subList(from, Math.min(encoded.size(), from + MAX_KEYS_PER_CALL));
      parts.add(
          node.call(
              "getLedgerEntries", JsonObject.of("keys", new JsonArray(part)), ChainState::read));
    }
    return Future.all(parts).map(all -> ChainState.merge(all.list()));
  }

  /** The 90th percentile of the fee per operation in recent transactions. */
  public Future<Long> goingFeeStroops() {
    return node.call(
        "getFeeStats",
        new JsonObject(),
        result -> Long.parseLong(result.getJsonObject("inclusionFee").getValue("p90").toString()));
  }

  /**
   * Submits a transaction. The response is requested in base64, because a node cannot render the
   * rejection of a classic transaction as JSON.
   */
  public Future<Admission> send(String envelope) {
    return node.call(
        "sendTransaction",
        JsonObject.of("transaction", envelope),
        result -> {
          String error = result.getString("errorResultXdr", "");
          return new Admission(
              result.getString("status"),
              error.isEmpty() ? null : TransactionResult.decode(error).code());
        });
  }

  /** Runs the call without applying it. The node checks its signatures and nonces. */
  public Future<Simulation> simulate(AuthorizedCall call) {
    return node.call(
        "simulateTransaction",
        JsonObject.of(
            "transaction", CallTransaction.toSimulate(call.operation()), "authMode", "enforce"),
        Simulation::read);
  }

  public Future<Lookup> transaction(String hash) {
    return node.call("getTransaction", JsonObject.of("hash", hash), Rpc::lookup);
  }

  /**
   * The hash of the transaction inside a fee bump, or {@code hash} itself for any other
   * transaction. Empty if the node does not know the hash.
   */
  @Internal
  public Future<Optional<String>> innerHash(String hash) {
    return node.call(
        "getTransaction",
        JsonObject.of("hash", hash),
        response ->
            response.getString("status").equals("NOT_FOUND")
                ? Optional.empty()
                : Optional.of(
                    TransactionResult.innerHash(response.getString("resultXdr")).orElse(hash)));
  }

  /**
   * A transaction's envelope in base64, if the node has it, and the oldest ledger that it holds.
   */
  @Internal
  public record Envelope(Optional<String> base64, long oldestLedger) {}

  @Internal
  public Future<Envelope> envelope(String hash) {
    return node.call(
        "getTransaction",
        JsonObject.of("hash", hash),
        response ->
            new Envelope(
                response.getString("status").equals("NOT_FOUND")
                    ? Optional.empty()
                    : Optional.of(response.getString("envelopeXdr")),
                response.getLong("oldestLedger")));
  }

  private static Lookup lookup(JsonObject response) {
    long oldest = response.getLong("oldestLedger");
    long latest = response.getLong("latestLedger");
    String status = response.getString("status");
    if (status.equals("NOT_FOUND")) {
      return new Lookup(null, 0, oldest, latest);
    }
    TransactionResult result = TransactionResult.decode(response.getString("resultXdr"));
    if (!status.equals(result.succeeded() ? "SUCCESS" : "FAILED")) {
      throw new IllegalStateException("status " + status + " contradicts " + result.code());
    }
    return new Lookup(result, response.getLong("ledger"), oldest, latest);
  }
}
