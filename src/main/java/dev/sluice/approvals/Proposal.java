package dev.sluice.approvals;

import dev.sluice.accounts.Quorum;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The request as it is presented to the approvers. It never changes.
 *
 * @param sealed the request, with its body encrypted
 * @param quorum the account's approval policy at the time of the request
 * @param before the JSON of the terms that it would change, at that time
 */
record Proposal(
    String action,
    Request sealed,
    Quorum quorum,
    List<Outlay> outlays,
    Instant expiresAt,
    Instant createdAt,
    @Nullable String before) {}
