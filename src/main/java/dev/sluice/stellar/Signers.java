package dev.sluice.stellar;

import dev.sluice.Internal;
import io.vertx.core.json.JsonArray;
import io.vertx.core.json.JsonObject;
import java.util.Map;
import java.util.TreeMap;
import org.stellar.sdk.StrKey;
import org.stellar.sdk.xdr.AccountEntry;
import org.stellar.sdk.xdr.Signer;
import org.stellar.sdk.xdr.SignerKeyType;

/**
 * Who can sign for a Stellar account.
 *
 * @param weights of every signer that has weight, by its key. The master key is among them, and so
 *     are hashes and pre-authorized transactions
 */
@Internal
public record Signers(int low, int medium, int high, Map<String, Integer> weights) {

  static Signers of(Address address, AccountEntry entry) {
    byte[] thresholds = entry.getThresholds().getThresholds();
    Map<String, Integer> weights = new TreeMap<>();
    weights.put(address.account().text(), Byte.toUnsignedInt(thresholds[0]));
    for (Signer signer : entry.getSigners()) {
      weights.put(
          name(signer.getKey()), (int) Math.min(255, signer.getWeight().getUint32().getNumber()));
    }
    weights.values().removeIf(weight -> weight == 0);
    return new Signers(
        Byte.toUnsignedInt(thresholds[1]),
        Byte.toUnsignedInt(thresholds[2]),
        Byte.toUnsignedInt(thresholds[3]),
        weights);
  }

  public int weight(Address key) {
    return weights.getOrDefault(key.text(), 0);
  }

  /** The weight that a payment needs. Its transaction must meet the low threshold too. */
  public int paymentWeight() {
    return Math.max(1, Math.max(low, medium));
  }

  /** The weight that a change of signers needs. */
  public int changeWeight() {
    return Math.max(1, high);
  }

  public boolean canPay(Address key) {
    return weight(key) >= paymentWeight();
  }

  /** Whether all the signers together are too few to pay. */
  public boolean isLocked() {
    return weights.values().stream().mapToInt(Integer::intValue).sum() < paymentWeight();
  }

  /** Whether one signer alone can pay, or can change the signers so that it can. */
  public boolean yieldsToOneKey() {
    return weights.values().stream()
        .anyMatch(weight -> weight >= Math.min(Math.max(1, medium), changeWeight()));
  }

  /** Equal signers give equal text. */
  public JsonObject toJson() {
    JsonArray signers = new JsonArray();
    new TreeMap<>(weights)
        .forEach((key, weight) -> signers.add(JsonObject.of("key", key, "weight", weight)));
    return JsonObject.of(
        "signers",
        signers,
        "thresholds",
        JsonObject.of("low", low, "medium", medium, "high", high));
  }

  private static String name(org.stellar.sdk.xdr.SignerKey key) {
    return key.getDiscriminant() == SignerKeyType.SIGNER_KEY_TYPE_ED25519
        ? StrKey.encodeEd25519PublicKey(key.getEd25519().getUint256())
        : Xdr.unchecked(key::toXdrBase64);
  }
}
