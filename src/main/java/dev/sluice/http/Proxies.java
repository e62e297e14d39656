package dev.sluice.http;

import dev.sluice.outbound.Subnet;
import io.netty.util.NetUtil;
import io.vertx.core.http.HttpServerRequest;
import java.net.InetAddress;
import java.util.List;

/** The operator's reverse proxies, which are trusted to report a client's address. */
public record Proxies(List<Subnet> trusted) {
  private static final int MAX_HOPS = 10;

  /**
   * Follows X-Forwarded-For backwards only while each hop is trusted, because the client can forge
   * the earlier entries.
   */
  String clientOf(HttpServerRequest request) {
    String client = String.valueOf(request.remoteAddress().hostAddress());
    String[] hops = String.join(",", request.headers().getAll("X-Forwarded-For")).split(",", -1);
    for (int hop = hops.length - 1;
        hop >= Math.max(0, hops.length - MAX_HOPS) && isTrusted(client);
        hop--) {
      String earlier = hops[hop].strip();
      if (NetUtil.createInetAddressFromIpAddressString(earlier) == null) {
        break;
      }
      client = earlier;
    }
    return client;
  }

  private boolean isTrusted(String text) {
    InetAddress address = NetUtil.createInetAddressFromIpAddressString(text);
    return address != null && trusted.stream().anyMatch(subnet -> subnet.contains(address));
  }
}
