package dev.sluice.remittances;

import dev.sluice.Internal;
import dev.sluice.http.Metadata;
import dev.sluice.money.Amount;
import dev.sluice.money.BasisPoints;
import io.vertx.core.buffer.Buffer;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * The settings that are fixed when a remittance is created. {@code notBefore} and {@code expiresAt}
 * are compared with ledger close time.
 *
 * @param commissionRate the agent's share of the platform's fee
 */
public record Terms(
    String sender,
    String agent,
    Funding funding,
    Quote quote,
    Corridor corridor,
    @Nullable Instant notBefore,
    @Nullable Instant expiresAt,
    @Nullable Commitment commitment,
    @Nullable Buffer sealedBeneficiary,
    Metadata metadata,
    Instant createdAt,
    @Internal BasisPoints commissionRate) {

  @Internal
  public Terms {}

  public Terms(
      String sender,
      String agent,
      Funding funding,
      Quote quote,
      Corridor corridor,
      @Nullable Instant notBefore,
      @Nullable Instant expiresAt,
      @Nullable Commitment commitment,
      @Nullable Buffer sealedBeneficiary,
      Metadata metadata,
      Instant createdAt) {
    this(
        sender,
        agent,
        funding,
        quote,
        corridor,
        notBefore,
        expiresAt,
        commitment,
        sealedBeneficiary,
        metadata,
        createdAt,
        Partner.NO_FEE);
  }

  /** What the platform pays the agent out of its fee, on completion. */
  Amount commission() {
    return commissionRate.of(quote.fee());
  }
}
