package dev.sluice.sandbox;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;

/**
 * One filter of {@code getEvents}. All three parts must match, and an empty part matches
 * everything.
 */
record EventFilter(
    boolean allowsContractEvents, List<Bytes> contractIds, List<TopicPattern> patterns) {
  private static final int MAX_CONTRACT_IDS = 5;
  private static final int MAX_PATTERNS = 5;
  private static final int MAX_SEGMENTS = 4;

  /**
   * The topics that an event must have.
   *
   * @param segments the XDR of each topic, or empty for {@code *}
   * @param openEnded whether it ended in {@code **}
   */
  record TopicPattern(List<Bytes> segments, boolean openEnded) {
    boolean matches(List<Bytes> topics) {
      if (openEnded ? topics.size() < segments.size() : topics.size() != segments.size()) {
        return false;
      }
      for (int index = 0; index < segments.size(); index++) {
        if (!segments.get(index).isEmpty() && !segments.get(index).equals(topics.get(index))) {
          return false;
        }
      }
      return true;
    }
  }

  static EventFilter parse(JsonNode json) {
    Params filter = Params.of(json, "each filter");
    return new EventFilter(
        parseType(filter.text("type")),
        filter.list("contractIds", MAX_CONTRACT_IDS).stream()
            .map(EventFilter::parseContractId)
            .toList(),
        filter.list("topics", MAX_PATTERNS).stream().map(EventFilter::parsePattern).toList());
  }

  boolean matches(ContractEvent event) {
    return allowsContractEvents
        && (contractIds.isEmpty() || contractIds.contains(event.contractId()))
        && (patterns.isEmpty()
            || patterns.stream().anyMatch(pattern -> pattern.matches(event.topics())));
  }

  private static boolean parseType(String type) {
    return switch (type) {
      case "", "contract", "contract,system", "system,contract" -> true;
      case "system" -> false;
      default -> throw RpcException.invalidParams("type must be \"contract\" or \"system\"");
    };
  }

  private static Bytes parseContractId(JsonNode json) {
    return StrKey.CONTRACT
        .decode(Params.text(json, "each contract id"), 32)
        .orElseThrow(() -> RpcException.invalidParams("each contract id must be a C address"));
  }

  private static TopicPattern parsePattern(JsonNode json) {
    List<JsonNode> given = Params.list(json, "each topic pattern", MAX_SEGMENTS + 1);
    boolean openEnded = !given.isEmpty() && "**".equals(given.get(given.size() - 1).textValue());
    List<JsonNode> segments = openEnded ? given.subList(0, given.size() - 1) : given;
    if (given.isEmpty() || segments.size() > MAX_SEGMENTS) {
      throw RpcException.invalidParams(
          "a topic pattern must have 1 to 4 segments, not counting a last \"**\"");
    }
    return new TopicPattern(segments.stream().map(EventFilter::parseSegment).toList(), openEnded);
  }

  private static Bytes parseSegment(JsonNode json) {
    return switch (Params.text(json, "each topic segment")) {
      case "*" -> Bytes.EMPTY;
      case "**" -> throw RpcException.invalidParams("\"**\" can only be a pattern's last segment");
      default ->
          Params.xdr(
              json,
              "a topic segment",
              xdr -> XdrReader.decode(xdr, in -> in.span(ScValJson::read)));
    };
  }
}
