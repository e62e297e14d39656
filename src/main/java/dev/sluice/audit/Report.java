package dev.sluice.audit;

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

/** An audit's findings. The books are balanced when there are no problems. */
public final class Report {
  private final List<String> problems;
  private final List<String> warnings = new ArrayList<>();
  private final List<JsonObject> assets = new ArrayList<>();
  private final Optional<ChainState> chain;

  Report(
      List<String> faults, List<AssetTotals> figures, Optional<ChainState> chain, Address custody) {
    this.problems = new ArrayList<>(faults);
    this.chain = chain;
    if (chain.isEmpty()) {
      warnings.add(
          "no node gave custody's balances, so the books were checked only against themselves");
    }
    figures.forEach(asset -> judge(asset, chain.map(state -> held(state, custody, asset.asset()))));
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

  private void judge(AssetTotals figures, Optional<BigInteger> held) {
    Asset asset = figures.asset();
    BigInteger booked = figures.owed().add(figures.house());
    if (!booked.equals(figures.recorded())) {
      problems.add(
          "the postings hold "
              + Amount.format(booked)
              + " "
              + asset
              + ", but deposits less payouts come to "
              + Amount.format(figures.recorded()));
    }
    BigInteger least = figures.expected().subtract(figures.inFlight());
    if (held.isPresent() && held.get().compareTo(least) < 0) {
      problems.add(
          "custody holds "
              + Amount.format(held.get())
              + " "
              + asset
              + ", which is "
              + Amount.format(least.subtract(held.get()))
              + " less than the books account for");
    }
    if (figures.fees().compareTo(figures.opening().add(figures.house())) > 0) {
      warnings.add(
          "network fees have used up the operator's own XLM; pay some in and assign it to \"house\"");
    }
    assets.add(
        new Json()
            .put("asset", asset)
            .put("owed", Amount.format(figures.owed()))
            .put("custody", held.map(Amount::format).orElse(null))
            .put("opening_balance", figures.listed().opening())
            .put("house", Amount.format(figures.house()))
            .put("network_fees", Amount.format(figures.fees()))
            .put("in_flight", Amount.format(figures.inFlight()))
            .put(
                "difference",
                held.map(total -> Amount.format(total.subtract(figures.expected()))).orElse(null))
            .done());
  }
}
