package dev.sluice.sandbox;

import static dev.sluice.sandbox.ResultCodes.codes;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import dev.sluice.money.Amount;
import dev.sluice.money.Asset;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;
import org.stellar.sdk.AbstractTransaction;
import org.stellar.sdk.AccountMergeOperation;
import org.stellar.sdk.ChangeTrustAsset;
import org.stellar.sdk.ChangeTrustOperation;
import org.stellar.sdk.CreateAccountOperation;
import org.stellar.sdk.KeyPair;
import org.stellar.sdk.ManageDataOperation;
import org.stellar.sdk.Network;
import org.stellar.sdk.Operation;
import org.stellar.sdk.PaymentOperation;
import org.stellar.sdk.SetOptionsOperation;
import org.stellar.sdk.TimeBounds;
import org.stellar.sdk.Transaction;
import org.stellar.sdk.TransactionBuilder;
import org.stellar.sdk.TransactionPreconditions;
import org.stellar.sdk.xdr.AccountEntry;
import org.stellar.sdk.xdr.LedgerEntry.LedgerEntryData;
import org.stellar.sdk.xdr.TrustLineEntry;

/**
 * Gives each test a fresh network with a fixed clock. Requests are built and responses are decoded
 * with the Stellar SDK, which shares no code with the simulated network.
 */
abstract class NetworkFixture {
  static final ObjectMapper JSON = new ObjectMapper();
  static final Network NETWORK = new Network("Stand-in test network");
  static final long START = 1_800_000_000;
  static final long UNIT = Amount.STROOPS_PER_UNIT;
  static final KeyPair ISSUER = key("issuer");
  static final KeyPair ALICE = key("alice");
  static final KeyPair BOB = key("bob");

  /** Has an account and no trustline. */
  static final KeyPair CAROL = key("carol");

  /** Has no account. */
  static final KeyPair STRANGER = key("stranger");

  static final Asset XLM = Asset.NATIVE;
  static final Asset USD = new Asset("USD", ISSUER.getAccountId());
  static final Genesis GENESIS =
      new Genesis(
          NETWORK.getNetworkPassphrase(),
          List.of(USD),
          List.of(funded(ALICE, USD), funded(BOB, USD), funded(CAROL)));

  @TempDir Path scratch;
  StandInNetwork network;
  long now = START;

  @BeforeEach
  void openNetwork() throws IOException {
    network = open(folder(), GENESIS);
  }

  @AfterEach
  void closeNetwork() {
    network.close();
  }

  Path folder() {
    return scratch.resolve("chain");
  }

  StandInNetwork open(Path folder, Genesis genesis) throws IOException {
    return StandInNetwork.open(folder, genesis, () -> Instant.ofEpochSecond(now));
  }

  long closeLedger() {
    return network.closeLedgers(1, 1);
  }

  static KeyPair key(String name) {
    return KeyPair.fromSecretSeed(Bytes.utf8(name).sha256().toArray());
  }

  static Genesis.Funded funded(KeyPair owner, Asset... trustlines) {
    return new Genesis.Funded(owner.getAccountId(), Amount.parse("1000"), List.of(trustlines));
  }

  static String muxed(KeyPair owner, long id) {
    return StrKey.MUXED_ACCOUNT.encode(
        Bytes.wrap(ByteBuffer.allocate(40).put(owner.getPublicKey()).putLong(id).array()));
  }

  /** JSON written with single quotes. */
  static JsonNode json(String text) {
    return parse(text.replace('\'', '"'));
  }

  static JsonNode parse(String text) {
    return unchecked(() -> JSON.readTree(text));
  }

  static <T> T unchecked(Callable<T> call) {
    try {
      return call.call();
    } catch (Exception failed) {
      throw new IllegalStateException(failed);
    }
  }

  JsonNode exchange(String method, String params) {
    return parse(
        network.rpc(
            json("{'jsonrpc':'2.0','id':1,'method':'" + method + "','params':" + params + "}")
                .toString()));
  }

  JsonNode call(String method, String params) {
    JsonNode reply = exchange(method, params);
    assertThat(reply.has("error")).as(reply.path("error").toString()).isFalse();
    return reply.get("result");
  }

  int errorCode(String method, String params) {
    return exchange(method, params).at("/error/code").asInt();
  }

  static org.stellar.sdk.Asset sdk(Asset asset) {
    return org.stellar.sdk.Asset.create(asset.toString());
  }

  static Operation pay(KeyPair to, Asset asset, String amount) {
    return pay(to.getAccountId(), asset, amount);
  }

  static Operation pay(String to, Asset asset, String amount) {
    return new PaymentOperation.Builder(to, sdk(asset), amount).build();
  }

  static Operation trust(Asset asset, String limit) {
    return new ChangeTrustOperation.Builder(ChangeTrustAsset.create(sdk(asset)), limit).build();
  }

  static Operation create(KeyPair owner, String balance) {
    return new CreateAccountOperation.Builder(owner.getAccountId(), balance).build();
  }

  static Operation data(String name, String value) {
    return new ManageDataOperation.Builder(name, value == null ? null : value.getBytes(UTF_8))
        .build();
  }

  static Operation merge(String into) {
    return new AccountMergeOperation.Builder(into).build();
  }

