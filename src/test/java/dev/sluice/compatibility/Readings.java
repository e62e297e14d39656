package dev.sluice.compatibility;

import dev.sluice.http.Contract;
import dev.sluice.testing.Answer;
import dev.sluice.testing.Client;
import io.vertx.core.json.JsonArray;
import io.vertx.core.json.JsonObject;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;

/** Records what the API answers about every stored object, and compares later answers with it. */
final class Readings {
  /** These tell of the moment, or are not about stored objects. */
  private static final Set<String> SKIPPED =
      Set.of("/v1/ledger", "/v1/live", "/v1/remittances/quote");

  private static final String WHOLE_HISTORY = "?from=2000-01-01&to=2500-01-01";

  private final List<JsonObject> readings = new ArrayList<>();
  private final Set<String> seen = new HashSet<>();

  private Readings() {}

  /** Follows each {@code GET} route of the contract as each caller, and keeps what is new. */
  static List<JsonObject> record(Map<String, Client> callers) {
    JsonObject paths = Contract.load().json().getJsonObject("paths");
    Readings all = new Readings();
    callers.forEach(
        (name, api) -> {
          for (String route : new TreeSet<>(paths.fieldNames())) {
            if (route.startsWith("/v1/")
                && paths.getJsonObject(route).containsKey("get")
                && !SKIPPED.contains(route)) {
              fill(api, route).forEach(path -> all.read(name, api, path));
            }
          }
        });
    return all.readings;
  }

  /**
   * Where {@code today} lacks or changes something of {@code released}. It may have more fields.
   */
  static List<String> differences(String place, Object released, Object today) {
    List<String> found = new ArrayList<>();
    if (released instanceof JsonObject was && today instanceof JsonObject is) {
      for (String field : was.fieldNames()) {
        if (is.containsKey(field)) {
          found.addAll(differences(place + "." + field, was.getValue(field), is.getValue(field)));
        } else {
          found.add(place + "." + field + " is gone");
        }
      }
    } else if (released instanceof JsonArray was && today instanceof JsonArray is) {
      if (was.size() != is.size()) {
        return List.of(place + " had " + was.size() + " items and has " + is.size());
      }
      for (int index = 0; index < was.size(); index++) {
        found.addAll(
            differences(place + "[" + index + "]", was.getValue(index), is.getValue(index)));
      }
    } else if (!Objects.equals(released, today)) {
      found.add(place + " was " + released + " and is " + today);
    }
    return found;
  }

  /** The paths that a route stands for, with each parameter taken from the list above it. */
  private static List<String> fill(Client api, String route) {
    int open = route.indexOf("/{");
    if (open < 0) {
      return List.of(route);
    }
    int close = route.indexOf('}');
    String list = route.substring(0, open);
    String parameter = route.substring(open + 2, close);
    if (api.get(list).status() != 200) {
      return List.of();
    }
    return api.list(list).stream()
        .map(item -> item.getString(parameter.endsWith("id") ? "id" : parameter))
        .filter(Objects::nonNull)
        .flatMap(value -> fill(api, list + "/" + value + route.substring(close + 1)).stream())
        .toList();
  }

  private void read(String caller, Client api, String plainPath) {
    // The admin reads every event and account, and each account's own view is of the same rows.
    if (plainPath.equals("/v1/events") && !Set.of("admin", "payee").contains(caller)) {
      return;
    }
    String path = plainPath + (plainPath.endsWith("/report") ? WHOLE_HISTORY : "");
    Answer answer = api.get(path);
    if (answer.status() != 200 || answer.header("content-type").orElse("").contains("csv")) {
      return;
    }
    JsonObject body = answer.json();
    if (body.containsKey("next_cursor")) {
      List<JsonObject> items = api.list(path);
      // Every list is kept whole, unless it holds only what another reading has shown.
      if (items.stream().filter(item -> seen.add(item.encode())).count() > 0) {
        readings.add(JsonObject.of("as", caller, "list", path, "items", new JsonArray(items)));
      }
    } else if (seen.add(body.encode())) {
      readings.add(JsonObject.of("as", caller, "get", path, "body", body));
    }
  }
}
