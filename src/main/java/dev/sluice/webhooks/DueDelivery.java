package dev.sluice.webhooks;

/**
 * A delivery that is due. Its event is loaded apart, by {@link HeldEvents}.
 *
 * @param account the endpoint's owner
 * @param replays how often it had been replayed when it was read
 * @param permitted whether the endpoint's account may still read the event
 * @param position the event's place in the log
 * @param bytes the size of the request, estimated from above
 */
record DueDelivery(
    String delivery,
    String endpoint,
    String account,
    int attempts,
    int failures,
    int replays,
    boolean permitted,
    long position,
    long bytes) {}
