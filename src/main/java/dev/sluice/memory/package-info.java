/**
 * The memory that clients' work may hold. Start with {@link MemoryBudget}, from which requests,
 * pages, sockets, webhooks and proxied bodies each take a {@link Reservation}.
 */
package dev.sluice.memory;
