package dev.sluice.payments;

import dev.sluice.books.LockOrder;
import dev.sluice.books.RowTable;
import dev.sluice.database.Cells;
import dev.sluice.database.Columns;
import dev.sluice.database.Database;
import dev.sluice.database.Listing;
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
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;

/** The {@code payment} table. */
public final class PaymentStore {
  /** What each payment's escrow should hold. */
  public static final String ESCROWS =
      """
      select id, holding.asset, holding.stroops
      from payment, jsonb_to_recordset(held::jsonb) as holding (asset text, stroops bigint)
      where exception is not null
      """;

  static final String DUE =
      """
      select due_second, id from payment
      where due_second <= $1 and (due_second, id) > ($2, $3)
      order by due_second, id limit $4
      """;

  /** A payment's addresses are made from the gateway's own. */
  private static final String SOURCE =
      "payment cross join (select network, custody_account from gateway limit 1) site";

  private static final String BY_IDS = "select * from " + SOURCE + " where id = any($1::text[])";

  static final RowTable<Payment> ROWS =
      new RowTable<>(
          LockOrder.PAYMENT,
          Payment::id,
          BY_IDS + " order by id for update of payment",
          PaymentStore::payment,
          """
          insert into payment (id, merchant, asset, stroops, tag, site_url, fee_bps, tolerance_bps,
                               splits, description, reference, customer_id, customer_name,
                               customer_email, metadata, return_url, link, invoice, expires_at,
                               created_at, status, failure_reason, exception, due_second,
                               received_stroops, returned_stroops, held, paid_asset, paid_stroops,
                               paid_by, tx_hash, fee_stroops, split_stroops, refunding_stroops,
                               refunded_stroops, net_stroops, confirmed_at,
            settled_stroops, settled_by, settling, unsettled_stroops, version)
          select * from unnest($1::text[], $2::text[], $3::text[], $4::bigint[], $5::text[], $6::text[],
                               $7::bigint[], $8::bigint[], $9::text[], $10::text[], $11::text[],
                               $12::text[], $13::text[], $14::text[], $15::text[], $16::text[],
                               $17::text[], $18::text[], $19::timestamptz[], $20::timestamptz[],
                               $21::text[], $22::text[], $23::text[], $24::bigint[], $25::bigint[],
                               $26::bigint[], $27::text[], $28::text[], $29::bigint[], $30::text[],
                               $31::text[], $32::bigint[], $33::text[], $34::bigint[], $35::bigint[],
                               $36::bigint[], $37::timestamptz[], $38::bigint[],
            $39::text[], $40::text[], $41::bigint[], $42::bigint[])
          on conflict (id) do update
          set (status, failure_reason, exception, due_second, received_stroops, returned_stroops, held,
               paid_asset, paid_stroops, paid_by, tx_hash, fee_stroops, split_stroops,
               refunding_stroops, refunded_stroops, net_stroops, confirmed_at,
            settled_stroops, settled_by, settling, unsettled_stroops, version)
            = (excluded.status, excluded.failure_reason, excluded.exception, excluded.due_second,
               excluded.received_stroops, excluded.returned_stroops, excluded.held,
               excluded.paid_asset, excluded.paid_stroops, excluded.paid_by, excluded.tx_hash,
               excluded.fee_stroops, excluded.split_stroops, excluded.refunding_stroops,
               excluded.refunded_stroops, excluded.net_stroops, excluded.confirmed_at, excluded.settled_stroops,
               excluded.settled_by, excluded.settling, excluded.unsettled_stroops, excluded.version)
          """,
          columns -> creditColumns(stateColumns(termColumns(columns))).number(Payment::version));

  private final Database database;

  public PaymentStore(Database database) {
    this.database = database;
  }

  /** Whoever asks. Fails with a 404 if there is none. */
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

  private static Columns<Payment> termColumns(Columns<Payment> columns) {
    return columns
        .text(Payment::id)
        .text(payment -> payment.terms().merchant())
        .text(payment -> payment.terms().asset())
        .amount(payment -> payment.terms().amount())
        .text(payment -> payment.terms().tag())
        .text(payment -> payment.terms().siteUrl())
        .number(payment -> payment.terms().fee().value())
        .number(payment -> payment.terms().tolerance().value())
        .text(payment -> Split.encode(payment.terms().splits()))
        .text(payment -> payment.terms().details().description())
        .text(payment -> payment.terms().details().reference())
        .text(payment -> payment.terms().details().customer().id())
        .text(payment -> payment.terms().details().customer().name())
        .text(payment -> payment.terms().details().customer().email())
        .text(payment -> payment.terms().details().metadata())
        .text(payment -> payment.terms().details().returnUrl())
        .text(payment -> payment.terms().link())
        .text(payment -> payment.terms().invoice())
        .time(payment -> payment.terms().expiresAt())
        .time(payment -> payment.terms().createdAt());
  }

  private static Columns<Payment> stateColumns(Columns<Payment> columns) {
    return columns
        .text(Payment::status)
        .text(Payment::failure)
        .text(payment -> payment.exception().orElse(null))
        .number(payment -> payment.isOpen() ? payment.terms().expiresAt().getEpochSecond() : null)
        .amount(payment -> payment.funds().received())
        .amount(payment -> payment.funds().returned())
        .text(
            payment ->
                new JsonArray(payment.funds().held().stream().map(Holding::encode).toList()));
  }

  private static Columns<Payment> creditColumns(Columns<Payment> columns) {
    return columns
        .text(ifPaid(Credit::asset))
        .amount(orZero(Credit::paid))
        .text(ifPaid(credit -> credit.senders().encode()))
        .text(ifPaid(Credit::transactionHash))
        .amount(orZero(credit -> credit.division().fee()))
        .text(ifPaid(credit -> encode(credit.division().splits())))
        .amount(orZero(Credit::refunding))
        .amount(orZero(Credit::refunded))
        .number(payment -> Optional.ofNullable(payment.credit()).map(Credit::netStroops).orElse(0L))
        .time(ifPaid(Credit::confirmedAt))
        .number(payment -> payment.credit() == null ? 0 : payment.credit().settled().stroops())
        .text(ifPaid(credit -> credit.settled().by()))
        .text(ifPaid(credit -> credit.settled().underWay()))
        .number(payment -> payment.unsettledStroops().orElse(null));
  }

  private static <C> Columns.Getter<Payment, C> ifPaid(Columns.Getter<Credit, C> column) {
    return payment -> payment.credit() == null ? null : column.from(payment.credit());
  }

  private static Function<Payment, Amount> orZero(Function<Credit, Amount> column) {
    return payment -> Optional.ofNullable(payment.credit()).map(column).orElse(Amount.ZERO);
  }

  private static String encode(List<Amount> amounts) {
    return amounts.stream()
        .map(amount -> Long.toString(amount.stroops()))
        .collect(Collectors.joining(" "));
  }

  private static Payment payment(Row row) {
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
    return new Credit(
        Asset.of(row.getString("paid_asset")),
        Cells.amount(row, "paid_stroops"),
        Senders.decode(new JsonObject(row.getString("paid_by"))),
        row.getString("tx_hash"),
        new PaymentAllocation(Cells.amount(row, "fee_stroops"), splits),
        Cells.amount(row, "refunding_stroops"),
        Cells.amount(row, "refunded_stroops"),
        new Settled(
            row.getLong("settled_stroops"), row.getString("settled_by"), row.getString("settling")),
        Cells.time(row, "confirmed_at"));
  }
}
