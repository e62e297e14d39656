package dev.sluice.paywall;

import io.vertx.core.MultiMap;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.HttpMethod;

/**
 * One call to a paywall, with its whole body.
 *
 * @param query with its question mark, or empty
 * @param base the paywall's URL, as the caller knows it
 */
record PaywallRequest(
    Paywall paywall,
    HttpMethod method,
    RequestPath path,
    String query,
    MultiMap headers,
    String base,
    Buffer body,
    ProxyLimiter.Lease lease) {}
