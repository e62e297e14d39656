package dev.sluice.stellar;

import dev.sluice.Internal;
import java.io.IOException;
import java.util.Arrays;
import java.util.Optional;
import org.stellar.sdk.AccountConverter;
import org.stellar.sdk.StrKey;
import org.stellar.sdk.xdr.MuxedAccount;
import org.stellar.sdk.xdr.Operation;
import org.stellar.sdk.xdr.SetOptionsOp;
import org.stellar.sdk.xdr.TransactionEnvelope;

/** Recognizes a transaction by which an account only sets its own signers and thresholds. */
@Internal
public final class SignerChange {
  private SignerChange() {}

  /**
   * The sequence number of the account's that the transaction used. Empty for any other
   * transaction, for a fee bump, and for an envelope that cannot be read.
   */
  public static Optional<Long> sequence(String envelope, Address account) {
    try {
      TransactionEnvelope decoded = TransactionEnvelope.fromXdrBase64(envelope);
      if (decoded.getV0() != null) {
        var old = decoded.getV0().getTx();
        String source = StrKey.encodeEd25519PublicKey(old.getSourceAccountEd25519().getUint256());
        return Optional.of(old.getSeqNum().getSequenceNumber().getInt64())
            .filter(
                used -> source.equals(account.text()) && setSigners(old.getOperations(), account));
      }
      return Optional.ofNullable(decoded.getV1())
          .map(signed -> signed.getTx())
          .filter(sent -> is(sent.getSourceAccount(), account))
          .filter(sent -> setSigners(sent.getOperations(), account))
          .map(sent -> sent.getSeqNum().getSequenceNumber().getInt64());
    } catch (IOException | RuntimeException unreadable) {
      return Optional.empty();
    }
  }

  private static boolean setSigners(Operation[] operations, Address account) {
    return Arrays.stream(operations).allMatch(operation -> setsSigners(operation, account));
  }

  private static boolean setsSigners(Operation operation, Address account) {
    SetOptionsOp options = operation.getBody().getSetOptionsOp();
    return options != null
        && (operation.getSourceAccount() == null || is(operation.getSourceAccount(), account))
        && options.getSetFlags() == null
        && options.getClearFlags() == null
        && options.getHomeDomain() == null
        && options.getInflationDest() == null;
  }

  private static boolean is(MuxedAccount source, Address account) {
    return new Address(AccountConverter.enableMuxed().decode(source)).account().equals(account);
  }
}
