package dev.sluice.custody;

import dev.sluice.Internal;
import dev.sluice.books.LedgerTime;
import dev.sluice.database.Database;
import dev.sluice.money.Asset;
import dev.sluice.stellar.Address;
import dev.sluice.stellar.CustodyDebit;
import dev.sluice.stellar.EventCursor;
import dev.sluice.stellar.Rpc;
import dev.sluice.stellar.SignerChange;
import io.vertx.core.Future;
import io.vertx.sqlclient.Tuple;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * Finds the transactions, sent by hand from custody, that only changed its signers or thresholds.
 * They moved no money, so they are no sign of a theft of money or of a restored backup.
 */
@Internal
public record SignerTransactions(Database database, Rpc rpc, Address custody) {
  /** A query for the fees, in stroops, that they cost up to the ledger {@code %s}. */
  private static final String FEES =
      "(select coalesce(sum(stroops), 0)::bigint from debit where signer_sequence is not null and ledger <= %s)";

  private static final int MAX_LOOKUPS = 20;
  private static final int MAX_PAGES = 20;
  private static final int PAGE_SIZE = 200;

  // At most 0.01 XLM, and ten debits in a day, so that a thief cannot burn custody's XLM in fees.
  private static final String SMALL_FEE =
      """
      select id from debit
      where tx_hash = $1 and kind = 'fee' and cold_account = '' and status <> 'explained' and stroops <= 100000
        and (select count(*) from (select closed_at from debit earlier where earlier.id < debit.id
                                   order by earlier.id desc limit 10) recent
             where recent.closed_at > debit.closed_at - interval '1 day') < 10
      """;

  private static final String NEWEST_FEES =
      """
      select tx_hash, signer_sequence from debit where kind = 'fee' and cold_account = ''
      order by id desc limit $1
      """;

  /** An SQL expression for their network fees up to a ledger, which is an SQL expression too. */
  public static String feesBy(String ledger) {
    return FEES.formatted(ledger);
  }

  /** An SQL expression for all their network fees. */
  public static String fees() {
    return feesBy("ledger");
  }

  /** The transaction's open fee debit, if it is small enough to need no admin. */
  Future<Optional<String>> smallFee(String hash) {
    return database.first(SMALL_FEE, Tuple.of(hash), row -> row.getString(0));
  }

  /** Counts the debit as a network fee if its transaction is one of these, and says whether. */
  Future<Boolean> record(String debit, String envelope) {
    return SignerChange.sequence(envelope, custody)
        .map(
            sequence ->
                database
                    .execute(
                        "update debit set signer_sequence = $2 where id = $1",
                        Tuple.of(debit, sequence))
                    .map(true))
        .orElseGet(() -> Future.succeededFuture(false));
  }

  /**
   * The sequence numbers that the newest of them had used by the ledger. It reads the events that
   * the gateway has not reached, so it need not wait for them. It leaves out whatever the node
   * cannot show.
   */
  public Future<Set<Long>> sequencesBy(long ledger) {
    Set<Long> sequences = new HashSet<>();
    List<String> hashes = new ArrayList<>();
    return database
        .list(LedgerTime.SELECT, Tuple.tuple(), LedgerTime::of)
        .compose(
            read ->
                database
                    .list(NEWEST_FEES, Tuple.of((long) MAX_LOOKUPS), row -> row)
                    .compose(
                        rows -> {
                          rows.forEach(
                              row -> {
                                Long sequence = row.getLong("signer_sequence");
                                if (sequence == null) {
                                  hashes.add(0, row.getString("tx_hash"));
                                } else {
                                  sequences.add(sequence);
                                }
                              });
                          EventCursor from = EventCursor.endOf(read.get(0).sequence());
                          return addUnreadFees(hashes, from, ledger, MAX_PAGES).otherwiseEmpty();
                        }))
        .compose(
            listed ->
                Future.all(
                    hashes.stream()
                        .skip(Math.max(0, hashes.size() - MAX_LOOKUPS))
                        .map(hash -> sequence(hash).onSuccess(one -> one.ifPresent(sequences::add)))
                        .toList()))
        .map(sequences);
  }

  private Future<Void> addUnreadFees(
      List<String> hashes, EventCursor from, long ledger, int pagesLeft) {
    if (from.completeLedger() >= ledger || pagesLeft == 0) {
      return Future.succeededFuture();
    }
    return rpc.paymentsBefore(ledger + 1, custody, List.of(Asset.NATIVE), from, PAGE_SIZE)
        .compose(
            page -> {
              page.debits().stream()
                  .filter(debit -> debit.kind() == CustodyDebit.Kind.FEE)
                  .forEach(debit -> hashes.add(debit.transactionHash()));
              return page.follows(from)
                  ? addUnreadFees(hashes, page.cursor(), ledger, pagesLeft - 1)
                  : Future.succeededFuture();
            });
  }

  private Future<Optional<Long>> sequence(String hash) {
    return rpc.envelope(hash)
        .map(found -> found.base64().flatMap(envelope -> SignerChange.sequence(envelope, custody)))
        .otherwise(Optional.empty());
  }
}
