/**
 * The WebSocket API at {@code /v1/live}, which pushes streams, balances and events to clients. It
 * only reads from the database.
 *
 * <p>Start with {@link LiveVerticle}. {@code ClientConnection} handles one client's messages.
 * {@code Feed} reads one database snapshot per round and passes it to a {@code TopicPublisher} for
 * each kind of topic.
 */
package dev.sluice.live;
