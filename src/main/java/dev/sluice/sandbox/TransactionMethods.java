package dev.sluice.sandbox;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.regex.Pattern;

/** The RPC methods {@code sendTransaction} and {@code getTransaction}. */
record TransactionMethods(Chain chain) {
  private static final Pattern HASH = Pattern.compile("[0-9a-fA-F]{64}");
  private static final int META_VERSION = 4;
  private static final int BEFORE_ALL_TRANSACTIONS = 0;

  ObjectNode send(Params params) {
    boolean wantsJson = params.wantsJson();
    Envelope envelope =
        Params.xdr(
            params.get("transaction"),
            "transaction",
            xdr -> Envelope.decode(xdr, chain.state().networkId()));
    SubmissionResult submission = chain.submit(envelope);
    ObjectNode reply =
        StatusMethods.withLatest(chain.state().history())
            .put("status", submission.status().name())
            .put("hash", envelope.hash().hex());
    if (submission.status() != SubmissionResult.Status.ERROR) {
      return reply;
    }
    if (wantsJson) {
      // A real node fails here too, so a client that asks for JSON finds that out before mainnet.
      throw new RpcException(
          RpcException.INTERNAL_ERROR,
          "the transaction was refused: send it with xdrFormat \"base64\" to learn why");
    }
    return reply.put("errorResultXdr", submission.result().base64());
  }

  ObjectNode get(Params params) {
    if (params.wantsJson()) {
      throw RpcException.invalidParams(
          "the stand-in serves transactions only as xdrFormat \"base64\"");
    }
    String hash = params.text("hash");
    if (!HASH.matcher(hash).matches()) {
      throw RpcException.invalidParams("hash must be 64 hexadecimal digits");
    }
    History history = chain.state().history();
    ObjectNode reply = StatusMethods.withWindow(history).put("txHash", hash);
    AppliedTransaction found = history.find(Bytes.fromHex(hash));
    if (found == null) {
      reply.put("status", "NOT_FOUND").put("ledger", 0).put("createdAt", "0");
      reply.put("applicationOrder", 0).put("feeBump", false).putObject("events");
      return reply;
    }
    return reply
        .put("status", found.successful() ? "SUCCESS" : "FAILED")
        .put("ledger", found.ledger())
        .put("createdAt", Long.toString(history.closeTimeOf(found.ledger())))
        .put("applicationOrder", found.order())
        .put("feeBump", found.isFeeBump())
        .put("envelopeXdr", found.envelope().base64())
        .put("resultXdr", found.result().base64())
        .put("resultMetaXdr", meta(found).base64())
        .set("events", events(found));
  }

  private static ObjectNode events(AppliedTransaction transaction) {
    ObjectNode events = JsonNodeFactory.instance.objectNode();
    events.putArray("transactionEventsXdr").add(feeEvent(transaction).base64());
    for (List<Bytes> operation : transaction.operationEvents()) {
      ArrayNode encoded = events.withArrayProperty("contractEventsXdr").addArray();
      operation.forEach(event -> encoded.add(ContractEvent.unpack(event).toXdr().base64()));
    }
    return events;
  }

  /** Version 4 meta with the events. Its lists of changed entries are left empty. */
  private Bytes meta(AppliedTransaction transaction) {
    XdrWriter out = new XdrWriter().int32(META_VERSION).none().none(); // extension, changes before
    out.int32(transaction.operationEvents().size());
    for (List<Bytes> operation : transaction.operationEvents()) {
      out.none().none(); // extension, changes
      out.list(operation.stream().map(ContractEvent::unpack).toList(), XdrWriter::put);
    }
    boolean returned =
        transaction.successful()
            && Envelope.decode(transaction.envelope(), chain.state().networkId())
                .transaction()
                .isContractTransfer();
    out.none().bool(returned); // changes after, Soroban meta
    if (returned) {
      out.none().bool(true).fixed(ScVal.NOTHING);
    }
    return out.int32(1).fixed(feeEvent(transaction)).none().toBytes(); // no diagnostic events
  }

  private static Bytes feeEvent(AppliedTransaction transaction) {
    return new XdrWriter()
        .int32(BEFORE_ALL_TRANSACTIONS)
        .put(ContractEvent.unpack(transaction.feeEvent()))
        .toBytes();
  }
}
