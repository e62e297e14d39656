package dev.sluice.x402;

import static dev.sluice.x402.Purchase.bytes;
import static dev.sluice.x402.Purchase.list;
import static dev.sluice.x402.Purchase.value;
import static dev.sluice.x402.Purchase.xdr;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.money.Amount;
import dev.sluice.stellar.Address;
import dev.sluice.stellar.Tag;
import dev.sluice.testing.Client;
import dev.sluice.testing.FaultyNode;
import dev.sluice.testing.Wallet;
import io.vertx.core.json.JsonArray;
import io.vertx.core.json.JsonObject;
import java.util.Base64;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.stellar.sdk.StrKey;
import org.stellar.sdk.scval.Scv;

/** Breaks each MUST of the scheme, one at a time, in an otherwise valid payment. */
class SchemeRulesTest {
  private static final String PAYLOAD_PREFIX = "invalid_exact_stellar_payload_";
  private static final long UNIT = Amount.STROOPS_PER_UNIT;

  private static Testnet site;
  private static Client api;
  private static Wallet payer;
  private static Wallet seller;

  @BeforeAll
  static void start() {
    site = new Testnet(2);
    api = site.member().api();
    payer = site.payer();
    seller = site.payer();
    site.deposit(site.member(), "100", "USDC");
    site.fund(site.channel(1).address(), "USDC", "100");
    site.ledgers(1);
  }

  @AfterEach
  void heal() {
    site.heal();
  }

  @AfterAll
  static void stop() {
    site.close();
  }

  static Stream<Arguments> protocol() {
    return Stream.of(
        rule("version 2", "invalid_x402_version", p -> p.version = 1),
        rule("accepted scheme", "unsupported_scheme", p -> p.accepted.put("scheme", "upto")),
        rule("required scheme", "unsupported_scheme", p -> p.requirements.put("scheme", "upto")),
        rule("same network", "network_mismatch", p -> p.accepted.put("network", "stellar:pubnet")),
        rule(
            "our network",
            "invalid_network",
            p ->
                List.of(p.accepted, p.requirements)
                    .forEach(it -> it.put("network", "stellar:pubnet"))),
        rule(
            "a whole amount",
            "invalid_payment_requirements",
            p -> p.requirements.put("amount", "1.5")),
        rule(
            "a real recipient",
            "invalid_payment_requirements",
            p -> p.requirements.put("payTo", 7)),
        rule(
            "a time-out",
            "invalid_payment_requirements",
            p -> p.requirements.remove("maxTimeoutSeconds")));
  }

  static Stream<Arguments> structure() {
    return Stream.of(
        rule("not two operations", PAYLOAD_PREFIX + "wrong_operation", p -> p.operations = 2),
        rule("not none", PAYLOAD_PREFIX + "wrong_operation", p -> p.operations = 0),
        rule(
            "invokeHostFunction",
            PAYLOAD_PREFIX + "wrong_operation",
            p -> p.operation = () -> xdr(1, Purchase.account(seller.address()), 0, UNIT)),
        rule(
            "invokeContract",
            PAYLOAD_PREFIX + "wrong_operation",
            p -> p.operation = () -> xdr(24, 2, 4, 0, 0)),
        rule(
            "the named asset",
            PAYLOAD_PREFIX + "wrong_asset",
            p -> p.contract = site.contract("XLM")),
        rule("transfer", PAYLOAD_PREFIX + "wrong_function_name", p -> p.function = "approve"),
        rule(
            "not two arguments",
            PAYLOAD_PREFIX + "wrong_function_name",
            p -> p.arguments.remove(2)),
        rule("not four", PAYLOAD_PREFIX + "wrong_function_name", p -> p.arguments.add(i128(1))),
        rule("from an address", PAYLOAD_PREFIX + "malformed", p -> p.arguments.set(0, i128(1))),
        rule(
            "the recipient",
            PAYLOAD_PREFIX + "wrong_recipient",
            p -> p.arguments.set(1, value(payer.address()))),
        rule(
            "not its M address",
            PAYLOAD_PREFIX + "wrong_recipient",
            p -> p.arguments.set(1, value(muxed(seller)))),
        rule("not less", PAYLOAD_PREFIX + "wrong_amount", p -> p.arguments.set(2, i128(UNIT - 1))),
        rule("not more", PAYLOAD_PREFIX + "wrong_amount", p -> p.arguments.set(2, i128(UNIT + 1))),
        rule(
            "all 128 bits",
            PAYLOAD_PREFIX + "wrong_amount",
            p -> p.arguments.set(2, xdr(10, 1L, UNIT))),
        rule("as an i128", PAYLOAD_PREFIX + "wrong_amount", p -> p.arguments.set(2, xdr(5, UNIT))));
  }

