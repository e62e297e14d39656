package dev.sluice.limits;

import dev.sluice.Internal;
import dev.sluice.http.Json;
import dev.sluice.money.Amount;
import dev.sluice.money.Asset;
import io.vertx.core.json.JsonObject;
import java.math.BigInteger;
import java.util.EnumMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * An asset's rules, or one account's overrides of them.
 *
 * @param account null for the asset's own rules
 * @param values only the rules that are set
 */
@Internal
public record WithdrawalRules(
    Asset asset, @Nullable String account, Map<Rule, Amount> values, long version) {
  static WithdrawalRules none(Asset asset, @Nullable String account) {
    return new WithdrawalRules(asset, account, Map.of(), 0);
  }

  static String key(Asset asset, @Nullable String account) {
    return account == null ? asset.toString() : asset + " " + account;
  }

  String key() {
    return key(asset, account);
  }

  public Optional<Amount> get(Rule rule) {
    return Optional.ofNullable(values.get(rule));
  }

  /** Whether the rule is set, and the total is above it. */
  boolean isExceeded(Rule rule, BigInteger stroops) {
    return get(rule)
        .filter(most -> stroops.compareTo(BigInteger.valueOf(most.stroops())) > 0)
        .isPresent();
  }

  /** These overrides, with the asset's value for each rule that they leave unset. */
  WithdrawalRules over(WithdrawalRules ofAsset) {
    Map<Rule, Amount> merged = new EnumMap<>(Rule.class);
    merged.putAll(ofAsset.values);
    merged.putAll(values);
    return new WithdrawalRules(asset, account, merged, version);
  }

  JsonObject toJson() {
    Json json = new Json().put("asset", asset).put("account", account);
    for (Rule rule : Rule.values()) {
      json.put(rule.field(), values.get(rule));
    }
    return json.put("version", version).done();
  }
}
