/**
 * The internal double-entry ledger, and the group commit through which every feature changes its
 * rows. Start with {@link Command}: it declares the rows that it needs, then changes them in memory
 * through {@link Work}. {@link Books} queues commands, {@link BooksVerticle} forms batches, and
 * {@code GroupCommit} writes each batch in one transaction, with its postings, events and
 * idempotency records.
 */
package dev.sluice.books;
