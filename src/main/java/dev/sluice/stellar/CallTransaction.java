package dev.sluice.stellar;

import io.vertx.core.buffer.Buffer;
import java.time.Instant;
import java.util.Base64;
import java.util.HexFormat;

/**
 * The gateway's own transaction around a third party's contract call. Its XDR is encoded by hand
 * because the call must pass through unchanged, and the SDK cannot represent every call.
 *
 * @param operation as in {@link AuthorizedCall#operation}
 * @param resources as in {@link Simulation#resources}; empty for a transaction to simulate
 */
public record CallTransaction(
    Address source,
    long sequence,
    long feeStroops,
    Instant maxTime,
    String operation,
    String resources) {

  private static final Address PLACEHOLDER_SOURCE =
      new Address("GAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAWHF");

  /** Builds an unsigned envelope: a simulation checks neither the source nor the signatures. */
  static String toSimulate(String operation) {
    CallTransaction draft =
        new CallTransaction(
            PLACEHOLDER_SOURCE, 1, PayoutSigner.MIN_FEE_STROOPS, Instant.EPOCH, operation, "");
    return encode(draft.unsigned().appendInt(0));
  }

  PayoutSigner.Signed sign(Network network, SigningKey key) {
    Buffer envelope = unsigned();
    byte[] hash =
        org.stellar.sdk.Util.hash(
            Buffer.buffer(network.toSdk().getNetworkId()).appendBuffer(envelope).getBytes());
    byte[] signature = key.pair().sign(hash);
    envelope.appendInt(1).appendBytes(key.pair().getSignatureHint().getSignatureHint());
    envelope.appendInt(signature.length).appendBytes(signature);
    return new PayoutSigner.Signed(HexFormat.of().formatHex(hash), encode(envelope));
  }

  /** The envelope up to its signatures. */
  private Buffer unsigned() {
    Buffer out = Buffer.buffer().appendInt(AuthorizedCall.ENVELOPE_TYPE);
    out.appendInt(0).appendBytes(source.publicKey());
    out.appendInt(Math.toIntExact(feeStroops)).appendLong(sequence);
    out.appendInt(1).appendLong(0).appendLong(maxTime.getEpochSecond()); // time bounds
    out.appendInt(0); // no memo
    out.appendInt(1).appendInt(0); // one operation, with no source of its own
    out.appendInt(AuthorizedCall.INVOKE_HOST_FUNCTION)
        .appendBytes(Base64.getDecoder().decode(operation));
    return out.appendInt(resources.isEmpty() ? 0 : 1)
        .appendBytes(Base64.getDecoder().decode(resources));
  }

  private static String encode(Buffer envelope) {
    return Base64.getEncoder().encodeToString(envelope.getBytes());
  }
}
