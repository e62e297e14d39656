package dev.sluice.custody;

import dev.sluice.http.Json;
import dev.sluice.money.Amount;
import dev.sluice.money.Asset;
import dev.sluice.stellar.Address;
import io.vertx.core.json.JsonObject;
import java.math.BigInteger;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * An asset's cold storage settings, and how much they move.
 *
 * @param account null while the asset has no cold storage
 * @param problem why the account failed its last check, which stops sweeps
 * @param refillNeeded payouts wait for money that is in cold storage
 * @param lastSweep the id of the newest sweep's payout
 */
record ColdStorage(
    Asset asset,
    @Nullable Address account,
    Amount hotMax,
    Amount hotTarget,
    @Nullable String problem,
    boolean refillNeeded,
    @Nullable String lastSweep,
    long version) {

  static ColdStorage off(Asset asset) {
    return new ColdStorage(asset, null, Amount.ZERO, Amount.ZERO, null, false, null, 1);
  }

  ColdStorage configured(@Nullable Address cold, Amount max, Amount target) {
    return new ColdStorage(asset, cold, max, target, null, refillNeeded, lastSweep, version + 1);
  }

  ColdStorage found(@Nullable String nextProblem, boolean needsRefill) {
    return Objects.equals(problem, nextProblem) && refillNeeded == needsRefill
        ? this
        : new ColdStorage(
            asset, account, hotMax, hotTarget, nextProblem, needsRefill, lastSweep, version + 1);
  }

  /** The API does not show the last sweep here, so the version stays. */
  ColdStorage swept(String payout) {
    return new ColdStorage(
        asset, account, hotMax, hotTarget, problem, refillNeeded, payout, version);
  }

  /** Leaves {@code hotTarget} for when the payouts that have not ended are paid. */
  Amount sweep(HotFunds hot) {
    if (account == null || hot.users().subtract(hot.leaving()).compareTo(stroops(hotMax)) <= 0) {
      return Amount.ZERO;
    }
    BigInteger free = hot.users().subtract(stroops(hotTarget)).min(stroops(hot.spendable()));
    return Liability.atLeastZero(free.subtract(hot.leaving()).subtract(hot.queued()));
  }

  /** What restores {@code hotTarget} after the payouts that no control holds are paid. */
  Amount refill(HotFunds hot) {
    return Liability.atLeastZero(
        stroops(hotTarget).add(hot.leaving()).add(hot.ready()).subtract(hot.users()));
  }

  JsonObject toJson() {
    return new Json()
        .put("asset", asset)
        .put("cold_account", account)
        .put("hot_max", account == null ? null : hotMax)
        .put("hot_target", account == null ? null : hotTarget)
        .put("problem", problem)
        .put("refill_needed", refillNeeded)
        .put("version", version)
        .done();
  }

  private static BigInteger stroops(Amount amount) {
    return BigInteger.valueOf(amount.stroops());
  }
}
