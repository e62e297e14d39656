package dev.sluice.outbound;

import dev.sluice.Internal;
import dev.sluice.bus.Timeouts;
import io.netty.util.NetUtil;
import io.vertx.core.Future;
import io.vertx.core.http.RequestOptions;
import java.net.IDN;
import java.net.InetAddress;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.UnknownHostException;
import java.time.Duration;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The parts of an http or https URL that a request needs. {@link URI} alone finds no host in a name
 * that has an underscore or a letter outside ASCII.
 *
 * @param host in ASCII; an IPv6 address keeps its brackets
 * @param target the path and the query
 */
@Internal
public record HttpUrl(boolean tls, String host, int port, String target) {
  private static final int MAX_CHARACTERS = 2000;
  private static final int MAX_HOST_CHARACTERS = 254;
  private static final int MAX_PORT = 65_535;
  private static final Duration RESOLVE_TIMEOUT = Duration.ofSeconds(5);
  private static final Pattern PARTS = Pattern.compile("(?is)(https?://)([^/?#]*)(.*)");
  private static final Pattern AUTHORITY = Pattern.compile("(\\[.*]|[^:]*)(?::([0-9]*))?");
  private static final Pattern NAME = Pattern.compile("[\\w-]+(\\.[\\w-]+)*\\.?");

  /** The JDK maps these by IDNA 2003, to another domain than the one that browsers reach. */
  private static final Pattern AMBIGUOUS = Pattern.compile("[\\u00df\\u1e9e\\u03c2\\u200c\\u200d]");

  /** Validates a URL and converts it to ASCII. An error names the part that is wrong. */
  static URI parse(String text) {
    Matcher parts = PARTS.matcher(text);
    if (!parts.matches() || text.length() > MAX_CHARACTERS) {
      throw new IllegalArgumentException(
          "must be an http:// or https:// URL of at most " + MAX_CHARACTERS + " characters");
    }
    if (parts.group(2).contains("@") || text.contains("#")) {
      throw new IllegalArgumentException("must be a URL with no user name or fragment");
    }

    Matcher authority = authority(parts.group(2));
    String port = parts.group(2).substring(authority.end(1));
    try {
      String ascii = parts.group(1) + asciiHost(authority.group(1)) + port + parts.group(3);
      URI url = new URI(new URI(ascii).toASCIIString());
      port(authority, false);
      return url;
    } catch (URISyntaxException e) {
      throw new IllegalArgumentException("must be a valid URL: " + e.getReason(), e);
    }
  }

  /** Splits a URL that has been validated. */
  public static HttpUrl of(URI url) {
    boolean tls = url.getScheme().equalsIgnoreCase("https");
    Matcher authority = authority(url.getRawAuthority());
    String path = url.getRawPath().isEmpty() ? "/" : url.getRawPath();
    return new HttpUrl(
        tls,
        authority.group(1),
        port(authority, tls),
        url.getRawQuery() == null ? path : path + "?" + url.getRawQuery());
  }

  /** The host's addresses, of which there is at least one. */
  public Future<List<InetAddress>> addresses(Resolver resolver) {
    InetAddress literal = NetUtil.createInetAddressFromIpAddressString(host);
    if (literal != null) {
      return Future.succeededFuture(List.of(literal));
    }
    return Timeouts.within(RESOLVE_TIMEOUT, resolver.resolve(host))
        .compose(
            found ->
                found.isEmpty()
                    ? Future.failedFuture(new UnknownHostException(host))
                    : Future.succeededFuture(found));
  }

  /** A GET of this URL that follows no redirects. */
  public RequestOptions options() {
    return new RequestOptions()
        .setHost(host)
        .setPort(port)
        .setSsl(tls)
        .setURI(target)
        .setFollowRedirects(false);
  }

  private static Matcher authority(String text) {
    Matcher authority = AUTHORITY.matcher(text);
    if (!authority.matches()) {
      throw badPort();
    }
    return authority;
  }

  private static int port(Matcher authority, boolean tls) {
    String digits = authority.group(2);
    if (digits == null || digits.isEmpty()) {
      return tls ? 443 : 80;
    }
    int port = digits.length() > 9 ? 0 : Integer.parseInt(digits);
    if (port < 1 || port > MAX_PORT) {
      throw badPort();
    }
    return port;
  }

  private static IllegalArgumentException badPort() {
    return new IllegalArgumentException("must be a URL whose port is from 1 to " + MAX_PORT);
  }

  private static String asciiHost(String host) {
    if (host.startsWith("[")) {
      return host;
    }
    if (AMBIGUOUS.matcher(host).find()) {
      throw new IllegalArgumentException(
          "must be a URL with this host in its xn-- form, since it can be encoded in two ways");
    }

    String form =
        "must be a URL whose host is an IP address, or a name of letters, digits, hyphens and"
            + " underscores with 1 to 63 characters between dots";
    String ascii;
    try {
      ascii = IDN.toASCII(host);
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException(form, e);
    }
    if (ascii.length() > MAX_HOST_CHARACTERS || !NAME.matcher(ascii).matches()) {
      throw new IllegalArgumentException(form);
    }
    return ascii;
  }
}
