package dev.sluice.assets;

import dev.sluice.Internal;
import dev.sluice.http.Json;
import dev.sluice.http.Refusal;
import dev.sluice.money.Amount;
import dev.sluice.money.Asset;
import io.vertx.core.json.JsonObject;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Every asset that has ever been enabled. A disabled one is still watched, so no deposit is lost.
 *
 * @param withRules the assets that have withdrawal rules. The database keeps this set
 */
public record Assets(List<Listed> all, @Internal Set<Asset> withRules) {
  /** One getEvents call takes five filters of five contracts. */
  public static final int MAX = 25;

  /**
   * One asset's settings and verification status.
   *
   * @param opening custody's own balance before the internal ledger began; null until measured
   * @param suspicious its last verification found evidence against it
   * @param trusted an admin has overridden the verification result
   */
  public record Listed(
      Asset asset,
      boolean enabled,
      @Nullable Amount opening,
      boolean suspicious,
      boolean trusted,
      @Internal CustodyStatus custody) {
    public Listed(
        Asset asset,
        boolean enabled,
        @Nullable Amount opening,
        boolean suspicious,
        boolean trusted) {
      this(asset, enabled, opening, suspicious, trusted, CustodyStatus.SOUND);
    }

    public Listed(Asset asset, boolean enabled, @Nullable Amount opening) {
      this(asset, enabled, opening, false, false);
    }

    public Listed withEnabled(boolean enable) {
      return new Listed(asset, enable, opening, suspicious, trusted, custody);
    }

    public Listed withOpening(Amount amount) {
      return new Listed(asset, enabled, amount, suspicious, trusted, custody);
    }

    public Listed withSuspicious(boolean suspect) {
      return new Listed(asset, enabled, opening, suspect, trusted, custody);
    }

    Listed withTrusted(boolean trust) {
      return new Listed(asset, enabled, opening, suspicious, trust, custody);
    }

    @Internal
    public Listed withCustody(CustodyStatus status) {
      return new Listed(asset, enabled, opening, suspicious, trusted, status);
    }

    JsonObject toJson() {
      return new Json()
          .put("asset", asset)
          .put("code", asset.code())
          .put("issuer", asset.isNative() ? null : asset.issuer())
          .put("enabled", enabled)
          .put("suspicious", suspicious)
          .put("trusted", trusted)
          .put("frozen", custody.frozen())
          .put("stopped", custody.stopped())
          .put("opening_balance", opening)
          .done();
    }
  }

  public Assets(List<Listed> all) {
    this(all, Set.of());
  }

  public List<Asset> watched() {
    return all.stream().map(Listed::asset).toList();
  }

  public Optional<Listed> find(Asset asset) {
    for (Listed listed : all) {
      if (listed.asset().equals(asset)) {
        return Optional.of(listed);
      }
    }
    return Optional.empty();
  }

  public boolean isEnabled(Asset asset) {
    return find(asset).map(Listed::enabled).orElse(false);
  }

  /** Whether verification marked it suspicious, and no admin has overridden that. */
  public boolean isUnderSuspicion(Asset asset) {
    return find(asset).map(listed -> listed.suspicious() && !listed.trusted()).orElse(false);
  }

  @Internal
  public CustodyStatus custodyStatus(Asset asset) {
    return find(asset).map(Listed::custody).orElse(CustodyStatus.SOUND);
  }

  /** A copy with the asset added, or its entry replaced. */
  public Assets with(Listed listed) {
    List<Listed> next = new ArrayList<>(all);
    next.removeIf(other -> other.asset().equals(listed.asset()));
    next.add(listed);
    if (next.size() > MAX) {
      throw Refusal.rule("too_many_assets", "asset: a gateway can watch at most " + MAX);
    }
    return new Assets(List.copyOf(next), withRules);
  }
}
