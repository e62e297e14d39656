package dev.sluice.sandbox;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/**
 * A request's parameters. As on a real node, null counts as absent and unknown names are ignored.
 */
record Params(JsonNode json) {
  private static final long MAX_UINT32 = 0xffff_ffffL;

  static Params of(JsonNode json, String name) {
    if (!isAbsent(json) && !json.isObject()) {
      throw RpcException.invalidParams(name + " must be an object");
    }
    return new Params(json);
  }

  static String text(JsonNode json, String name) {
    if (!json.isTextual()) {
      throw RpcException.invalidParams(name + " must be a string");
    }
    return json.asText();
  }

  static List<JsonNode> list(JsonNode json, String name, int maxLength) {
    if (!isAbsent(json) && (!json.isArray() || json.size() > maxLength)) {
      throw RpcException.invalidParams(name + " must be a list of at most " + maxLength);
    }
    List<JsonNode> elements = new ArrayList<>();
    json.forEach(elements::add);
    return elements;
  }

  /** Decodes a string of base64 XDR. */
  static <T> T xdr(JsonNode json, String name, Function<Bytes, T> decoder) {
    try {
      return decoder.apply(Bytes.fromBase64(text(json, name)));
    } catch (XdrException unreadable) {
      throw RpcException.invalidParams(name + " is invalid XDR: " + unreadable.getMessage());
    }
  }

  JsonNode get(String name) {
    return json.path(name);
  }

  boolean has(String name) {
    return !isAbsent(get(name));
  }

  Params object(String name) {
    return of(get(name), name);
  }

  /** Empty if absent. */
  String text(String name) {
    return has(name) ? text(get(name), name) : "";
  }

  /** Empty if absent. */
  List<JsonNode> list(String name, int maxLength) {
    return list(get(name), name, maxLength);
  }

  /** Zero if absent. */
  long uint32(String name) {
    JsonNode value = get(name);
    boolean whole = value.isIntegralNumber() && value.canConvertToLong();
    if (has(name) && (!whole || value.asLong() < 0 || value.asLong() > MAX_UINT32)) {
      throw RpcException.invalidParams(name + " must be a whole number from 0 to " + MAX_UINT32);
    }
    return value.asLong();
  }

  boolean wantsJson() {
    return switch (text("xdrFormat")) {
      case "", "base64" -> false;
      case "json" -> true;
      default -> throw RpcException.invalidParams("xdrFormat must be \"base64\" or \"json\"");
    };
  }

  private static boolean isAbsent(JsonNode json) {
    return json.isMissingNode() || json.isNull();
  }
}
