/**
 * The event log, which webhooks, live updates and {@code GET /v1/events} read. Start with {@link
 * Event}. {@link EventStore} appends events in the transaction of the change that they describe, so
 * positions are in commit order and have no gaps.
 */
package dev.sluice.events;
