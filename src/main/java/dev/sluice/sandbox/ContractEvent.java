package dev.sluice.sandbox;

import java.util.List;

/**
 * A contract event. {@link History} stores it {@link #packed}, which takes far less memory.
 *
 * @param topics the XDR of each topic; {@code value} is XDR too
 */
record ContractEvent(Bytes contractId, List<Bytes> topics, Bytes value) implements XdrValue {
  private static final int CONTRACT_TYPE = 1;

  /**
   * The contract id, topics and value, length-prefixed so that they can be split without parsing
   * them.
   */
  Bytes packed() {
    return new XdrWriter()
        .fixed(contractId)
        .list(topics, XdrWriter::variable)
        .variable(value)
        .toBytes();
  }

  static ContractEvent unpack(Bytes packed) {
    return XdrReader.decode(
        packed,
        in ->
            new ContractEvent(
                in.hash(),
                in.list(XdrReader.ANY_LENGTH, topic -> topic.variable(XdrReader.ANY_LENGTH)),
                in.variable(XdrReader.ANY_LENGTH)));
  }

  @Override
  public void write(XdrWriter out) {
    out.none().bool(true).fixed(contractId).int32(CONTRACT_TYPE);
    out.int32(0).list(topics, XdrWriter::fixed).fixed(value);
  }
}
