package dev.sluice.sandbox;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.concurrent.ThreadLocalRandom;
import org.jspecify.annotations.Nullable;

/**
 * A Soroban authorization entry, by which an address authorizes a tree of calls.
 *
 * @param credentials null if the signature of the operation's source account is used instead
 * @param invocation the XDR of the tree
 */
record Authorization(@Nullable Credentials credentials, Bytes invocation) implements XdrValue {
  private static final int PREIMAGE_TYPE = 9;

  /**
   * {@code address} and {@code signature} are XDR. Valid up to and including {@code lastLedger}.
   */
  record Credentials(Bytes address, long nonce, long lastLedger, Bytes signature) {}

  static Authorization read(XdrReader in) {
    Credentials credentials =
        in.arm("credentials type", 1) == 0
            ? null
            : new Credentials(
                in.span(ScValJson::address), in.int64(), in.uint32(), in.span(ScValJson::read));
    return new Authorization(credentials, in.span(UnsupportedXdr::skipInvocation));
  }

  /** The unsigned entry that a simulation returns for {@code owner} to sign. */
  static Authorization unsigned(AccountId owner, AccountId source, ContractCall call) {
    long nonce = ThreadLocalRandom.current().nextLong(Long.MAX_VALUE);
    return new Authorization(
        owner.equals(source) ? null : new Credentials(addressOf(owner), nonce, 0, ScVal.NOTHING),
        new XdrWriter().fixed(rootOf(call)).none().toBytes());
  }

  boolean covers(AccountId owner, AccountId source, ContractCall call) {
    Bytes root = rootOf(call);
    return invocation.resized(root.length()).equals(root)
        && (credentials == null
            ? owner.equals(source)
            : credentials.address().equals(addressOf(owner)));
  }

  /** Checks the expiry and the signatures, and uses up the nonce. */
  void consume(Account owner, OperationContext context) {
    if (credentials == null) {
      return;
    }
    long ledgersLeft = credentials.lastLedger() - context.ledger();
    if (ledgersLeft < 0 || ledgersLeft >= Protocol.MAX_ENTRY_LEDGERS) {
      String reason = ledgersLeft < 0 ? "has expired" : "expires too late";
      throw HostError.of("Auth", "InvalidInput", "the signature " + reason);
    }
    XdrWriter preimage = new XdrWriter().int32(PREIMAGE_TYPE).fixed(context.events().networkId());
    preimage.int64(credentials.nonce()).uint32(credentials.lastLedger()).fixed(invocation);
    authenticate(owner, ScValJson.of(credentials.signature()), preimage.toBytes().sha256());
    recordNonce(owner.id(), context.entries());
  }

  void recordNonce(AccountId owner, LedgerChanges entries) {
    if (credentials != null) {
      Nonce nonce = new Nonce(owner, credentials.nonce());
      if (entries.find(nonce.key()) != null) {
        throw HostError.of("Auth", "ExistingValue", "the nonce has been used");
      }
      entries.put(nonce);
    }
  }

  @Override
  public void write(XdrWriter out) {
    out.bool(credentials != null);
    if (credentials != null) {
      out.fixed(credentials.address()).int64(credentials.nonce());
      out.uint32(credentials.lastLedger()).fixed(credentials.signature());
    }
    out.fixed(invocation);
  }

  /** Signatures must be sorted by public key, and their weights must reach the medium threshold. */
  private static void authenticate(Account owner, JsonNode value, Bytes payload) {
    JsonNode signatures = value.path("vec");
    if (signatures.isEmpty() || signatures.size() > Protocol.MAX_SIGNATURES) {
      throw HostError.unauthorized("it needs 1 to " + Protocol.MAX_SIGNATURES + " signatures");
    }
    Bytes previous = Bytes.EMPTY;
    long weight = 0;
    for (JsonNode signature : signatures) {
      Bytes key = field(signature, 0, "public_key");
      if (key.compareTo(previous) <= 0) {
        throw HostError.unauthorized("the signers' keys are out of order");
      }
      weight += weightOf(owner, key);
      if (!Signatures.verifies(field(signature, 1, "signature"), key, payload)) {
        throw HostError.unauthorized("a signature is wrong");
      }
      previous = key;
    }
    if (weight < owner.options().weightNeeded(Threshold.MEDIUM)) {
      throw HostError.unauthorized("the signatures do not reach the medium threshold");
    }
  }

  private static Bytes field(JsonNode signature, int position, String name) {
    JsonNode fields = signature.path("map");
    JsonNode bytes = fields.path(position).at("/val/bytes");
    if (fields.size() != 2
        || !fields.path(position).at("/key/symbol").asText().equals(name)
        || !bytes.isTextual()) {
      throw HostError.unauthorized("a signature must be a map of public_key and signature");
    }
    return Bytes.fromHex(bytes.asText());
  }

  private static long weightOf(Account owner, Bytes key) {
    SignerKey wanted = SignerKey.of(new AccountId(key));
    return owner.allSigners().stream()
        .filter(signer -> signer.key().equals(wanted))
        .findAny()
        .orElseThrow(() -> HostError.unauthorized("a key is not one of the account's signers"))
        .weight();
  }

  private static Bytes addressOf(AccountId account) {
    return new XdrWriter().int32(0).put(account).toBytes();
  }

  private static Bytes rootOf(ContractCall call) {
    return new XdrWriter().int32(0).put(call).toBytes();
  }
}