  static SetOptionsOperation.Builder options() {
    return new SetOptionsOperation.Builder();
  }

  static Operation from(KeyPair source, Operation operation) {
    operation.setSourceAccount(source.getAccountId());
    return operation;
  }

  static TransactionPreconditions.TransactionPreconditionsBuilder within(
      long minTime, long maxTime) {
    return TransactionPreconditions.builder().timeBounds(new TimeBounds(minTime, maxTime));
  }

  /** A transaction builder with the source's next sequence number, the lowest fee and no bounds. */
  TransactionBuilder draft(KeyPair source, Operation... operations) {
    return draftAfter(sequence(source), source, operations);
  }

  static TransactionBuilder draftAfter(long sequence, KeyPair source, Operation... operations) {
    return new TransactionBuilder(
            new org.stellar.sdk.Account(source.getAccountId(), sequence), NETWORK)
        .setBaseFee(100)
        .addPreconditions(within(0, 0).build())
        .addOperations(List.of(operations));
  }

  static Transaction sign(TransactionBuilder draft, KeyPair... signers) {
    Transaction transaction = draft.build();
    Stream.of(signers).forEach(transaction::sign);
    return transaction;
  }

  Transaction signed(KeyPair source, Operation... operations) {
    return sign(draft(source, operations), source);
  }

  JsonNode submit(String envelope) {
    return call("sendTransaction", "{'transaction':'" + envelope + "'}");
  }

  /** Submits the transaction and returns its status, or its result codes for ERROR. */
  String send(AbstractTransaction transaction) {
    JsonNode reply = submit(transaction.toEnvelopeXdrBase64());
    assertThat(reply.get("hash").asText()).isEqualTo(transaction.hashHex());
    return reply.has("errorResultXdr")
        ? codes(reply.get("errorResultXdr"))
        : reply.get("status").asText();
  }

  JsonNode lookUp(String hash) {
    return call("getTransaction", "{'hash':'" + hash + "'}");
  }

  String outcomeOf(AbstractTransaction transaction) {
    JsonNode found = lookUp(transaction.hashHex());
    return found.has("resultXdr") ? codes(found.get("resultXdr")) : found.get("status").asText();
  }

  /** Submits the transaction, closes a ledger and returns the result codes. */
  String apply(AbstractTransaction transaction) {
    assertThat(send(transaction)).isEqualTo("PENDING");
    closeLedger();
    return outcomeOf(transaction);
  }

  String apply(KeyPair source, Operation... operations) {
    return apply(signed(source, operations));
  }

  void given(KeyPair source, Operation... operations) {
    assertThat(apply(source, operations)).isEqualTo("txSUCCESS");
  }

  static String keyOf(KeyPair owner, Asset asset) {
    XdrWriter key = new XdrWriter().int32(asset.isNative() ? 0 : 1);
    key.fixed(Bytes.wrap(unchecked(owner.getXdrAccountId()::toXdrByteArray)));
    if (!asset.isNative()) {
      key.fixed(Bytes.wrap(unchecked(sdk(asset).toXdr()::toXdrByteArray)));
    }
    return key.toBytes().base64();
  }

  JsonNode entries(String format, String... keys) {
    return call(
            "getLedgerEntries",
            "{'xdrFormat':'" + format + "','keys':['" + String.join("','", keys) + "']}")
        .get("entries");
  }

  boolean holds(KeyPair owner, Asset asset) {
    return !entries("base64", keyOf(owner, asset)).isEmpty();
  }

  AccountEntry account(KeyPair owner) {
    return entry(owner, XLM).getAccount();
  }

  TrustLineEntry trustline(KeyPair owner, Asset asset) {
    return entry(owner, asset).getTrustLine();
  }

  private LedgerEntryData entry(KeyPair owner, Asset asset) {
    String xdr = entries("base64", keyOf(owner, asset)).get(0).get("xdr").asText();
    LedgerEntryData entry = unchecked(() -> LedgerEntryData.fromXdrBase64(xdr));
    assertThat(unchecked(entry::toXdrBase64)).isEqualTo(xdr);
    return entry;
  }

  long balance(KeyPair owner, Asset asset) {
    return (asset.isNative() ? account(owner).getBalance() : trustline(owner, asset).getBalance())
        .getInt64();
  }

  long sequence(KeyPair owner) {
    return account(owner).getSeqNum().getSequenceNumber().getInt64();
  }

  /** The latest ledger's events as JSON, without the fees. */
  List<JsonNode> latestEvents() {
    JsonNode page =
        call("getEvents", "{'xdrFormat':'json','startLedger':" + network.latestLedger() + "}");
    return page.get("events")
        .valueStream()
        .filter(event -> event.get("transactionIndex").asInt() > 0)
        .toList();
  }

  JsonNode onlyEvent() {
    assertThat(latestEvents()).hasSize(1);
    return latestEvents().get(0);
  }

  static JsonNode topics(String name, Asset asset, KeyPair... parties) {
    ArrayNode topics = JSON.createArrayNode();
    topics.addObject().put("symbol", name);
    Stream.of(parties).forEach(party -> topics.addObject().put("address", party.getAccountId()));
    topics.addObject().put("string", asset.toString());
    return topics;
  }
}
