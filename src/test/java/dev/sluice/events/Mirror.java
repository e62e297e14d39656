package dev.sluice.events;

import static java.util.Map.entry;

import dev.sluice.testing.Client;
import io.vertx.core.json.JsonObject;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;

/** A copy of the API's objects, kept from events by the rule of "Keep a copy" in the manual. */
public final class Mirror {
  private static final Map<String, String> LISTS =
      Map.ofEntries(
          entry("account", "/v1/accounts"),
          entry("agent", "/v1/agents"),
          entry("approval", "/v1/approvals"),
          entry("batch", "/v1/batches"),
          entry("deposit", "/v1/deposits"),
          entry("integrator", "/v1/integrators"),
          entry("invoice", "/v1/invoices"),
          entry("payment", "/v1/payments"),
          entry("payment_link", "/v1/payment-links"),
          entry("paywall", "/v1/paywalls"),
          entry("refund", "/v1/refunds"),
          entry("remittance", "/v1/remittances"),
          entry("settlement", "/v1/settlements"),
          entry("settlement_schedule", "/v1/settlement-schedules"),
          entry("split", "/v1/held-splits"),
          entry("stream", "/v1/streams"),
          entry("transfer", "/v1/transfers"),
          entry("webhook_endpoint", "/v1/webhook-endpoints"),
          entry("withdrawal", "/v1/withdrawals"));

  /** Kinds whose lists show a member more than its own, or are not for members. */
  private static final Set<String> DIRECTORIES = Set.of("account", "agent", "integrator");

  /** The fields that the manual says a copy does not follow. */
  private static final Map<String, Set<String>> NOT_COPIED =
      Map.of(
          "stream",
          Set.of(
              "ledger",
              "as_of",
              "streamed",
              "claimable",
              "refundable",
              "arrears",
              "accrued",
              "auto_claim.next_ledger",
              "amount",
              "withdrawal"),
          "account",
          Set.of("balances", "deposit"),
          "approval",
          Set.of("outcomes"),
          "batch",
          Set.of("errors", "outcomes", "delivered", "undelivered", "in_progress", "retryable"),
          "remittance",
          Set.of("beneficiary", "history", "dispute_reason", "complaints", "complain_before"),
          "payment_settings",
          Set.of("fee_bps"),
          "saved_destinations",
          Set.of("changed"),
          "withdrawal_rules",
          Set.of("gateway_used"));

  private record Key(String kind, String id) {}

  private final Map<Key, JsonObject> latest = new HashMap<>();
  private final Map<Key, SortedSet<Long>> versions = new HashMap<>();
  private final Map<String, String> problems = new TreeMap<>();

  /** Takes each event twice, in a random order. */
  public Mirror(List<JsonObject> events, Random random) {
    List<JsonObject> deliveries = new ArrayList<>(events);
    deliveries.addAll(events);
    Collections.shuffle(deliveries, random);
    deliveries.forEach(this::take);
  }

  private void take(JsonObject event) {
    JsonObject data = event.getJsonObject("data");
    if (!data.containsKey("version")) {
      return;
    }
    Key key = key(event.getString("type").split("\\.", -1)[0], data);
    versions.computeIfAbsent(key, unseen -> new TreeSet<>()).add(version(event));
    JsonObject kept = latest.get(key);
    if (kept == null
        || version(event) > version(kept)
        || (version(event) == version(kept) && isPartial(kept) && !isPartial(event))) {
      latest.put(key, event);
    } else if (version(event) == version(kept) && !isPartial(kept) && !isPartial(event)) {
      compare(key, event.getString("type"), kept.getJsonObject("data"), data, "");
    }
  }

  /** One example of each way in which the copy differs from what an admin reads. */
  public Map<String, String> differencesForAdmin(Client admin) {
    Set<Key> unread = new HashSet<>(latest.keySet());
    LISTS.forEach(
        (kind, path) -> admin.list(path).forEach(item -> unread.remove(check(kind, item))));
    for (Key key : unread) {
      JsonObject data = latest.get(key).getJsonObject("data");
      String account = "/v1/accounts/" + data.getString("account");
      String asset = "/v1/assets/" + data.getString("asset");
      switch (key.kind()) {
        case "settings" -> check(key.kind(), admin.get("/v1/settings").ok());
        case "payment_settings" -> check(key.kind(), admin.get(account + "/payment-settings").ok());
        case "saved_destinations" ->
            check(key.kind(), admin.get(account + "/saved-destinations").ok());
        case "withdrawal_rules" -> check(key.kind(), admin.get(asset + "/withdrawal-rules").ok());
        case "cold_storage" -> check(key.kind(), admin.get(asset + "/custody").ok());
        case "asset" -> {}
        default -> {
          if (data.getBoolean("active", true)) {
            problems.put(key.kind() + " is only in the copy", data.encode());
          }
        }
      }
    }
    versions.forEach(this::checkNoneIsMissing);
    return problems;
  }

  /** The same for a member's own objects. */
  public Map<String, String> differencesForMember(Client member) {
    LISTS.forEach(
        (kind, path) -> {
          if (!DIRECTORIES.contains(kind)) {
            member.list(path).forEach(item -> check(kind, item));
          }
        });
    return problems;
  }

  /** A schedule goes on from the one that it replaces, and settings start at their defaults. */
  private void checkNoneIsMissing(Key key, SortedSet<Long> seen) {
    boolean fromOne = LISTS.containsKey(key.kind()) && !key.kind().equals("settlement_schedule");
    if (seen.size() != seen.last() - (fromOne ? 1 : seen.first()) + 1) {
      problems.put(key.kind() + " has a version with no event", key.id() + " " + seen);
    }
  }

  private Key check(String kind, JsonObject actual) {
    Key key = key(kind, actual);
    JsonObject event = latest.get(key);
    if (event == null) {
      problems.put(kind + " is not in the copy", actual.encode());
    } else {
      compare(key, "the API", event.getJsonObject("data"), actual, "");
    }
    return key;
  }

  private void compare(Key key, String source, JsonObject copy, JsonObject actual, String prefix) {
    Set<String> fields = new TreeSet<>(copy.fieldNames());
    fields.addAll(actual.fieldNames());
    for (String field : fields) {
      Object ours = copy.getValue(field);
      Object theirs = actual.getValue(field);
      if (NOT_COPIED.getOrDefault(key.kind(), Set.of()).contains(prefix + field)) {
        continue;
      }
      if (ours instanceof JsonObject inner && theirs instanceof JsonObject other) {
        compare(key, source, inner, other, prefix + field + ".");
      } else if (!Objects.equals(ours, theirs)
          || copy.containsKey(field) != actual.containsKey(field)) {
        problems.put(
            key.kind() + "." + prefix + field + " differs from " + source,
            key.id() + ": " + ours + " against " + theirs);
      }
    }
  }

  private static Key key(String kind, JsonObject data) {
    return new Key(
        kind, data.getString("id", data.getString("account") + " " + data.getString("asset")));
  }

  private static long version(JsonObject event) {
    return event.getJsonObject("data").getLong("version");
  }

  private static boolean isPartial(JsonObject event) {
    return event.getBoolean("partial", false);
  }
}
