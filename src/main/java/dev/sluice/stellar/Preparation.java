package dev.sluice.stellar;

import dev.sluice.Internal;
import dev.sluice.money.Amount;
import dev.sluice.money.Asset;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.stellar.sdk.Account;
import org.stellar.sdk.ChangeTrustAsset;
import org.stellar.sdk.ChangeTrustOperation;
import org.stellar.sdk.CreateAccountOperation;
import org.stellar.sdk.KeyPair;
import org.stellar.sdk.ManageDataOperation;
import org.stellar.sdk.Operation;
import org.stellar.sdk.PaymentOperation;
import org.stellar.sdk.TimeBounds;
import org.stellar.sdk.Transaction;
import org.stellar.sdk.TransactionBuilder;
import org.stellar.sdk.TransactionPreconditions;

/**
 * Signs account setup transactions for the custody and channel accounts. A separate funder pays the
 * fees and supplies the sequence number, so setup spends no user's XLM and the internal ledger
 * still matches the custody balance.
 */
public final class Preparation {
  /** The text memo for the operator's own payments to custody. It is no account's deposit tag. */
  @Internal public static final String TOP_UP_MEMO = "house";

  private final Network network;
  private final SigningKey funder;
  private final Optional<SigningKey> custody;
  private final Optional<Address> account;

  /** One operation. */
  public sealed interface Step {}

  /** Creates an account. */
  public record Create(Address account, Amount xlm) implements Step {}

  /** Pays XLM to an account that exists. */
  public record TopUp(Address account, Amount xlm) implements Step {}

  /** Gives custody a trustline with no limit. */
  public record Trust(Asset asset) implements Step {}

  /** Asks wallets not to pay custody's G address without a memo (SEP-29). */
  @Internal
  public record RequireMemo() implements Step {}

  /** Custody's key is needed only for {@link Trust} and {@link RequireMemo}. */
  public Preparation(Network network, SigningKey funder, Optional<SigningKey> custody) {
    this(network, funder, custody, custody.map(SigningKey::address));
  }

  /** For a custody key that may be another signer than the master key of {@code account}. */
  @Internal
  public Preparation(
      Network network, SigningKey funder, Optional<SigningKey> custody, Optional<Address> account) {
    this.account = account;
    this.network = network;
    this.funder = funder;
    this.custody = custody;
  }

  /** A new secret key, in the form that {@link SigningKey#parse} reads. */
  public static String newSecret() {
    return new String(KeyPair.random().getSecretSeed());
  }

  public PayoutSigner.Signed sign(
      List<Step> steps, long lastSequence, long feePerOperation, Instant maxTime) {
    TimeBounds bounds = new TimeBounds(0, maxTime.getEpochSecond());
    Transaction transaction =
        new TransactionBuilder(new Account(funder.address().text(), lastSequence), network.toSdk())
            .setBaseFee(feePerOperation)
            .addMemo(org.stellar.sdk.Memo.text(TOP_UP_MEMO))
            .addPreconditions(TransactionPreconditions.builder().timeBounds(bounds).build())
            .addOperations(steps.stream().map(this::operation).toList())
            .build();
    transaction.sign(funder.pair());
    // The network rejects a signature that no operation needs.
    if (steps.stream().anyMatch(step -> step instanceof Trust || step instanceof RequireMemo)) {
      transaction.sign(custody.orElseThrow().pair());
    }
    return new PayoutSigner.Signed(transaction.hashHex(), transaction.toEnvelopeXdrBase64());
  }

  private Operation operation(Step step) {
    if (step instanceof Create create) {
      return new CreateAccountOperation.Builder(create.account().text(), create.xlm().toString())
          .build();
    }
    if (step instanceof TopUp topUp) {
      return new PaymentOperation.Builder(
              topUp.account().text(), Xdr.asset(Asset.NATIVE), topUp.xlm().toString())
          .build();
    }
    if (step instanceof RequireMemo) {
      return new ManageDataOperation.Builder(EntryKey.MEMO_REQUIRED, new byte[] {'1'})
          .setSourceAccount(account.orElseThrow().text())
          .build();
    }
    ChangeTrustAsset asset = ChangeTrustAsset.create(Xdr.asset(((Trust) step).asset()));
    return new ChangeTrustOperation.Builder(asset, Amount.MAX.toString())
        .setSourceAccount(account.orElseThrow().text())
        .build();
  }
}
