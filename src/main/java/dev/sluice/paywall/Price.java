package dev.sluice.paywall;

import dev.sluice.assets.AssetName;
import dev.sluice.assets.Assets;
import dev.sluice.http.Fields;
import dev.sluice.http.Json;
import dev.sluice.money.Amount;
import dev.sluice.money.Asset;
import io.vertx.core.json.JsonObject;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** What a call to a route costs in one asset. An amount of zero makes it free. */
record Price(Route route, Asset asset, Amount amount, @Nullable String description) {
  static final List<String> FIELDS = List.of("method", "path", "asset", "amount", "description");

  private static final int MAX_DESCRIPTION_CHARACTERS = 200;

  /** Reads a request's price. Its asset is resolved later, inside the command. */
  static Function<Assets, Price> read(Fields fields) {
    String method = fields.optional("method", Route::parseMethod).orElse(Route.ANY_METHOD);
    Route route = fields.required("path", path -> Route.parse(method, path));
    Amount amount = fields.required("amount", Amount::parse);
    AssetName asset =
        amount.isZero() && !fields.has("asset")
            ? new AssetName("native")
            : fields.required("asset", AssetName::parse);
    String description =
        fields.optional("description", Fields.text(MAX_DESCRIPTION_CHARACTERS)).orElse(null);
    return assets ->
        new Price(
            route, amount.isZero() ? Asset.NATIVE : asset.resolve(assets), amount, description);
  }

  /** Reads what {@link #toJson} wrote. */
  static Price decode(JsonObject stored) {
    return new Price(
        Route.parse(stored.getString("method"), stored.getString("path")),
        Optional.ofNullable(stored.getString("asset")).map(Asset::of).orElse(Asset.NATIVE),
        Amount.parse(stored.getString("amount")),
        stored.getString("description"));
  }

  boolean isFree() {
    return amount.isZero();
  }

  JsonObject toJson() {
    return new Json()
        .put("method", route.method())
        .put("path", route.path())
        .put("asset", isFree() ? null : asset)
        .put("amount", amount)
        .put("description", description)
        .done();
  }
}
