package dev.sluice.stellar;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sluice.Internal;
import dev.sluice.money.Amount;
import dev.sluice.money.Asset;
import io.vertx.core.json.JsonArray;
import io.vertx.core.json.JsonObject;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.stellar.sdk.StrKey;
import org.stellar.sdk.xdr.AccountEntry;
import org.stellar.sdk.xdr.AccountEntryExtensionV1;
import org.stellar.sdk.xdr.AccountEntryExtensionV2;
import org.stellar.sdk.xdr.LedgerEntry.LedgerEntryData;
import org.stellar.sdk.xdr.Liabilities;
import org.stellar.sdk.xdr.Signer;
import org.stellar.sdk.xdr.SignerKeyType;
import org.stellar.sdk.xdr.TrustLineEntry;

/**
 * A snapshot of Stellar ledger entries. An entry that was requested and is absent does not exist.
 */
public final class ChainState {
  private static final long BASE_RESERVE_STROOPS = 5_000_000;
  private static final int MASTER_WEIGHT = 0;
  private static final int MEDIUM_THRESHOLD = 2;
  private static final long AUTHORIZED = 1;

  private final long ledger;
  private final Map<String, LedgerEntryData> entries;

  /**
   * An account on the chain.
   *
   * @param weights of its Ed25519 signers, the master key among them
   */
  public record ChainAccount(
      long sequence,
      int mediumThreshold,
      Map<Address, Integer> weights,
      long flags,
      String homeDomain) {}

  /** An account's balance of an asset, how much it can send, and how much more it can receive. */
  public record Holding(Amount balance, Amount spendable, Amount room, boolean authorized) {}

  private ChainState(long ledger, Map<String, LedgerEntryData> entries) {
    this.ledger = ledger;
    this.entries = entries;
  }

  static ChainState read(JsonObject result) {
    Map<String, LedgerEntryData> entries = new HashMap<>();
    for (Object item : Objects.requireNonNullElse(result.getJsonArray("entries"), JsonArray.of())) {
      JsonObject entry = (JsonObject) item;
      entries.put(
          entry.getString("key"),
          Xdr.unchecked(() -> LedgerEntryData.fromXdrBase64(entry.getString("xdr"))));
    }
    return new ChainState(result.getLong("latestLedger"), entries);
  }

  static ChainState merge(List<ChainState> parts) {
    Map<String, LedgerEntryData> entries = new HashMap<>();
    parts.forEach(part -> entries.putAll(part.entries));
    return new ChainState(parts.stream().mapToLong(ChainState::ledger).min().orElse(0), entries);
  }

  public long ledger() {
    return ledger;
  }

  public Optional<ChainAccount> account(Address address) {
    return find(EntryKey.account(address)).map(entry -> account(address, entry.getAccount()));
  }

  @Internal
  public Optional<Signers> signers(Address address) {
    return find(EntryKey.account(address)).map(entry -> Signers.of(address, entry.getAccount()));
  }

  /** Zero if the account or its trustline does not exist. */
  @Internal
  public Amount balance(Address address, Asset asset) {
    return holding(address, asset).map(Holding::balance).orElse(Amount.ZERO);
  }

  public Optional<Holding> holding(Address address, Asset asset) {
    return find(EntryKey.holding(address, asset))
        .map(
            entry ->
                asset.isNative()
                    ? nativeHolding(entry.getAccount())
                    : trustlineHolding(entry.getTrustLine()));
  }

  public boolean requiresMemo(Address address) {
    return find(EntryKey.memoRequired(address))
        .map(
            entry -> Arrays.equals(entry.getData().getDataValue().getDataValue(), new byte[] {'1'}))
        .orElse(false);
  }

  private Optional<LedgerEntryData> find(EntryKey key) {
    return Optional.ofNullable(entries.get(key.base64()));
  }

  private static ChainAccount account(Address address, AccountEntry entry) {
    byte[] thresholds = entry.getThresholds().getThresholds();
    Map<Address, Integer> weights = new HashMap<>();
    weights.put(address.account(), Byte.toUnsignedInt(thresholds[MASTER_WEIGHT]));
    for (Signer signer : entry.getSigners()) {
      if (signer.getKey().getDiscriminant() == SignerKeyType.SIGNER_KEY_TYPE_ED25519) {
        weights.put(
            new Address(StrKey.encodeEd25519PublicKey(signer.getKey().getEd25519().getUint256())),
            (int) Math.min(255, signer.getWeight().getUint32().getNumber()));
      }
    }
    return new ChainAccount(
        entry.getSeqNum().getSequenceNumber().getInt64(),
        Byte.toUnsignedInt(thresholds[MEDIUM_THRESHOLD]),
        weights,
        entry.getFlags().getUint32().getNumber(),
        new String(entry.getHomeDomain().getString32().getBytes(), UTF_8));
  }

  private static Holding nativeHolding(AccountEntry entry) {
    AccountEntryExtensionV1 first = entry.getExt().getV1();
    AccountEntryExtensionV2 second = first == null ? null : first.getExt().getV2();
    long reserves = 2 + entry.getNumSubEntries().getUint32().getNumber();
    if (second != null) {
      reserves += second.getNumSponsoring().getUint32().getNumber();
      reserves -= second.getNumSponsored().getUint32().getNumber();
    }
    return holding(
        entry.getBalance().getInt64(),
        reserves * BASE_RESERVE_STROOPS,
        Long.MAX_VALUE,
        first == null ? null : first.getLiabilities(),
        true);
  }

  private static Holding trustlineHolding(TrustLineEntry entry) {
    return holding(
        entry.getBalance().getInt64(),
        0,
        entry.getLimit().getInt64(),
        entry.getExt().getV1() == null ? null : entry.getExt().getV1().getLiabilities(),
        (entry.getFlags().getUint32().getNumber() & AUTHORIZED) != 0);
  }

  private static Holding holding(
      long balance, long floor, long ceiling, @Nullable Liabilities offers, boolean authorized) {
    long selling = offers == null ? 0 : offers.getSelling().getInt64();
    long buying = offers == null ? 0 : offers.getBuying().getInt64();
    return new Holding(
        new Amount(balance),
        new Amount(Math.max(0, balance - floor - selling)),
        new Amount(Math.max(0, ceiling - balance - buying)),
        authorized);
  }
}
