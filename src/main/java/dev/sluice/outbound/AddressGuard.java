package dev.sluice.outbound;

import dev.sluice.bus.Timeouts;
import io.netty.util.NetUtil;
import io.vertx.core.Future;
import io.vertx.core.http.RequestOptions;
import io.vertx.core.net.SocketAddress;
import java.net.InetAddress;
import java.net.URI;
import java.net.URISyntaxException;
import java.time.Duration;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/**
 * Prevents server-side request forgery: URLs that users supply cannot reach the operator's own
 * network. A request connects to the exact address that was checked, which defeats DNS rebinding.
 */
public final class AddressGuard {
  public static final List<Subnet> EVERYWHERE = subnets("0.0.0.0/0", "::/0");

  private static final int MAX_URL_CHARACTERS = 2000;
  private static final Duration RESOLVE_TIMEOUT = Duration.ofSeconds(5);

  /**
   * Unspecified, private, shared, loopback, link-local, special-purpose, multicast and reserved.
   */
  private static final List<Subnet> NON_PUBLIC_IPV4 =
      subnets(
          "0.0.0.0/8",
          "10.0.0.0/8",
          "100.64.0.0/10",
          "127.0.0.0/8",
          "169.254.0.0/16",
          "172.16.0.0/12",
          "192.0.0.0/24",
          "192.168.0.0/16",
          "198.18.0.0/15",
          "224.0.0.0/3");

  private static final Subnet GLOBAL_IPV6 = Subnet.parse("2000::/3");

  /** Teredo and 6to4 addresses carry an IPv4 address inside them. */
  private static final List<Subnet> TUNNELS = subnets("2001::/32", "2002::/16");

  private final Resolver resolver;
  private final List<Subnet> allowed;

  /** The URL leads to an address that is neither public nor allowed. */
  public static final class Forbidden extends RuntimeException {
    Forbidden() {
      super(
          "leads to a loopback, private or link-local address, which the operator has not allowed",
          null,
          false,
          false);
    }
  }

  /** {@code allowed} lists the ranges that may be reached although they are not public. */
  public AddressGuard(Resolver resolver, List<Subnet> allowed) {
    this.resolver = resolver;
    this.allowed = List.copyOf(allowed);
  }

  /** A parser of the URLs that {@link #target} takes. */
  public static URI parseUrl(String text) {
    String form =
        "must be an http:// or https:// URL of at most "
            + MAX_URL_CHARACTERS
            + " characters, with no user name or fragment";
    try {
      URI url = new URI(new URI(text).toASCIIString());
      boolean plain =
          url.getHost() != null && url.getUserInfo() == null && url.getFragment() == null;
      if (!plain
          || !text.matches("(?i)https?://.+")
          || text.length() > MAX_URL_CHARACTERS
          || url.getPort() > 65_535
          || url.getPort() == 0) {
        throw new IllegalArgumentException(form);
      }
      return url;
    } catch (URISyntaxException e) {
      throw new IllegalArgumentException(form, e);
    }
  }

  /**
   * Options for one request to the URL, pinned to a checked address and with redirects off. Fails
   * with {@link Forbidden} if any of the host's addresses is neither public nor allowed.
   */
  public Future<RequestOptions> target(URI url) {
    boolean tls = url.getScheme().equalsIgnoreCase("https");
    int port = url.getPort() > 0 ? url.getPort() : tls ? 443 : 80;
    String path = url.getRawPath().isEmpty() ? "/" : url.getRawPath();
    return addresses(url.getHost())
        .map(this::checked)
        .map(
            address ->
                new RequestOptions()
                    .setServer(
                        SocketAddress.inetSocketAddress(
                            new java.net.InetSocketAddress(address, port)))
                    .setHost(url.getHost())
                    .setPort(port)
                    .setSsl(tls)
                    .setURI(url.getRawQuery() == null ? path : path + "?" + url.getRawQuery())
                    .setFollowRedirects(false));
  }

  private Future<List<InetAddress>> addresses(String host) {
    InetAddress literal = NetUtil.createInetAddressFromIpAddressString(host);
    return literal != null
        ? Future.succeededFuture(List.of(literal))
        : Timeouts.within(RESOLVE_TIMEOUT, resolver.resolve(host));
  }

  /** IPv4 is preferred, since many clusters have no route for IPv6. */
  private InetAddress checked(List<InetAddress> addresses) {
    if (!addresses.stream().allMatch(address -> isPublic(address) || within(allowed, address))) {
      throw new Forbidden();
    }
    return addresses.stream()
        .min(Comparator.comparingInt(address -> address.getAddress().length))
        .orElseThrow();
  }

  private static boolean isPublic(InetAddress address) {
    return address instanceof java.net.Inet4Address
        ? !within(NON_PUBLIC_IPV4, address)
        : GLOBAL_IPV6.contains(address) && !within(TUNNELS, address);
  }

  private static boolean within(List<Subnet> subnets, InetAddress address) {
    return subnets.stream().anyMatch(subnet -> subnet.contains(address));
  }

  private static List<Subnet> subnets(String... ranges) {
    return Arrays.stream(ranges).map(Subnet::parse).toList();
  }
}
