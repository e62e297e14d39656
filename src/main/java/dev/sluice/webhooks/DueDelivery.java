package dev.sluice.webhooks;

import dev.sluice.events.Event;

/**
 * A delivery that is due, with its event.
 *
 * @param permitted whether the endpoint's account may still read the event
 */
record DueDelivery(
    String delivery, String endpoint, int attempts, int failures, boolean permitted, Event event) {}
