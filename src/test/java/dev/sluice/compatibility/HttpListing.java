package dev.sluice.compatibility;

import static java.util.stream.Collectors.joining;

import io.vertx.core.json.JsonArray;
import io.vertx.core.json.JsonObject;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;

/**
 * Lists the routes, parameters and fields of an OpenAPI document. A named object schema is listed
 * once, and its users say {@code schema=Name}.
 */
final class HttpListing {
  static final List<String> UPPER_LIMITS =
      List.of("maxLength", "maxItems", "maxProperties", "maximum", "exclusiveMaximum");
  static final List<String> LOWER_LIMITS =
      List.of("minLength", "minItems", "minProperties", "minimum", "exclusiveMinimum");
  static final List<String> FORMS = List.of("format", "pattern", "uniqueItems", "const");

  private static final Set<String> METHODS =
      Set.of("get", "head", "post", "put", "patch", "delete");

  private final JsonObject document;
  private final SortedMap<String, String> entries = new TreeMap<>();

  private HttpListing(JsonObject document) {
    this.document = document;
  }

  static SortedMap<String, String> of(JsonObject document) {
    HttpListing listing = new HttpListing(document);
    JsonObject paths = document.getJsonObject("paths");
    for (String path : paths.fieldNames()) {
      JsonObject item = paths.getJsonObject(path);
      for (String method : item.fieldNames()) {
        if (METHODS.contains(method)) {
          listing.route(method.toUpperCase(Locale.ROOT) + " " + path, item.getJsonObject(method));
        }
      }
    }
    return listing.entries;
  }

  private void route(String route, JsonObject operation) {
    boolean open = JsonArray.of().equals(operation.getJsonArray("security"));
    entries.put(
        route,
        "role="
            + (open ? "anyone" : operation.getString("x-role", "member"))
            + (operation.getBoolean("x-sandbox", false) ? " sandbox" : "")
            + (operation.containsKey("x-max-body-bytes")
                ? " maxBodyBytes=" + operation.getValue("x-max-body-bytes")
                : ""));
    for (JsonObject parameter : objects(operation, "parameters")) {
      field(
          route + " request " + parameter.getString("in") + ":" + parameter.getString("name"),
          child(parameter, "schema"),
          parameter.getBoolean("required", false));
    }
    JsonObject body = resolve(child(operation, "requestBody"));
    content(route + " request", body, body.getBoolean("required", false));
    JsonObject responses = child(operation, "responses");
    for (String status : responses.fieldNames()) {
      entries.put(route + " response " + status, "");
      content(route + " response " + status, resolve(responses.getJsonObject(status)), false);
    }
  }

  private void content(String name, JsonObject body, boolean required) {
    JsonObject content = child(body, "content");
    for (String mediaType : content.fieldNames()) {
      field(name + " " + mediaType, child(content.getJsonObject(mediaType), "schema"), required);
    }
  }

  private void field(String name, JsonObject declared, boolean required) {
    JsonObject schema = flatten(declared);
    List<String> facts = new ArrayList<>();
    facts.add("type=" + String.join("|", types(schema)));
    if (required) {
      facts.add("required");
    }
    if (schema.containsKey("enum")) {
      facts.add("enum=" + strings(schema, "enum").sorted().collect(joining("|")));
    }
    Stream.of(UPPER_LIMITS, LOWER_LIMITS, FORMS, List.of("default"))
        .flatMap(List::stream)
        .filter(schema::containsKey)
        .forEach(key -> facts.add(key + "=" + schema.getValue(key).toString().replace(" ", "%20")));
    if (Boolean.FALSE.equals(schema.getValue("additionalProperties"))) {
      facts.add("closed");
    }
    String shared = schema.containsKey("properties") ? schema.getString("x-name") : null;
    if (shared != null) {
      facts.add("schema=" + shared);
    }
    entries.put(name, String.join(" ", facts));
    if (shared == null) {
      members(name, schema);
    } else if (entries.putIfAbsent("schema " + shared, "") == null) {
      members("schema " + shared, schema);
    }
  }

  private void members(String name, JsonObject schema) {
    JsonObject properties = child(schema, "properties");
    List<String> required = strings(schema, "required").toList();
    for (String property : properties.fieldNames()) {
      field(
          name + " ." + property, properties.getJsonObject(property), required.contains(property));
    }
    if (schema.getValue("items") instanceof JsonObject items) {
      field(name + " .[]", items, false);
    }
    if (schema.getValue("additionalProperties") instanceof JsonObject values) {
      field(name + " .*", values, false);
    }
  }

  /** The schema with its reference followed and its alternatives merged into one. */
  private JsonObject flatten(JsonObject declared) {
    JsonObject schema = declared.copy();
    if (schema.remove("$ref") instanceof String reference) {
      JsonObject target = flatten(resolve(declared));
      return target.put("x-name", reference.replaceAll(".*/", "")).mergeIn(schema);
    }
    for (Object part : schema.getJsonArray("allOf", JsonArray.of())) {
      JsonObject more = flatten((JsonObject) part);
      List<String> required =
          Stream.concat(strings(schema, "required"), strings(more, "required")).toList();
      schema.mergeIn(more, true).put("required", new JsonArray(required)).remove("x-name");
    }
    Stream.of("oneOf", "anyOf")
        .flatMap(key -> declared.getJsonArray(key, JsonArray.of()).stream())
        .map(alternative -> flatten((JsonObject) alternative))
        .filter(alternative -> !alternative.containsKey("required") || alternative.size() > 1)
        .reduce(HttpListing::either)
        .ifPresent(merged -> schema.mergeIn(merged, true));
    List.of("allOf", "oneOf", "anyOf").forEach(schema::remove);
    return schema;
  }

  private static JsonObject either(JsonObject first, JsonObject second) {
    Set<String> types = new TreeSet<>(types(first));
    types.addAll(types(second));
    JsonObject merged = second.copy().mergeIn(first, true);
    if (first.containsKey("properties") && second.containsKey("properties")) {
      List<String> required =
          strings(first, "required")
              .filter(strings(second, "required").toList()::contains)
              .toList();
      merged.put("required", new JsonArray(required)).remove("x-name");
    }
    if (first.containsKey("enum") && second.containsKey("enum")) {
      merged.put("enum", first.getJsonArray("enum").copy().addAll(second.getJsonArray("enum")));
    }
    return merged.put("type", new JsonArray(List.copyOf(types)));
  }

  private static List<String> types(JsonObject schema) {
    if (schema.getValue("type") instanceof String type) {
      return List.of(type);
    }
    return schema.containsKey("type") ? strings(schema, "type").sorted().toList() : List.of("any");
  }

  private JsonObject resolve(JsonObject node) {
    if (!node.containsKey("$ref")) {
      return node;
    }
    JsonObject target = document;
    for (String step : node.getString("$ref").substring("#/".length()).split("/", -1)) {
      target = target.getJsonObject(step);
    }
    return target;
  }

  private List<JsonObject> objects(JsonObject parent, String key) {
    return parent.getJsonArray(key, JsonArray.of()).stream()
        .map(item -> resolve((JsonObject) item))
        .toList();
  }

  private static Stream<String> strings(JsonObject parent, String key) {
    return parent.getJsonArray(key, JsonArray.of()).stream().map(String::valueOf).distinct();
  }

  private static JsonObject child(JsonObject parent, String key) {
    return parent.getJsonObject(key, JsonObject.of());
  }
}
