package dev.sluice.sandbox;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;

/** The RPC method {@code simulateTransaction}. It runs a transfer as if in the next ledger. */
record SimulationMethod(ChainState state) {
  ObjectNode handle(Params params) {
    if (params.wantsJson()) {
      throw RpcException.invalidParams("the stand-in simulates only as xdrFormat \"base64\"");
    }
    Transaction transaction =
        Params.xdr(
                params.get("transaction"),
                "transaction",
                xdr -> Envelope.decode(xdr, state.networkId()))
            .transaction();
    ObjectNode reply =
        JsonNodeFactory.instance.objectNode().put("latestLedger", state.history().latest());
    if (transaction.steps().size() != 1
        || transaction.memo() != null
        || !(transaction.steps().get(0).operation() instanceof ContractTransfer transfer)) {
      return reply.put(
          "error", "the stand-in simulates one operation, an asset's transfer, with no memo");
    }
    boolean recording =
        switch (params.text("authMode")) {
          case "" -> transfer.authorizations().isEmpty();
          case "enforce" -> false;
          case "record", "record_allow_nonroot" -> true;
          default -> throw RpcException.invalidParams("authMode must be \"enforce\" or \"record\"");
        };
    OperationContext context =
        new OperationContext(
            transaction.steps().get(0).source(),
            new LedgerChanges(state),
            new TokenEvents(state.networkId(), null),
            state.history().latest() + 1,
            state.history().latestCloseTime());
    try {
      return describe(reply, transfer.run(context, recording), context);
    } catch (HostError trapped) {
      return reply.put("error", trapped.getMessage());
    }
  }

  private static ObjectNode describe(
      ObjectNode reply, List<Authorization> authorizations, OperationContext context) {
    SorobanData data = new SorobanData(context.entries().changedKeys(), Protocol.RESOURCE_FEE);
    reply.put("transactionData", data.toXdr().base64());
    reply.put("minResourceFee", Long.toString(Protocol.RESOURCE_FEE));
    ArrayNode events = reply.putArray("events");
    for (Bytes event : context.events().packed()) {
      events.add(new XdrWriter().bool(true).put(ContractEvent.unpack(event)).toBytes().base64());
    }
    ArrayNode entries =
        reply.putArray("results").addObject().put("xdr", ScVal.NOTHING.base64()).putArray("auth");
    authorizations.forEach(entry -> entries.add(entry.toXdr().base64()));
    return reply;
  }
}
