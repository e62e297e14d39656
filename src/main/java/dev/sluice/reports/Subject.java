package dev.sluice.reports;

import dev.sluice.books.Balance;
import dev.sluice.books.Posting;
import io.vertx.sqlclient.Row;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What is known of the object that an entry refers to. None of it changes once the period has
 * ended.
 *
 * @param owner the holder that made the object, such as a payment's merchant; null for a deposit
 * @param other the account or Stellar address on its other side
 * @param orderReference the merchant's own name for the order
 */
record Subject(
    @Nullable String owner,
    @Nullable String other,
    @Nullable String transactionHash,
    @Nullable String orderReference,
    @Nullable String description,
    @Nullable String settlement) {

  static final String COLUMNS = "owner, other, tx_hash, order_reference, description, settlement";

  // A payout's hash shows only if it was confirmed within the period.
  private static final String HASH_OF_PAYOUT =
      """
      (select payout.tx_hash from other_posting
       where reference = payout.id and kind = 'withdrawal.confirmed' and holder = 'custody'
         and created_at < UNTIL limit 1)
      """;

  // Each "limit 1" keeps its lookup an index probe, whatever the planner's size estimates.
  private static final String JOIN =
      """
      left join lateral (
        select sender, recipient, null::text, null::text, description, null::text from transfer
        where starts_with(page.reference, 'tr_') and id = page.reference
        union all
        select payer, recipient, null, null, description, null from stream
        where starts_with(page.reference, 'str_') and id = page.reference
        union all
        select null, sender, tx_hash, null, null, null from deposit
        where starts_with(page.reference, 'dep_') and id = page.reference
        union all
        select source, destination, HASH, null, null, case purpose when 'settlement' then reference end from payout
        where starts_with(page.reference, 'wd_') and id = page.reference
        union all
        select sender, agent, null, null, null, case purpose when 'settlement' then reference end
        from remittance_terms where starts_with(page.reference, 'rem_') and id = page.reference
        union all
        select merchant, destination, (select HASH from payout where id = refund.payout collate "C"),
               (select reference from payment where id = refund.payment), reason, null
        from refund where starts_with(page.reference, 'ref_') and id = page.reference
        union all
        select merchant, part.sender,
               case page.kind when 'payment.extra' then part.tx_hash when 'payment.sent' then null
                    else payment.tx_hash end,
               reference, description, null
        from payment left join lateral (
          (select sender, tx_hash from payment_part
           where page.kind = 'payment.extra' and payment = page.reference and asset = page.asset
             and ledger <= page.ledger
           order by id desc limit 1)
          union all
          (select sender, tx_hash from payment_part part
           where page.kind <> 'payment.extra' and part.payment = page.reference and asset = page.asset
             and tx_hash is not distinct from payment.tx_hash
           order by id limit 1)
          limit 1) part on true
        where starts_with(page.reference, 'pay_') and id = page.reference
        limit 1) subject (%s) on true
      """
          .formatted(COLUMNS)
          .replace("HASH", HASH_OF_PAYOUT);

  /**
   * Joins {@link #COLUMNS} to the postings {@code page}. {@code until} is the SQL for the period's
   * end.
   */
  static String join(String until) {
    return JOIN.replace("UNTIL", until);
  }

  static Subject of(Row row) {
    return new Subject(
        row.getString("owner"),
        row.getString("other"),
        row.getString("tx_hash"),
        row.getString("order_reference"),
        row.getString("description"),
        row.getString("settlement"));
  }

  List<String> counterparties() {
    return Stream.of(owner, other).filter(Objects::nonNull).toList();
  }

  /** Whom a posting's holder dealt with. An integrator may not see a remittance's parties. */
  @Nullable String counterpartyOf(Posting posting) {
    if (posting.kind().contains("commission")) {
      return Balance.FEES;
    }
    if (owner == null || owner.equals(posting.holder())) {
      return other;
    }
    return posting.reference().startsWith("rem_") && !posting.holder().equals(other) ? null : owner;
  }

  /** Without what is private to the owner, unless the posting is the owner's. */
  Subject seenWith(Posting posting) {
    if (posting.holder().equals(owner)) {
      return this;
    }
    boolean isRefund = posting.reference().startsWith("ref_");
    return new Subject(owner, other, transactionHash, null, isRefund ? null : description, null);
  }
}
