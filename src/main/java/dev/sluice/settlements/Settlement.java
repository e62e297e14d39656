package dev.sluice.settlements;

import dev.sluice.http.Json;
import dev.sluice.money.Amount;
import dev.sluice.money.Asset;
import io.vertx.core.json.JsonObject;
import java.math.BigInteger;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * A merchant's payments, paid out together.
 *
 * @param amount what left the balance, which only its {@link SettlementPlan} ties to the net
 * @param carrier the payout or remittance that pays it, or null if there was nothing to pay
 * @param end null while it is processing
 */
record Settlement(
    String id,
    String merchant,
    Asset asset,
    Amount amount,
    Netting netting,
    Instruction instruction,
    PayoutMethod.@Nullable Carrier carrier,
    @Nullable String schedule,
    Instant createdAt,
    @Nullable End end) {
  static final String PREFIX = "set";

  enum Status {
    PROCESSING,
    COMPLETED,
    FAILED
  }

  /**
   * A settlement's outcome.
   *
   * @param remark the transaction hash, the bank reference, or the failure code
   */
  record End(Status status, @Nullable String remark, Instant at) {}

  Status status() {
    return end == null ? Status.PROCESSING : end.status();
  }

  Amount fee() {
    return carrier == null ? Amount.ZERO : carrier.fee();
  }

  Settlement ended(End outcome) {
    if (end != null) {
      throw new IllegalStateException(id + " is already " + status());
    }
    return new Settlement(
        id, merchant, asset, amount, netting, instruction, carrier, schedule, createdAt, outcome);
  }

  JsonObject toJson() {
    PayoutMethod.ThroughAgent local =
        instruction.method() instanceof PayoutMethod.ThroughAgent through ? through : null;
    String carrierId = carrier == null ? null : carrier.id();
    Json head =
        new Json()
            .put("id", id)
            .put("merchant", merchant)
            .put("status", status())
            .put("asset", asset)
            .put("amount", amount)
            .put("gross", netting.gross())
            .put("deducted", netting.deducted())
            .put("shortfall", Amount.format(netting.excessOf(amount).negate().max(BigInteger.ZERO)))
            .put("other_funds", Amount.format(netting.excessOf(amount).max(BigInteger.ZERO)))
            .put("source", instruction.coverage().source())
            .put("fee", fee())
            .put("payment_count", netting.items().size());
    return instruction
        .addTo(head)
        .put("local_amount", local == null ? null : local.inLocalCurrency(amount.minus(fee())))
        .put("withdrawal", local == null ? carrierId : null)
        .put("remittance", local == null ? null : carrierId)
        .put("tx_hash", local == null ? remarkIf(Status.COMPLETED) : null)
        .put("bank_reference", local == null ? null : remarkIf(Status.COMPLETED))
        .put("failure_code", remarkIf(Status.FAILED))
        .put("schedule", schedule)
        .put("created_at", createdAt)
        .put("ended_at", end == null ? null : end.at())
        .put("version", end == null ? 1 : 2)
        .done();
  }

  private @Nullable String remarkIf(Status wanted) {
    return end != null && end.status() == wanted ? end.remark() : null;
  }
}
