package dev.sluice.payments;

import static dev.sluice.database.SqlType.BIGINT;
import static dev.sluice.database.SqlType.STROOPS;
import static dev.sluice.database.SqlType.TEXT;
import static dev.sluice.database.SqlType.TIMESTAMP;

import dev.sluice.books.LockOrder;
import dev.sluice.books.RowTable;
import dev.sluice.database.Cells;
import dev.sluice.database.Columns;
import dev.sluice.database.Database;
import dev.sluice.database.Listing;
import dev.sluice.database.TableSchema;
import dev.sluice.http.Call;
import dev.sluice.http.Page;
import dev.sluice.http.Refusal;
import dev.sluice.money.Amount;
import dev.sluice.money.Asset;
import dev.sluice.money.BasisPoints;
import dev.sluice.stellar.Address;
import dev.sluice.stellar.Custody;
import dev.sluice.stellar.Network;
import dev.sluice.stellar.Tag;
import dev.sluice.transfers.Split;
import io.vertx.core.Future;
import io.vertx.core.json.JsonArray;
import io.vertx.core.json.JsonObject;
import io.vertx.sqlclient.Row;
import io.vertx.sqlclient.Tuple;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The {@code payment} table. */
public final class PaymentStore {
  /** What the escrow of each payment, and of each held split, should hold. */
  public static final String ESCROWS =
      """
      select id, holding.asset, holding.stroops
      from payment, jsonb_to_recordset(held::jsonb) as holding (asset text, stroops bigint)
      where exception is not null
      union all
      """
          + HeldSplitStore.ESCROWS;

  static final String DUE =
      """
      select due_second, id from payment
      where due_second <= $1 and (due_second, id) > ($2, $3)
      order by due_second, id limit $4
      """;

  /** Joins the gateway's network and custody account, from which deposit addresses are derived. */
  static final String SOURCE =
      "payment cross join (select network, custody_account from gateway limit 1) site";

  private static final String BY_IDS = "select * from " + SOURCE + " where id = any($1::text[])";

  private static final TableSchema<Payment> SCHEMA =
      TableSchema.<Payment>of("payment")
          .key("id", TEXT, Payment::id)
          .immutable("merchant", TEXT, payment -> payment.terms().merchant())
          .immutable("asset", TEXT, payment -> payment.terms().asset())
          .immutable("stroops", STROOPS, payment -> payment.terms().amount())
          .immutable("tag", TEXT, payment -> payment.terms().tag())
          .immutable("site_url", TEXT, payment -> payment.terms().siteUrl())
          .immutable("fee_bps", BIGINT, payment -> payment.terms().fee().value())
          .immutable("tolerance_bps", BIGINT, payment -> payment.terms().tolerance().value())
          .immutable("splits", TEXT, payment -> Split.encode(payment.terms().splits()))
          .immutable("description", TEXT, payment -> payment.terms().details().description())
          .immutable("reference", TEXT, payment -> payment.terms().details().reference())
          .immutable("customer_id", TEXT, payment -> payment.terms().details().customer().id())
          .immutable("customer_name", TEXT, payment -> payment.terms().details().customer().name())
          .immutable(
              "customer_email", TEXT, payment -> payment.terms().details().customer().email())
          .immutable("metadata", TEXT, payment -> payment.terms().details().metadata())
          .immutable("return_url", TEXT, payment -> payment.terms().details().returnUrl())
          .immutable("link", TEXT, payment -> payment.terms().link())
          .immutable("invoice", TEXT, payment -> payment.terms().invoice())
          .immutable("expires_at", TIMESTAMP, payment -> payment.terms().expiresAt())
          .immutable("created_at", TIMESTAMP, payment -> payment.terms().createdAt())
          .mutable("status", TEXT, Payment::status)
          .mutable("failure_reason", TEXT, Payment::failure)
          .mutable("exception", TEXT, payment -> payment.exception().orElse(null))
          .mutable("due_second", BIGINT, PaymentStore::dueSecond)
          .mutable("received_stroops", STROOPS, payment -> payment.funds().received())
          .mutable("returned_stroops", STROOPS, payment -> payment.funds().returned())
          .mutable("held", TEXT, PaymentStore::encodeHeld)
          .mutable("paid_asset", TEXT, ifPaid(Credit::asset))
          .mutable("paid_stroops", STROOPS, orZero(Credit::paid))
          .mutable("paid_by", TEXT, ifPaid(credit -> credit.senders().encode()))
          .mutable("tx_hash", TEXT, ifPaid(Credit::transactionHash))
          .mutable("fee_stroops", STROOPS, orZero(credit -> credit.division().fee()))
          .mutable("split_stroops", TEXT, ifPaid(credit -> encode(credit.division().splits())))
          .mutable("refunding_stroops", STROOPS, orZero(Credit::refunding))
          .mutable("refunded_stroops", STROOPS, orZero(Credit::refunded))
          .mutable("net_stroops", BIGINT, stroopsOrZero(Credit::netStroops))
          .mutable("confirmed_at", TIMESTAMP, ifPaid(Credit::confirmedAt))
          .mutable(
              "confirmed_second",
              BIGINT,
              ifPaid(credit -> credit.confirmedLedgerTime().getEpochSecond()))
          .mutable("split_progress", TEXT, payment -> payment.splitProgress().encode())
          .mutable("settled_stroops", BIGINT, stroopsOrZero(credit -> credit.settled().stroops()))
          .mutable("settled_by", TEXT, ifPaid(credit -> credit.settled().by()))
          .mutable("settling", TEXT, ifPaid(credit -> credit.settled().underWay()))
          .mutable("unsettled_stroops", BIGINT, payment -> payment.unsettledStroops().orElse(null))
          .mutable("version", BIGINT, Payment::version)
          .build();

