package dev.sluice.x402;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sluice.stellar.Address;
import dev.sluice.testing.Answer;
import dev.sluice.testing.Client;
import dev.sluice.testing.Wallet;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.json.JsonObject;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.stellar.sdk.KeyPair;
import org.stellar.sdk.StrKey;
import org.stellar.sdk.scval.Scv;
import org.stellar.sdk.xdr.SCVal;

/**
 * A valid payment, built without the gateway's code. A test can make one part invalid at a time,
 * and the payer signs the result.
 */
public final class Purchase {
  private static final byte[] NETWORK_ID = org.stellar.sdk.Network.TESTNET.getNetworkId();

  final Wallet payer;
  final JsonObject requirements;
  final JsonObject accepted;
  final long nonce = ThreadLocalRandom.current().nextLong();
  int version = 2;
  int credentialsType = 1;
  int preimageType = 9;
  String source = KeyPair.random().getAccountId();
  String operationSource;
  int operations = 1;
  String contract;
  String function = "transfer";
  List<byte[]> arguments;
  long lastLedger;
  Supplier<List<byte[]>> authorizations;
  Supplier<byte[]> operation = () -> xdr(24, 0, call(), list(authorizations.get()));
  UnaryOperator<String> spelling = text -> text;

  public Purchase(Wallet payer, JsonObject asked) {
    this.payer = payer;
    requirements = asked.copy();
    accepted = asked.copy();
    contract = asked.getString("asset");
    arguments =
        new ArrayList<>(
            List.of(
                value(payer.address()),
                value(asked.getString("payTo")),
                bytes(Scv.toInt128(new BigInteger(asked.getString("amount"))))));
    long now = payer.site().rpc("getLatestLedger", JsonObject.of()).getLong("sequence");
    lastLedger = now + asked.getLong("maxTimeoutSeconds") / 5;
    authorizations = () -> List.of(signed(payer.address(), payer.key(), nonce, tree()));
  }

  /** One USDC to an address. */
  static Purchase of(Testnet site, Wallet payer, String payTo) {
    return new Purchase(
        payer,
        Client.object(
            "scheme",
            "exact",
            "network",
            "stellar:testnet",
            "amount",
            "10000000",
            "asset",
            site.contract("USDC"),
            "payTo",
            payTo,
            "maxTimeoutSeconds",
            600,
            "extra",
            JsonObject.of("areFeesSponsored", true)));
  }

  /** Wraps a signed envelope in a fee bump that {@code sponsor} pays. */
  public static String feeBump(String envelope, Wallet sponsor) {
    byte[] bump =
        xdr(5, account(sponsor.address()), 1_000_000L, Base64.getDecoder().decode(envelope), 0);
    byte[] signature =
        sponsor.key().sign(org.stellar.sdk.Util.hash(xdr(sponsor.network().getNetworkId(), bump)));
    byte[] hint = sponsor.key().getSignatureHint().getSignatureHint();
    return Base64.getEncoder().encodeToString(xdr(bump, 1, hint, variable(signature)));
  }

  public String header() {
    return Base64.getEncoder().encodeToString(payload().toBuffer().getBytes());
  }

  JsonObject payload() {
    JsonObject inner = JsonObject.of("transaction", spelling.apply(transaction()));
    return JsonObject.of("x402Version", version, "accepted", accepted, "payload", inner);
  }

  JsonObject sendTo(Client facilitator, String action) {
    return post(facilitator, action).ok();
  }

  Answer post(Client facilitator, String action) {
    return facilitator.post(
        "/x402/" + action,
        "x402Version",
        2,
        "paymentPayload",
        payload(),
        "paymentRequirements",
        requirements);
  }

  String transaction() {
    byte[] step =
        xdr(operationSource == null ? xdr(0) : xdr(1, account(operationSource)), operation.get());
    byte[] steps = list(Collections.nCopies(operations, step));
    return Base64.getEncoder().encodeToString(xdr(2, account(source), 100, 1L, 0, 0, steps, 0, 0));
  }

  byte[] call() {
    return xdr(address(contract), variable(function.getBytes(UTF_8)), list(arguments));
  }

  byte[] tree(byte[]... branches) {
    return xdr(0, call(), list(List.of(branches)));
  }

  byte[] signed(String address, KeyPair key, long once, byte[] tree) {
    byte[] digest =
        org.stellar.sdk.Util.hash(
            xdr(
                preimageType,
                NETWORK_ID,
                once,
                (int) lastLedger,
                preimageType == 10 ? address(address) : xdr(),
                tree));
    LinkedHashMap<SCVal, SCVal> fields = new LinkedHashMap<>();
    fields.put(Scv.toSymbol("public_key"), Scv.toBytes(key.getPublicKey()));
    fields.put(Scv.toSymbol("signature"), Scv.toBytes(key.sign(digest)));
    byte[] signature = bytes(Scv.toVec(List.of(Scv.toMap(fields))));
    return xdr(credentialsType, address(address), once, (int) lastLedger, signature, tree);
  }

  byte[] unsigned(String address) {
    return xdr(1, address(address), nonce, (int) lastLedger, bytes(Scv.toVoid()), tree());
  }

  void alsoAuthorize(byte[] entry) {
    byte[] own = authorizations.get().get(0);
    authorizations = () -> List.of(own, entry);
  }

  static byte[] value(String address) {
    return xdr(18, address(address));
  }

  static byte[] bytes(SCVal value) {
    try {
      return value.toXdrByteArray();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static byte[] list(List<byte[]> items) {
    return xdr(items.size(), xdr(items.toArray()));
  }

  static byte[] account(String address) {
    Address parsed = new Address(address);
    byte[] key = StrKey.decodeEd25519PublicKey(parsed.account().text());
    return parsed.tag().map(tag -> xdr(0x100, tag.bits(), key)).orElseGet(() -> xdr(0, key));
  }

  /** Joins ints, longs and bytes that are XDR already. */
  static byte[] xdr(Object... parts) {
    Buffer out = Buffer.buffer();
    for (Object part : parts) {
      if (part instanceof Integer number) {
        out.appendInt(number);
      } else if (part instanceof Long number) {
        out.appendLong(number);
      } else {
        out.appendBytes((byte[]) part);
      }
    }
    return out.getBytes();
  }

  private static byte[] variable(byte[] content) {
    return xdr(content.length, content, new byte[-content.length & 3]);
  }

  private static byte[] address(String text) {
    return switch (text.charAt(0)) {
      case 'C' -> xdr(1, StrKey.decodeContract(text));
      case 'M' -> xdr(2, Arrays.copyOfRange(account(text), 4, 44));
      default -> xdr(0, account(text));
    };
  }
}
