package dev.sluice.stellar;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sluice.Internal;
import dev.sluice.money.Amount;
import java.net.URLEncoder;
import java.time.Instant;
import org.stellar.sdk.Account;
import org.stellar.sdk.PaymentOperation;
import org.stellar.sdk.TimeBounds;
import org.stellar.sdk.Transaction;
import org.stellar.sdk.TransactionBuilder;
import org.stellar.sdk.TransactionPreconditions;

/**
 * A transaction of one payment, for signers whose keys Sluice does not hold.
 *
 * @param envelope in base64, with no signature
 * @param uri the SEP-7 link that asks a wallet to sign it
 */
@Internal
public record UnsignedPayment(String hash, String envelope, String uri) {
  /** The most that the transaction may cost. The network charges its going rate. */
  public static final Amount MAX_FEE = new Amount(100_000);

  public static UnsignedPayment of(
      Network network,
      Address from,
      long lastSequence,
      PayoutSigner.Payment payment,
      String memo,
      Instant maxTime) {
    TimeBounds bounds = new TimeBounds(0, maxTime.getEpochSecond());
    Transaction transaction =
        new TransactionBuilder(new Account(from.text(), lastSequence), network.toSdk())
            .setBaseFee(MAX_FEE.stroops())
            .addMemo(org.stellar.sdk.Memo.text(memo))
            .addPreconditions(TransactionPreconditions.builder().timeBounds(bounds).build())
            .addOperation(
                new PaymentOperation.Builder(
                        payment.destination().text(),
                        Xdr.asset(payment.asset()),
                        payment.amount().toString())
                    .build())
            .build();
    String envelope = transaction.toEnvelopeXdrBase64();
    return new UnsignedPayment(
        transaction.hashHex(),
        envelope,
        "web+stellar:tx?xdr="
            + encode(envelope)
            + "&network_passphrase="
            + encode(network.passphrase()));
  }

  private static String encode(String value) {
    return URLEncoder.encode(value, UTF_8).replace("+", "%20");
  }
}
