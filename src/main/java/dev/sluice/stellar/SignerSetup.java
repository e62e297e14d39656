package dev.sluice.stellar;

import dev.sluice.Internal;
import dev.sluice.money.Amount;
import dev.sluice.money.Asset;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.stellar.sdk.Account;
import org.stellar.sdk.ChangeTrustAsset;
import org.stellar.sdk.ChangeTrustOperation;
import org.stellar.sdk.CreateAccountOperation;
import org.stellar.sdk.Operation;
import org.stellar.sdk.PaymentOperation;
import org.stellar.sdk.SetOptionsOperation;
import org.stellar.sdk.TimeBounds;
import org.stellar.sdk.Transaction;
import org.stellar.sdk.TransactionBuilder;
import org.stellar.sdk.TransactionPreconditions;
import org.stellar.sdk.xdr.SignerKeyType;
import org.stellar.sdk.xdr.Uint256;

/**
 * Signs the transactions that set an account's signers. The funder is their source, so custody pays
 * no fee and uses no sequence number, and a running gateway has nothing to explain.
 */
@Internal
public record SignerSetup(Network network, SigningKey funder) {

  /** The funder's last sequence number, its bid for each operation, and the expiry. */
  public record Terms(long lastSequence, long feePerOperation, Instant maxTime) {}

  /**
   * Creates an account that any {@code threshold} of the signers control. Its master key loses its
   * weight in the same transaction, so it never controls the account and need not be kept.
   */
  public PayoutSigner.Signed createShared(
      SigningKey master,
      Amount xlm,
      List<Asset> issued,
      List<Address> signers,
      int threshold,
      Terms terms) {
    String account = master.address().text();
    List<Operation> operations = new ArrayList<>();
    operations.add(new CreateAccountOperation.Builder(account, xlm.toString()).build());
    for (Asset asset : issued) {
      operations.add(
          new ChangeTrustOperation.Builder(
                  ChangeTrustAsset.create(Xdr.asset(asset)), Amount.MAX.toString())
              .setSourceAccount(account)
              .build());
    }
    signers.forEach(signer -> operations.add(weigh(master.address(), signer, 1)));
    operations.add(
        new SetOptionsOperation.Builder()
            .setMasterKeyWeight(0)
            .setLowThreshold(threshold)
            .setMediumThreshold(threshold)
            .setHighThreshold(threshold)
            .setSourceAccount(account)
            .build());
    return sign(operations, master, terms);
  }

  /** Sets one signer's weight, after paying the account {@code reserve} XLM. Zero removes it. */
  public PayoutSigner.Signed setWeight(
      Address account,
      SigningKey authority,
      Address signer,
      int weight,
      Amount reserve,
      Terms terms) {
    List<Operation> operations = new ArrayList<>();
    if (!reserve.isZero()) {
      operations.add(
          new PaymentOperation.Builder(account.text(), Xdr.asset(Asset.NATIVE), reserve.toString())
              .build());
    }
    operations.add(weigh(account, signer, weight));
    return sign(operations, authority, terms);
  }

  private static Operation weigh(Address account, Address signer, int weight) {
    SetOptionsOperation.Builder options =
        new SetOptionsOperation.Builder().setSourceAccount(account.text());
    if (signer.equals(account)) {
      return options.setMasterKeyWeight(weight).build();
    }
    org.stellar.sdk.xdr.SignerKey key = new org.stellar.sdk.xdr.SignerKey();
    key.setDiscriminant(SignerKeyType.SIGNER_KEY_TYPE_ED25519);
    key.setEd25519(new Uint256(signer.publicKey()));
    return options.setSigner(key, weight).build();
  }

  private PayoutSigner.Signed sign(List<Operation> operations, SigningKey authority, Terms terms) {
    TimeBounds bounds = new TimeBounds(0, terms.maxTime().getEpochSecond());
    Transaction transaction =
        new TransactionBuilder(
                new Account(funder.address().text(), terms.lastSequence()), network.toSdk())
            .setBaseFee(terms.feePerOperation())
            .addMemo(org.stellar.sdk.Memo.text(Preparation.TOP_UP_MEMO))
            .addPreconditions(TransactionPreconditions.builder().timeBounds(bounds).build())
            .addOperations(operations)
            .build();
    transaction.sign(funder.pair());
    transaction.sign(authority.pair());
    return new PayoutSigner.Signed(transaction.hashHex(), transaction.toEnvelopeXdrBase64());
  }
}
