package dev.sluice.http;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.sluice.database.Enums;
import io.vertx.core.http.HttpMethod;
import io.vertx.core.json.JsonArray;
import io.vertx.core.json.JsonObject;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.Yaml;
import org.yaml.snakeyaml.constructor.SafeConstructor;

/** {@code openapi.yaml}: the source of each route's path, role, parameters and fields. */
public final class Contract {
  private static final int MAX_BODY_BYTES = 64 * 1024;
  private static final Set<String> METHODS =
      Set.of("get", "head", "post", "put", "patch", "delete");

  private final String text;
  private final JsonObject document;
  private final List<Operation> operations = new ArrayList<>();

  private Contract(String text) {
    this.text = text;
    LoaderOptions options = new LoaderOptions();
    options.setAllowDuplicateKeys(false);
    this.document =
        new JsonObject(new Yaml(new SafeConstructor(options)).<Map<String, Object>>load(text));
    JsonObject paths = document.getJsonObject("paths");
    for (String path : paths.fieldNames()) {
      JsonObject item = paths.getJsonObject(path);
      item.fieldNames().stream()
          .filter(METHODS::contains)
          .forEach(method -> operations.add(operation(path, method, item.getJsonObject(method))));
    }
    // Literal segments must match before parameters, and do, since "{" sorts after every letter.
    operations.sort(Comparator.comparing(Operation::path));
  }

  /** Reads the contract from the jar. Blocks. */
  public static Contract load() {
    try (InputStream in = requireNonNull(Contract.class.getResourceAsStream("/openapi.yaml"))) {
      return new Contract(new String(in.readAllBytes(), UTF_8));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public String text() {
    return text;
  }

  /** The same document as JSON. */
  public JsonObject json() {
    return document.copy();
  }

  List<Operation> operations() {
    return operations;
  }

  private Operation operation(String path, String method, JsonObject spec) {
    boolean open = spec.containsKey("security") && spec.getJsonArray("security").isEmpty();
    JsonObject content =
        resolve(spec.getJsonObject("requestBody", JsonObject.of()))
            .getJsonObject("content", JsonObject.of());
    JsonObject schema =
        resolve(
            content
                .getJsonObject("application/json", JsonObject.of())
                .getJsonObject("schema", JsonObject.of()));
    List<JsonObject> query =
        spec.getJsonArray("parameters", JsonArray.of()).stream()
            .map(parameter -> resolve((JsonObject) parameter))
            .filter(parameter -> parameter.getString("in").equals("query"))
            .toList();
    return new Operation(
        spec.getString("operationId"),
        HttpMethod.valueOf(method.toUpperCase(Locale.ROOT)),
        path,
        open ? null : Enums.parse(Role.class, spec.getString("x-role", "member")),
        query.stream().map(parameter -> parameter.getString("name")).toList(),
        query.stream()
            .filter(
                parameter -> "boolean".equals(parameter.getJsonObject("schema").getValue("type")))
            .map(parameter -> parameter.getString("name"))
            .toList(),
        List.copyOf(schema.getJsonObject("properties", JsonObject.of()).fieldNames()),
        content.isEmpty() || content.containsKey("application/json"),
        content.containsKey("application/x-www-form-urlencoded"),
        !content.isEmpty() && !schema.containsKey("properties"),
        spec.getInteger("x-max-body-bytes", MAX_BODY_BYTES),
        spec.getBoolean("x-page", false),
        spec.getBoolean("x-sep10", false),
        spec.getBoolean("x-sandbox", false),
        Access.read(method, spec));
  }

  private JsonObject resolve(JsonObject node) {
    String reference = node.getString("$ref");
    if (reference == null) {
      return node;
    }
    JsonObject target = document;
    for (String step : reference.substring("#/".length()).split("/", -1)) {
      target = requireNonNull(target.getJsonObject(step), reference);
    }
    return target;
  }
}
