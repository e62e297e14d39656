package dev.sluice.payments;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sluice.money.Amount;
import dev.sluice.money.Asset;
import dev.sluice.money.BasisPoints;
import dev.sluice.stellar.Custody;
import dev.sluice.stellar.Network;
import dev.sluice.stellar.Tag;
import dev.sluice.transfers.Split;
import java.net.URLEncoder;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The facts that are fixed when a payment is created, including the fee and the tolerance.
 *
 * @param siteUrl the gateway's public URL
 * @param expiresAt money in a ledger that closes after this is late
 */
public record Terms(
    String merchant,
    Asset asset,
    Amount amount,
    Custody custody,
    Tag tag,
    String siteUrl,
    BasisPoints fee,
    BasisPoints tolerance,
    List<Split> splits,
    Details details,
    @Nullable String link,
    @Nullable String invoice,
    Instant expiresAt,
    Instant createdAt) {

  /** Whether this much is enough to confirm the payment. */
  boolean isCoveredBy(Amount sum) {
    return !amount.minus(tolerance.of(amount)).exceeds(sum);
  }

  /** The part of a sum that exceeds the amount, or zero if that part is within the tolerance. */
  Amount excessIn(Amount sum) {
    Amount excess = sum.minus(sum.min(amount));
    return excess.exceeds(tolerance.of(amount)) ? excess : Amount.ZERO;
  }

  /**
   * A SEP-7 payment URI. It uses the account and a memo, which more wallets support than an M
   * address.
   */
  String sep7Uri(Amount sum) {
    StringBuilder uri = new StringBuilder("web+stellar:pay?destination=").append(custody.account());
    uri.append("&amount=").append(sum);
    if (!asset.isNative()) {
      uri.append("&asset_code=").append(asset.code());
      uri.append("&asset_issuer=").append(asset.issuer());
    }
    uri.append("&memo=").append(tag).append("&memo_type=MEMO_ID");
    if (!custody.network().equals(Network.PUBLIC)) {
      uri.append("&network_passphrase=")
          .append(URLEncoder.encode(custody.network().passphrase(), UTF_8).replace("+", "%20"));
    }
    return uri.toString();
  }
}
