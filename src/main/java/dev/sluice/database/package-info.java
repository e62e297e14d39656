/**
 * Access to PostgreSQL, with no knowledge of any feature. Start with {@link Database}, which runs
 * queries, and {@link TableSchema}, which derives batched writes from declared columns. {@link
 * Migrations} updates the schema, {@code ReplicaFence} stops replicas that are too old for it,
 * {@link PrimaryVerticle} detects outages and failovers, and {@link Signal} notifies other replicas
 * of changes.
 */
package dev.sluice.database;
