package dev.sluice.remittances;

import dev.sluice.http.Metadata;
import io.vertx.core.buffer.Buffer;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * The settings that are fixed when a remittance is created. {@code notBefore} and {@code expiresAt}
 * are compared with ledger close time.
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
    Instant createdAt) {}
