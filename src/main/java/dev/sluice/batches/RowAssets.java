package dev.sluice.batches;

import dev.sluice.assets.AssetName;
import dev.sluice.assets.Assets;
import dev.sluice.http.Fields;
import dev.sluice.http.Refusal;
import dev.sluice.money.Asset;
import io.vertx.core.json.JsonObject;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Finds each row's asset. Its cell, its issuer, the upload's option and the units of its amounts
 * can each name it, and all that do must agree.
 */
final class RowAssets {
  private static final Map<String, List<String>> CURRENCIES =
      Map.ofEntries(
          Map.entry(
              "$",
              List.of("USD", "ARS", "AUD", "BRL", "CAD", "CLP", "COP", "HKD", "MXN", "NZD", "SGD")),
          Map.entry("R$", List.of("BRL")),
          Map.entry("€", List.of("EUR")),
          Map.entry("£", List.of("GBP")),
          Map.entry("¥", List.of("JPY", "YEN", "CNY")),
          Map.entry("￥", List.of("JPY", "YEN", "CNY")),
          Map.entry("₹", List.of("INR")),
          Map.entry("₦", List.of("NGN")),
          Map.entry("₱", List.of("PHP")),
          Map.entry("₩", List.of("KRW")),
          Map.entry("₽", List.of("RUB")),
          Map.entry("₴", List.of("UAH")),
          Map.entry("₺", List.of("TRY")),
          Map.entry("₪", List.of("ILS")),
          Map.entry("₫", List.of("VND")),
          Map.entry("₵", List.of("GHS")),
          Map.entry("฿", List.of("THB", "BTC")),
          Map.entry("₿", List.of("BTC")));

  private final Header header;
  private final Optional<String> option;
  private final Assets assets;
  private final Optional<Integer> assetPosition;
  private final Optional<Integer> issuerPosition;
  private final List<Integer> amountPositions;

  RowAssets(Header header, Optional<String> option, Assets assets) {
    this.header = header;
    this.option = option;
    this.assets = assets;
    this.assetPosition = header.position("asset");
    this.issuerPosition = header.position(Alias.ISSUER.name());
    this.amountPositions = header.amountPositions();
  }

  /** The asset as the row or the upload names it, without regard to an issuer column. */
  Optional<String> written(Line line) {
    return cell(line, assetPosition).or(() -> option).or(() -> units(line).findFirst());
  }

  /** Empty if nothing names an asset. Throws a {@link Refusal} if no single asset fits. */
  Optional<Asset> resolve(Line line) {
    return written(line).map(name -> resolve(line, name));
  }

  /** The assets, enabled or not, that a name could mean in any case. */
  List<Asset> alike(String name) {
    return assets.watched().stream().filter(asset -> isNamed(asset, name)).toList();
  }

  private Asset resolve(Line line, String name) {
    // An option with an issuer picks among the assets that have the cell's code.
    String fullName =
        option.filter(full -> full.startsWith(name + ":") && !name.equals("XLM")).orElse(name);
    Asset asset =
        cell(line, issuerPosition)
            .map(issuer -> issuedBy(name, issuer))
            .orElseGet(() -> named(fullName));
    option.ifPresent(asked -> requireSame(asset, asked, "the option asset"));
    units(line).forEach(unit -> requireSame(asset, unit, "the amount's unit"));
    amountPositions.stream()
        .flatMap(index -> line.symbol(index).stream())
        .forEach(symbol -> requireFitting(asset, symbol));
    return asset;
  }

  private Asset issuedBy(String name, String issuer) {
    if (issuer.equalsIgnoreCase("native") && isNamed(Asset.NATIVE, name)) {
      return Asset.NATIVE;
    }
    Asset asset =
        alike(name).stream()
            .filter(one -> one.issuer().equals(issuer))
            .findFirst()
            .orElseThrow(
                () ->
                    Refusal.rule(
                        "unknown_asset",
                        "asset %s is not enabled with the issuer %s; see GET /v1/assets"
                            .formatted(FileError.quote(name), FileError.quote(issuer))));
    return named(name.contains(":") ? name : name + ":" + asset.issuer());
  }

  /**
   * Codes that differ only in case are different assets. The exact code therefore comes first, and
   * another case counts only if one enabled asset fits.
   */
  private Asset named(String text) {
    AssetName name =
        new Fields(JsonObject.of("asset", text), "").required("asset", AssetName::parse);
    List<Asset> alike = alike(text);
    List<Asset> enabled = alike.stream().filter(assets::isEnabled).toList();
    if (enabled.isEmpty()
        || alike.stream().anyMatch(one -> text.equals(one.code()) || text.equals(one.toString()))) {
      return name.resolve(assets);
    }
    if (enabled.size() > 1) {
      throw Refusal.rule(
          "unknown_asset", "asset " + text + " fits several assets; write one of " + enabled);
    }
    return enabled.get(0);
  }

  private static void requireSame(Asset asset, String name, String source) {
    if (!isNamed(asset, name)) {
      throw Refusal.rule(
          "asset_mismatch",
          "asset is %s in this row, but %s is %s"
              .formatted(name.contains(":") ? asset : asset.code(), source, FileError.quote(name)));
    }
  }

  /** A symbol names no asset, but it rules out those that are not in one of its currencies. */
  private static void requireFitting(Asset asset, String symbol) {
    String code = asset.code().toUpperCase(Locale.ROOT);
    if (CURRENCIES.getOrDefault(symbol, List.of()).stream().noneMatch(code::contains)) {
      throw Refusal.rule(
          "asset_mismatch",
          "asset is %s in this row, but the amount is formatted as %s; format it as a plain number if it is in %1$s"
              .formatted(asset.code(), symbol));
    }
  }

  private static boolean isNamed(Asset asset, String name) {
    return name.equalsIgnoreCase(asset.code()) || name.equalsIgnoreCase(asset.toString());
  }

  private Stream<String> units(Line line) {
    return amountPositions.stream()
        .flatMap(index -> Stream.of(header.unit(index), line.unit(index)))
        .flatMap(Optional::stream);
  }

  private static Optional<String> cell(Line line, Optional<Integer> position) {
    return position.map(line::cell).filter(cell -> !cell.isEmpty());
  }
}
