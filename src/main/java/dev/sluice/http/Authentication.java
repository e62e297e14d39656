package dev.sluice.http;

import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import io.vertx.core.Future;
import io.vertx.core.http.HttpHeaders;
import io.vertx.core.http.HttpServerRequest;

/**
 * Finds a request's caller. Failures count against the client's IP address, and once they reach the
 * rate limit, only keys that were valid before are looked up for it.
 */
final class Authentication {
  private static final String BEARER = "Bearer ";
  private static final long FAILURES_REMEMBERED_NANOS = 1_000_000_000;

  private final Authenticator authenticator;
  private final RateLimit rateLimit;
  private final Counter unknownKeys;
  private final Counter outOfScope;

  /** Spares every request the check of its address while nobody is at the limit. */
  private volatile long limitedUntilNanos = System.nanoTime();

  Authentication(Authenticator authenticator, RateLimit rateLimit, MeterRegistry meters) {
    this.authenticator = authenticator;
    this.rateLimit = rateLimit;
    this.unknownKeys = refusals("unknown_key", meters);
    this.outOfScope = refusals(Grant.INSUFFICIENT_SCOPE, meters);
  }

  /** Pauses the request if the caller is not known at once. */
  Future<Caller> callerOf(HttpServerRequest request) {
    String header = request.getHeader(HttpHeaders.AUTHORIZATION);
    if (header == null || !header.regionMatches(true, 0, BEARER, 0, BEARER.length())) {
      return Future.failedFuture(
          Refusal.unauthorized("Authorization must be \"Bearer\" and an API key or SEP-10 token"));
    }
    String token = header.substring(BEARER.length()).strip();
    if (System.nanoTime() - limitedUntilNanos < 0
        && rateLimit.isExhausted(failuresOf(request))
        && !authenticator.remembers(token)) {
      return Future.failedFuture(rateLimit.exceeded());
    }
    Future<Caller> caller = authenticator.authenticate(token);
    if (caller.succeeded()) {
      return caller;
    }
    if (!caller.isComplete()) {
      request.pause();
    }
    return caller.recover(
        failure -> {
          if (failure instanceof Refusal) {
            countFailure(failuresOf(request));
          }
          return Future.failedFuture(failure);
        });
  }

  /** Counts the refusal if a key was used beyond its scopes. */
  void observe(Refusal refusal) {
    if (refusal.code().equals(Grant.INSUFFICIENT_SCOPE)) {
      outOfScope.increment();
    }
  }

  private void countFailure(String client) {
    unknownKeys.increment();
    try {
      rateLimit.admit(client);
    } finally {
      if (rateLimit.isExhausted(client)) {
        limitedUntilNanos = System.nanoTime() + FAILURES_REMEMBERED_NANOS;
      }
    }
  }

  /** A bucket of its own, so that requests that need no key do not use it up. */
  private String failuresOf(HttpServerRequest request) {
    return "failures " + rateLimit.clientOf(request);
  }

  private static Counter refusals(String reason, MeterRegistry meters) {
    return Counter.builder("sluice.keys.refused")
        .description("Requests whose key was unknown, or lacked a scope")
        .tag("reason", reason)
        .register(meters);
  }
}
