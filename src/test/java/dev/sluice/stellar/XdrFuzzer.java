package dev.sluice.stellar;

import io.vertx.core.json.JsonArray;
import io.vertx.core.json.JsonObject;
import java.util.Base64;
import java.util.Optional;

/** The Jazzer target for the XDR that an x402 payer controls: its transaction, and its events. */
public final class XdrFuzzer {
  /** Leaves room for the header of the gateway's own transaction. */
  private static final int MAX_REWRAPPED_CHARACTERS = (AuthorizedCall.MAX_BYTES - 128) / 3 * 4;

  private XdrFuzzer() {}

  public static void fuzzerInitialize() {
    // Jazzer's sanitizer for sun.misc.Unsafe fails on Netty's queues.
    System.setProperty("io.netty.noUnsafe", "true");
  }

  public static void fuzzerTestOneInput(byte[] data) {
    String text = Base64.getEncoder().encodeToString(data);
    readCall(text);
    // As the operation of a valid envelope, so that short inputs reach the nested types too.
    readCall(CallTransaction.toSimulate(text));
    readEvent(text);
  }

  /**
   * Returns the call, or empty if it is refused with a reason. Throws on any other outcome, or if
   * the bytes that the gateway would sign mean another call than the one that it has checked.
   */
  static Optional<AuthorizedCall> readCall(String envelope) {
    AuthorizedCall call;
    try {
      call = AuthorizedCall.decode(envelope);
    } catch (AuthorizedCall.Flawed flawed) {
      requireReason(flawed.getMessage());
      return Optional.empty();
    }
    if (call.operation().length() <= MAX_REWRAPPED_CHARACTERS) {
      AuthorizedCall sent = AuthorizedCall.decode(CallTransaction.toSimulate(call.operation()));
      if (!sent.invocation().equals(call.invocation())
          || !sent.authorizations().equals(call.authorizations())) {
        throw new AssertionError("the call changes when it is wrapped again: " + envelope);
      }
    }
    return Optional.of(call);
  }

  static void readEvent(String event) {
    String resources = Base64.getEncoder().encodeToString(new byte[Long.BYTES]);
    String error =
        Simulation.read(
                JsonObject.of(
                    "latestLedger", 1, "transactionData", resources, "events", JsonArray.of(event)))
            .error();
    if (error != null) {
      requireReason(error);
    }
  }

  private static void requireReason(String message) {
    if (message == null || message.isBlank() || message.endsWith("null")) {
      throw new AssertionError("refused with no reason: " + message);
    }
  }
}
