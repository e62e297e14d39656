package dev.sluice.remittances;

import dev.sluice.books.Balance;
import dev.sluice.books.Work;
import dev.sluice.http.Json;
import dev.sluice.http.Refusal;
import dev.sluice.money.Amount;
import dev.sluice.money.Asset;
import dev.sluice.money.BasisPoints;
import dev.sluice.policy.Policy;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The split of an amount into fees and the agent's share. Fees round down; the agent gets the rest.
 */
public record Quote(
    Asset asset,
    Amount amount,
    BasisPoints feeRate,
    @Nullable String integrator,
    BasisPoints integratorRate) {

  static Quote of(Asset asset, Amount amount, Policy policy, Optional<Partner> integrator) {
    BasisPoints integratorRate = integrator.map(Partner::fee).orElse(Partner.NO_FEE);
    if (policy.remittanceFee().value() + integratorRate.value() > BasisPoints.WHOLE) {
      throw Refusal.rule(
          "fees_exceed_amount",
          "integrator has a fee that, with the platform's, is more than the whole amount");
    }
    return new Quote(
        asset,
        amount,
        policy.remittanceFee(),
        integrator.map(Partner::account).orElse(null),
        integratorRate);
  }

  public Amount fee() {
    return feeRate.of(amount);
  }

  public Amount integratorFee() {
    return integratorRate.of(amount);
  }

  Amount allFees() {
    return fee().plus(integratorFee());
  }

  public Amount agentAmount() {
    return amount.minus(allFees());
  }

  List<Work.Share> shares(String agent) {
    List<Work.Share> shares = new ArrayList<>();
    shares.add(new Work.Share(agent, agentAmount()));
    shares.add(new Work.Share(Balance.FEES, fee()));
    if (integrator != null) {
      shares.add(new Work.Share(integrator, integratorFee()));
    }
    return shares;
  }

  Json addTo(Json json) {
    return json.put("asset", asset)
        .put("amount", amount)
        .put("fee_bps", feeRate)
        .put("fee", fee())
        .put("integrator", integrator)
        .put("integrator_fee_bps", integratorRate)
        .put("integrator_fee", integratorFee())
        .put("agent_amount", agentAmount());
  }
}
