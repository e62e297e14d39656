package dev.sluice.sandbox;

/**
 * One record of the journal. A ledger is stored as its results, so replay verifies no signatures
 * and a later change to a rule cannot alter past ledgers.
 */
sealed interface JournalRecord extends XdrValue
    permits JournalRecord.Network,
        JournalRecord.Funding,
        JournalRecord.Stored,
        JournalRecord.Removed,
        AppliedTransaction,
        LedgerRun {
  int NETWORK = 1;
  int FUNDING = 2;
  int STORED = 3;
  int REMOVED = 4;
  int TRANSACTION = 5;
  int LEDGERS = 6;

  static JournalRecord read(XdrReader in) {
    int type = in.int32();
    return switch (type) {
      case NETWORK -> new Network(in.variable(XdrReader.ANY_LENGTH).text());
      case FUNDING -> new Funding(Payment.read(in));
      case STORED -> new Stored(LedgerEntry.read(in), in.uint32());
      case REMOVED -> new Removed(LedgerKey.read(in));
      case TRANSACTION -> AppliedTransaction.read(in);
      case LEDGERS -> LedgerRun.read(in);
      default -> throw XdrException.unknown("journal record", type);
    };
  }

  /** The first record of every journal. */
  record Network(String passphrase) implements JournalRecord {
    @Override
    public void write(XdrWriter out) {
      out.int32(NETWORK).variable(Bytes.utf8(passphrase));
    }
  }

  /** A faucet payment accepted for the next ledger. */
  record Funding(Payment payment) implements JournalRecord {
    @Override
    public void write(XdrWriter out) {
      out.int32(FUNDING).put(payment);
    }
  }

  /** An entry and the ledger that last changed it. */
  record Stored(LedgerEntry entry, long ledger) implements JournalRecord {
    @Override
    public void write(XdrWriter out) {
      out.int32(STORED).put(entry).uint32(ledger);
    }
  }

  /** An entry that no longer exists. */
  record Removed(LedgerKey key) implements JournalRecord {
    @Override
    public void write(XdrWriter out) {
      out.int32(REMOVED).fixed(key.xdr());
    }
  }
}
