package dev.sluice.approvals;

import dev.sluice.accounts.Quorum;
import java.time.Instant;
import java.util.List;

/**
 * What is put to the approvers. It never changes.
 *
 * @param sealed the request, with its body encrypted
 * @param quorum the account's when it was requested
 */
record ApprovalPreview(
    String action,
    Request sealed,
    Quorum quorum,
    List<Outlay> outlays,
    Instant expiresAt,
    Instant createdAt) {}
