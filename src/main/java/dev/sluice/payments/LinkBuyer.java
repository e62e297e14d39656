package dev.sluice.payments;

import static dev.sluice.database.SqlType.TEXT;

import dev.sluice.books.LockOrder;
import dev.sluice.books.RowTable;
import dev.sluice.config.Sha256;
import dev.sluice.database.TableSchema;
import io.vertx.sqlclient.Row;

/**
 * The latest payment that one buyer opened from a link. A buyer is whoever has a random token.
 *
 * @param digest a hash of the link's id and the token
 */
record LinkBuyer(String digest, Payment payment) {
  static final String BY_DIGESTS =
      "select * from link_buyer join ("
          + PaymentStore.SOURCE
          + ") on payment.id = link_buyer.payment where digest = any($1::text[])";

  private static final TableSchema<LinkBuyer> SCHEMA =
      TableSchema.<LinkBuyer>of("link_buyer")
          .key("digest", TEXT, LinkBuyer::digest)
          .mutable("payment", TEXT, buyer -> buyer.payment().id())
          .build();

  /** The link's lock guards these rows, and a payment cannot end without that lock. */
  static final RowTable<LinkBuyer> ROWS =
      RowTable.updatable(
          LockOrder.AFTER_LOCKS, LinkBuyer::digest, BY_DIGESTS, LinkBuyer::read, SCHEMA);

  static String digest(String link, String token) {
    return Sha256.hex(link + " " + token);
  }

  static LinkBuyer read(Row row) {
    return new LinkBuyer(row.getString("digest"), PaymentStore.payment(row));
  }
}