  static final RowTable<Payment> ROWS =
      RowTable.updatable(
          LockOrder.PAYMENT,
          Payment::id,
          BY_IDS + " order by id for update of payment",
          PaymentStore::payment,
          SCHEMA);

  private final Database database;

  public PaymentStore(Database database) {
    this.database = database;
  }

  /** Loads a payment with no access check. Fails with a 404 if there is none. */
  public Future<Payment> get(String id) {
    return findAll(List.of(id))
        .map(found -> found.stream().findAny().orElseThrow(() -> Refusal.notFound("payment")));
  }

  /** The payment that the path names, if the caller may see it. */
  public Future<Payment> visible(Call call) {
    return get(call.id())
        .map(
            payment -> {
              if (!call.caller().sees(payment.terms().merchant())) {
                throw Refusal.notFound("payment");
              }
              return payment;
            });
  }

  Future<List<Payment>> findAll(List<String> ids) {
    return database.list(
        BY_IDS, Tuple.tuple().addValue(ids.toArray(String[]::new)), PaymentStore::payment);
  }

  static Listing listing() {
    return new Listing(SOURCE);
  }

  Future<List<Payment>> list(Page page, Listing listing) {
    return page.fetch(database, listing, PaymentStore::payment);
  }

  private static @Nullable Long dueSecond(Payment payment) {
    return payment.nextDeadline().map(Instant::getEpochSecond).orElse(null);
  }

  private static JsonArray encodeHeld(Payment payment) {
    return new JsonArray(payment.funds().held().stream().map(Holding::encode).toList());
  }

  private static <C> Columns.Getter<Payment, C> ifPaid(Columns.Getter<Credit, C> column) {
    return payment -> payment.credit() == null ? null : column.from(payment.credit());
  }

  private static Columns.Getter<Payment, Number> stroopsOrZero(Function<Credit, Long> column) {
    return payment -> Optional.ofNullable(payment.credit()).map(column).orElse(0L);
  }

  private static Columns.Getter<Payment, Amount> orZero(Function<Credit, Amount> column) {
    return payment -> Optional.ofNullable(payment.credit()).map(column).orElse(Amount.ZERO);
  }

  private static String encode(List<Amount> amounts) {
    return amounts.stream()
        .map(amount -> Long.toString(amount.stroops()))
        .collect(Collectors.joining(" "));
  }

  static Payment payment(Row row) {
    return new Payment(
        row.getString("id"),
        terms(row),
        Cells.choice(row, "status", Payment.Status.class),
        row.getValue("failure_reason") == null
            ? null
            : Cells.choice(row, "failure_reason", Payment.Failure.class),
        new Funds(
            Cells.amount(row, "received_stroops"),
            Cells.amount(row, "returned_stroops"),
            new JsonArray(row.getString("held"))
                .stream().map(holding -> Holding.decode((JsonObject) holding)).toList()),
        row.getValue("paid_asset") == null ? null : credit(row),
        row.getLong("version"));
  }

  private static Terms terms(Row row) {
    Customer customer =
        new Customer(
            row.getString("customer_id"),
            row.getString("customer_name"),
            row.getString("customer_email"));
    return new Terms(
        row.getString("merchant"),
        Cells.asset(row),
        Cells.amount(row, "stroops"),
        new Custody(
            new Network(row.getString("network")), new Address(row.getString("custody_account"))),
        Tag.parse(row.getString("tag")),
        row.getString("site_url"),
        new BasisPoints(row.getInteger("fee_bps")),
        new BasisPoints(row.getInteger("tolerance_bps")),
        Split.decode(row.getString("splits")),
        Details.of(row, customer),
        row.getString("link"),
        row.getString("invoice"),
        Cells.time(row, "expires_at"),
        Cells.time(row, "created_at"));
  }

  private static Credit credit(Row row) {
    List<Amount> splits =
        Arrays.stream(row.getString("split_stroops").split(" "))
            .filter(stroops -> !stroops.isEmpty())
            .map(stroops -> new Amount(Long.parseLong(stroops)))
            .toList();
    Instant confirmedAt = Cells.time(row, "confirmed_at");
    Long confirmedSecond = row.getLong("confirmed_second");
    return new Credit(
        Asset.of(row.getString("paid_asset")),
        Cells.amount(row, "paid_stroops"),
        Senders.decode(new JsonObject(row.getString("paid_by"))),
        row.getString("tx_hash"),
        new Division(Cells.amount(row, "fee_stroops"), splits),
        Cells.amount(row, "refunding_stroops"),
        Cells.amount(row, "refunded_stroops"),
        new Settled(
            row.getLong("settled_stroops"), row.getString("settled_by"), row.getString("settling")),
        confirmedAt,
        confirmedSecond == null ? confirmedAt : Instant.ofEpochSecond(confirmedSecond),
        SplitProgress.decode(row.getString("split_progress")));
  }
}
