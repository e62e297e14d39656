/**
 * Delivers events to users' endpoints, at least once, signed as Standard Webhooks specifies. Start
 * with {@link dev.sluice.webhooks.FanOutVerticle}, which turns events into deliveries in the
 * database. {@link dev.sluice.webhooks.SenderVerticle} leases each endpoint's queue, and sends and
 * retries its deliveries through {@link dev.sluice.webhooks.Courier}.
 */
package dev.sluice.webhooks;
