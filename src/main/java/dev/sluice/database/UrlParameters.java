package dev.sluice.database;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** A URL's parameters. Each is taken once, so that none can be left unread. */
final class UrlParameters {
  /** libpq's parameters that Sluice cannot vary, with the values that describe what it does. */
  private static final Map<String, List<String>> FIXED =
      Map.of(
          "client_encoding", List.of("utf8", "utf-8", "unicode", "auto"),
          "gssdelegation", List.of("0"),
          "gssencmode", List.of("disable", "prefer"),
          "keepalives", List.of("1"),
          "load_balance_hosts", List.of("disable"),
          "replication", List.of("false", "off", "no", "0"),
          "ssl_min_protocol_version", List.of("tlsv1.2"),
          "sslcertmode", List.of("allow"),
          "sslcompression", List.of("0"),
          "sslsni", List.of("1"));

  private static final Set<String> UNSUPPORTED =
      Set.of(
          "gsslib",
          "keepalives_count",
          "keepalives_idle",
          "keepalives_interval",
          "krbsrvname",
          "max_protocol_version",
          "min_protocol_version",
          "oauth_client_id",
          "oauth_client_secret",
          "oauth_issuer",
          "oauth_scope",
          "passfile",
          "require_auth",
          "requirepeer",
          "requiressl",
          "scram_client_key",
          "scram_server_key",
          "service",
          "ssl",
          "ssl_max_protocol_version",
          "sslcrl",
          "sslcrldir",
          "sslkeylogfile",
          "sslpassword");

  private final Map<String, String> unread;

  UrlParameters(String url) {
    unread = UrlSyntax.parameters(url);
  }

  Optional<String> take(String name) {
    return Optional.ofNullable(unread.remove(name));
  }

  /** The value in lower case, which must be one of {@code allowed}. */
  Optional<String> takeOneOf(String name, List<String> allowed) {
    Optional<String> value = take(name).map(text -> text.toLowerCase(Locale.ROOT));
    if (value.isPresent() && !allowed.contains(value.get())) {
      throw new IllegalArgumentException(
          "supports " + name + " only as " + String.join(" or ", allowed));
    }
    return value;
  }

  List<String> takeList(String name) {
    return take(name).map(text -> List.of(text.split(",", -1))).orElse(List.of());
  }

  /** Call it last. What libpq does not define is for the server, which rejects unknown names. */
  Map<String, String> takeServerSettings() {
    FIXED.forEach(this::takeOneOf);
    for (String name : unread.keySet()) {
      if (UNSUPPORTED.contains(name)) {
        throw new IllegalArgumentException("has " + name + ", which Sluice does not support");
      }
    }
    return Map.copyOf(unread);
  }
}
