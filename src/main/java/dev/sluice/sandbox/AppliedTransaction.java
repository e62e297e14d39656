package dev.sluice.sandbox;

import java.util.List;

/**
 * A transaction included in a ledger, successful or not. Its events are {@link
 * ContractEvent#packed}.
 *
 * @param order its position in the ledger, from 1
 * @param innerHash the same as {@code hash} unless it is a fee bump
 * @param operationEvents one list for each operation, or empty if the transaction failed
 */
record AppliedTransaction(
    long ledger,
    int order,
    Bytes hash,
    Bytes innerHash,
    boolean successful,
    Bytes envelope,
    Bytes result,
    Bytes feeEvent,
    List<List<Bytes>> operationEvents)
    implements JournalRecord {
  private static final int OVERHEAD_BYTES = 400;
  private static final int EVENT_OVERHEAD_BYTES = 64;

  static AppliedTransaction of(
      Bytes networkId,
      long ledger,
      int order,
      Envelope envelope,
      TransactionOutcome outcome,
      List<List<Bytes>> events) {
    return new AppliedTransaction(
        ledger,
        order,
        envelope.hash(),
        envelope.transaction().hash(),
        outcome.succeeded(),
        envelope.xdr(),
        outcome.result(envelope),
        TokenEvents.fee(networkId, envelope.feeSource(), envelope.fee()),
        outcome.succeeded() ? List.copyOf(events) : List.of());
  }

  static AppliedTransaction read(XdrReader in) {
    return new AppliedTransaction(
        in.uint32(),
        in.int32(),
        in.hash(),
        in.hash(),
        in.bool(),
        readBlob(in),
        readBlob(in),
        readBlob(in),
        in.list(
            Protocol.MAX_OPERATIONS,
            events -> events.list(XdrReader.ANY_LENGTH, AppliedTransaction::readBlob)));
  }

  boolean isFeeBump() {
    return !hash.equals(innerHash);
  }

  /** An estimate of its size in memory. */
  long sizeBytes() {
    long size = (long) OVERHEAD_BYTES + envelope.length() + result.length() + feeEvent.length();
    for (List<Bytes> events : operationEvents) {
      for (Bytes event : events) {
        size += EVENT_OVERHEAD_BYTES + event.length();
      }
    }
    return size;
  }

  @Override
  public void write(XdrWriter out) {
    out.int32(TRANSACTION)
        .uint32(ledger)
        .int32(order)
        .fixed(hash)
        .fixed(innerHash)
        .bool(successful);
    out.variable(envelope).variable(result).variable(feeEvent);
    out.list(operationEvents, (operation, events) -> operation.list(events, XdrWriter::variable));
  }

  private static Bytes readBlob(XdrReader in) {
    return in.variable(XdrReader.ANY_LENGTH);
  }
}