  static Stream<Arguments> authorization() {
    return Stream.of(
        rule("an entry", PAYLOAD_PREFIX + "no_auth_entries", p -> p.authorizations = List::of),
        rule(
            "for the payer",
            PAYLOAD_PREFIX + "missing_payer_signature",
            p -> only(p, p.signed(seller.address(), seller.key(), 1, p.tree()))),
        rule(
            "signed",
            PAYLOAD_PREFIX + "missing_payer_signature",
            p -> only(p, p.unsigned(payer.address()))),
        rule(
            "by the payer's key",
            PAYLOAD_PREFIX + "simulation_failed",
            p -> only(p, p.signed(payer.address(), seller.key(), 1, p.tree()))),
        rule(
            "every signer",
            PAYLOAD_PREFIX + "unexpected_pending_signatures",
            p -> p.alsoAuthorize(p.unsigned(seller.address()))),
        rule(
            "address credentials",
            PAYLOAD_PREFIX + "unsupported_credential_type",
            p -> p.alsoAuthorize(xdr(0, p.tree()))),
        rule(
            "no delegates",
            PAYLOAD_PREFIX + "unsupported_credential_type",
            p -> p.alsoAuthorize(xdr(3, p.tree()))),
        rule(
            "no sub-invocations",
            PAYLOAD_PREFIX + "has_subinvocations",
            p -> only(p, p.signed(payer.address(), payer.key(), 1, p.tree(p.tree())))),
        rule(
            "no decoy nonce",
            PAYLOAD_PREFIX + "wrong_authorization",
            p -> p.alsoAuthorize(p.signed(payer.address(), payer.key(), 1, p.tree()))),
        rule(
            "for this call",
            PAYLOAD_PREFIX + "wrong_authorization",
            p -> only(p, p.signed(payer.address(), payer.key(), 1, purchase(payer, payer).tree()))),
        rule(
            "a bounded expiry",
            "invalid_exact_stellar_signature_expiration_too_far",
            p -> p.lastLedger += 3),
        rule(
            "not expired",
            PAYLOAD_PREFIX + "authorization_expired",
            p -> p.lastLedger = site.network().latestLedger()));
  }

  static Stream<Arguments> safety() {
    String unsafe = PAYLOAD_PREFIX + "unsafe_tx_or_op_source";
    return Stream.of(site.custody(), site.channel(1))
        .flatMap(
            ours ->
                Stream.of(
                    rule("not the source", unsafe, p -> p.source = ours.address()),
                    rule("nor as an M address", unsafe, p -> p.source = muxed(ours)),
                    rule(
                        "not the operation's source",
                        unsafe,
                        p -> p.operationSource = ours.address()),
                    rule(
                        "not the payer",
                        PAYLOAD_PREFIX + "facilitator_is_payer",
                        p -> {
                          p.arguments.set(0, value(ours.address()));
                          only(p, p.signed(ours.address(), ours.key(), 1, p.tree()));
                        }),
                    rule(
                        "not an authorizer",
                        PAYLOAD_PREFIX + "facilitator_in_auth",
                        p -> p.alsoAuthorize(p.signed(ours.address(), ours.key(), 1, p.tree())))));
  }

