package dev.sluice.payments;

import static dev.sluice.database.SqlType.BIGINT;
import static dev.sluice.database.SqlType.BOOLEAN;
import static dev.sluice.database.SqlType.STROOPS;
import static dev.sluice.database.SqlType.TEXT;
import static dev.sluice.database.SqlType.TIMESTAMP;

import dev.sluice.Internal;
import dev.sluice.books.LockOrder;
import dev.sluice.books.RowTable;
import dev.sluice.database.Cells;
import dev.sluice.database.Database;
import dev.sluice.database.Listing;
import dev.sluice.database.TableSchema;
import dev.sluice.http.Page;
import dev.sluice.transfers.Split;
import io.vertx.core.Future;
import io.vertx.sqlclient.Row;
import io.vertx.sqlclient.Tuple;
import java.util.List;
import java.util.Optional;

/** The {@code payment_link} table. */
public final class LinkStore {
  private static final TableSchema<PaymentLink> SCHEMA =
      TableSchema.<PaymentLink>of("payment_link")
          .key("id", TEXT, PaymentLink::id)
          .immutable("merchant", TEXT, link -> link.charge().merchant())
          .immutable("asset", TEXT, link -> link.charge().asset())
          .immutable("stroops", STROOPS, PaymentLink::amount)
          .immutable("site_url", TEXT, link -> link.charge().siteUrl())
          .immutable("splits", TEXT, link -> Split.encode(link.charge().splits()))
          .immutable("description", TEXT, link -> link.charge().details().description())
          .immutable("reference", TEXT, link -> link.charge().details().reference())
          .immutable("metadata", TEXT, link -> link.charge().details().metadata())
          .immutable("return_url", TEXT, link -> link.charge().details().returnUrl())
          .immutable("expires_at", TIMESTAMP, PaymentLink::expiresAt)
          .immutable("max_uses", BIGINT, PaymentLink::maxUses)
          .immutable("created_at", TIMESTAMP, PaymentLink::createdAt)
          .immutable("quorum_revision", BIGINT, link -> link.approval().quorumRevision())
          .mutable("needs_approval", BOOLEAN, PaymentLink::needsApproval)
          .mutable("active", BOOLEAN, PaymentLink::active)
          .mutable("uses", BIGINT, PaymentLink::uses)
          .mutable("reserved", BIGINT, PaymentLink::reserved)
          .mutable("version", BIGINT, PaymentLink::version)
          .build();

  static final RowTable<PaymentLink> ROWS =
      RowTable.updatable(
          LockOrder.PAYMENT_LINK,
          PaymentLink::id,
          "select * from payment_link where id = any($1::text[]) order by id for update",
          LinkStore::link,
          SCHEMA);

  private final Database database;

  public LinkStore(Database database) {
    this.database = database;
  }

  public Future<Optional<PaymentLink>> find(String id) {
    return database.first(
        "select * from payment_link where id = $1", Tuple.of(id), LinkStore::link);
  }

  /** The latest payment that the buyer with this token opened from the link. */
  @Internal
  public Future<Optional<Payment>> latestPayment(String link, String buyer) {
    return database.first(
        LinkBuyer.BY_DIGESTS,
        Tuple.tuple().addValue(new String[] {LinkBuyer.digest(link, buyer)}),
        row -> LinkBuyer.read(row).payment());
  }

  Future<List<PaymentLink>> list(Page page, Optional<String> merchant) {
    return page.fetch(
        database, new Listing("payment_link").where("merchant = ?", merchant), LinkStore::link);
  }

  private static PaymentLink link(Row row) {
    return new PaymentLink(
        row.getString("id"),
        new Charge(
            row.getString("merchant"),
            Cells.asset(row),
            Split.decode(row.getString("splits")),
            Details.of(row, Customer.UNKNOWN),
            row.getString("site_url")),
        row.getValue("stroops") == null ? null : Cells.amount(row, "stroops"),
        Cells.timeOrNull(row, "expires_at"),
        row.getLong("max_uses"),
        Cells.time(row, "created_at"),
        row.getBoolean("active"),
        row.getLong("uses"),
        row.getLong("reserved"),
        row.getLong("version"),
        new LinkApproval(row.getLong("quorum_revision"), row.getBoolean("needs_approval")));
  }
}
