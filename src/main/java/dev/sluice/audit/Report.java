package dev.sluice.audit;

import dev.sluice.custody.ColdHolding;
import dev.sluice.http.Json;
import dev.sluice.money.Amount;
import dev.sluice.money.Asset;
import dev.sluice.stellar.Address;
import dev.sluice.stellar.ChainState;
import io.vertx.core.json.JsonObject;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** An audit's findings. The internal ledger is balanced when there are no problems. */
public final class Report {
  private final List<String> problems;
  private final List<String> warnings = new ArrayList<>();
  private final List<JsonObject> assets = new ArrayList<>();
  private final Optional<ChainState> chain;

  Report(
      List<String> problems,
      List<String> conditions,
      List<AssetTotals> totals,
      List<ColdHolding> cold,
      Optional<ChainState> chain,
      Address custody) {
    this.problems = new ArrayList<>(problems);
    this.chain = chain;
    if (chain.isEmpty()) {
      warnings.add(
          "no node gave custody's balances, so the books were checked only against themselves");
    }
    warnings.addAll(conditions);
    totals.forEach(
        asset ->
            checkAsset(
                asset,
                chain.map(state -> held(state, custody, asset.asset())),
                ColdTotals.of(cold, asset.asset(), chain)));
  }

  public boolean isBalanced() {
    return problems.isEmpty();
  }

  public boolean checkedCustody() {
    return chain.isPresent();
  }

  public JsonObject toJson() {
    return new Json()
        .put("balanced", isBalanced())
        .put("custody_checked", checkedCustody())
        .put("custody_ledger", chain.map(ChainState::ledger).orElse(null))
        .put("assets", assets)
        .put("problems", problems)
        .put("warnings", warnings)
        .done();
  }

  static BigInteger held(ChainState chain, Address custody, Asset asset) {
    return BigInteger.valueOf(
        chain.holding(custody, asset).map(holding -> holding.balance().stroops()).orElse(0L));
  }

  private void checkAsset(AssetTotals totals, Optional<BigInteger> hot, ColdTotals cold) {
    Asset asset = totals.asset();
    BigInteger posted = totals.owed().add(totals.house());
    if (!posted.equals(totals.recorded())) {
      problems.add(
          "the postings hold "
              + Amount.format(posted)
              + " "
              + asset
              + ", but deposits less payouts come to "
              + Amount.format(totals.recorded()));
    }
    Optional<BigInteger> held = hot.map(cold.held()::add);
    BigInteger expected = totals.expected().add(cold.own());
    BigInteger least = expected.subtract(totals.inFlight()).subtract(cold.unreadFees());
    if (held.isPresent() && held.get().compareTo(least) < 0) {
      problems.add(
          (cold.held().signum() == 0 ? "custody holds " : "custody and cold storage hold ")
              + Amount.format(held.get())
              + " "
              + asset
              + ", which is "
              + Amount.format(least.subtract(held.get()))
              + " less than the books account for");
    }
    if (totals.fees().compareTo(totals.opening().add(totals.house())) > 0) {
      warnings.add(
          "network fees have used up the operator's own XLM; pay some in and assign it to \"house\"");
    }
    assets.add(
        new Json()
            .put("asset", asset)
            .put("owed", Amount.format(totals.owed()))
            .put("custody", hot.map(Amount::format).orElse(null))
            .put("cold", hot.map(known -> Amount.format(cold.held())).orElse(null))
            .put("cold_opening_balance", Amount.format(cold.own()))
            .put("opening_balance", totals.listed().opening())
            .put("house", Amount.format(totals.house()))
            .put("network_fees", Amount.format(totals.fees()))
            .put("written_off", Amount.format(totals.writtenOff()))
            .put("in_flight", Amount.format(totals.inFlight()))
            .put(
                "difference",
                held.map(total -> Amount.format(total.subtract(expected))).orElse(null))
            .done());
  }
}
