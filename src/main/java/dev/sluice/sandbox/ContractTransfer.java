package dev.sluice.sandbox;

import com.fasterxml.jackson.databind.JsonNode;
import java.math.BigInteger;
import java.util.List;

/**
 * The asset contract's {@code transfer(from, to, amount)}, the only contract call that is
 * simulated.
 */
record ContractTransfer(ContractCall call, List<Authorization> authorizations)
    implements Operation {
  static final int TYPE = 24;
  static final Outcome TRAPPED = Outcome.failure(-2);

  private static final int CONTRACT_ADDRESS = 1;
  private static final int NO_ACCOUNT = 6;
  private static final int NEGATIVE_AMOUNT = 8;
  private static final int BAD_BALANCE = 10;
  private static final int DEAUTHORIZED = 11;
  private static final int OVERFLOW = 12;
  private static final int NO_TRUSTLINE = 13;

  /** Reads any {@code invokeHostFunction}. All but a transfer are {@link Unsupported}. */
  static Operation read(XdrReader in) {
    int function = in.arm("host function", 3);
    ContractCall call = function == 0 ? ContractCall.read(in) : null;
    if (call == null) {
      UnsupportedXdr.skipDeployment(in, function);
    }
    List<Authorization> authorizations = in.list(XdrReader.ANY_LENGTH, Authorization::read);
    return call != null && call.function().equals("transfer")
        ? new ContractTransfer(call, authorizations)
        : new Unsupported(TYPE);
  }

  @Override
  public int type() {
    return TYPE;
  }

  @Override
  public Outcome check(AccountId source) {
    return Outcome.SUCCESS;
  }

  @Override
  public Outcome apply(OperationContext context) {
    try {
      run(context, /* recording= */ false);
    } catch (HostError trapped) {
      return TRAPPED;
    }
    List<ContractEvent> events =
        context.events().packed().stream().map(ContractEvent::unpack).toList();
    XdrWriter preimage = new XdrWriter().fixed(ScVal.NOTHING).list(events, XdrWriter::put);
    return Outcome.returning(preimage.toBytes().sha256());
  }

  /**
   * Performs the transfer, or throws a {@link HostError}.
   *
   * @param recording whether to generate the required authorization instead of verifying one
   * @return the transfer's authorization entries
   */
  List<Authorization> run(OperationContext context, boolean recording) {
    ChainAsset asset = asset(context.entries());
    if (call.arguments().size() != 3) {
      throw HostError.of("Context", "UnexpectedSize", "transfer takes from, to and amount");
    }
    AccountId from = AccountId.parse(address(0)).orElseThrow(ContractTransfer::notAnAccount);
    MuxedAccount to = MuxedAccount.parse(address(1)).orElseThrow(ContractTransfer::notAnAccount);
    Payment payment = new Payment(to, asset, amount());
    List<Authorization> used = authorize(from, context, recording);
    require(payment.debit(context.entries(), from));
    require(payment.credit(context.entries(), to.account()));
    context.events().moved(asset, from, to, payment.amount());
    return used;
  }

  private List<Authorization> authorize(
      AccountId from, OperationContext context, boolean recording) {
    Account owner = context.entries().account(from);
    if (owner == null) {
      throw HostError.ofContract(NO_ACCOUNT, "the sender's account does not exist");
    }
    if (recording) {
      Authorization needed = Authorization.unsigned(from, context.source(), call);
      needed.recordNonce(from, context.entries());
      return List.of(needed);
    }
    authorizations.stream()
        .filter(entry -> entry.covers(from, context.source(), call))
        .findFirst()
        .orElseThrow(() -> HostError.unauthorized("the sender has not authorized this call"))
        .consume(owner, context);
    return authorizations;
  }

  private ChainAsset asset(LedgerView entries) {
    Bytes address = call.contract();
    ChainAsset asset =
        address.unsignedAt(Integer.BYTES - 1) == CONTRACT_ADDRESS
            ? entries.assetOf(address.slice(Integer.BYTES, address.length()))
            : null;
    if (asset == null) {
      throw HostError.of("Storage", "MissingValue", "no asset has this contract");
    }
    return asset;
  }

  private String address(int position) {
    return ScValJson.of(call.arguments().get(position)).path("address").asText();
  }

  private long amount() {
    JsonNode value = ScValJson.of(call.arguments().get(2)).path("i128");
    if (!value.isTextual()) {
      throw HostError.of("Value", "UnexpectedType", "the amount must be an i128");
    }
    BigInteger amount = new BigInteger(value.asText());
    if (amount.signum() < 0) {
      throw HostError.ofContract(NEGATIVE_AMOUNT, "the amount is negative");
    }
    if (amount.bitLength() >= Long.SIZE) {
      throw HostError.ofContract(OVERFLOW, "the amount is too large for an account");
    }
    return amount.longValue();
  }

  private static void require(Outcome moved) {
    if (moved.equals(Payment.UNDERFUNDED) || moved.equals(Payment.LINE_FULL)) {
      throw HostError.ofContract(BAD_BALANCE, "the balance would leave its allowed range");
    }
    if (moved.equals(Payment.NO_TRUST) || moved.equals(Payment.SOURCE_NO_TRUST)) {
      throw HostError.ofContract(NO_TRUSTLINE, "a trustline is missing");
    }
    if (moved.equals(Payment.NO_DESTINATION)) {
      throw HostError.ofContract(NO_ACCOUNT, "the recipient's account does not exist");
    }
    if (!moved.succeeded()) {
      throw HostError.ofContract(DEAUTHORIZED, "a trustline is not authorized");
    }
  }

  private static HostError notAnAccount() {
    return HostError.of(
        "Value", "UnexpectedType", "the stand-in transfers from a G address to a G or M address");
  }
}
