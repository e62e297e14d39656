package dev.sluice.stellar;

import dev.sluice.Internal;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Base64;
import java.util.Objects;
import java.util.Optional;
import org.stellar.sdk.AccountConverter;
import org.stellar.sdk.StrKey;
import org.stellar.sdk.xdr.MuxedAccount;
import org.stellar.sdk.xdr.Operation;
import org.stellar.sdk.xdr.Transaction;
import org.stellar.sdk.xdr.TransactionEnvelope;

/**
 * Finds the M address that a payment came from. Chain events give only the G address beneath it.
 */
@Internal
public final class OperationSource {
  private static final int MUXED_KEY_TYPE = 0x100;
  private static final int KEY_BYTES = 32;

  private OperationSource() {}

  /**
   * The address from which {@code sender} paid in the operation of this event: one of its M
   * addresses, or {@code sender} itself. Empty if the envelope cannot be read.
   */
  public static Optional<Address> of(String envelope, EventCursor event, Address sender) {
    try {
      byte[] bytes = Base64.getDecoder().decode(envelope);
      if (!mentionsMuxed(bytes, sender.publicKey())) {
        return Optional.of(sender);
      }
      Address source = source(TransactionEnvelope.fromXdrByteArray(bytes), event.operationIndex());
      // The sender of a trade's event is the owner of an offer, who is not the operation's source.
      return Optional.of(source.account().equals(sender) ? source : sender);
    } catch (IOException | RuntimeException unreadable) {
      return Optional.empty();
    }
  }

  /**
   * An envelope with no M address of the key needs no decoding. That matters because the SDK cannot
   * decode the contract calls of newer protocols.
   */
  private static boolean mentionsMuxed(byte[] envelope, byte[] key) {
    ByteBuffer buffer = ByteBuffer.wrap(envelope);
    for (int at = Integer.BYTES + Long.BYTES;
        at + KEY_BYTES <= envelope.length;
        at += Integer.BYTES) {
      if (buffer.getInt(at - Long.BYTES - Integer.BYTES) == MUXED_KEY_TYPE
          && Arrays.equals(envelope, at, at + KEY_BYTES, key, 0, KEY_BYTES)) {
        return true;
      }
    }
    return false;
  }

  private static Address source(TransactionEnvelope envelope, int operationIndex) {
    if (envelope.getV0() != null) {
      var old = envelope.getV0().getTx();
      MuxedAccount own = old.getOperations()[operationIndex].getSourceAccount();
      return own != null
          ? address(own)
          : new Address(StrKey.encodeEd25519PublicKey(old.getSourceAccountEd25519().getUint256()));
    }
    Transaction transaction =
        (envelope.getV1() != null
                ? envelope.getV1()
                : envelope.getFeeBump().getTx().getInnerTx().getV1())
            .getTx();
    Operation operation = transaction.getOperations()[operationIndex];
    return address(
        Objects.requireNonNullElse(operation.getSourceAccount(), transaction.getSourceAccount()));
  }

  private static Address address(MuxedAccount account) {
    return new Address(AccountConverter.enableMuxed().decode(account));
  }
}
