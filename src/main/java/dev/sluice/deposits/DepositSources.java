package dev.sluice.deposits;

import dev.sluice.Internal;
import dev.sluice.database.Database;
import dev.sluice.money.Asset;
import dev.sluice.stellar.Address;
import dev.sluice.stellar.EventCursor;
import dev.sluice.stellar.OperationSource;
import dev.sluice.stellar.Rpc;
import io.vertx.core.Future;
import io.vertx.sqlclient.Row;
import io.vertx.sqlclient.Tuple;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Learns and stores the exact address that each deposit came from. A custodian pays from one G
 * address for all its customers, and tells them apart by the id in an M address. Money that went
 * back to the G address would not reach the customer.
 */
@Internal
public final class DepositSources {
  /** Stored when the node could not give the source, so that the background job stops asking. */
  private static final String UNKNOWN = "";

  private static final int MAX_LOOKUPS_PER_REQUEST = 20;
  private static final String COLUMNS = "id, event_id, ledger, tx_hash, sender, source";

  /** Rows with the same known source count once. */
  private static final String OF_PAYMENT =
      "select distinct on (coalesce(nullif(source, ''), id)) "
          + COLUMNS
          + " from deposit where account = $1 and asset = $2 and sender = $3 limit $4";

  private static final String UNREAD =
      "source is null and (account is null or starts_with(account, 'pay_'))";

  private final Database database;
  private final Rpc rpc;

  /** What is needed to look up one deposit's source. */
  record Arrival(
      String id,
      EventCursor event,
      long ledger,
      String transactionHash,
      String sender,
      @Nullable String source) {}

  public DepositSources(Database database, Rpc rpc) {
    this.database = database;
    this.rpc = rpc;
  }

  /**
   * The address from which {@code sender} paid a payment in an asset. It never fails for the node.
   */
  public Future<ReturnAddress> ofPayment(String payment, Asset asset, Optional<String> sender) {
    if (sender.filter(Address::isValid).isEmpty()) {
      return Future.succeededFuture(ReturnAddress.ofSender(sender));
    }
    return database
        .list(
            OF_PAYMENT,
            Tuple.of(payment, asset.toString(), sender.get(), MAX_LOOKUPS_PER_REQUEST + 1L),
            DepositSources::arrival)
        .compose(this::common);
  }

  Future<ReturnAddress> ofDeposit(String id) {
    return database
        .list(
            "select " + COLUMNS + " from deposit where id = $1",
            Tuple.of(id),
            DepositSources::arrival)
        .compose(this::common);
  }

  /** Deposits that may be sent back and have not been looked up, largest first. */
  Future<List<Arrival>> unread(long limit) {
    return database.list(
        "select " + COLUMNS + " from deposit where " + UNREAD + " order by stroops desc limit $1",
        Tuple.of(limit),
        DepositSources::arrival);
  }

  /** Gives up on some deposits from before the node's history, which saves a call for each. */
  Future<?> skipBefore(long oldestLedger, long limit) {
    return database.execute(
        "update deposit set source = '' where id = any(array(select id from deposit where "
            + UNREAD
            + " and ledger < $1 limit $2 for update skip locked))",
        Tuple.of(oldestLedger, limit));
  }

  /**
   * Asks the node unless the source is known. A node with more history may give one that was lost.
   */
  Future<ReturnAddress> read(Arrival deposit) {
    if (!Address.isValid(deposit.sender())) {
      return store(deposit, UNKNOWN).map(ReturnAddress.ofSender(Optional.of(deposit.sender())));
    }
    if (deposit.source() != null && !deposit.source().equals(UNKNOWN)) {
      return Future.succeededFuture(ReturnAddress.of(deposit.source()));
    }
    return rpc.envelope(deposit.transactionHash())
        .compose(
            envelope -> record(deposit, envelope),
            failure -> Future.succeededFuture(ReturnAddress.NODE_UNAVAILABLE));
  }

  private Future<ReturnAddress> record(Arrival deposit, Rpc.Envelope envelope) {
    if (envelope.base64().isEmpty() && envelope.oldestLedger() <= deposit.ledger()) {
      return Future.succeededFuture(ReturnAddress.NODE_UNAVAILABLE);
    }
    Optional<String> source =
        envelope
            .base64()
            .flatMap(
                base64 ->
                    OperationSource.of(base64, deposit.event(), new Address(deposit.sender())))
            .map(Address::text);
    return store(deposit, source.orElse(UNKNOWN))
        .map(
            source
                .map(ReturnAddress::of)
                .orElse(
                    ReturnAddress.unknown(
                        "the node can no longer show whether the money came from an M address")));
  }

  private Future<?> store(Arrival deposit, String source) {
    return source.equals(deposit.source())
        ? Future.succeededFuture()
        : database.execute(
            "update deposit set source = $2 where id = $1 and coalesce(source, '') = ''",
            Tuple.of(deposit.id(), source));
  }

  /** Two customers of one custodian look like one sender, and neither may get the other's money. */
  private Future<ReturnAddress> common(List<Arrival> deposits) {
    ReturnAddress several =
        ReturnAddress.unknown("the money came from several addresses of one shared account");
    if (deposits.size() > MAX_LOOKUPS_PER_REQUEST) {
      return Future.succeededFuture(several);
    }
    return Future.all(deposits.stream().map(this::read).toList())
        .map(
            all -> {
              List<ReturnAddress> found = all.<ReturnAddress>list().stream().distinct().toList();
              return found.stream()
                  .filter(address -> address.name() == null)
                  .findFirst()
                  .orElse(found.size() == 1 ? found.get(0) : several);
            });
  }

  private static Arrival arrival(Row row) {
    return new Arrival(
        row.getString("id"),
        new EventCursor(row.getString("event_id")),
        row.getLong("ledger"),
        row.getString("tx_hash"),
        row.getString("sender"),
        row.getString("source"));
  }
}
