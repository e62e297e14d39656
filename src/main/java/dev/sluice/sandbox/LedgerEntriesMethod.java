package dev.sluice.sandbox;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;

/** The RPC method {@code getLedgerEntries}. */
record LedgerEntriesMethod(ChainState state) {
  private static final int MAX_KEYS = 200;
  private static final String NO_EXTENSION = new XdrWriter().none().toBytes().base64();

  ObjectNode handle(Params params) {
    boolean wantsJson = params.wantsJson();
    ObjectNode reply =
        JsonNodeFactory.instance.objectNode().put("latestLedger", state.history().latest());
    ArrayNode entries = reply.putArray("entries");
    for (JsonNode encoded : params.list("keys", MAX_KEYS)) {
      LedgerKey key =
          Params.xdr(encoded, "each key", xdr -> XdrReader.decode(xdr, LedgerKey::read));
      JournalRecord.Stored stored = state.stored(key);
      if (stored == null) {
        continue;
      }
      ObjectNode entry = entries.addObject().put("lastModifiedLedgerSeq", stored.ledger());
      if (wantsJson) {
        LedgerEntryJson.describe(
            stored.entry(), entry.putObject("keyJson"), entry.putObject("dataJson"));
        entry.put("extJson", "v0");
      } else {
        entry
            .put("key", key.xdr().base64())
            .put("xdr", stored.entry().toXdr().base64())
            .put("extXdr", NO_EXTENSION);
      }
    }
    return reply;
  }
}
