package dev.sluice.stellar;

import static java.util.Objects.requireNonNull;

import dev.sluice.Internal;
import dev.sluice.money.Amount;
import dev.sluice.money.Asset;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.stellar.sdk.AbstractTransaction;
import org.stellar.sdk.Account;
import org.stellar.sdk.CreateAccountOperation;
import org.stellar.sdk.FeeBumpTransaction;
import org.stellar.sdk.Operation;
import org.stellar.sdk.PaymentOperation;
import org.stellar.sdk.TimeBounds;
import org.stellar.sdk.Transaction;
import org.stellar.sdk.TransactionBuilder;
import org.stellar.sdk.TransactionPreconditions;

/** Builds and signs the transactions that pay out of custody. Call it off the event loop. */
public final class PayoutSigner {
  public static final int MAX_OPERATIONS = 100;
  public static final long MIN_FEE_STROOPS = 100;

  private final Network network;
  private final Address account;
  private final SigningKey custody;
  private final Map<Address, SigningKey> channels = new LinkedHashMap<>();

  /** One operation: a payment, or the creation of an account with XLM. */
  public record Payment(Address destination, Asset asset, Amount amount, boolean createsAccount) {}

  /** A transaction to sign. It is invalid in any ledger that closes after {@code maxTime}. */
  public record Draft(
      Address channel,
      long sequence,
      long feePerOperation,
      Instant maxTime,
      @Nullable Memo memo,
      List<Payment> payments) {}

  /** A signed envelope in base64, and its transaction hash. */
  public record Signed(String hash, String envelope) {}

  /** With no channel keys, the custody account is the only channel. */
  public PayoutSigner(Network network, SigningKey custody, List<SigningKey> channelKeys) {
    this(network, custody.address(), custody, channelKeys);
  }

  /** {@code custody} is any signer of the custody account that has the weight to pay. */
  @Internal
  public PayoutSigner(
      Network network, Address account, SigningKey custody, List<SigningKey> channelKeys) {
    this.network = network;
    this.account = account;
    this.custody = custody;
    channelKeys.forEach(key -> channels.put(key.address(), key));
    if (channels.isEmpty() || channels.containsKey(account)) {
      channels.put(account, custody);
    }
  }

  /** The public key that signs for custody. */
  @Internal
  public Address custodyKey() {
    return custody.address();
  }

  /** The channel accounts, which supply the sequence numbers and pay the network fees. */
  public List<Address> channels() {
    return List.copyOf(channels.keySet());
  }

  public Signed sign(Draft draft) {
    // The SDK checks neither the number of operations nor that amounts are positive.
    if (draft.payments().size() > MAX_OPERATIONS
        || draft.payments().stream().anyMatch(payment -> payment.amount().isZero())) {
      throw new IllegalArgumentException("a transaction takes up to 100 positive amounts");
    }
    TimeBounds bounds = new TimeBounds(0, draft.maxTime().getEpochSecond());
    TransactionBuilder builder =
        new TransactionBuilder(
                new Account(draft.channel().text(), draft.sequence() - 1), network.toSdk())
            .setBaseFee(draft.feePerOperation())
            .addPreconditions(TransactionPreconditions.builder().timeBounds(bounds).build())
            .addOperations(draft.payments().stream().map(this::operation).toList());
    if (draft.memo() != null) {
      builder.addMemo(draft.memo().toSdk());
    }
    Transaction transaction = builder.build();
    transaction.sign(key(draft.channel()).pair());
    if (!key(draft.channel()).address().equals(custody.address())) {
      transaction.sign(custody.pair());
    }
    return new Signed(transaction.hashHex(), transaction.toEnvelopeXdrBase64());
  }

  /** Only the channel signs, so the call cannot use custody's signature as authorization. */
  public Signed sign(CallTransaction call) {
    if (key(call.source()).address().equals(custody.address())) {
      throw new IllegalArgumentException("custody must not be the source of a contract call");
    }
    return call.sign(network, key(call.source()));
  }

  /**
   * Wraps the transaction in a fee bump. The inner transaction's hash still finds it, and it is
   * applied at most once.
   */
  public String raiseFee(String envelope, Address channel, long feePerOperation) {
    AbstractTransaction sent =
        Xdr.unchecked(() -> AbstractTransaction.fromEnvelopeXdr(envelope, network.toSdk()));
    Transaction inner =
        sent instanceof FeeBumpTransaction bump ? bump.getInnerTransaction() : (Transaction) sent;
    FeeBumpTransaction raised =
        new FeeBumpTransaction.Builder(inner)
            .setBaseFee(feePerOperation)
            .setFeeAccount(channel.text())
            .build();
    raised.sign(key(channel).pair());
    return raised.toEnvelopeXdrBase64();
  }

  private SigningKey key(Address channel) {
    return requireNonNull(channels.get(channel), "no key for the channel");
  }

  private Operation operation(Payment payment) {
    String to = payment.destination().text();
    String amount = payment.amount().toString();
    String from = account.text();
    return payment.createsAccount()
        ? new CreateAccountOperation.Builder(to, amount).setSourceAccount(from).build()
        : new PaymentOperation.Builder(to, Xdr.asset(payment.asset()), amount)
            .setSourceAccount(from)
            .build();
  }
}
