package dev.sluice.outbound;

import io.vertx.core.Future;
import io.vertx.core.http.RequestOptions;
import java.net.InetAddress;
import java.net.URI;
import java.util.Arrays;
import java.util.List;

/**
 * Prevents server-side request forgery: URLs that users supply cannot reach the operator's own
 * network. A request connects to the exact address that was checked, which defeats DNS rebinding.
 */
public final class AddressGuard {
  public static final List<Subnet> EVERYWHERE = subnets("0.0.0.0/0", "::/0");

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
    return HttpUrl.parse(text);
  }

  /**
   * Options for one request to the URL, pinned to a checked address and with redirects off. Fails
   * with {@link Forbidden} if any of the host's addresses is neither public nor allowed.
   */
  public Future<RequestOptions> target(URI url) {
    HttpUrl parts = HttpUrl.of(url);
    return checkedAddresses(parts)
        .map(
            found -> parts.options().setServer(FailoverClient.servers(found, parts.port()).get(0)));
  }

  /** Every address of the host. Fails with {@link Forbidden} unless all of them may be reached. */
  Future<List<InetAddress>> checkedAddresses(HttpUrl url) {
    return url.addresses(resolver).map(this::checked);
  }

  private List<InetAddress> checked(List<InetAddress> addresses) {
    if (!addresses.stream().allMatch(address -> isPublic(address) || within(allowed, address))) {
      throw new Forbidden();
    }
    return addresses;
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