  static Stream<Arguments> simulation() {
    String asset = site.contract("USDC");
    byte[] honest = event(asset, "transfer", payer, seller, UNIT);
    return Stream.of(
        rule(
            "the payer has it",
            "insufficient_funds",
            p -> {
              p.requirements.put("amount", Long.toString(101 * UNIT));
              p.arguments.set(2, i128(101 * UNIT));
            }),
        rule(
            "it succeeds",
            PAYLOAD_PREFIX + "simulation_failed",
            p -> simulate("error", "HostError")),
        rule(
            "with no restore",
            PAYLOAD_PREFIX + "simulation_failed",
            p -> simulate("restorePreamble", JsonObject.of())),
        rule(
            "readable events",
            PAYLOAD_PREFIX + "simulation_failed",
            p -> emit(honest, xdr(1, 0, 0, 1, 0, -1))),
        rule("an event", PAYLOAD_PREFIX + "no_transfer_events", p -> emit()),
        rule(
            "no other transfer",
            PAYLOAD_PREFIX + "multiple_transfers",
            p -> emit(honest, event(asset, "transfer", site.channel(0), payer, 1))),
        rule(
            "no other change",
            PAYLOAD_PREFIX + "event_not_transfer",
            p -> emit(honest, event(asset, "mint", payer, payer, 1))),
        rule(
            "of the asset",
            PAYLOAD_PREFIX + "event_wrong_asset",
            p -> emit(event(site.contract("XLM"), "transfer", payer, seller, UNIT))),
        rule(
            "from the payer",
            PAYLOAD_PREFIX + "event_wrong_from",
            p -> emit(event(asset, "transfer", seller, seller, UNIT))),
        rule(
            "to the recipient",
            PAYLOAD_PREFIX + "event_wrong_to",
            p -> emit(event(asset, "transfer", payer, payer, UNIT))),
        rule(
            "with its M id",
            PAYLOAD_PREFIX + "event_wrong_to",
            p -> {
              p.requirements.put("payTo", muxed(seller));
              p.arguments.set(1, value(muxed(seller)));
              emit(honest);
            }),
        rule(
            "of the amount",
            PAYLOAD_PREFIX + "event_wrong_amount",
            p -> emit(event(asset, "transfer", payer, seller, UNIT - 1))),
        rule(
            "under the fee cap",
            PAYLOAD_PREFIX + "fee_exceeds_maximum",
            p -> simulate("transactionData", base64(xdr(0, 0, 0, 0, 0, 0, 499_901L)))),
        rule(
            "a CAP-71 signature covers the address",
            PAYLOAD_PREFIX + "simulation_failed",
            p -> p.credentialsType = 2));
  }

  static Stream<Arguments> decoding() {
    byte[] deep = xdr(xdr(Collections.nCopies(1000, xdr(16, 1, 1)).toArray()), 1);
    return Stream.<Consumer<Purchase>>of(
            p -> p.spelling = text -> "not base64!",
            p -> p.spelling = text -> "",
            p -> p.spelling = text -> text.substring(0, text.length() - 8),
            p -> p.spelling = text -> base64(xdr(Base64.getDecoder().decode(text), 0)),
            p -> p.spelling = text -> "AAAAB" + text.substring(5),
            p -> p.arguments.set(2, xdr(13, Integer.MAX_VALUE)),
            p -> p.arguments.set(2, xdr(16, 1, Integer.MAX_VALUE)),
            p -> p.arguments.set(2, xdr(13, 20_000, new byte[20_000])),
            p -> p.arguments.set(1, xdr(18, 4, new byte[32])),
            p -> {
              p.authorizations = List::of;
              p.arguments.set(2, deep);
            })
        .map(invalidate -> rule("readable XDR", PAYLOAD_PREFIX + "malformed", invalidate));
  }

