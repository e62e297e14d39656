package dev.sluice.sandbox;

import dev.sluice.money.Amount;
import java.util.List;
import org.bouncycastle.math.ec.rfc8032.Ed25519;

/**
 * The account that funds other accounts. It first spends what was paid back to it and creates the
 * remainder, so it never runs out and can always be paid back.
 */
final class Faucet {
  /** Covers the reserves and fees of an account that the faucet or the genesis creates. */
  static final long STARTING_BALANCE = 100 * Amount.STROOPS_PER_UNIT;

  /**
   * The XLM balance that the faucet keeps, which covers the reserve for any number of trustlines.
   */
  private static final long RETAINED_BALANCE = 1_000 * Amount.STROOPS_PER_UNIT;

  private final Bytes networkId;
  private final AccountId id;

  Faucet(Bytes networkId) {
    this.networkId = networkId;
    // Use a valid curve point, because some SDKs reject an address that is not one.
    Bytes seed = new XdrWriter().fixed(networkId).fixed(Bytes.utf8("faucet")).toBytes().sha256();
    byte[] publicKey = new byte[Ed25519.PUBLIC_KEY_SIZE];
    Ed25519.generatePublicKey(seed.toArray(), 0, publicKey, 0);
    this.id = new AccountId(Bytes.wrap(publicKey));
  }

  AccountId id() {
    return id;
  }

  /**
   * The faucet's key is not secret, so its weight is zero: nobody can spend from or alter the
   * account.
   */
  Account newAccount(long ledger) {
    return Account.created(id, RETAINED_BALANCE, ledger).with(AccountOptions.withMasterWeight(0));
  }

  /**
   * Creates an authorized trustline if there is none, and tops up the account's reserve if needed.
   */
  static void ensureTrustline(LedgerChanges entries, AccountId owner, ChainAsset asset) {
    if (asset.isNative() || asset.isIssuedBy(owner) || entries.trustline(owner, asset) != null) {
      return;
    }
    Account issuer = entries.account(asset.issuer());
    Trustline line =
        Trustline.opened(
            owner,
            asset,
            Long.MAX_VALUE,
            issuer == null ? AccountOptions.DEFAULT : issuer.options());
    entries.put(line.withFlags(line.flags() | Trustline.AUTHORIZED));
    Account account = entries.existingAccount(owner).plusEntries(1);
    entries.put(account.plus(Math.max(0, -account.spendable())));
  }

  /**
   * Applies the payment to {@code entries}. The caller must discard them if this throws.
   *
   * @throws IllegalArgumentException if the destination cannot receive the payment
   */
  AppliedTransaction pay(Payment payment, LedgerChanges entries, long ledger, int order) {
    AccountId receiver = payment.destination().account();
    prepare(entries, receiver, payment, ledger);
    if (!payment.credit(entries, receiver).succeeded()) {
      throw rejection(entries, receiver, payment.asset());
    }
    long sequence = drawDown(entries, payment);
    TokenEvents events = new TokenEvents(networkId, null);
    events.moved(payment.asset(), id, payment.destination(), payment.amount());
    TransactionOutcome outcome = TransactionOutcome.of(List.of(Outcome.SUCCESS));
    return AppliedTransaction.of(
        networkId, ledger, order, envelope(payment, sequence), outcome, List.of(events.packed()));
  }

  private void prepare(LedgerChanges entries, AccountId receiver, Payment payment, long ledger) {
    if (receiver.equals(id)) {
      throw new IllegalArgumentException("address is the faucet's own: fund another account");
    }
    if (payment.asset().isIssuedBy(receiver)) {
      throw new IllegalArgumentException(
          "address is the issuer of this asset and cannot hold it: fund another account");
    }
    if (entries.account(receiver) == null) {
      long room = payment.asset().isNative() ? Long.MAX_VALUE - payment.amount() : Long.MAX_VALUE;
      entries.put(Account.created(receiver, Math.min(STARTING_BALANCE, room), ledger));
    }
    ensureTrustline(entries, receiver, payment.asset());
    if (entries.existingAccount(receiver).subentries() > Protocol.MAX_SUBENTRIES) {
      throw new IllegalArgumentException(
          "address has no room for another trustline: remove one of its subentries");
    }
  }

  private static IllegalArgumentException rejection(
      LedgerChanges entries, AccountId receiver, ChainAsset asset) {
    Trustline line = entries.trustline(receiver, asset);
    if (line != null && !line.has(Trustline.AUTHORIZED)) {
      return new IllegalArgumentException(
          "address is not authorized to hold this asset: have the issuer authorize its trustline");
    }
    Amount room = new Amount(line == null ? entries.existingAccount(receiver).room() : line.room());
    return new IllegalArgumentException(
        "amount must be at most " + room + ", which is all the account has room for");
  }

  /** Debits as much as the faucet's own balance allows, and returns the sequence number used. */
  private long drawDown(LedgerChanges entries, Payment payment) {
    Account account = entries.existingAccount(id);
    Trustline line = entries.trustline(id, payment.asset());
    if (line == null) {
      account = account.plus(-Math.min(payment.amount(), account.balance() - RETAINED_BALANCE));
    } else {
      entries.put(line.plus(-Math.min(payment.amount(), line.balance())));
    }
    long sequence = account.sequence().number() + 1;
    entries.put(account.with(new Account.Sequence(sequence, 0, 0)));
    return sequence;
  }

  // The envelope is unsigned, because signing would take many times longer than the rest of a
  // payment.
  private Envelope envelope(Payment payment, long sequence) {
    XdrWriter out = new XdrWriter().int32(Transaction.ENVELOPE_TYPE);
    out.put(id).uint32(Protocol.BASE_FEE).int64(sequence).none().none(); // no preconditions or memo
    out.int32(1).none().int32(Payment.TYPE).put(payment);
    return Envelope.decode(out.none().none().toBytes(), networkId); // no extension or signatures
  }
}
