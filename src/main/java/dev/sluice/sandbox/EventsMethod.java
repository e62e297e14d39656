package dev.sluice.sandbox;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The RPC method {@code getEvents}. */
record EventsMethod(History history) {
  private static final int DEFAULT_LIMIT = 100;
  private static final int MAX_LIMIT = 10_000;
  private static final int MAX_FILTERS = 5;
  private static final int SCAN_LEDGERS = 10_000;

  ObjectNode handle(Params params) {
    boolean wantsJson = params.wantsJson();
    List<EventFilter> filters =
        params.list("filters", MAX_FILTERS).stream().map(EventFilter::parse).toList();
    long limit = limit(params.object("pagination"));
    EventId cursor = cursor(params);
    long first = cursor == null ? params.uint32("startLedger") : cursor.ledger();
    if (first < history.oldest() || first > history.latest()) {
      throw new RpcException(
          RpcException.INVALID_REQUEST,
          "startLedger must be within the ledger range: "
              + history.oldest()
              + " - "
              + history.latest());
    }
    long last = Math.min(first + SCAN_LEDGERS - 1, history.latest());
    if (params.uint32("endLedger") > 0) {
      last = Math.min(last, params.uint32("endLedger") - 1);
    }

    EventPage page =
        new EventPage(cursor == null ? EventId.endOf(first - 1) : cursor, filters, limit);
    history.between(first, last).stream().takeWhile(ledger -> !page.isFull()).forEach(page::scan);
    List<EventPage.Item> items = page.items();
    EventId next = page.isFull() ? items.get(items.size() - 1).id() : EventId.endOf(last);
    ObjectNode reply = StatusMethods.withWindow(history).put("cursor", next.toString());
    ArrayNode events = reply.putArray("events");
    items.forEach(item -> describe(item, wantsJson, events.addObject()));
    return reply;
  }

  private static long limit(Params pagination) {
    long limit = pagination.uint32("limit");
    if (limit > MAX_LIMIT) {
      throw RpcException.invalidParams("limit must not exceed " + MAX_LIMIT);
    }
    return limit == 0 ? DEFAULT_LIMIT : limit;
  }

  /** Null if the request starts from a ledger instead. */
  private static @Nullable EventId cursor(Params params) {
    Params pagination = params.object("pagination");
    long startLedger = params.uint32("startLedger");
    if (!pagination.has("cursor")) {
      if (startLedger == 0) {
        throw RpcException.invalidParams("startLedger must be positive");
      }
      return null;
    }
    if (startLedger != 0 || params.uint32("endLedger") != 0) {
      throw RpcException.invalidParams("ledger ranges and cursor cannot both be set");
    }
    return EventId.parse(pagination.text("cursor"))
        .orElseThrow(
            () ->
                RpcException.invalidParams(
                    "cursor must be an event id or an earlier reply's cursor"));
  }

  private void describe(EventPage.Item item, boolean wantsJson, ObjectNode json) {
    EventId id = item.id();
    ContractEvent event = item.event();
    json.put("type", "contract")
        .put("ledger", id.ledger())
        .put("ledgerClosedAt", Instant.ofEpochSecond(history.closeTimeOf(id.ledger())).toString())
        .put("contractId", StrKey.CONTRACT.encode(event.contractId()))
        .put("id", id.toString())
        .put("operationIndex", id.operation())
        .put("transactionIndex", id.transaction())
        .put("txHash", item.transaction().hash().hex())
        .put("inSuccessfulContractCall", item.transaction().successful());
    if (wantsJson) {
      json.putArray("topicJson").addAll(event.topics().stream().map(ScValJson::of).toList());
      json.set("valueJson", ScValJson.of(event.value()));
    } else {
      ArrayNode topics = json.putArray("topic");
      event.topics().forEach(topic -> topics.add(topic.base64()));
      json.put("value", event.value().base64());
    }
  }
}