  @ParameterizedTest(name = "{0}: {1}")
  @MethodSource({"protocol", "structure", "authorization", "safety", "simulation", "decoding"})
  void breakingOneRuleIsRefusedByVerifyAndBySettle(
      String rule, String reason, Consumer<Purchase> invalidate) {
    Purchase purchase = purchase(payer, seller);
    assertThat(purchase.sendTo(api, "verify"))
        .isEqualTo(JsonObject.of("isValid", true, "payer", payer.address()));

    invalidate.accept(purchase);

    JsonObject verdict = purchase.sendTo(api, "verify");
    assertThat(verdict.getString("invalidReason")).as(rule).isEqualTo(reason);
    assertThat(verdict.getBoolean("isValid")).isFalse();
    JsonObject settlement = purchase.sendTo(api, "settle");
    assertThat(settlement.getString("errorReason")).isEqualTo(reason);
    assertThat(settlement.getBoolean("success")).isFalse();
    assertThat(site.node().calls("sendTransaction")).isZero();
  }

  @Test
  void anExpiryMayBeTwoLedgersBeyondTheTimeout() {
    Purchase purchase = purchase(payer, seller);
    purchase.lastLedger += 2;
    assertThat(purchase.sendTo(api, "verify").getBoolean("isValid")).isTrue();
  }

  @Test
  void theDefaultFeeCapCoversWhatATransferHasCostOnMainnet() {
    simulate("transactionData", base64(xdr(0, 0, 0, 0, 0, 0, 390_939L)));
    assertThat(purchase(payer, seller).sendTo(api, "verify").getBoolean("isValid")).isTrue();
  }

  @Test
  void theHostsDiagnosticsAreNoChangeOfABalance() {
    byte[] diagnostic = xdr(1, 0, 0, 2, 0, list(List.of(bytes(Scv.toSymbol("fn_call")))), 1);
    emit(diagnostic, event(site.contract("USDC"), "transfer", payer, seller, UNIT));
    assertThat(purchase(payer, seller).sendTo(api, "verify").getBoolean("isValid")).isTrue();
  }

  @Test
  void noDamagedTransactionBreaksTheFacilitator() {
    Purchase purchase = purchase(payer, seller);
    byte[] whole = Base64.getDecoder().decode(purchase.transaction());
    Random random = new Random(402);
    Set<String> reasons = new HashSet<>();
    for (int word = 0; word < whole.length / 4; word++) {
      byte[] damaged = whole.clone();
      damaged[4 * word + random.nextInt(4)] ^= (byte) (1 << random.nextInt(8));
      purchase.spelling = text -> base64(damaged);
      reasons.add(purchase.sendTo(api, "verify").getString("invalidReason"));
    }
    assertThat(reasons)
        .contains(PAYLOAD_PREFIX + "malformed", PAYLOAD_PREFIX + "simulation_failed");
  }

  private static Purchase purchase(Wallet from, Wallet to) {
    return Purchase.of(site, from, to.address());
  }

  private static Arguments rule(String name, String reason, Consumer<Purchase> invalidate) {
    return Arguments.of(name, reason, invalidate);
  }

  private static void only(Purchase purchase, byte[] entry) {
    purchase.authorizations = () -> List.of(entry);
  }

  private static void emit(byte[]... events) {
    simulate("events", new JsonArray(Stream.of(events).map(SchemeRulesTest::base64).toList()));
  }

  private static void simulate(String field, Object instead) {
    site.node()
        .on(
            "simulateTransaction",
            (parameters, truth) ->
                FaultyNode.result(truth.get().getJsonObject("result").put(field, instead)));
  }

  private static byte[] event(String contract, String name, Wallet from, Wallet to, long amount) {
    List<byte[]> topics =
        List.of(bytes(Scv.toSymbol(name)), value(from.address()), value(to.address()));
    return xdr(1, 0, 1, StrKey.decodeContract(contract), 1, 0, list(topics), i128(amount));
  }

  private static byte[] i128(long amount) {
    return xdr(10, 0L, amount);
  }

  private static String muxed(Wallet wallet) {
    return new Address(wallet.address()).withTag(new Tag(7)).text();
  }

  private static String base64(byte[] bytes) {
    return Base64.getEncoder().encodeToString(bytes);
  }
}
