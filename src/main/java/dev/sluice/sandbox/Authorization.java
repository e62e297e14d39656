package dev.sluice.sandbox;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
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
  private static final int PREIMAGE_WITH_ADDRESS_TYPE = 10;
  private static final int SOURCE_ACCOUNT = 0;
  private static final int ADDRESS = 1;
  private static final int ADDRESS_V2 = 2;
  private static final Bytes STANDALONE_ID =
      Bytes.utf8("Standalone Network ; February 2017").sha256();
  private static final Bytes TESTNET_ID = Bytes.utf8("Test SDF Network ; September 2015").sha256();

  /**
   * {@code address} and {@code signature} are XDR. Valid up to and including {@code lastLedger}.
   */
  record Credentials(int type, Bytes address, long nonce, long lastLedger, Bytes signature) {}

  static Authorization read(XdrReader in) {
    int type = in.arm("credentials type", ADDRESS_V2);
    Credentials credentials =
        type == SOURCE_ACCOUNT
            ? null
            : new Credentials(
                type,
                in.span(ScValJson::address),
                in.int64(),
                in.uint32(),
                in.span(ScValJson::read));
    return new Authorization(credentials, in.span(UnsupportedXdr::skipInvocation));
  }

  /** The unsigned entry that a simulation returns for {@code owner} to sign. */
  static Authorization unsigned(AccountId owner, AccountId source, ContractCall call) {
    long nonce = ThreadLocalRandom.current().nextLong(Long.MAX_VALUE);
    return new Authorization(
        owner.equals(source)
            ? null
            : new Credentials(ADDRESS, addressOf(owner), nonce, 0, ScVal.NOTHING),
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
    authenticate(
        owner,
        ScValJson.of(credentials.signature()),
        payloads(credentials, context.events().networkId()));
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
    out.int32(credentials == null ? SOURCE_ACCOUNT : credentials.type());
    if (credentials != null) {
      out.fixed(credentials.address()).int64(credentials.nonce());
      out.uint32(credentials.lastLedger()).fixed(credentials.signature());
    }
    out.fixed(invocation);
  }

  /**
   * The hashes that a signature may be over. x402 clients sign only for the testnet and the public
   * network, so the default network also takes a signature for the testnet. That is worth nothing
   * on the real testnet, where every asset's contract has another id.
   */
  private List<Bytes> payloads(Credentials signed, Bytes networkId) {
    Bytes own = payload(signed, networkId);
    return networkId.equals(STANDALONE_ID)
        ? List.of(own, payload(signed, TESTNET_ID))
        : List.of(own);
  }

  private Bytes payload(Credentials signed, Bytes networkId) {
    boolean withAddress = signed.type() == ADDRESS_V2;
    XdrWriter preimage =
        new XdrWriter().int32(withAddress ? PREIMAGE_WITH_ADDRESS_TYPE : PREIMAGE_TYPE);
    preimage.fixed(networkId).int64(signed.nonce()).uint32(signed.lastLedger());
    preimage.fixed(withAddress ? signed.address() : Bytes.EMPTY).fixed(invocation);
    return preimage.toBytes().sha256();
  }

  /** Signatures must be sorted by public key, and their weights must reach the medium threshold. */
  private static void authenticate(Account owner, JsonNode value, List<Bytes> payloads) {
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
      Bytes bytes = field(signature, 1, "signature");
      if (payloads.stream().noneMatch(payload -> Signatures.verifies(bytes, key, payload))) {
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
