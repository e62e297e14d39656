package dev.sluice.testing;

import io.vertx.core.json.JsonArray;
import io.vertx.core.json.JsonObject;
import java.util.Collections;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Valid request bodies that are about as large as the API allows. */
public final class LargeInputs {
  private LargeInputs() {}

  /** 100 lines of 500 characters. */
  public static String longInvoice() {
    JsonObject line = JsonObject.of("description", "x".repeat(500), "unit_amount", "1");
    return JsonObject.of(
            "asset", "XLM", "line_items", new JsonArray(Collections.nCopies(100, line)))
        .encode();
  }

  /** About 813 KB, most of it in small values that are far larger once parsed. */
  public static String remittanceBatch(String agent) {
    JsonObject dense =
        JsonObject.of("a", new JsonArray(Collections.nCopies(1335, JsonObject.of())));
    JsonObject one =
        JsonObject.of(
            "agent",
            agent,
            "asset",
            "XLM",
            "amount",
            "0.001",
            "metadata",
            dense,
            "beneficiary",
            dense);
    return JsonObject.of("remittances", new JsonArray(Collections.nCopies(100, one))).encode();
  }

  /**
   * A file of 50,000 transfers and about 32 MB, as Excel saves it. The euro sign doubles the size
   * of each Java string that holds it.
   */
  public static String transferFile(String recipient) {
    return IntStream.range(0, 50_000)
        .mapToObj(
            row -> recipient + ",XLM,0.001," + "€" + "x".repeat(489) + row + "," + "y".repeat(100))
        .collect(
            Collectors.joining(
                "\r\n", "\uFEFFto,asset,amount,description,metadata.note\r\n", "\r\n"));
  }
}
