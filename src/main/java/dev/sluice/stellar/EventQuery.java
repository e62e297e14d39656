package dev.sluice.stellar;

import static java.util.Objects.requireNonNull;

import dev.sluice.money.Amount;
import dev.sluice.money.Asset;
import io.vertx.core.json.JsonArray;
import io.vertx.core.json.JsonObject;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.stellar.sdk.scval.Scv;
import org.stellar.sdk.xdr.SCVal;

/**
 * Builds a {@code getEvents} request for payments into one account and debits of it, and parses the
 * JSON response (CAP-67, SEP-51).
 */
final class EventQuery {
  private static final int CONTRACTS_PER_FILTER = 5;
  private static final Map<String, CustodyDebit.Kind> DEBIT_KINDS =
      Map.of(
          "transfer",
          CustodyDebit.Kind.TRANSFER,
          "burn",
          CustodyDebit.Kind.BURN,
          "clawback",
          CustodyDebit.Kind.CLAWBACK,
          "fee",
          CustodyDebit.Kind.FEE);

  private final Address custody;
  private final Map<String, Asset> assetsByContract = new LinkedHashMap<>();

  EventQuery(Network network, Address custody, List<Asset> assets) {
    if (assets.isEmpty()) {
      throw new IllegalArgumentException("a query with no contract would match every event");
    }
    this.custody = custody;
    assets.forEach(asset -> assetsByContract.put(network.contractId(asset), asset));
  }

  JsonObject parameters(EventCursor after, int limit) {
    JsonObject pagination = JsonObject.of("limit", limit);
    JsonObject parameters =
        JsonObject.of("filters", filters(), "pagination", pagination, "xdrFormat", "json");
    // A node rejects a cursor in a ledger that it has pruned, even at that ledger's very end.
    if (after.isEndOfLedger()) {
      parameters.put("startLedger", after.completeLedger() + 1);
    } else {
      pagination.put("cursor", after.text());
    }
    return parameters;
  }

  /** The ledgers from {@code first} up to but excluding {@code end}. */
  JsonObject range(long first, long end, int limit) {
    return parameters(EventCursor.endOf(first - 1), limit).put("endLedger", end);
  }

  /**
   * Reads up to {@code limit} events that follow {@code after}. Empty if the response ends before
   * any.
   */
  Optional<EventPage> readAfter(JsonObject result, EventCursor after, int limit) {
    if (new EventCursor(result.getString("cursor")).compareTo(after) <= 0) {
      return Optional.empty();
    }
    List<JsonObject> unread =
        result.getJsonArray("events").stream()
            .map(JsonObject.class::cast)
            .filter(event -> new EventCursor(text(event, "id")).compareTo(after) > 0)
            .toList();
    if (unread.size() > limit) {
      unread = unread.subList(0, limit);
      result.put("cursor", text(unread.get(limit - 1), "id"));
    }
    return Optional.of(read(result.put("events", new JsonArray(unread))));
  }

  EventPage read(JsonObject result) {
    List<IncomingPayment> payments = new ArrayList<>();
    List<CustodyDebit> debits = new ArrayList<>();
    for (Object item : result.getJsonArray("events")) {
      JsonObject event = (JsonObject) item;
      try {
        payment(event).ifPresent(payments::add);
        debit(event).ifPresent(debits::add);
      } catch (RuntimeException e) {
        // Skipping the event could lose a deposit or hide a debit, so the whole page fails.
        throw new IllegalStateException(
            "cannot read event " + event.getValue("id") + ": " + e.getMessage(), e);
      }
    }
    return new EventPage(
        payments,
        new EventCursor(result.getString("cursor")),
        result.getLong("latestLedger"),
        Instant.ofEpochSecond(Long.parseLong(result.getValue("latestLedgerCloseTime").toString())),
        debits);
  }

  private JsonArray filters() {
    String custodyTopic = segment(Scv.toAddress(custody.text()));
    String transfer = segment(Scv.toSymbol("transfer"));
    // A filter holds five patterns, so one stands for mint (a payment from the issuer), burn and
    // clawback.
    JsonArray topics =
        JsonArray.of(
            JsonArray.of(transfer, "*", custodyTopic, "*"),
            JsonArray.of(transfer, custodyTopic, "*", "*"),
            JsonArray.of("*", custodyTopic, "*"),
            JsonArray.of(segment(Scv.toSymbol("fee")), custodyTopic));
    List<String> contracts = List.copyOf(assetsByContract.keySet());
    JsonArray filters = new JsonArray();
    for (int from = 0; from < contracts.size(); from += CONTRACTS_PER_FILTER) {
      List<String> ids =
          contracts.subList(from, Math.min(contracts.size(), from + CONTRACTS_PER_FILTER));
      filters.add(
          JsonObject.of("type", "contract", "contractIds", new JsonArray(ids), "topics", topics));
    }
    return filters;
  }

