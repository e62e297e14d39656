package dev.sluice.sandbox;

import java.util.ArrayList;
import java.util.List;

/**
 * An account entry.
 *
 * @param ownedEntries the number of its trustlines and data entries
 */
record Account(
    AccountId id, long balance, Sequence sequence, int ownedEntries, AccountOptions options)
    implements LedgerEntry {

  /**
   * A sequence number, with the ledger and close time of its last change (zeros if it has none).
   */
  record Sequence(long number, long ledger, long closeTime) {
    static long firstIn(long ledger) {
      return ledger << Integer.SIZE;
    }

    boolean hasMoved() {
      return ledger != 0;
    }
  }

  static Account created(AccountId id, long balance, long ledger) {
    return new Account(
        id, balance, new Sequence(Sequence.firstIn(ledger), 0, 0), 0, AccountOptions.DEFAULT);
  }

  static Account read(XdrReader in) {
    AccountId id = AccountId.read(in);
    long balance = in.int64();
    long number = in.int64();
    int subentries = in.int32();
    AccountOptions options = AccountOptions.read(in);
    Sequence sequence = new Sequence(number, 0, 0);
    if (in.bool()) {
      in.fixed(emptyExtensions(options).length());
      sequence = new Sequence(number, in.uint32(), in.int64());
    }
    return new Account(id, balance, sequence, subentries - options.signers().size(), options);
  }

  int subentries() {
    return ownedEntries + options.signers().size();
  }

  long minimumBalance() {
    return (2 + subentries()) * Protocol.BASE_RESERVE;
  }

  /** Negative if the balance does not cover the reserve. */
  long spendable() {
    return balance - minimumBalance();
  }

  long room() {
    return Long.MAX_VALUE - balance;
  }

  /** The account's signers, including the master key unless its weight is zero. */
  List<Signer> allSigners() {
    List<Signer> all = new ArrayList<>(options.signers());
    if (options.masterWeight() > 0) {
      all.add(0, new Signer(SignerKey.of(id), options.masterWeight()));
    }
    return all;
  }

  Account plus(long stroops) {
    return new Account(id, Math.addExact(balance, stroops), sequence, ownedEntries, options);
  }

  Account plusEntries(int count) {
    return new Account(id, balance, sequence, ownedEntries + count, options);
  }

  Account with(Sequence next) {
    return new Account(id, balance, next, ownedEntries, options);
  }

  Account with(AccountOptions next) {
    return new Account(id, balance, sequence, ownedEntries, next);
  }

  @Override
  public LedgerKey key() {
    return LedgerKey.account(id);
  }

  @Override
  public void write(XdrWriter out) {
    out.int32(LedgerKey.ACCOUNT).put(id).int64(balance).int64(sequence.number());
    out.int32(subentries()).put(options).bool(sequence.hasMoved());
    if (sequence.hasMoved()) {
      out.fixed(emptyExtensions(options)).uint32(sequence.ledger()).int64(sequence.closeTime());
    }
  }

  /**
   * The sequence's age is in extension 3, which is nested in extensions 1 (liabilities) and 2
   * (sponsors), so those are written empty.
   */
  private static Bytes emptyExtensions(AccountOptions options) {
    XdrWriter out = new XdrWriter().int64(0).int64(0);
    out.int32(2).uint32(0).uint32(0).list(options.signers(), (sponsors, signer) -> sponsors.none());
    return out.int32(3).none().toBytes();
  }
}
