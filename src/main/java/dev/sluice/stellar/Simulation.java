package dev.sluice.stellar;

import io.vertx.core.json.JsonArray;
import io.vertx.core.json.JsonObject;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.stellar.sdk.StrKey;

/**
 * The simulated result of a contract call, as of the node's latest ledger.
 *
 * @param error why the call would fail; if set, the later components are empty
 * @param resources the footprint and limits that its transaction must declare, in base64
 * @param events those that contracts publish, without the host's diagnostics
 */
public record Simulation(
    long ledger,
    @Nullable String error,
    String resources,
    long resourceFeeStroops,
    List<Published> events) {
  private static final int CONTRACT_EVENT = 1;

  /** One event. {@code contract} is empty if it names none. */
  public record Published(String contract, List<ContractValue> topics, ContractValue data) {}

  static Simulation read(JsonObject result) {
    long ledger = result.getLong("latestLedger");
    String error = result.getString("error", "");
    if (!error.isEmpty()) {
      return failed(ledger, error);
    }
    if (result.getValue("restorePreamble") != null) {
      return failed(ledger, "it needs archived entries, which must be restored first");
    }
    List<Published> events = new ArrayList<>();
    try {
      for (Object event : result.getJsonArray("events", JsonArray.of())) {
        published(new XdrInput((String) event)).ifPresent(events::add);
      }
    } catch (IllegalArgumentException unreadable) {
      return failed(ledger, "it emits an event that cannot be read: " + unreadable.getMessage());
    }
    // The fee charged is the one that the resources declare, in their last eight bytes.
    String resources = result.getString("transactionData");
    byte[] declared = Base64.getDecoder().decode(resources);
    long fee = ByteBuffer.wrap(declared).getLong(declared.length - Long.BYTES);
    return new Simulation(ledger, null, resources, fee, List.copyOf(events));
  }

  private static Simulation failed(long ledger, String error) {
    return new Simulation(ledger, error, "", 0, List.of());
  }

  private static Optional<Published> published(XdrInput in) {
    boolean inSuccessfulCall = in.flag();
    in.arm("event extension", 0);
    String contract = in.flag() ? StrKey.encodeContract(in.hash()) : "";
    if (!inSuccessfulCall || in.int32() != CONTRACT_EVENT) {
      return Optional.empty();
    }
    in.arm("event version", 0);
    return Optional.of(
        new Published(contract, in.list(ContractValue::read), ContractValue.read(in)));
  }
}
