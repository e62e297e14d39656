/**
 * Bulk payments from CSV files. Each row runs the same command as the equivalent single request.
 * Start at {@link dev.sluice.batches.Uploads}, which parses a file ({@code ParsedFile}), dry-runs
 * it ({@code DryRun}) and stores it in encrypted chunks ({@code SubmitBatch}). {@link
 * dev.sluice.batches.BatchVerticle} then runs each chunk in one commit ({@code RunChunk}).
 */
package dev.sluice.batches;
