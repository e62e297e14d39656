/**
 * HTTP requests to other servers. Start with {@link dev.sluice.outbound.GuardedClient}, which makes
 * every request to a URL that a user supplied, and connects only to addresses that {@link
 * dev.sluice.outbound.AddressGuard} allows. {@link dev.sluice.outbound.FailoverClient} tries those
 * addresses in turn, and also serves the RPC node. {@link dev.sluice.outbound.BodyReader} reads a
 * body up to a limit, for responses and for incoming requests.
 */
package dev.sluice.outbound;
