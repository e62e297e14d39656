/**
 * Approval policies, and the requests that wait for votes before money leaves an account. Start
 * with {@link dev.sluice.approvals.Gate}, which turns a request into a pending approval. {@code
 * CastVote} records votes, and runs the request when they reach the threshold. A feature takes part
 * by registering an {@link dev.sluice.approvals.Action}.
 */
package dev.sluice.approvals;
