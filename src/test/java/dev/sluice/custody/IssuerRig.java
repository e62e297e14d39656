package dev.sluice.custody;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.money.Amount;
import dev.sluice.money.Asset;
import dev.sluice.stellar.Address;
import dev.sluice.stellar.EntryKey;
import dev.sluice.testing.Member;
import dev.sluice.testing.Rig;
import dev.sluice.testing.Wait;
import dev.sluice.testing.Wallet;
import io.vertx.core.json.JsonArray;
import io.vertx.core.json.JsonObject;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.EnumSet;
import org.stellar.sdk.AccountFlag;
import org.stellar.sdk.ClawbackOperation;
import org.stellar.sdk.Memo;
import org.stellar.sdk.Operation;
import org.stellar.sdk.SetOptionsOperation;
import org.stellar.sdk.SetTrustlineFlagsOperation;
import org.stellar.sdk.Transaction;
import org.stellar.sdk.TransactionBuilder;
import org.stellar.sdk.xdr.TrustLineFlags;

/** A gateway that also holds GOLD, whose issuer can freeze it and claw it back. */
public final class IssuerRig extends Rig {

  private final Wallet issuer = wallet();
  private final Asset gold = new Asset("GOLD", issuer.address());

  /** {@code opening} is the operator's own GOLD, or null for none. */
  public IssuerRig(int channels, String opening) {
    super(channels, "SLUICE_GAUGE_SECONDS", "1");
    fund(issuer.address(), "XLM", "100");
    ledgers(1);
    issuer.apply(
        new SetOptionsOperation.Builder()
            .setSetFlags(
                AccountFlag.AUTH_REVOCABLE_FLAG.getValue()
                    | org.stellar.sdk.xdr.AccountFlags.AUTH_CLAWBACK_ENABLED_FLAG.getValue())
            .build());
    Operation trust = custody().trust("GOLD", Amount.MAX.toString());
    trust.setSourceAccount(custody().address());
    Transaction prepared =
        new TransactionBuilder(
                new org.stellar.sdk.Account(issuer.address(), sequenceOf(issuer)), issuer.network())
            .setBaseFee(100)
            .setTimeout(0)
            .addOperation(trust)
            .build();
    prepared.sign(issuer.key());
    prepared.sign(custody);
    rpc("sendTransaction", JsonObject.of("transaction", prepared.toEnvelopeXdrBase64()));
    ledgers(1);
    if (opening != null) {
      fund(custody().address(), "GOLD", opening);
      ledgers(1);
    }
    admin().post("/v1/assets", "asset", gold.toString()).created();
    ledgers(1);
    Wait.until(
        () -> assertThat(sql("select 1 from asset where opening_stroops is null")).isEmpty());
  }

  @Override
  public Asset asset(String code) {
    return code.equals("GOLD") ? gold : super.asset(code);
  }

  @Override
  public void fund(String address, String code, String amount) {
    if (code.equals("GOLD")) {
      issuer.send(Memo.none(), issuer.payment(address, code, amount));
    } else {
      super.fund(address, code, amount);
    }
  }

  /** A member whose wallet can receive GOLD. */
  public Member holder(String gold) {
    Member member = memberWith(gold, "GOLD");
    fund(member.wallet().address(), "XLM", "10");
    ledgers(1);
    member.wallet().apply(member.wallet().trust("GOLD", "100000"));
    return member;
  }

  public void clawBack(String amount) {
    issuer.apply(new ClawbackOperation.Builder(custody().address(), sdkGold(), amount).build());
  }

  public void freeze(boolean frozen) {
    EnumSet<TrustLineFlags> authorized = EnumSet.of(TrustLineFlags.AUTHORIZED_FLAG);
    EnumSet<TrustLineFlags> none = EnumSet.noneOf(TrustLineFlags.class);
    issuer.apply(
        new SetTrustlineFlagsOperation.Builder(
                custody().address(),
                sdkGold(),
                frozen ? authorized : none,
                frozen ? none : authorized)
            .build());
  }

  /** Pays custody without a tag, and returns the path that assigns the deposit. */
  public String payIn(String amount, String code) {
    fund(custody().address(), code, amount);
    ledgers(1);
    return "/v1/deposits/" + first("/v1/deposits?status=unmatched").getString("id") + "/assign";
  }

  /** Confirms the account's signers, once the gateway has seen this many changes in all. */
  public void confirmSigners(String account, int changes) {
    until(() -> assertThat(events("signers.changed")).hasSize(changes));
    long version =
        admin().get("/v1/custody").ok().getJsonArray("signers").stream()
            .map(JsonObject.class::cast)
            .filter(seen -> seen.getString("account").equals(account))
            .findAny()
            .orElseThrow()
            .getLong("version");
    String path = "/v1/custody/signers/confirm";
    admin().post(path, "account", account, "version", version - 1).refused(409, "invalid_status");
    admin().post(path, "account", account, "version", version).ok();
  }

  /** Closes a few ledgers, and waits until the job has made a whole round after the first. */
  void letRun(String job) {
    String series = "sluice_tick_seconds_count{job=\"" + job + "\",task=\"" + job + "\"}";
    double before = metric(series);
    until(() -> assertThat(metric(series)).isGreaterThan(before + 2));
  }

  JsonObject status(String code) {
    return admin().get("/v1/custody").ok().getJsonArray("assets").stream()
        .map(JsonObject.class::cast)
        .filter(status -> status.getString("asset").equals(asset(code).toString()))
        .findAny()
        .orElseThrow();
  }

  void awaitGap(String code, String gap) {
    until(() -> assertThat(status(code).getString("gap")).isEqualTo(Amount.parse(gap).toString()));
  }

  JsonObject first(String path) {
    return admin().get(path).ok().getJsonArray("data").getJsonObject(0);
  }

  JsonArray events(String type) {
    return admin().get("/v1/events?type=" + type).ok().getJsonArray("data");
  }

  String warnings() {
    return admin().get("/v1/audit").ok().getJsonArray("warnings").encode();
  }

  /** -1 if the series is absent. */
  double metric(String series) {
    return ops()
        .get("/metrics")
        .body()
        .lines()
        .filter(line -> line.startsWith(series + " "))
        .mapToDouble(line -> Double.parseDouble(line.substring(series.length())))
        .findAny()
        .orElse(-1);
  }

  void awaitMetric(String series, double value) {
    Wait.until(() -> assertThat(metric(series)).as(series).isEqualTo(value));
  }

  public static String withdraw(Member member, String amount, String code) {
    return "/v1/withdrawals/"
        + member
            .api()
            .post("/v1/withdrawals", "asset", code, "amount", amount)
            .created()
            .getString("id");
  }

  private org.stellar.sdk.Asset sdkGold() {
    return org.stellar.sdk.Asset.create(gold.toString());
  }

  private long sequenceOf(Wallet wallet) {
    String key = EntryKey.account(new Address(wallet.address())).base64();
    String entry =
        rpc("getLedgerEntries", JsonObject.of("keys", JsonArray.of(key)))
            .getJsonArray("entries")
            .getJsonObject(0)
            .getString("xdr");
    try {
      return org.stellar.sdk.xdr.LedgerEntry.LedgerEntryData.fromXdrBase64(entry)
          .getAccount()
          .getSeqNum()
          .getSequenceNumber()
          .getInt64();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
