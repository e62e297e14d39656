package dev.sluice.approvals;

import dev.sluice.Internal;
import dev.sluice.database.Enums;
import dev.sluice.http.Json;
import dev.sluice.money.Amount;
import dev.sluice.money.Asset;
import dev.sluice.money.BasisPoints;
import io.vertx.core.json.JsonObject;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * An outgoing amount of a request, as shown to the approvers.
 *
 * @param amount null if the request sets no limit
 * @param to an account or an address; null for the gateway's fee, and for a batch's total
 * @param kind null in an approval from release 0.1.0, which stored only totals
 * @param share the rate of a split or a fee
 * @param fixedAmount what a split gets of each payment in place of a rate
 */
public record Outlay(
    Asset asset,
    @Nullable Amount amount,
    @Nullable String to,
    @Internal @Nullable Kind kind,
    @Internal @Nullable BasisPoints share,
    @Internal @Nullable Amount fixedAmount) {

  @Internal
  public Outlay(
      Asset asset,
      @Nullable Amount amount,
      @Nullable String to,
      @Nullable Kind kind,
      @Nullable BasisPoints share) {
    this(asset, amount, to, kind, share, null);
  }

  /** Why a party is paid. */
  @Internal
  public enum Kind {
    RECIPIENT,
    SPLIT,
    INTEGRATOR,
    FEE,
    /** The total of a batch, whose rows name the recipients. */
    ROWS
  }

  public Outlay(Asset asset, @Nullable Amount amount, @Nullable String to) {
    this(asset, amount, to, Kind.RECIPIENT, null);
  }

  /** The gateway's fee. */
  @Internal
  public static Outlay fee(Asset asset, @Nullable Amount amount) {
    return new Outlay(asset, amount, null, Kind.FEE, null);
  }

  /** Whether it is a split or a fee that comes to nothing. The recipient is always shown. */
  boolean isEmptyShare() {
    return kind != Kind.RECIPIENT && amount != null && amount.isZero();
  }

  boolean covers(Outlay actual) {
    return asset.equals(actual.asset)
        && Objects.equals(to, actual.to)
        && (amount == null || (actual.amount != null && !actual.amount.exceeds(amount)));
  }

  /** The JSON for the API, which is also the stored form. */
  JsonObject toJson() {
    return new Json()
        .put("asset", asset)
        .put("amount", amount)
        .put("to", to)
        .put("kind", kind)
        .put("bps", share)
        .put("fixed_amount", fixedAmount)
        .done();
  }

  static Outlay decode(JsonObject stored) {
    String amount = stored.getString("amount");
    String kind = stored.getString("kind");
    String fixed = stored.getString("fixed_amount");
    Integer bps = stored.getInteger("bps");
    return new Outlay(
        Asset.of(stored.getString("asset")),
        amount == null ? null : Amount.parse(amount),
        stored.getString("to"),
        kind == null ? null : Enums.parse(Kind.class, kind),
        bps == null ? null : new BasisPoints(bps),
        fixed == null ? null : Amount.parse(fixed));
  }
}
