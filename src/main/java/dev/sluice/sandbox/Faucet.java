package dev.sluice.sandbox;

import dev.sluice.money.Amount;
import java.util.List;
import org.bouncycastle.math.ec.rfc8032.Ed25519;

/**
 * The account that funds others. It spends what was paid back to it and makes up the rest out of
 * nothing, so it never runs dry and always has room to be paid back.
 */
final class Faucet {
  /** For the reserves and fees of an account that the faucet or the genesis has to create. */
  static final long STARTING_BALANCE = 100 * Amount.STROOPS_PER_UNIT;

  /** The XLM that it keeps, which covers the reserve for any number of trustlines. */
  private static final long FLOAT = 1_000 * Amount.STROOPS_PER_UNIT;

  private final Bytes networkId;
  private final AccountId id;

  Faucet(Bytes networkId) {
    this.networkId = networkId;
    // A real point on the curve, because some SDKs refuse an address that is not one.
    Bytes seed = new XdrWriter().fixed(networkId).fixed(Bytes.utf8("faucet")).toBytes().sha256();
    byte[] publicKey = new byte[Ed25519.PUBLIC_KEY_SIZE];
    Ed25519.generatePublicKey(seed.toArray(), 0, publicKey, 0);
    this.id = new AccountId(Bytes.wrap(publicKey));
  }

  AccountId id() {
    return id;
  }

  /** Its key is no secret, so it has no weight: nobody can spend from or alter the faucet. */
  Account newAccount(long ledger) {
    return Account.created(id, FLOAT, ledger).with(AccountOptions.withMasterWeight(0));
  }

  /** Opens an authorized trustline if there is none, and makes up any shortfall in the reserve. */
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
   * Makes the payment in {@code entries}, which the caller discards on a refusal.
   *
   * @throws IllegalArgumentException if the destination cannot take it
   */
  AppliedTransaction pay(Payment payment, LedgerChanges entries, long ledger, int order) {
    AccountId receiver = payment.destination().account();
    prepare(entries, receiver, payment, ledger);
    if (!payment.credit(entries, receiver).succeeded()) {
      throw refusal(entries, receiver, payment.asset());
    }
    long sequence = drawDown(entries, payment);
    TokenEvents events = new TokenEvents(networkId, null);
    events.moved(payment.asset(), id, payment.destination(), payment.amount());
    TransactionOutcome verdict = TransactionOutcome.of(List.of(Outcome.SUCCESS));
    return AppliedTransaction.of(
        networkId, ledger, order, envelope(payment, sequence), verdict, List.of(events.packed()));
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

  private static IllegalArgumentException refusal(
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

  /** Takes what it can from the faucet's own balance, and gives the sequence number used. */
  private long drawDown(LedgerChanges entries, Payment payment) {
    Account account = entries.existingAccount(id);
    Trustline line = entries.trustline(id, payment.asset());
    if (line == null) {
      account = account.plus(-Math.min(payment.amount(), account.balance() - FLOAT));
    } else {
      entries.put(line.plus(-Math.min(payment.amount(), line.balance())));
    }
    long sequence = account.sequence().number() + 1;
    entries.put(account.with(new Account.Sequence(sequence, 0, 0)));
    return sequence;
  }

  // It is left unsigned: signing would cost many times what the rest of a payment does.
  private Envelope envelope(Payment payment, long sequence) {
    XdrWriter out = new XdrWriter().int32(Transaction.ENVELOPE_TYPE);
    out.put(id).uint32(Protocol.BASE_FEE).int64(sequence).none().none(); // no preconditions or memo
    out.int32(1).none().int32(Payment.TYPE).put(payment);
    return Envelope.decode(out.none().none().toBytes(), networkId); // no extension or signatures
  }
}
