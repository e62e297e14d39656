package dev.sluice.sandbox;

import java.util.List;

/**
 * A contract function call, as it appears in operations and in authorization entries.
 *
 * @param contract the XDR of the contract's address
 * @param arguments the XDR of each argument
 */
record ContractCall(Bytes contract, String function, List<Bytes> arguments) implements XdrValue {
  static ContractCall read(XdrReader in) {
    return new ContractCall(
        in.span(ScValJson::address),
        in.variable(32).text(),
        in.list(XdrReader.ANY_LENGTH, each -> each.span(ScValJson::read)));
  }

  @Override
  public void write(XdrWriter out) {
    out.fixed(contract).variable(Bytes.utf8(function)).list(arguments, XdrWriter::fixed);
  }
}
