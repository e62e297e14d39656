package dev.sluice.sandbox;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Map;
import java.util.function.Function;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Parses JSON-RPC 2.0 requests and dispatches them to the methods. */
final class JsonRpc {
  private static final Logger LOG = LoggerFactory.getLogger(JsonRpc.class);
  private static final int MAX_BODY_LENGTH = 512 * 1024;
  private static final ObjectMapper MAPPER =
      new ObjectMapper().enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS);

  private final Map<String, Function<Params, ObjectNode>> methods;

  JsonRpc(Chain chain) {
    StatusMethods status = new StatusMethods(chain.state());
    TransactionMethods transactions = new TransactionMethods(chain);
    methods =
        Map.of(
            "getHealth",
            params -> status.health(),
            "getNetwork",
            params -> status.network(),
            "getLatestLedger",
            params -> status.latestLedger(),
            "getVersionInfo",
            params -> status.versionInfo(),
            "getFeeStats",
            params -> status.feeStats(),
            "getEvents",
            new EventsMethod(chain.state().history())::handle,
            "getLedgerEntries",
            new LedgerEntriesMethod(chain.state())::handle,
            "simulateTransaction",
            new SimulationMethod(chain.state())::handle,
            "sendTransaction",
            transactions::send,
            "getTransaction",
            transactions::get);
  }

  String handle(String body) {
    ObjectNode reply = MAPPER.createObjectNode().put("jsonrpc", "2.0").putNull("id");
    try {
      JsonNode request = parse(body);
      JsonNode id = request.path("id");
      if (id.isContainerNode() || id.isBoolean()) {
        throw new RpcException(RpcException.INVALID_REQUEST, "id must be a string or a number");
      }
      reply.set("id", request.get("id"));
      reply.set("result", call(request));
    } catch (RpcException rejected) {
      reply.putObject("error").put("code", rejected.code()).put("message", rejected.getMessage());
    } catch (RuntimeException defect) {
      LOG.error("The stand-in network could not answer a request", defect);
      reply
          .putObject("error")
          .put("code", RpcException.INTERNAL_ERROR)
          .put("message", "internal error");
    }
    return reply.toString();
  }

  private static JsonNode parse(String body) {
    if (body.length() > MAX_BODY_LENGTH) {
      throw new RpcException(RpcException.INVALID_REQUEST, "the request is larger than 512 KiB");
    }
    JsonNode request;
    try {
      request = MAPPER.readValue(body, JsonNode.class);
    } catch (JsonProcessingException unreadable) {
      throw new RpcException(RpcException.PARSE_ERROR, "the request is not JSON");
    }
    if (request == null || !request.isObject()) {
      throw new RpcException(RpcException.INVALID_REQUEST, "the request must be one JSON object");
    }
    return request;
  }

  private ObjectNode call(JsonNode request) {
    if (!"2.0".equals(request.path("jsonrpc").textValue()) || !request.path("method").isTextual()) {
      throw new RpcException(
          RpcException.INVALID_REQUEST, "the request needs \"jsonrpc\": \"2.0\" and a method");
    }
    Function<Params, ObjectNode> method = methods.get(request.path("method").asText());
    if (method == null) {
      throw new RpcException(RpcException.METHOD_NOT_FOUND, "method not found");
    }
    return method.apply(Params.of(request.path("params"), "params"));
  }
}
