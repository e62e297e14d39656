package dev.sluice.paywall;

import io.vertx.core.MultiMap;
import java.util.Arrays;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Decides which headers the paywall forwards, in each direction. */
final class Headers {
  static final String PAYWALL = "sluice-paywall";

  /**
   * This Content-Security-Policy gives a proxied page its own origin, so it cannot read the
   * console's API key.
   */
  private static final String SANDBOX_POLICY =
      "sandbox; default-src 'none'; img-src * data:; style-src * 'unsafe-inline'";

  /**
   * Not forwarded: hop-by-hop and payment headers; credentials for the gateway's origin; and those
   * by which a caller could have the upstream serve another method or path than the one that was
   * priced.
   */
  private static final Pattern BLOCKED_REQUEST_HEADERS =
      Pattern.compile(
          "connection|keep-alive|te|trailer|transfer-encoding|upgrade|http2-settings|expect|host"
              + "|content-length|proxy(-.*)?|(x-)?payment(-.*)?|access-control-.*|sluice-.*"
              + "|authorization|cookie|forwarded|x-forwarded-.*|x-real-ip"
              + "|x-(http-)?method(-override)?|x-(original|rewrite|override)-.*|x-middleware-.*");

  /** An allow list, since many other headers would apply to the gateway's whole origin. */
  private static final Pattern ALLOWED_RESPONSE_HEADERS =
      Pattern.compile(
          "content-(type|encoding|language|disposition|range|digest)|accept-ranges|allow|etag"
              + "|last-modified|location|retry-after|link|vary|deprecation|sunset|ratelimit.*"
              + "|x-(?!payment|request-id|accel-|sendfile|content-|frame-|xss-|webkit-|permitted-).*");

  private Headers() {}

  static MultiMap forUpstream(MultiMap fromCaller) {
    return filter(fromCaller, name -> !BLOCKED_REQUEST_HEADERS.matcher(name).matches());
  }

  static MultiMap forCaller(MultiMap fromUpstream) {
    return filter(fromUpstream, name -> ALLOWED_RESPONSE_HEADERS.matcher(name).matches())
        .set("content-security-policy", SANDBOX_POLICY);
  }

  /**
   * Matches names with underscores read as hyphens, as some servers do. Also drops the hop-by-hop
   * headers that {@code Connection} lists.
   */
  private static MultiMap filter(MultiMap headers, Predicate<String> passes) {
    Set<String> hopByHop =
        headers.getAll("connection").stream()
            .flatMap(names -> Arrays.stream(names.split(",", -1)))
            .map(Headers::normalize)
            .collect(Collectors.toSet());
    MultiMap kept = MultiMap.caseInsensitiveMultiMap();
    for (Map.Entry<String, String> header : headers) {
      String name = normalize(header.getKey());
      if (passes.test(name) && !hopByHop.contains(name)) {
        kept.add(header.getKey(), header.getValue());
      }
    }
    return kept;
  }

  private static String normalize(String name) {
    return name.strip().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
