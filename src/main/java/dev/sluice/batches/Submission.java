package dev.sluice.batches;

import dev.sluice.books.MaxFee;
import java.util.Optional;

/**
 * A request to check or run rows, from a file or from an earlier batch.
 *
 * @param maxFee bounds the sum of the rows' fees in each asset
 * @param relatedDigest the digest of other batches that count as the same rows
 */
record Submission(
    String account,
    Kind kind,
    boolean dryRun,
    boolean allowDuplicate,
    MaxFee maxFee,
    ParsedFile parsed,
    Optional<String> relatedDigest,
    Optional<Retry> retry) {}
