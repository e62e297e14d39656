package dev.sluice.assets;

import dev.sluice.books.Needs;
import dev.sluice.books.Work;
import dev.sluice.http.Refusal;
import dev.sluice.money.Asset;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/** An asset as a user wrote it: {@code native}, {@code XLM}, {@code CODE:ISSUER} or a bare code. */
public record AssetName(String text) {
  private static final Pattern CODE = Pattern.compile("[A-Za-z0-9]{1,12}");

  public static AssetName parse(String text) {
    if (!CODE.matcher(text).matches()) {
      Asset.parse(text);
    }
    return new AssetName(text);
  }

  /**
   * Declares the asset list. Returns this asset once the list is loaded, if exactly one matches.
   */
  public Optional<Asset> declare(Needs needs) {
    return needs
        .row(AssetStore.CURRENT)
        .map(this::matches)
        .filter(m -> m.size() == 1)
        .map(m -> m.get(0));
  }

  /**
   * Returns the asset even if it is disabled. The compliance checks decide whether it may be used.
   */
  public Asset resolve(Work work) {
    return resolve(work.get(AssetStore.CURRENT));
  }

  public Asset resolve(Assets assets) {
    List<Asset> matches = matches(assets);
    if (matches.isEmpty()) {
      throw Refusal.rule("unknown_asset", "asset " + text + " is not enabled; see GET /v1/assets");
    }
    if (matches.size() > 1) {
      throw Refusal.invalid("asset", text + " has several issuers here; write CODE:ISSUER");
    }
    return matches.get(0);
  }

  /** The enabled assets that match or, if there are none, the disabled ones that match. */
  private List<Asset> matches(Assets assets) {
    List<Asset> enabled = new ArrayList<>(1);
    List<Asset> disabled = new ArrayList<>(0);
    for (Assets.Listed listed : assets.all()) {
      if (refersTo(listed.asset())) {
        (listed.enabled() ? enabled : disabled).add(listed.asset());
      }
    }
    return enabled.isEmpty() ? disabled : enabled;
  }

  /** "XLM" and "native" always mean lumens, although issued assets with those codes exist. */
  private boolean refersTo(Asset asset) {
    if (text.equals("native") || text.equals("XLM")) {
      return asset.isNative();
    }
    return text.equals(asset.code())
        || (text.endsWith(asset.issuer()) && text.equals(asset.toString()));
  }
}