  private static String segment(SCVal value) {
    return Xdr.unchecked(value::toXdrBase64);
  }

  /** Repeats the request's filters, so that a node that ignores them cannot cause a credit. */
  private Optional<IncomingPayment> payment(JsonObject event) {
    Asset asset = assetsByContract.get(text(event, "contractId"));
    if (asset == null || !event.getBoolean("inSuccessfulContractCall", true)) {
      return Optional.empty();
    }
    JsonArray topics = requireNonNull(event.getJsonArray("topicJson"), "it has no topicJson");
    String name = text(topics.getJsonObject(0), "symbol");
    if (!name.equals("transfer") && !name.equals("mint")) {
      return Optional.empty();
    }
    boolean mint = name.equals("mint");
    String from = mint ? asset.issuer() : text(topics.getJsonObject(1), "address");
    String to = text(topics.getJsonObject(mint ? 1 : 2), "address");
    // A payment to oneself is no deposit: the network does not even check it against the balance.
    if (!to.equals(custody.text()) || from.equals(to)) {
      return Optional.empty();
    }
    Map<String, Object> fields = fields(event.getJsonObject("valueJson"));
    Amount amount = new Amount(stroops(fields));
    if (amount.isZero()) {
      return Optional.empty();
    }
    return Optional.of(
        new IncomingPayment(
            new EventCursor(text(event, "id")).text(),
            event.getLong("ledger"),
            Instant.parse(text(event, "ledgerClosedAt")),
            text(event, "txHash"),
            from,
            asset,
            amount,
            memo(fields.get("to_muxed_id"))));
  }

  private Optional<CustodyDebit> debit(JsonObject event) {
    Asset asset = assetsByContract.get(text(event, "contractId"));
    if (asset == null) {
      return Optional.empty();
    }
    JsonArray topics = requireNonNull(event.getJsonArray("topicJson"), "it has no topicJson");
    CustodyDebit.Kind kind = DEBIT_KINDS.get(text(topics.getJsonObject(0), "symbol"));
    if (kind == null
        || (kind != CustodyDebit.Kind.FEE && !event.getBoolean("inSuccessfulContractCall", true))
        || !text(topics.getJsonObject(1), "address").equals(custody.text())) {
      return Optional.empty();
    }
    String to =
        switch (kind) {
          case TRANSFER -> text(topics.getJsonObject(2), "address");
          case BURN -> asset.issuer();
          case CLAWBACK, FEE -> null;
        };
    if (custody.text().equals(to)) {
      return Optional.empty();
    }
    // A fee refund is negative. Anyone can make a contract report a transfer of zero.
    long stroops = stroops(fields(event.getJsonObject("valueJson")));
    if (stroops <= 0) {
      return Optional.empty();
    }
    return Optional.of(
        new CustodyDebit(
            new EventCursor(text(event, "id")).text(),
            event.getLong("ledger"),
            Instant.parse(text(event, "ledgerClosedAt")),
            text(event, "txHash"),
            kind,
            to,
            asset,
            new Amount(stroops)));
  }

  private static long stroops(Map<String, Object> fields) {
    return Long.parseLong(text((JsonObject) fields.get("amount"), "i128"));
  }

  /** The value is a bare amount, or a map that holds one. */
  private static Map<String, Object> fields(JsonObject value) {
    if (!value.containsKey("map")) {
      return Map.of("amount", value);
    }
    Map<String, Object> fields = new HashMap<>();
    for (Object item : value.getJsonArray("map")) {
      JsonObject pair = (JsonObject) item;
      fields.put(text(pair.getJsonObject("key"), "symbol"), pair.getValue("val"));
    }
    return fields;
  }

  private static @Nullable Memo memo(@Nullable Object muxedId) {
    if (muxedId == null || muxedId.equals("void")) {
      return null;
    }
    JsonObject value = (JsonObject) muxedId;
    if (value.containsKey("u64")) {
      return Memo.parse(Memo.Type.ID, text(value, "u64"));
    }
    return value.containsKey("string")
        ? new Memo(Memo.Type.TEXT, EscapedText.readable(text(value, "string")))
        : Memo.parse(Memo.Type.HASH, text(value, "bytes"));
  }

  private static String text(@Nullable JsonObject object, String key) {
    Object value = object == null ? null : object.getValue(key);
    if (!(value instanceof String || value instanceof Number)) {
      throw new IllegalArgumentException("it has no " + key);
    }
    return value.toString();
  }
}
